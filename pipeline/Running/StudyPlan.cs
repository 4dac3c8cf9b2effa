using System.Collections.Concurrent;
using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Pricing;
using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>A stage applied to its inputs: how it is keyed, and how to compute it should that be needed.</summary>
internal sealed record Job(Recipe Recipe, string Label, Func<Budget, Result<Contents>> Compute);

/// <summary>Gives a job's artifact: by computing it if need be, or only by looking it up.</summary>
internal delegate Task<Result<Artifact>> Fetch(Job job);

/// <summary>Which jobs a study consists of, and which needs which.</summary>
internal sealed class StudyPlan
{
    private readonly Study study;
    private readonly Fetch fetch;
    private readonly IMethod method;
    private readonly Dictionary<string, Topology> topologies;
    private readonly Recipes recipes;

    public StudyPlan(Study study, ISolver solver, Fetch fetch)
    {
        (this.study, this.fetch) = (study, fetch);
        var (settings, grid) = (study.Settings, study.System.Grid);
        method = settings.Get(Keys.Method) switch
        {
            MethodName.Fast => new FastMethod(),
            MethodName.Plain => new PlainMethod(),
        };
        topologies = study
            .Designs.Append(Design.National(grid))
            .Append(Design.Nodal(grid))
            .DistinctBy(design => design.Name)
            .ToDictionary(
                design => design.Name,
                design => Topology.Of(grid, design, settings.Get(Keys.SecurityMargin), settings.Get(Keys.Coupling))
            );
        recipes = new(study, topologies, solver);
    }

    public ImmutableArray<Job> Inputs()
    {
        Job Store(Stage stage, ImmutableArray<Table> plain)
        {
            var all = plain.AddRange(
                study.Input.Quality.Where(record => record.Stage == stage).Select(record => record.Table)
            );
            return new(Recipes.Input(stage, all), stage.Word(), _ => new Contents(all));
        }
        var tables = study.System.Tables;
        return
        [
            Store(Stage.Grid, [tables.Nodes, tables.Lines, tables.Links, tables.Zones]),
            Store(Stage.Generators, [tables.Units, tables.Availability]),
            Store(Stage.Demand, [tables.Demand]),
        ];
    }

    /// <summary>An entry for each of the study's designs, or what stopped it.</summary>
    public ImmutableArray<Task<Result<RunEntry>>> Start(DateOnly date)
    {
        var day = new DayPlan(this, study.System.Day(date));
        // Nodal waits for nothing and takes longest, so it goes first.
        var started = study
            .Designs.OrderBy(design => design.Kind != DesignKind.Nodal)
            .ToDictionary(design => design.Name, day.Complete);
        return [.. study.Designs.Select(design => started[design.Name])];
    }

    private sealed class DayPlan(StudyPlan plan, MarketDay day)
    {
        private readonly string digest = Recipes.DigestOf(day);
        private readonly double gap = plan.study.Settings.Get(Keys.Gap);
        private readonly ConcurrentDictionary<string, string> compensatedDigests = new();
        private Task<Result<Artifact>>? national;

        private Task<Result<Artifact>> National => national ??= Allocate(Design.National(day.Grid), null);

        public async Task<Result<RunEntry>> Complete(Design design)
        {
            var start = design.Kind == DesignKind.Nodal ? null : await National;
            if (start is { IsOk: false })
                return start.Faults;
            var market =
                start is not null && design.Kind == DesignKind.National ? start : await Allocate(design, start?.Value);
            if (!market.IsOk)
                return market.Faults;

            var rules = plan.study.RulesFor(design);
            var redispatch = design.Kind == DesignKind.Nodal ? null : Redispatched(design, market.Value);
            var ip = new Lazy<Task<Result<Artifact>>>(() => Price(design, PricingRule.Ip, market.Value, null));
            async Task<Result<Artifact>> Join() =>
                await ip.Value is var first && first.IsOk
                    ? await Price(design, PricingRule.Join, market.Value, first.Value)
                    : first;
            var priced = rules
                .Select(rule =>
                    rule == PricingRule.Ip ? ip.Value
                    : rule == PricingRule.Join ? Join()
                    : Price(design, rule, market.Value, null)
                )
                .ToList();
            var results = await Task.WhenAll(redispatch is null ? priced : [.. priced, redispatch]);
            return results.All(result => result.IsOk)
                ? new RunEntry(
                    day.Date,
                    design.Name,
                    market.Value.Key,
                    redispatch is null ? null : results[^1].Value.Key,
                    [.. rules.Select((rule, i) => new PricingEntry(rule, results[i].Value.Key))]
                )
                : results.SelectMany(result => result.Faults).Distinct().ToImmutableArray();
        }

        private ClearingProblem Market(string design) =>
            ClearingProblem.Market(day, plan.topologies[design], plan.study.Settings.Get(Keys.ValueOfLostLoad));

        private Task<Result<Artifact>> Allocate(Design design, Artifact? start) =>
            plan.fetch(new(plan.recipes.Allocation(digest, design, start), $"{day.Date.Iso()} {design.Name}", budget =>
                {
                    var problem = Market(design.Name);
                    return Allocation
                        .Clear(
                            problem,
                            start is null ? null : Encoded.ClearedFrom(start, problem.Hours),
                            plan.method,
                            gap,
                            budget
                        )
                        .Map(allocation => Encoded.Of(problem, allocation));
                }));

        private async Task<Result<Artifact>> Redispatched(Design design, Artifact market)
        {
            var label = $"{day.Date.Iso()} {design.Name} redispatch";
            Hourly<double> Compensated() =>
                Redispatch.Compensated(
                    day.Units,
                    market.ReadHourly(ArtifactTables.Dispatch, "output_mw", day.Hours.Length)
                );
            try
            {
                var read = compensatedDigests.GetOrAdd(
                    market.Manifest.Checksums[Artifact.FileOf(ArtifactTables.Dispatch)],
                    _ => Digest.Of(content => content.Values(Compensated().Values.AsSpan()))
                );
                return await plan.fetch(new(plan.recipes.Redispatch(digest, read), label, budget =>
                    {
                        var problem = Redispatch.Problem(Market("nodal"), Compensated());
                        return plan.method.Clear(problem, gap, budget).Map(cleared => Encoded.Of(problem, cleared));
                    }));
            }
            catch (DamagedArtifactException damage)
            {
                return new Fault(label, damage.Message);
            }
        }

        private Task<Result<Artifact>> Price(Design design, PricingRule rule, Artifact market, Artifact? ip) =>
            plan.fetch(
                new(
                    plan.recipes.Pricing(digest, design, rule, market, ip),
                    $"{day.Date.Iso()} {design.Name} {rule.Word()} prices",
                    budget =>
                    {
                        var problem = Market(design.Name);
                        var ipPrices = ip?.ReadHourly(ArtifactTables.Prices, "price", problem.Hours);
                        return Encoded.Of(
                            problem,
                            Settlement.Of(
                                problem,
                                Encoded.ClearedFrom(market, problem.Hours).Schedule,
                                rule,
                                ipPrices,
                                plan.method,
                                budget
                            )
                        );
                    }
                )
            );
    }
}
