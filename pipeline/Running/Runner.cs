using System.Collections.Concurrent;
using System.Text.Json.Nodes;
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
        var inputs = StudyPlan.InputsOf(study);
        var input = new InputKeys(inputs[0].Recipe.Key(), inputs[1].Recipe.Key(), inputs[2].Recipe.Key());
        using var claim = new Claim(Store, IndexOf(study, input, []).Id, study.Name, cancellation);
        foreach (var key in study.Input.KeptByReader)
            claim.Add(key);
        using var cache = new Cache(
            new(Store.Root, claim.Add),
            Solver,
            study.Settings.Get(Keys.TimeLimit),
            Jobs,
            Warn,
            cancellation
        );
        var plan = new StudyPlan(study, Solver, cache.Fetch);
        var unstored = (await Task.WhenAll(inputs.Select(cache.Fetch))).SelectMany(stored => stored.Faults).ToList();
        if (unstored.Count > 0)
            throw new DamagedArtifactException(string.Join(' ', unstored));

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
                    await Task.WhenAll(
                        plan.Start(study.System.DataOf(day), () => advance(!cache.HasComputed(day)))
                            .Select(async (entry, design) => ended[(day, design)] = await entry)
                    );
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    // The index below records what did finish.
                }
            }
        );

        var results = ended.OrderBy(pair => pair.Key).Select(pair => pair.Value).ToList();
        var wasStopped = results.Count < problems.Length * study.Designs.Length;
        var index = IndexOf(study, input, results) with
        {
            Days = [.. problems.SelectMany(first => Indices(study.System.DaysOf(first)).Select(first.AddDays))],
        };
        index = index with { Intermediates = [.. claim.Keys.Except(index.Keys())] };
        // An interrupted rerun must not hide the whole run that came before it.
        if (share is null && !(wasStopped && File.Exists(index.PathIn(Store))))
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

    public static RunIndex IndexOf(Study study, InputKeys input, IReadOnlyList<Result<RunEntry>> results)
    {
        var settings = SettingsOf(study);
        var id = RunIndex.IdFrom(study.Name, settings.ToJsonString(), input.ToString());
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
