using System.Collections.Concurrent;
using System.Diagnostics;
using GridClear.Pipeline.Clearing;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running;

/// <summary>How many distinct artifacts of a stage were computed and found, and the seconds spent computing.</summary>
internal sealed record StageCount(int Computed = 0, int Cached = 0, double Seconds = 0);

/// <summary>A solve that was computed: its wall time, and the process's peak memory when it ended.</summary>
internal sealed record Work(Subject Subject, double Seconds, long PeakMemoryBytes);

/// <summary>Finds a job's artifact, or computes it on one of so many threads. Each key is handled once per run.</summary>
internal sealed class Cache(
    ArtifactStore store,
    ISolver solver,
    double timeLimitS,
    int jobs,
    Action<Fault> warn,
    CancellationToken cancellation
) : IDisposable
{
    public const string Attempt = "attempt";

    private readonly Workers workers = new(jobs);
    private readonly ConcurrentDictionary<ArtifactKey, Lazy<Task<Result<Artifact>>>> handled = new();
    private readonly ConcurrentDictionary<Stage, StageCount> counts = new();
    private readonly ConcurrentDictionary<DateOnly, bool> computedDays = new();
    private readonly ConcurrentQueue<Work> work = new();

    public IEnumerable<Work> Work => work;

    /// <summary>What has been found or stored so far.</summary>
    public IEnumerable<Artifact> Artifacts =>
        from fetch in handled.Values
        where fetch.Value is { IsCompletedSuccessfully: true, Result.IsOk: true }
        select fetch.Value.Result.Value;

    public bool HasComputed(DateOnly day) => computedDays.ContainsKey(day);

    public StageCount Count(Stage stage) => counts.GetValueOrDefault(stage, new());

    /// <summary>
    /// A result that hit its time limit is stored as a numbered attempt, under a key of its own, so that no key ever
    /// changes its meaning. It serves as long as the limit is no higher than it was then.
    /// </summary>
    /// <returns>The artifact that serves, if any, and the recipe for the next attempt.</returns>
    public static (Artifact? Found, Recipe NextAttempt) LookUp(
        Recipe recipe,
        double timeLimitS,
        Func<Stage, ArtifactKey, Artifact?> open
    )
    {
        if (open(recipe.Stage, recipe.Key()) is { } finished)
            return (finished, recipe);
        for (var (number, best) = (1, (Artifact?)null); ; number++)
        {
            var attempt = recipe.With(Attempt, number.Digits());
            if (open(recipe.Stage, attempt.Key()) is not { } earlier)
                return (best, attempt);
            if (earlier.Manifest.TimeLimitS >= timeLimitS)
                best ??= earlier;
        }
    }

    public Task<Result<Artifact>> Fetch(Job job) =>
        handled.GetOrAdd(job.Recipe.Key(), _ => new(() => workers.Run(() => FindOrCompute(job), cancellation))).Value;

    /// <summary>Counts an artifact as cached that was found without a recipe.</summary>
    public void Adopt(Artifact found)
    {
        if (handled.TryAdd(found.Key, new(Task.FromResult<Result<Artifact>>(found))))
            Tally(found.Manifest.Recipe.Stage, count => count with { Cached = count.Cached + 1 });
    }

    public void Dispose() => workers.Dispose();

    private Result<Artifact> FindOrCompute(Job job)
    {
        var (found, nextAttempt) = LookUp(job.Recipe, timeLimitS, store.OpenIntact);
        if (found is null)
            return Compute(job, nextAttempt);
        Tally(job.Recipe.Stage, count => count with { Cached = count.Cached + 1 });
        return found;
    }

    private Result<Artifact> Compute(Job job, Recipe nextAttempt)
    {
        if (
            store.FolderOf(job.Recipe.Stage, job.Recipe.Key()) is var folder
            && Directory.Exists(folder)
            && store.OpenIntact(job.Recipe.Stage, job.Recipe.Key()) is null
        )
            warn(new(job.Label, $"{folder} is damaged, and is computed again."));
        var clock = Stopwatch.StartNew();
        try
        {
            var result = job.Compute(new(solver, () => timeLimitS - clock.Elapsed.TotalSeconds, cancellation));
            if (!result.IsOk)
                return result.Faults.Select(fault => fault with { Place = job.Label }).ToImmutableArray();
            var stored = store.Write(
                result.Value.Status == DayStatus.TimeLimit ? nextAttempt : job.Recipe,
                result.Value,
                timeLimitS
            );
            Tally(job.Recipe.Stage, count =>
                count with
                {
                    Computed = count.Computed + 1,
                    Seconds = count.Seconds + clock.Elapsed.TotalSeconds,
                }
            );
            if (job.Subject is { } subject)
            {
                using var process = Process.GetCurrentProcess();
                work.Enqueue(new(subject, clock.Elapsed.TotalSeconds, process.PeakWorkingSet64));
                computedDays[subject.Day] = true;
            }
            return stored;
        }
        catch (SolverException failure)
        {
            return new Fault(job.Label, $"no result, because {failure.Message.TrimEnd('.')}.");
        }
        catch (DamagedArtifactException damage)
        {
            return new Fault(job.Label, damage.Message);
        }
        catch (Exception failure)
            when (failure is not (OperationCanceledException or IOException or UnauthorizedAccessException))
        {
            return Product.Defect(job.Label, failure);
        }
    }

    private void Tally(Stage stage, Func<StageCount, StageCount> change) =>
        counts.AddOrUpdate(stage, _ => change(new()), (_, count) => change(count));
}
