using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using GridClear.Pipeline.Input.OpenData;
using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Input.OpenData;

/// <summary>The publisher here is always a server on loopback.</summary>
public sealed class DownloaderTests : IDisposable
{
    private static readonly byte[] Content = [.. Enumerable.Range(0, 100_000).Select(i => (byte)(i % 251))];

    private readonly Sandbox box = new();
    private readonly List<string> said = [];
    private readonly List<double> waits = [];

    private Downloader Downloader =>
        new(box.At("downloads"), [], said.Add)
        {
            Wait = (wait, _) =>
            {
                waits.Add(wait.TotalSeconds);
                return Task.CompletedTask;
            },
        };

    private string[] LeftBehind => Directory.GetFiles(box.Root, "*", SearchOption.AllDirectories);

    public void Dispose() => box.Dispose();

    [Fact]
    public async Task A_file_is_downloaded_once()
    {
        using var server = new FileServer((_, _) => new(Content));
        Assert.Equal(Content, (await Get(Downloader, server)).Value);
        Assert.Equal(Content, (await Get(Downloader, server)).Value);
        Assert.Equal(1, server.Requests);
        Assert.Equal($"Downloading {server.Address}/data/grid.zip (0.1 MB).", Assert.Single(said));
        Assert.Equal([box.At("downloads", "grid.zip")], LeftBehind);
    }

    [Theory]
    [InlineData("broken off", "is cut off", 3)]
    [InlineData("short", "is cut off after 5,000 bytes of 100,000", 3)]
    [InlineData("altered", "is altered", 1)]
    [InlineData("longer", "is altered", 1)]
    [InlineData("absent", "status 404", 1)]
    [InlineData("overloaded", "status 503", 3)]
    public async Task A_bad_download_is_never_used_and_leaves_nothing(string fault, string message, int attempts)
    {
        using var server = new FileServer((_, _) => Bad(fault));
        (await Get(Downloader, server)).Refused(message, "GRIDCLEAR_MIRROR");
        Assert.Equal(attempts, server.Requests);
        Assert.Empty(LeftBehind);
    }

