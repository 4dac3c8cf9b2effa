using System.Collections.Concurrent;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running;

internal sealed record RunOutcome(
    StoredRun Run,
    IReadOnlyDictionary<Stage, StageCount> Stages,
    string Solver,
    bool WasStopped
);

/// <summary>Runs a study's days side by side, and records the run. What is finished stays so, whatever happens to the rest.</summary>
internal sealed record Runner(ArtifactStore Store, ISolver Solver, int Jobs, Action<Fault> Warn)
{
    /// <param name="advance">Called once for each day and design that ends.</param>
    public async Task<RunOutcome> Run(Study study, Action advance, CancellationToken cancellation)
    {
        Store.Sweep();
        using var cache = new Cache(Store, Solver, study.Settings.Get(Keys.TimeLimit), Jobs, Warn, cancellation);
        var plan = new StudyPlan(study, Solver, cache.Fetch);
        ArtifactKey[] input =
        [
            .. (await Task.WhenAll(plan.Inputs().Select(cache.Fetch))).Select(stored => stored.Value.Key),
        ];

        var ended = new ConcurrentDictionary<(DateOnly Day, int Design), Result<RunEntry>>();
        // One more day than cores keeps them busy while a day waits for its last solve, and bounds the memory.
        await Parallel.ForEachAsync(
            study.Days,
            new ParallelOptions { MaxDegreeOfParallelism = Jobs + 1 },
            async (day, _) =>
            {
                if (cancellation.IsCancellationRequested)
                    return;
                try
                {
                    await Task.WhenAll(
                        plan.Start(study.System.Day(day))
                            .Select(
                                async (entry, design) =>
                                {
                                    ended[(day, design)] = await entry;
                                    advance();
                                }
                            )
                    );
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    // The index below records what did finish.
                }
            }
        );

        var results = ended.OrderBy(pair => pair.Key).Select(pair => pair.Value).ToList();
        var wasStopped = results.Count < study.Days.Length * study.Designs.Length;
        var index = IndexOf(study, new(input[0], input[1], input[2]), results);
        // An interrupted rerun must not hide the whole run that came before it.
        if (!wasStopped || !File.Exists(index.PathIn(Store)))
            index.Write(Store);
        return new(
            new(Store, index, study.System),
            Enum.GetValues<Stage>().ToDictionary(stage => stage, cache.Count),
            Solver.Identity,
            wasStopped
        );
    }

    public static RunIndex IndexOf(Study study, InputKeys input, IReadOnlyList<Result<RunEntry>> results)
    {
        var settings = study.Settings.ToJson([.. Keys.OfEveryStudy, .. study.Input.Keys]);
        var id = Digest.Of(digest => digest.Texts(study.Name, settings.ToJsonString(), input.ToString()))[..16];
        return new(
            StoredJson.FormatVersion,
            id,
            study.Name,
            Product.Version,
            DateTimeOffset.UtcNow,
            settings,
            input,
            study.Days,
            [.. study.Designs.Select(design => design.Name)],
            [.. results.Where(result => result.IsOk).Select(result => result.Value)],
            [.. results.SelectMany(result => result.Faults).Distinct()],
            study.Notes,
            study.Input.IsSynthetic
        );
    }
}
