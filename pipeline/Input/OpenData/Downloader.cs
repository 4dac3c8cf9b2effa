using System.Net;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>A published file, pinned by its content.</summary>
internal sealed record RemoteFile(Uri Address, int Bytes, string Sha256)
{
    public string Name => Path.GetFileName(Address.AbsolutePath);
}

/// <summary>Gets pinned files once. A file is held in memory until it is whole and right, so no part of one reaches the disk.</summary>
/// <param name="Cache">The folder in which files are looked for first, and kept.</param>
/// <param name="Mirrors">Folders or addresses that are searched by file name before the publisher.</param>
internal sealed record Downloader(string Cache, ImmutableArray<string> Mirrors, Action<string> Say)
{
    public const string MirrorVariable = "GRIDCLEAR_MIRROR";

    public bool MayKeep { get; init; } = true;
    public bool MayAskPublisher { get; init; } = true;
    public int Attempts { get; init; } = 3;

    /// <summary>The longest wait for an answer, or for the next bytes.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The wait before the second attempt. It doubles with each further one.</summary>
    public TimeSpan Pause { get; init; } = TimeSpan.FromSeconds(1);

    private sealed record Outcome(byte[]? Bytes, string Failure = "", bool MayPass = false);

    public async Task<Result<byte[]>> Get(RemoteFile file, CancellationToken cancellation)
    {
        var (kept, failures) = (Path.Combine(Cache, file.Name), new List<string>());
        if (File.Exists(kept))
        {
            if (Local(kept, file).Bytes is { } cached)
                return cached;
            Say($"warning: {kept} is damaged, and is fetched again.");
            if (MayKeep)
                File.Delete(kept);
        }
        foreach (
            var place in Mirrors
                .Select(mirror => Within(mirror, file))
                .Concat(MayAskPublisher ? [file.Address.AbsoluteUri] : [])
        )
        {
            var outcome = AsAddress(place) is { } address
                ? await Fetch(address, file, cancellation)
                : Local(place, file);
            if (outcome.Bytes is { } bytes)
            {
                foreach (var failure in failures)
                    Say($"warning: {failure}, so it came from {Shown(place)}.");
                if (MayKeep)
                    WholeFile.Write(kept, stream => stream.Write(bytes));
                return bytes;
            }
            failures.Add($"{Shown(place)} {outcome.Failure}");
        }
        return new Fault(
            file.Name,
            $"this could not be had: {string.Join("; ", failures.DefaultIfEmpty("downloads are switched off"))}. Run again, or put {file.Address} into a folder and set {MirrorVariable} to that."
        );
    }

    private static Uri? AsAddress(string place) =>
        Uri.TryCreate(place, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    private static string Within(string mirror, RemoteFile file) =>
        AsAddress(mirror) is not null
            ? $"{mirror.TrimEnd('/')}/{file.Name}"
            : Path.Combine(
                mirror.StartsWith("file://", StringComparison.Ordinal)
                && Uri.TryCreate(mirror, UriKind.Absolute, out var folder)
                    ? folder.LocalPath
                    : mirror,
                file.Name
            );

    // A mirror's address may hold a password.
    private static string Shown(string place) =>
        AsAddress(place)?.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
        ?? place;

    private static Outcome Checked(byte[] bytes, RemoteFile file) =>
        bytes.Length < file.Bytes
            ? new(
                null,
                $"is cut off after {Words.Count(bytes.Length, "byte")} of {((double)file.Bytes).Rounded()}",
                MayPass: true
            )
        : Digest.OfBytes(bytes) != file.Sha256 ? new(null, $"is altered: its SHA-256 is not {file.Sha256}")
        : new(bytes);

    private static Outcome Local(string path, RemoteFile file)
    {
        try
        {
            using var stream = File.OpenRead(path);
            var bytes = new byte[file.Bytes + 1];
            return Checked(bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)], file);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new(null, File.Exists(path) ? $"cannot be read ({failure.Message.TrimEnd('.')})" : "does not exist");
        }
    }

    private async Task<Outcome> Fetch(Uri address, RemoteFile file, CancellationToken cancellation)
    {
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = !address.IsLoopback, AutomaticDecompression = DecompressionMethods.All }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        client.DefaultRequestHeaders.UserAgent.Add(new("gridclear", Product.Version));
        for (var attempt = 1; ; attempt++)
        {
            Say($"Downloading {Shown(address.AbsoluteUri)} ({(file.Bytes / 1e6).Rounded(1)} MB).");
            var outcome = await Attempt(client, address, file, cancellation);
            if (!outcome.MayPass || attempt == Attempts)
                return outcome;
            Say($"{file.Name} {outcome.Failure}. Attempt {(attempt + 1).Digits()} of {Attempts.Digits()} follows.");
            await Task.Delay(Pause * (1 << (attempt - 1)), cancellation);
        }
    }

    private async Task<Outcome> Attempt(HttpClient client, Uri address, RemoteFile file, CancellationToken cancellation)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            waiting.CancelAfter(Patience);
            using var response = await client.GetAsync(
                address,
                HttpCompletionOption.ResponseHeadersRead,
                waiting.Token
            );
            if ((int)response.StatusCode is not 200 and var status)
                return new(null, $"answered with status {status.Digits()}", MayPass: status is 408 or 429 or >= 500);
            await using var body = await response.Content.ReadAsStreamAsync(waiting.Token);
            // One byte more than is due shows a longer file, without reading it to its end.
            var (bytes, filled, nextWord) = (new byte[file.Bytes + 1], 0, Environment.TickCount64 + 2000);
            while (
                filled < bytes.Length
                && await body.ReadAsync(bytes.AsMemory(filled), waiting.Token) is > 0 and var count
            )
            {
                filled += count;
                waiting.CancelAfter(Patience);
                if (Environment.TickCount64 < nextWord)
                    continue;
                nextWord = Environment.TickCount64 + 2000;
                Say($"{file.Name}: {(100.0 * filled / file.Bytes).Rounded()}%");
            }
            return Checked(bytes[..filled], file);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new(null, $"sent nothing for {Patience.TotalSeconds.Exact()} s", MayPass: true);
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or InvalidDataException)
        {
            return new(
                null,
                $"{(failure is HttpRequestException ? "cannot be reached" : "is cut off")} ({failure.Message.TrimEnd('.')})",
                MayPass: true
            );
        }
    }
}
