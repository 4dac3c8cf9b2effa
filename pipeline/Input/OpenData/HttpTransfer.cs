using System.Net;
using System.Security.Authentication;
using System.Text.RegularExpressions;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>A file's bytes, or why they were not had.</summary>
/// <param name="MayPass">Whether another attempt could succeed.</param>
/// <param name="RetryAfter">The wait that the server asked for.</param>
internal sealed record Received(byte[]? Bytes, string Failure = "", bool MayPass = false, TimeSpan? RetryAfter = null)
{
    public static Received Checked(byte[] bytes, RemoteFile file) =>
        bytes.Length < file.Bytes
            ? new(
                null,
                $"is cut off after {Words.Count(bytes.Length, "byte")} of {((double)file.Bytes).Rounded()}",
                MayPass: true
            )
        : Digest.OfBytes(bytes) != file.Sha256 ? new(null, $"is altered: its SHA-256 is not {file.Sha256}")
        : new(bytes);
}

/// <summary>One attempt to get a file over HTTP.</summary>
/// <param name="Patience">The longest wait for an answer, or for the next bytes.</param>
internal sealed partial record HttpTransfer(
    Source.OnServer Source,
    RemoteFile File,
    TimeSpan Patience,
    Action<string> Say
)
{
    private const int MostRedirects = 10;

    public async Task<Received> Attempt(CancellationToken cancellation)
    {
        using var client = new HttpClient(
            new SocketsHttpHandler
            {
                UseProxy = !Source.Address.IsLoopback,
                AutomaticDecompression = DecompressionMethods.All,
                // The handler would drop the login on every redirect, even within the mirror.
                AllowAutoRedirect = false,
            }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        client.DefaultRequestHeaders.UserAgent.Add(new("gridclear", Product.Version));
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            return await Follow(client, waiting);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new(null, $"sent nothing for {Patience.TotalSeconds.Exact()} s", MayPass: true);
        }
        catch (HttpRequestException failure) when (failure.InnerException is AuthenticationException refusal)
        {
            return new(null, Insecure(refusal));
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or InvalidDataException)
        {
            var what = failure is HttpRequestException ? "cannot be reached" : "is cut off";
            return new(null, $"{what} ({Cause(failure)})", MayPass: true);
        }
    }

    // The outer message often only points to the inner one. A proxy's address in it may hold a password too.
    private static string Cause(Exception failure) =>
        failure.InnerException is { } inner && failure.Message.Contains("inner exception", StringComparison.Ordinal)
            ? Cause(inner)
            : LoginInAddress().Replace(failure.Message, "://").TrimEnd('.');

    // The message is all that says which check failed. It does so by the names of .NET's enumerations.
    private static string Insecure(AuthenticationException refusal)
    {
        bool Names(string check) => refusal.Message.Contains(check, StringComparison.Ordinal);
        return Names("NameMismatch") ? "has a certificate for another host name (use the name that it is made for)"
            : Names("NotTimeValid")
                ? "has a certificate that has expired or is not valid yet (check this machine's clock, or tell the server's owner)"
            : Names("UntrustedRoot") || Names("PartialChain")
                ? "has a certificate from an authority that this machine does not trust (if that is your organisation's, add it to the system's certificates, or on Linux name its file in SSL_CERT_FILE)"
            : $"gives no secure connection ({Cause(refusal)})";
    }

    // A date is measured against the server's own clock, since this machine's may differ.
    private static TimeSpan? AskedWait(HttpResponseMessage response) =>
        response.Headers.RetryAfter is { } asked
            ? asked.Delta ?? asked.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow)
            : null;

    private static Received Refusal(HttpResponseMessage response, bool sentLogin)
    {
        var (status, wait) = ((int)response.StatusCode, AskedWait(response));
        // GitHub also answers too many requests with 403.
        var mayPass = status is 408 or 429 or >= 500 || (status == 403 && wait is not null);
        var cause = status switch
        {
            401 or 403 when sentLogin && !mayPass => " (it refuses the user and password)",
            401 =>
                " (it wants a login, which is sent only to the host in a mirror's address, as in https://user:password@host/folder)",
            _ => "",
        };
        return new(null, $"answered with status {status.Digits()}{cause}", mayPass, wait);
    }

    [GeneratedRegex(@"://[^/\s]*@")]
    private static partial Regex LoginInAddress();

    private async Task<Received> Follow(HttpClient client, CancellationTokenSource waiting)
    {
        var address = Source.Address;
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            waiting.CancelAfter(Patience);
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            request.Headers.Authorization = Source.LoginFor(address);
            using var response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                waiting.Token
            );
            if (response.StatusCode == HttpStatusCode.OK)
                return await Body(response, waiting);
            if (
                (int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                || response.Headers.Location is not { } location
            )
                return Refusal(response, sentLogin: request.Headers.Authorization is not null);
            if (
                !Uri.TryCreate(address, location, out var next)
                || (next.Scheme != "https" && next.Scheme != address.Scheme)
            )
                return new(null, "redirects to an address that is not HTTPS");
            address = next;
        }
        return new(null, $"redirects more than {MostRedirects.Digits()} times");
    }

    private async Task<Received> Body(HttpResponseMessage response, CancellationTokenSource waiting)
    {
        await using var body = await response.Content.ReadAsStreamAsync(waiting.Token);
        // One byte more than is due shows a longer file, without reading it to its end.
        var bytes = new byte[File.Bytes + 1];
        var filled = 0;
        var nextWord = Environment.TickCount64 + 2000;
        while (
            filled < bytes.Length && await body.ReadAsync(bytes.AsMemory(filled), waiting.Token) is > 0 and var count
        )
        {
            filled += count;
            waiting.CancelAfter(Patience);
            if (Environment.TickCount64 < nextWord)
                continue;
            nextWord = Environment.TickCount64 + 2000;
            Say($"{File.Name}: {(100.0 * filled / File.Bytes).Rounded()}%");
        }
        return Received.Checked(bytes[..filled], File);
    }
}
