using System.Collections.Concurrent;
using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Running.Format1;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running.Explaining;

/// <summary>What a run would find and compute, from following its plan as far as the cache reaches.</summary>
/// <param name="Missing">One job for each key that would be computed.</param>
/// <param name="Waiting">Solves whose key depends on a missing result. Some may prove to be cached, or to be shared.</param>
internal sealed record Forecast(
    ImmutableArray<Artifact> Cached,
    ImmutableArray<Job> Missing,
    ImmutableArray<Subject> Waiting
)
{
    public static async Task<Forecast> Of(
        Study study,
        ArtifactStore store,
        ISolver solver,
        int jobs,
        CancellationToken cancellation
    )
    {
        var found = new ConcurrentDictionary<ArtifactKey, Artifact?>();
        var (reached, missing) = (new ConcurrentDictionary<Subject, bool>(), new ConcurrentQueue<Job>());
        Task<Result<Artifact>> Find(Job job)
        {
            if (job.Subject is { } subject)
                reached[subject] = true;
            if (
                found.GetOrAdd(job.Recipe.Key(), _ =>
                    Cache.LookUp(job.Recipe, study.Settings.Get(Keys.TimeLimit), store.OpenIntact).Found
                ) is
                { } artifact
            )
                return Task.FromResult<Result<Artifact>>(artifact);
            // Without its work, which holds the day's input.
            missing.Enqueue(
                job with
                {
                    Compute = _ => throw new InvalidOperationException("A forecast computes nothing."),
                }
            );
            return Task.FromResult<Result<Artifact>>(new Fault(job.Label, "not stored"));
        }
        var plan = new StudyPlan(study, solver, Find);
        var earlier = new Format1Results(study, store, solver);
        void Adopt(IEnumerable<Artifact> artifacts)
        {
            foreach (var artifact in artifacts)
                found[artifact.Key] = artifact;
        }
        async ValueTask Follow(DateOnly problem, CancellationToken _)
        {
            if (earlier.Find(problem, store.OpenIntact) is { } stored)
            {
                Adopt(stored.Artifacts);
                foreach (var subject in SubjectsOf(study, problem))
                    reached[subject] = true;
            }
            else
                await Task.WhenAll(plan.Start(problem));
        }

        Adopt(earlier.InputArtifacts);
        if (earlier.Input is null)
            await Task.WhenAll(StudyPlan.InputsOf(study).Select(Find));
        await Parallel.ForEachAsync(
            study.Problems,
            new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellation },
            Follow
        );
        return new(
            [.. found.Values.OfType<Artifact>()],
            [
                .. missing
                    .OrderBy(job => job.Recipe.Stage)
                    .ThenBy(job => job.Label, StringComparer.Ordinal)
                    .DistinctBy(job => job.Recipe.Key()),
            ],
            [
                .. study
                    .Problems.SelectMany(day => SubjectsOf(study, day))
                    .Distinct()
                    .Where(subject => !reached.ContainsKey(subject)),
            ]
        );
    }

    private static IEnumerable<Subject> SubjectsOf(Study study, DateOnly day)
    {
        var national = Design.National(study.System.Grid);
        foreach (var design in study.Designs)
        {
            yield return new(Stage.Allocation, day, design.Name);
            if (design.IsRedispatched)
                yield return new(Stage.Redispatch, day, design.Name);
            if (Allocation.StartsFromNational(design, national))
                yield return new(Stage.Allocation, day, "national");
            if (study.IsFlowBased(design))
                yield return new(Stage.Pricing, day, "nodal", PricingRule.Ch);
            foreach (var rule in study.RulesFor(design))
            {
                yield return new(Stage.Pricing, day, design.Name, rule);
                if (rule == PricingRule.Join)
                    yield return new(Stage.Pricing, day, design.Name, PricingRule.Ip);
            }
        }
    }
}
