using GridClear.Pipeline.Parsing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>A published file, pinned by its content.</summary>
internal sealed record RemoteFile(Uri Address, int Bytes, string Sha256)
{
    /// <summary>Its name in a mirror and among the downloads.</summary>
    public string Name { get; init; } = Path.GetFileName(Address.AbsolutePath);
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

    /// <summary>The longest wait that a server may ask for. One that asks for more is not tried again.</summary>
    public TimeSpan LongestPause { get; init; } = TimeSpan.FromMinutes(2);

    public Func<TimeSpan, CancellationToken, Task> Wait { get; init; } = Task.Delay;

    public async Task<Result<byte[]>> Get(RemoteFile file, CancellationToken cancellation)
    {
        var (kept, failures) = (Path.Combine(Cache, file.Name), new List<string>());
        if (File.Exists(kept))
        {
            if (Local(kept, file).Bytes is { } cached)
                return cached;
            Say($"warning: {kept} is damaged, and is fetched again.");
            if (MayKeep)
                WholeFile.SetAside(kept);
        }
        foreach (
            var source in Mirrors
                .Select(mirror => Source.InMirror(mirror, file.Name))
                .Concat(MayAskPublisher ? [new Source.OnServer(file.Address)] : [])
        )
        {
            var outcome = source switch
            {
                Source.OnServer server => await Fetch(server, file, cancellation),
                Source.OnDisk disk => Local(disk.Path, file),
                _ => new(
                    null,
                    "is no folder and no clear HTTP address (write https://user:password@host/folder, with %2F, %3F, %23 and %40 for any other /, ?, # and @ in the password, and %40 for @ in the folder)"
                ),
            };
            if (outcome.Bytes is { } bytes)
            {
                foreach (var failure in failures)
                    Say($"warning: {failure}, so it came from {source.Shown}.");
                if (MayKeep)
                    WholeFile.Write(kept, stream => stream.Write(bytes));
                return bytes;
            }
            failures.Add($"{source.Shown} {outcome.Failure}");
        }
        return new Fault(
            file.Name,
            $"this could not be had: {string.Join("; ", failures.DefaultIfEmpty("downloads are switched off"))}. Run again, or put {file.Address} into a folder as {file.Name} and set {MirrorVariable} to that."
        );
    }

    private static Received Local(string path, RemoteFile file)
    {
        try
        {
            using var stream = Disk.Open(path);
            var bytes = new byte[file.Bytes + 1];
            return Received.Checked(bytes[..stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)], file);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new(null, File.Exists(path) ? $"cannot be read ({failure.Message.TrimEnd('.')})" : "does not exist");
        }
    }

    private async Task<Received> Fetch(Source.OnServer source, RemoteFile file, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            Say($"Downloading {source.Shown} ({(file.Bytes / 1e6).Rounded(1)} MB).");
            var outcome = await new HttpTransfer(source, file, Patience, Say).Attempt(cancellation);
            if (!outcome.MayPass)
                return outcome;
            var asked = outcome.RetryAfter ?? TimeSpan.Zero;
            var failure =
                asked > TimeSpan.Zero
                    ? $"{outcome.Failure} and asks for a wait of {asked.TotalSeconds.Rounded()} s"
                    : outcome.Failure;
            if (attempt == Attempts || asked > LongestPause)
                return outcome with { Failure = failure };
            Say($"{file.Name} {failure}. Attempt {(attempt + 1).Digits()} of {Attempts.Digits()} follows.");
            var pause = Pause * (1 << (attempt - 1));
            await Wait(asked > pause ? asked : pause, cancellation);
        }
    }
}
