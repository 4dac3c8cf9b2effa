using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using GridClear.Pipeline.Running.Format1;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running;

internal sealed record RunOutcome(
    StoredRun Run,
    IReadOnlyDictionary<Stage, StageCount> Stages,
    ImmutableArray<Work> Work,
    string Solver,
    bool WasStopped
);

/// <summary>Runs a study's problems side by side, and records the run. What is finished stays so, whatever happens to the rest.</summary>
internal sealed record Runner(ArtifactStore Store, ISolver Solver, int Jobs, Action<Fault> Warn)
{
    public static int StepsPerProblem(Study study) => study.Designs.Sum(design => DayPlan.StepsOf(study, design));

    /// <param name="advance">Called once for each step that ends, with whether its problem was all cached.</param>
    /// <param name="share">The first dates of a shard's problems. It leaves its claim behind instead of an index.</param>
    public async Task<RunOutcome> Run(
        Study study,
        Action<bool> advance,
        CancellationToken cancellation,
        IReadOnlySet<DateOnly>? share = null
    )
    {
        foreach (var draft in Store.AbandonedDrafts())
            ArtifactStore.Delete(draft);
        var earlier = new Format1Results(study, Store, Solver);
        var inputs = earlier.Input is null ? StudyPlan.InputsOf(study) : [];
        var input = earlier.Input ?? StudyPlan.KeysOf(inputs);
        var id = RunId.Of(study, input, Solver);
        using var claim = new Claim(Store, id, study.Name, cancellation);
        foreach (var key in study.Input.KeptByReader)
            claim.Add(key);
        var claimed = new ArtifactStore(Store.Root, claim.Add);
        using var cache = new Cache(claimed, Solver, study.Settings.Get(Keys.TimeLimit), Jobs, Warn, cancellation);
        foreach (var artifact in earlier.InputArtifacts)
        {
            claim.Add(artifact.Key);
            cache.Adopt(artifact);
        }
        var plan = new StudyPlan(study, Solver, cache.Fetch);
        var unstored = (await Task.WhenAll(inputs.Select(cache.Fetch))).SelectMany(stored => stored.Faults).ToList();
        if (unstored.Count > 0)
            throw new DamagedArtifactException(string.Join(' ', unstored));

        ImmutableArray<Task<Result<RunEntry>>> Start(DateOnly problem)
        {
            if (earlier.Find(problem, claimed.OpenIntact) is not { } found)
                return plan.Start(problem, () => advance(!cache.HasComputed(problem)));
            foreach (var artifact in found.Artifacts)
                cache.Adopt(artifact);
            for (var step = StepsPerProblem(study); step > 0; step--)
                advance(true);
            return [.. found.Entries.Select(entry => Task.FromResult<Result<RunEntry>>(entry))];
        }

        var problems = Shard.Problems(study, share);
        var ended = new ConcurrentDictionary<(DateOnly Day, int Design), Result<RunEntry>>();
        // One more problem than cores keeps them busy while one waits for its last solve, and bounds the memory.
        await Parallel.ForEachAsync(
            problems,
            new ParallelOptions { MaxDegreeOfParallelism = Jobs + 1 },
            async (day, _) =>
            {
                if (cancellation.IsCancellationRequested)
                    return;
                try
                {
                    await Task.WhenAll(Start(day).Select(async (entry, design) => ended[(day, design)] = await entry));
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    // The index below records what did finish.
                }
            }
        );

        var results = ended.OrderBy(pair => pair.Key).Select(pair => pair.Value).ToList();
        var wasStopped = results.Count < problems.Length * study.Designs.Length;
        var index = IndexOf(id, study, input, results) with { Days = [.. problems.SelectMany(study.System.DatesOf)] };
        index = index with { Intermediates = [.. claim.Keys.Except(index.Keys())] };
        if (share is null && earlier.IdOfSame(index) is { } earlierId)
        {
            // Its index stays in format 1, since only that serves the next rerun.
            index = index with { Id = earlierId };
            claim.Release(withOthers: true);
        }
        // An interrupted rerun must not hide the whole run that came before it.
        else if (share is null && !(wasStopped && File.Exists(index.PathIn(Store))))
        {
            index.Write(Store);
            claim.Release(withOthers: !wasStopped && index.Failures.IsEmpty);
        }
        return new(
            new(Store, index, study.System, cache.Artifacts),
            Enum.GetValues<Stage>().ToDictionary(stage => stage, cache.Count),
            [.. cache.Work],
            Solver.Identity,
            wasStopped
        );
    }

    public static JsonObject SettingsOf(Study study) =>
        study.Settings.ToJson([.. StudyKeys.OfEveryStudy, .. study.Input.Keys]);

    public static RunIndex IndexOf(string id, Study study, InputKeys input, IReadOnlyList<Result<RunEntry>> results) =>
        new(
            StoredJson.FormatVersion,
            id,
            study.Name,
            Product.Version,
            DateTimeOffset.UtcNow,
            SettingsOf(study),
            input,
            study.Days,
            [.. study.Designs.Select(design => design.Name)],
            [.. results.Where(result => result.IsOk).Select(result => result.Value)],
            [.. results.SelectMany(result => result.Faults).Distinct()],
            study.Notes,
            study.Input.IsSynthetic
        )
        {
            IsMarketOnly = study.IsMarketOnly,
        };
}
