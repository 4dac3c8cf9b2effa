using GridClear.Pipeline.Clearing;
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

    private readonly string grid,
        units,
        curtailment,
        gap;
    private readonly Dictionary<string, string> networks,
        solving;

    public Recipes(Study study, IReadOnlyDictionary<string, Topology> topologies, ISolver solver)
    {
        var (system, lines) = (study.System, study.System.Grid.Lines);
        // Limits belong to a design's network, so that national outlives a change of margin.
        grid = Digest.Of(digest =>
            digest
                .Texts(system.Grid.Nodes.Select(node => node.Id.Text))
                .Texts(lines.Select(line => line.Id.Text))
                .Each(lines, line => (line.From, line.To))
                .Each(lines, line => line.Reactance)
        );
        units = Digest.Of(digest =>
            digest
                .Texts(system.Units.Select(unit => unit.Id.Text))
                .Each(system.Units, unit => (unit.Node, unit.MinUpHours))
                .Each(system.Units, unit => (unit.MinMw, unit.MaxMw, unit.MarginalCost, unit.NoLoadCost))
        );
        curtailment = Digest.Of(digest => digest.Each(system.Units, unit => unit.CurtailmentCost));
        networks = topologies.ToDictionary(pair => pair.Key, pair => DigestOf(pair.Value));
        gap = study.Settings.Get(Keys.Gap).Exact();
        solving = new()
        {
            ["solver"] = solver.Identity,
            ["method"] = study.Settings.Get(Keys.Method).Word(),
            ["value_of_lost_load"] = study.Settings.Get(Keys.ValueOfLostLoad).Exact(),
        };
    }

    public static Recipe Input(Stage stage, ImmutableArray<Table> tables) =>
        new(
            stage,
            InputVersion,
            tables.ToDictionary(table => table.Declared.Name, table => Digest.Of(digest => digest.Table(table))),
            new Dictionary<string, string>()
        );

    public static string DigestOf(MarketDay day) =>
        Digest.Of(digest =>
            digest
                .Texts(day.Hours.Select(hour => hour.ToString()))
                .Values(day.Demand.Values.AsSpan())
                .Values(day.MaxOutput.Values.AsSpan())
        );

    public static string DigestOf(Schedule schedule) =>
        Digest.Of(digest =>
            digest
                .Values(schedule.On.Values.AsSpan())
                .Values(schedule.Output.Values.AsSpan())
                .Values(schedule.Unserved.Values.AsSpan())
                .Values(schedule.Flows.Values.AsSpan())
        );

    public Recipe Allocation(string day, Design design, Artifact? national) =>
        Solve(
                Stage.Allocation,
                AllocationVersion,
                day,
                design.Name,
                national is null
                    ? []
                    :
                    [
                        ("national", national.Manifest.Digests[Encoded.ScheduleDigest]),
                        ("national_bound", national[Figure.Bound].Exact()),
                        ("national_status", national.Manifest.Status.Word()),
                    ]
            )
            .With("kind", design.Kind.Word())
            .With("gap", gap);

    public Recipe Redispatch(string day, string compensated) =>
        Solve(
                Stage.Redispatch,
                RedispatchVersion,
                day,
                "nodal",
                [("compensated", compensated), ("curtailment_costs", curtailment)]
            )
            .With("gap", gap);

    public Recipe Pricing(string day, Design design, PricingRule rule, Artifact market, Artifact? ip) =>
        Solve(
                Stage.Pricing,
                PricingVersion,
                day,
                design.Name,
                [
                    ("schedule", market.Manifest.Digests[Encoded.ScheduleDigest]),
                    .. ip is null ? [] : new[] { ("ip_prices", ip.Manifest.Digests[Encoded.PricesDigest]) },
                ]
            )
            .With("rule", rule.Word());

    private static string DigestOf(Topology topology) =>
        Digest.Of(digest =>
            digest
                .Values(topology.IsNodal)
                .Texts(topology.Design.Locations)
                .Values(topology.Design.LocationOfNode.AsSpan())
                .Each(topology.Branches, branch => (branch.FromAngle, branch.ToAngle))
                .Each(topology.Branches, branch => branch.Limit)
        );

    private Recipe Solve(Stage stage, int version, string day, string design, (string Name, string Digest)[] more) =>
        new(
            stage,
            version,
            new[] { ("day", day), ("grid", grid), ("units", units), ("network", networks[design]) }
                .Concat(more)
                .ToDictionary(),
            solving
        );
}