    [Fact]
    public async Task A_passing_failure_is_tried_again()
    {
        using var server = new FileServer(
            (_, earlier) =>
                earlier == 0 ? Bad("overloaded")
                : earlier == 1 ? Bad("broken off")
                : new(Content)
        );
        Assert.Equal(Content, (await Get(Downloader, server)).Value);
        Assert.Contains(said, line => line.EndsWith("Attempt 3 of 3 follows.", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_silent_server_times_out()
    {
        using var server = new FileServer((_, _) => Bad("silent"));
        (await Get(Downloader with { Patience = TimeSpan.FromSeconds(0.2), Attempts = 1 }, server)).Refused(
            "sent nothing for 0.2 s"
        );
        Assert.Empty(LeftBehind);
    }

    [Fact]
    public async Task Stopping_leaves_nothing()
    {
        using var stop = new CancellationTokenSource();
        using var server = new FileServer(
            (_, _) =>
            {
                stop.CancelAfter(50);
                return Bad("silent");
            }
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Get(Downloader, server, stop.Token));
        Assert.Empty(LeftBehind);
    }

    [Fact]
    public async Task A_mirror_is_searched_first_by_file_name()
    {
        using FileServer publisher = new((_, _) => new(Content)),
            mirror = new((path, _) => path == "/copies/grid.zip" ? new(Content) : Bad("absent"));
        foreach (var place in new[] { box.WriteBytes("grid.zip", Content).Input, mirror.Address + "/copies/" })
            Assert.Equal(Content, (await Get(Downloader with { Mirrors = [place], MayKeep = false }, publisher)).Value);
        Assert.Equal((0, 1), (publisher.Requests, mirror.Requests));
    }

    [Fact]
    public async Task An_altered_copy_is_passed_over_with_a_warning()
    {
        using var publisher = new FileServer((_, _) => new(Content));
        var mirrored = Downloader with { Mirrors = [box.WriteBytes("grid.zip", Bad("altered").Body).Input] };
        (await Get(mirrored with { MayAskPublisher = false }, publisher)).Refused("is altered");
        Assert.Equal(0, publisher.Requests);
        Assert.Equal(Content, (await Get(mirrored, publisher)).Value);
        Assert.Contains(said, line =>
            line.StartsWith("warning:", StringComparison.Ordinal)
            && line.Contains("is altered", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_kept_file_that_was_damaged_is_fetched_again()
    {
        using var server = new FileServer((_, _) => new(Content));
        await Get(Downloader, server);
        var kept = LeftBehind.Single();
        File.WriteAllBytes(kept, Content[..10]);
        Assert.Equal(Content, (await Get(Downloader, server)).Value);
        Assert.Equal(Content, File.ReadAllBytes(kept));
        Assert.Equal(Content[..10], File.ReadAllBytes(kept + ".1.bak"));
    }

    [Theory]
    [InlineData(429, "Retry-After: 45", 45)]
    [InlineData(403, "Retry-After: 120", 120)]
    [InlineData(503, "Date: Tue, 04 Mar 2025 10:00:00 GMT\r\nRetry-After: Tue, 04 Mar 2025 10:01:10 GMT", 70)]
    [InlineData(503, "Retry-After: Tue, 04 Mar 2025 10:01:10 GMT", 1)]
    [InlineData(503, "Retry-After: soon", 1)]
    public async Task The_wait_is_what_the_server_asks_for(int status, string headers, double seconds)
    {
        using var server = new FileServer(
            (_, earlier) => earlier == 0 ? new([], status, Headers: headers + "\r\n") : new(Content)
        );
        Assert.Equal(Content, (await Get(Downloader, server)).Value);
        Assert.Equal([seconds], waits);
    }

    [Fact]
    public async Task A_server_that_asks_for_a_long_wait_is_not_asked_again()
    {
        using var server = new FileServer((_, _) => new([], 429, Headers: "Retry-After: 3600\r\n"));
        (await Get(Downloader, server)).Refused("status 429 and asks for a wait of 3,600 s");
        Assert.Equal((1, 0), (server.Requests, waits.Count));
    }

    [Theory]
    [InlineData(true, 1, "an authority that this machine does not trust")]
    [InlineData(true, -1, "has expired")]
    [InlineData(false, 1, "for another host name")]
    public async Task A_bad_certificate_is_named_and_not_tried_again(bool namesHost, int daysLeft, string cause)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=mirror", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(namesHost ? IPAddress.Loopback : IPAddress.IPv6Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-2),
            DateTimeOffset.UtcNow.AddDays(daysLeft)
        );
        using var server = new FileServer((_, _) => new(Content), certificate);
        (await Get(Downloader, server)).Refused(cause);
        Assert.Equal((0, 0), (server.Requests, waits.Count));
    }

    [Theory]
    [InlineData("anna:secret", "anna:secret")]
    [InlineData("anna%40office:secret%2F%C3%A4", "anna@office:secret/ä")]
    [InlineData("anna:secret@:!", "anna:secret@:!")]
    [InlineData("secret", "secret:")]
    public async Task A_login_goes_to_the_mirror_and_nowhere_else(string written, string meant)
    {
        using var other = new FileServer((_, _) => new(Content));
        using var mirror = new FileServer(
            (path, _) =>
                new([], 302, Headers: $"Location: {(path == "/grid.zip" ? "" : other.Address)}/moved/grid.zip\r\n")
        );
        Assert.Equal(Content, (await Get(WithLogin(written, mirror), other)).Value);
        var header = $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(meant))}";
        Assert.Equal(2, mirror.Heard.Count(line => line == header));
        Assert.Contains("GET /moved/grid.zip HTTP/1.1", other.Heard);
        Assert.DoesNotMatch("Authorization|secret", string.Concat(other.Heard.Concat(said)));
    }

    [Theory]
    [InlineData("anna:secret", "refuses the user and password", 1)]
    [InlineData("anna:secret/x", "no clear HTTP address", 0)]
    [InlineData("anna:secret#x", "no clear HTTP address", 0)]
    [InlineData("localhost:1/secret", "no clear HTTP address", 0)]
    public async Task A_login_that_fails_is_not_shown(string written, string message, int requests)
    {
        using var mirror = new FileServer((_, _) => new([], 401));
        var result = await Get(WithLogin(written, mirror), mirror);
        result.Refused(message);
        Assert.DoesNotContain("secret", string.Concat(result.Faults) + string.Concat(said));
        Assert.Equal(requests, mirror.Requests);
    }

    [Theory]
    [InlineData("ftp://anna:secret@localhost/copies")]
    [InlineData("anna:secret@localhost/copies")]
    [InlineData("https://anna:secret@/copies")]
    public void A_mistyped_address_is_not_shown(string mirror) =>
        Assert.Equal("GRIDCLEAR_MIRROR", Source.InMirror(mirror, "grid.zip").Shown);

    [Fact]
    public async Task Redirects_in_a_circle_end()
    {
        using var server = new FileServer((path, _) => new([], 307, Headers: $"Location: {path}\r\n"));
        (await Get(Downloader, server)).Refused("redirects more than 10 times");
    }

    private Downloader WithLogin(string login, FileServer mirror) =>
        Downloader with
        {
            Mirrors = [mirror.Address.Insert("http://".Length, $"{login}@")],
            MayAskPublisher = false,
        };

    private static Task<Result<byte[]>> Get(
        Downloader downloader,
        FileServer publisher,
        CancellationToken cancellation = default
    ) =>
        downloader.Get(
            new(new($"{publisher.Address}/data/grid.zip"), Content.Length, Digest.OfBytes(Content)),
            cancellation
        );

    private static Reply Bad(string fault) =>
        fault switch
        {
            "broken off" => new(Content[..5000], Length: Content.Length),
            "silent" => new(Content[..5000], Length: Content.Length, Stalls: true),
            "short" => new(Content[..5000]),
            "altered" => new([7, .. Content[1..]]),
            "longer" => new([.. Content, 7]),
            "absent" => new([], 404),
            _ => new([], 503),
        };
}
