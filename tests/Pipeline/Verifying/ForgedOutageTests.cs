using GridClear.Pipeline.Verifying;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>Forged results under outages.</summary>
public sealed class ForgedOutageTests : IDisposable
{
    private const string Overload =
        "the flow on \"first\" after the loss of \"second\" at 2025-01-01T00:00 is 160.00 MW, outside -100.00 to 100.00";

    private static readonly string[] Settings =
    [
        "market.zonal_coupling=flow-based",
        "market.designs=national,split,nodal",
        "market.pricing=ip,ch",
    ];

    //            +---- first, 100 MW ----+
    // cheap 10   A                       B ---- stub ---- C      A is the zone west
    //            +---- second, 80 MW ----+   dear 50
    private readonly Sandbox box = new Sandbox()
        .With(Places.Textbook("outage"))
        .Write("zones.csv", "node,split\nA,west\nB,east\nC,east\n");

    public void Dispose() => box.Dispose();

    [Theory, InlineData("nodal", "market"), InlineData("split", "market"), InlineData("national", "redispatch")]
    public void A_schedule_that_fits_only_the_intact_grid(string design, string stage)
    {
        var intact = Solved(design, stage, "market.contingencies=none");
        var secure = Solved(design, stage);
        box.Verify(Settings).Succeeded();
        box.Graft(secure, intact, _ => true);
        box.Verify(Settings).Said(1, $"{design} {stage}: {Overload}");
    }

    [Fact]
    public void A_relaxed_optimum_that_fits_only_the_intact_grid()
    {
        var intact = Solved("nodal", "relaxed", "market.contingencies=none");
        box.Graft(Solved("nodal", "relaxed"), intact, table => table.StartsWith("relaxed", StringComparison.Ordinal));
        box.Verify(Settings).Said(1, $"nodal ch prices, relaxed schedule: {Overload}");
    }

    // Only 30 MW flow, so no outage binds. At these prices the network would carry 80, and 160 if intact.
    [Theory, InlineData("nodal", new[] { 10.0, 20, 20 }), InlineData("split", new[] { 20.0, 10 })]
    public void The_greatest_rent_keeps_limits_that_the_schedule_does_not_reach(string design, double[] prices)
    {
        box.Replace("demand.csv", "150,50", "20,10");
        box.Forge(Solved(design, "prices"), ArtifactTables.Prices, table => table.With("price", prices));
        box.Verify(Settings).Said(1, "network_loc_eur is stated as 0.00, but the prices give 500.00");
    }

    [Theory, InlineData("nodal", "market"), InlineData("split", "market"), InlineData("national", "redispatch")]
    public void A_binding_outage_that_is_left_out(string design, string stage)
    {
        box.Forge(Solved(design, stage), ArtifactTables.BindingOutages, table => table.Rows([]));
        box.Verify(Settings)
            .Said(1, "\"second\" after the loss of \"first\" at 2025-01-01T00:00 is at its limit, but is not listed");
    }

    [Theory]
    [InlineData("00:00", "second", "first", 70, 80, "is stated to carry 70.00 MW of 80.00, but carries 80.00 of 80.00")]
    [InlineData("00:00", "second", "first", 80, 90, "is stated to carry 80.00 MW of 90.00, but carries 80.00 of 80.00")]
    [InlineData("00:00", "first", "second", 80, 100, "is listed, but stays 20.00 MW below its limit")]
    [InlineData("00:00", "second", "stub", 80, 80, "is listed, but has no limit to keep")]
    [InlineData("07:00", "second", "first", 80, 80, "2025-01-01T07:00 is no period of this problem")]
    public void A_binding_outage_that_is_untrue(
        string time,
        string line,
        string outage,
        double flow,
        double limit,
        string message
    )
    {
        var schema = ArtifactTables.BindingOutages;
        box.Forge(Solved("nodal", "market"), schema, _ => Table.FromRows(
                schema,
                [
                    [$"2025-01-01T{time}", line, outage, flow, limit],
                ]
            ));
        box.Verify(Settings).Said(1, message);
    }

    [Fact]
    public void A_market_without_a_grid_lists_no_outage()
    {
        var listed = Solved("nodal", "market").Read(ArtifactTables.BindingOutages);
        box.Forge(Solved("national", "market"), contents => contents.With(listed));
        box.Verify(Settings).Said(1, "national market, binding_outages: outages are listed, though none applies here");
    }

    [Theory]
    [InlineData(new[] { 0 }, "the loss of \"second\" is skipped, though it splits no island")]
    [InlineData(new[] { 0, 1, 2 }, "the loss of \"stub\" is studied, though it is not listed or splits an island")]
    public void A_wrong_list_of_outages(int[] studied, string message)
    {
        var audit = new Audit();
        OutageAudit.CheckList(box.Load().Value with { Contingencies = new([.. studied], 1) }, audit);
        Assert.Equal(message + ".", Assert.Single(audit.Failures).Message);
    }

    [Fact]
    public void The_audit_finds_the_same_overloads_as_a_power_flow_without_each_line()
    {
        var dice = new Dice(1);
        Line Between(int from, int to) => new(new("line"), from, to, dice.Between(0.01, 0.3, 3), 0);
        var ring = Enumerable.Range(0, 60).Select(n => Between(n, (n + 1) % 60));
        var chords = Enumerable.Range(0, 40).Select(_ => dice.Below(54)).Select(n => Between(n, n + dice.From(1, 6)));
        var grid = new Grid([.. Enumerable.Range(0, 60).Select(n => new Node(new($"n{n}")))], [.. ring, .. chords]);
        double[] injections = [.. grid.Nodes.Select(_ => dice.Between(-100, 100))];
        injections[0] -= injections.Sum();
        double[] FlowsOf(Grid each) => new GridClear.Pipeline.Physics.PowerFlow(each).AllFlows(injections);
        var flows = FlowsOf(grid);
        double[] limits = [.. flows.Select(flow => Math.Abs(flow) + dice.Pick(0.1, 1, 30))];
        int[] all = [.. Enumerable.Range(0, flows.Length)];

        var expected =
            from outage in all
            let after = FlowsOf(grid with { Lines = grid.Lines.RemoveAt(outage) })
            from line in all
            where line != outage && Math.Abs(after[line < outage ? line : line - 1]) > limits[line]
            select (line, outage);
        var found = new AuditedOutages(grid, new([.. all], 1)).Above(flows, limits).ToList();
        Assert.Equal(expected.Order(), found.Select(pair => (pair.Line, pair.Outage)).Order());
        Assert.Contains(found, pair => Math.Abs(pair.Share) < 0.01);
    }

    private Artifact Solved(string design, string stage, params string[] sets)
    {
        box.Run([.. Settings, .. sets]).Succeeded();
        var run = box.LastRun;
        var entry = run.Entry(run.Days[0], design);
        return stage switch
        {
            "redispatch" => box.Store.Open(Stage.Redispatch, entry.Redispatch.Value),
            "prices" => run.Pricing(entry, PricingRule.Ip),
            "relaxed" => GridClear.Pipeline.Running.Markets.BaseCase(
                run.Market(entry),
                run.Pricing(entry, PricingRule.Ch)
            ),
            _ => run.Market(entry),
        };
    }
}
