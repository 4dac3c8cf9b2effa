using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>What each stage's key is made of. Raise a stage's version whenever its results change.</summary>
internal sealed class Recipes
{
    private const int InputVersion = 1,
        AllocationVersion = 1,
        RedispatchVersion = 1,
        PricingVersion = 1;

    private readonly Settings settings;
    private readonly string grid,
        units,
        curtailment,
        profiled;
    private readonly Dictionary<string, string> networks,
        solving;

    public Recipes(Study study, IReadOnlyDictionary<string, Topology> topologies, ISolver solver)
    {
        settings = study.Settings;
        var (all, nodes, lines) = (study.System.Units, study.System.Grid.Nodes, study.System.Grid.Lines);
        // Limits belong to a design's network, so that national outlives a change of margin.
        grid = Digest.Of(digest =>
            digest
                .Texts(nodes.Select(node => node.Id.Text))
                .Texts(lines.Select(line => line.Id.Text))
                .Each(lines, line => (line.From, line.To))
                .Each(lines, line => line.Reactance)
        );
        units = Digest.Of(digest =>
            digest
                .Texts(all.Select(unit => unit.Id.Text))
                .Each(all, unit => (unit.Node, unit.MinUpHours, unit.MinDownHours))
                .Each(all, unit => (unit.MinMw, unit.MaxMw, unit.MarginalCost, unit.NoLoadCost, unit.StartCost))
        );
        curtailment = Digest.Of(digest => digest.Each(all, unit => unit.CurtailmentCost));
        profiled = Digest.Of(digest => digest.Each(all, unit => unit.Profile.Length > 0));
        networks = topologies.ToDictionary(pair => pair.Key, pair => DigestOf(pair.Value));
        solving = new()
        {
            ["solver"] = solver.Identity,
            ["method"] = settings.Get(Keys.Method).Word(),
            ["value_of_lost_load"] = settings.Get(Keys.ValueOfLostLoad).Exact(),
        };
    }

    public static Recipe Input(Stage stage, ImmutableArray<Table> tables) =>
        new(
            stage,
            InputVersion,
            tables.ToDictionary(table => table.Declared.Name, table => Digest.Of(digest => digest.Table(table))),
            new Dictionary<string, string>()
        );

    public static string DigestOf(MarketData day) =>
        Digest.Of(digest =>
            digest
                .Texts(day.Horizon.Starts.Select(hour => hour.ToString()))
                .Values(day.Demand.Values.AsSpan())
                .Values(day.MaxOutput.Values.AsSpan())
        );

    public static string DigestOf(MarketPosition position) =>
        Digest.Of(digest => digest.Values(position.Output.Values.AsSpan()).Values(position.On.Values.AsSpan()));

    public Recipe Allocation(string day, Design design, Artifact? national)
    {
        var recipe = Solve(Stage.Allocation, AllocationVersion, day, design.Name)
            .With("kind", design.Kind.Word())
            .With("gap", settings.Get(Keys.Gap).Exact());
        return national is null
            ? recipe
            : recipe.Reading(
                "national",
                Digest.Of(digest =>
                    digest
                        .Texts(national.Manifest.Digests.Values.Order(StringComparer.Ordinal))
                        .Values(national[Figure.Bound])
                        .Values(national.Manifest.Status)
                )
            );
    }

    public Recipe Redispatch(string day, string position, RedispatchRules rules) =>
        Solve(Stage.Redispatch, RedispatchVersion, day, "nodal")
            .Reading("market", position)
            .Reading("curtailment_costs", curtailment)
            .With("gap", settings.Get(Keys.Gap).Exact())
            .With("markup", rules.Markup.Exact())
            .With("markdown", rules.Markdown.Exact())
            .With("slow_from_h", rules.SlowFromHours.Digits())
            .With("objective", rules.Objective.Word());

    public Recipe Pricing(string day, Design design, PricingRule rule, Artifact market, Artifact? ip)
    {
        var recipe = Solve(Stage.Pricing, PricingVersion, day, design.Name)
            .With("rule", rule.Word())
            .Reading("schedule", market.Manifest.Digests[Encoded.ScheduleDigest]);
        var startsFrom = rule == PricingRule.Ch ? market : ip;
        return startsFrom?.Manifest.Digests.GetValueOrDefault(Encoded.PricesDigest) is { } prices
            ? recipe.Reading("prices", prices)
            : recipe;
    }

    /// <summary>Adds what a flow-based domain is drawn from.</summary>
    public Recipe FlowBased(Recipe recipe, Artifact baseCase) =>
        recipe
            .Reading("base_case", baseCase.Manifest.Digests[Encoded.RelaxedDigest])
            .Reading("line_limits", networks["nodal"])
            .Reading("profiled_units", profiled)
            .With("critical_threshold", settings.Get(Keys.CriticalThreshold).Exact())
            .With("min_ram", settings.Get(Keys.MinRam).Exact());

    private static string DigestOf(Topology topology) =>
        Digest.Of(digest =>
            digest
                .Values(topology.IsNodal)
                .Texts(topology.Design.Locations)
                .Values(topology.Design.LocationOfNode.AsSpan())
                .Texts(topology.Branches.Select(branch => branch.Id))
                .Each(topology.Branches, branch => (branch.FromAngle, branch.ToAngle))
                .Each(topology.Branches, branch => branch.Limits)
        );

    private Recipe Solve(Stage stage, int version, string day, string design) =>
        new(
            stage,
            version,
            new Dictionary<string, string>
            {
                ["day"] = day,
                ["grid"] = grid,
                ["units"] = units,
                ["network"] = networks[design],
            },
            solving
        );
}
