using System.Collections.Concurrent;
using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Pricing;
using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>The jobs of one problem, and which needs which. A job that two others need is fetched twice and computed once.</summary>
internal sealed class DayPlan(StudyPlan plan, DateOnly date)
{
    private readonly Recipes recipes = plan.RecipesOf(date);
    private readonly Horizon horizon = plan.Study.System.HorizonOf(date);
    private readonly Markets markets = new(plan.Study, date);
    private readonly Settings settings = plan.Study.Settings;
    private readonly ConcurrentDictionary<string, string> positionDigests = new();

    /// <summary>A design's steps are its allocation, its redispatch and its pricing by each rule.</summary>
    public static int StepsOf(Study study, Design design) =>
        1 + (study.Redispatches(design) ? 1 : 0) + study.RulesFor(design).Length;

    /// <param name="stepEnded">Called for each step, also for one that a failure rules out.</param>
    public async Task<Result<RunEntry>> Complete(Design design, Action stepEnded)
    {
        async Task<Result<Artifact>> Counted(Task<Result<Artifact>> step)
        {
            var result = await step;
            stepEnded();
            return result;
        }
        Result<RunEntry> Abandoned(ImmutableArray<Fault> faults)
        {
            for (var step = 0; step < StepsOf(plan.Study, design); step++)
                stepEnded();
            return faults;
        }

        var baseCase = plan.Study.IsFlowBased(design) ? await SolveBaseCase() : null;
        if (baseCase is { IsOk: false })
            return Abandoned(baseCase.Faults);
        var market = new Market(design, baseCase?.Value);
        var allocated = await Allocate(market);
        if (!allocated.IsOk)
            return Abandoned(allocated.Faults);
        stepEnded();

        var rules = plan.Study.RulesFor(design);
        var redispatch = plan.Study.Redispatches(design) ? Counted(Redispatched(market, allocated.Value)) : null;
        var priced = rules.Select(rule => Counted(Price(market, rule, allocated.Value))).ToList();
        var results = await Task.WhenAll(redispatch is null ? priced : [.. priced, redispatch]);
        return results.All(result => result.IsOk)
            ? new RunEntry(
                date,
                design.Name,
                allocated.Value.Key,
                redispatch is null ? null : results[^1].Value.Key,
                [.. rules.Select((rule, i) => new PricingEntry(rule, results[i].Value.Key))],
                baseCase?.Value.Entry,
                horizon.Days
            )
            : results.SelectMany(result => result.Faults).Distinct().ToImmutableArray();
    }

    private async Task<Result<BaseCase>> SolveBaseCase()
    {
        var nodal = new Market(plan.Nodal, null);
        var allocated = await Allocate(nodal);
        return allocated.IsOk
            ? (await Price(nodal, PricingRule.Ch, allocated.Value)).Map(hull => new BaseCase(
                new(date, "nodal", allocated.Value.Key, null, [new(PricingRule.Ch, hull.Key)], Days: horizon.Days),
                Markets.BaseCase(allocated.Value, hull)
            ))
            : allocated.Faults;
    }

    private async Task<Result<Artifact>> Allocate(Market market)
    {
        var national = Allocation.StartsFromNational(market.Design, plan.National)
            ? await Allocate(new(plan.National, plan.Study.IsFlowBased(plan.National) ? market.BaseCase : null))
            : null;
        if (national is { IsOk: false })
            return national;
        return await plan.Fetch(
            new(
                Keyed(market, recipes.Allocation(market.Design, national?.Value)),
                new(Stage.Allocation, date, market.Design.Name),
                budget =>
                {
                    var problem = ProblemOf(market);
                    var start = national is null
                        ? null
                        : Decoded.Cleared(national.Value, problem.Data, withRelaxed: true);
                    return Allocation
                        .Clear(problem, start, plan.Method, settings.Get(Keys.Gap), budget)
                        .Map(allocation => Encoded.Of(problem, allocation));
                }
            )
        );
    }

    private async Task<Result<Artifact>> Redispatched(Market market, Artifact allocated)
    {
        var subject = new Subject(Stage.Redispatch, date, market.Design.Name);
        var rules = plan.Study.RedispatchRules;
        var holdsAreas = rules.Scope == RedispatchScope.Area;
        ByPeriod<double> NetPositions() =>
            HeldPositions.NetPositions(
                ProblemOf(market),
                Decoded.Dispatch(allocated, ArtifactTables.Actual, horizon.Count),
                plan.Study.System.Grid.Areas()
            );
        MarketPosition Position() =>
            MarketPosition.Of(
                plan.Study.System.UnitsOver(horizon),
                rules,
                Decoded.Output(allocated, horizon.Count),
                () => Decoded.On(allocated, horizon.Count),
                () => Decoded.StorageOutput(allocated, horizon.Count)
            ) with
            {
                NetPositions = holdsAreas ? NetPositions() : null,
            };
        try
        {
            var position = positionDigests.GetOrAdd(holdsAreas ? market.Design.Name : ScheduleChecksum(allocated), _ =>
                Recipes.DigestOf(Position())
            );
            return await plan.Fetch(new(recipes.Redispatch(position, rules), subject, budget =>
                {
                    var nodal = ProblemOf(new(plan.Nodal, null));
                    return Redispatch
                        .Solve(nodal, Position(), rules, plan.Method, settings.Get(Keys.Gap), budget)
                        .Map(redispatched => Encoded.Of(nodal, redispatched));
                }));
        }
        catch (DamagedArtifactException damage)
        {
            return new Fault(subject.ToString(), damage.Message);
        }
    }

    private async Task<Result<Artifact>> Price(Market market, PricingRule rule, Artifact allocated)
    {
        var pricing = PricingMethod.Of(rule);
        var earlier = pricing.Needs is { } needed ? await Price(market, needed, allocated) : null;
        if (earlier is { IsOk: false })
            return earlier;
        return await plan.Fetch(
            new(
                Keyed(
                    market,
                    recipes.Pricing(market.Design, rule, allocated, pricing.ReadsHull ? allocated : earlier?.Value)
                ),
                new(Stage.Pricing, date, market.Design.Name, rule),
                budget =>
                {
                    var problem = ProblemOf(market);
                    var task = new PricingTask(
                        problem,
                        Decoded.Cleared(allocated, problem.Data, withRelaxed: false),
                        earlier?.Value.ReadByPeriod(ArtifactTables.Prices, "price", horizon.Count),
                        plan.Method,
                        budget
                    );
                    return Encoded.Of(problem, pricing.Settle(task));
                }
            )
        );
    }

    // Allocations with equal files have equal market positions, which are then read only once.
    private static string ScheduleChecksum(Artifact allocated) =>
        allocated.Manifest.Checksums[Artifact.FileOf(ArtifactTables.Dispatch)]
        + allocated.Manifest.Checksums.GetValueOrDefault(Artifact.FileOf(ArtifactTables.StorageLevels));

    private Recipe Keyed(Market market, Recipe recipe) =>
        market.BaseCase is { } baseCase ? recipes.FlowBased(recipe, baseCase.Relaxed) : recipe;

    private ClearingProblem ProblemOf(Market market) => markets.Of(market.Design, market.BaseCase?.Relaxed);

    /// <summary>The relaxed nodal optimum, from which a flow-based domain is drawn, and the artifacts that led to it.</summary>
    private sealed record BaseCase(RunEntry Entry, Artifact Relaxed);

    private sealed record Market(Design Design, BaseCase? BaseCase);
}
