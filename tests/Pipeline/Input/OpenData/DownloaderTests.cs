using GridClear.Pipeline.Input.OpenData;
using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Input.OpenData;

/// <summary>The publisher here is always a server on loopback.</summary>
public sealed class DownloaderTests : IDisposable
{
    private static readonly byte[] Content = [.. Enumerable.Range(0, 100_000).Select(i => (byte)(i % 251))];

    private readonly Sandbox box = new();
    private readonly List<string> said = [];

    private Downloader Downloader => new(box.At("downloads"), [], said.Add) { Pause = TimeSpan.Zero };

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
        File.WriteAllBytes(LeftBehind.Single(), Content[..10]);
        Assert.Equal(Content, (await Get(Downloader, server)).Value);
        Assert.Equal(Content, File.ReadAllBytes(LeftBehind.Single()));
    }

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
