using GridClear.Pipeline.Running;

namespace GridClear.Tests.Pipeline.Running;

public sealed class WorkersTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task Work_runs_side_by_side_on_exactly_so_many_threads()
    {
        using var workers = new Workers(3);
        using var together = new Barrier(3);
        var threads = await Task.WhenAll(
            Enumerable
                .Range(0, 12)
                .Select(_ => workers.Run(() => together.SignalAndWait(Patience) ? Thread.CurrentThread : null, default))
        );
        Assert.DoesNotContain(null, threads);
        Assert.Equal(3, threads.Distinct().Count());
    }

    [Fact]
    public async Task Work_keeps_its_order_and_outlives_a_failure_or_a_cancellation()
    {
        using var workers = new Workers(1);
        using var stop = new CancellationTokenSource();
        using var queued = new ManualResetEventSlim();
        var begun = 0;
        var first = workers.Run(() => queued.Wait(Patience) ? ++begun : 0, default);
        var failed = workers.Run<int>(() => throw new IOException("disk full"), default);
        var cancelled = workers.Run(() => ++begun, stop.Token);
        var last = workers.Run(() => ++begun, default);
        await stop.CancelAsync();
        queued.Set();

        Assert.Equal((1, 2), (await first, await last));
        await Assert.ThrowsAsync<IOException>(() => failed);
        await Assert.ThrowsAsync<OperationCanceledException>(() => cancelled);
    }
}
