using System.Collections.Concurrent;

namespace GridClear.Pipeline.Running;

/// <summary>Threads that take work in the order it was given.</summary>
/// <remarks>
/// A solver's instances live and die on one thread, and its recursion wants a large stack. The threads last for the whole
/// run, since the C library's allocator keeps a heap for each, and ever new ones would spread the solver over all heaps.
/// </remarks>
internal sealed class Workers(int count) : IDisposable
{
    private const int StackBytes = 16 << 20,
        WorthCollectingBytes = 16 << 20;

    private readonly BlockingCollection<Task> waiting = [];
    private int unstarted = count;

    /// <summary>Work that has not begun when it is cancelled never does.</summary>
    public Task<T> Run<T>(Func<T> work, CancellationToken cancellation)
    {
        var task = new Task<T>(
            () =>
            {
                cancellation.ThrowIfCancellationRequested();
                return work();
            },
            TaskCreationOptions.RunContinuationsAsynchronously
        );
        waiting.Add(task, CancellationToken.None);
        if (Interlocked.Decrement(ref unstarted) >= 0)
            new Thread(Serve, StackBytes) { IsBackground = true }.Start();
        return task;
    }

    public void Dispose() => waiting.CompleteAdding();

    private void Serve()
    {
        foreach (var task in waiting.GetConsumingEnumerable())
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            task.RunSynchronously();
            // A solve's arrays have just died, so this is cheap. Left alone, the collector lets a hundred MB of them pile up.
            if (GC.GetAllocatedBytesForCurrentThread() - before > WorthCollectingBytes)
                GC.Collect(1);
        }
    }
}
