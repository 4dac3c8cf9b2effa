using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Verifying;

/// <summary>Forged results with areas.</summary>
public sealed class ForgedAreaTests : IDisposable
{
    private const string ByArea = "redispatch.scope=area";

    // wind                          nuclear 30, load 100
    //   N ---- 50 MW ---- S ---- 100 MW ---- F              N and S are the area DE, which uses nothing
    private readonly Sandbox box = new Sandbox()
        .With(Places.Textbook("two-areas"))
        .Write("lines.csv", "line,from,to,x_pu,limit_mw\nN-S,N,S,0.1,50\nS-F,S,F,0.1,100\n")
        .Write("units.csv", "unit,node,p_max_mw,marginal_cost\nwind,N,400,0\nnuclear,F,400,30\n")
        .Write("demand.csv", "time,DE,FR\n2025-01-01T00:00,0,100\n");

    public void Dispose() => box.Dispose();

    [Theory, InlineData("cost"), InlineData("volume")]
    public void Each_area_pays_for_its_departure(string objective) =>
        box.Expect([ByArea, $"redispatch.objective={objective}"], () =>
        {
            box.Costs("national", market: 0, total: 50 * 30 + 2 * 50 * 3_000);
            Assert.Equal([-50, 50], Redispatch().Read(ArtifactTables.Departures).Column("departure_mw"));
        });

    [Fact]
    public void A_departure_that_is_hidden()
    {
        box.Run(ByArea).Succeeded();
        box.Forge(Redispatch(), ArtifactTables.Departures, table => table.Set("DE", "departure_mw", 0));
        box.Verify(ByArea)
            .Said(
                1,
                "the net position of \"DE\" at 2025-01-01T00:00 goes from 100.00 MW to 50.00, but its departure is stated as 0.00",
                "departure_mwh is stated as 100.00, but the tables give 50.00"
            );
    }

    [Fact]
    public void A_departure_that_is_not_paid_for()
    {
        box.Run(ByArea).Succeeded();
        box.Forge(Redispatch(), contents => contents.With(Figure.Cost, 1_500).With(Figure.Bound, 1_500));
        box.Verify(ByArea).Said(1, "cost_eur is stated as 1,500.00, but the tables give 301,500.00");
    }

    [Theory]
    [InlineData(
        "national",
        "interconnectors",
        "the flow on \"S-F\" at 2025-01-01T00:00 is 100.00 MW, outside -60.00 to 60.00"
    )]
    [InlineData(
        "national",
        "zone-angles",
        "the flow on \"S-F\" at 2025-01-01T00:00 is 100.00 MW, outside -60.00 to 60.00"
    )]
    [InlineData("national", "ntc", "the flow on \"DE > FR\" at 2025-01-01T00:00 is 100.00 MW, outside -60.00 to 60.00")]
    [InlineData("euphemia", "ntc", "the flow on \"DE > FR\" at 2025-01-01T00:00 is 100.00 MW, outside -60.00 to 60.00")]
    [InlineData(
        "national",
        "flow-based",
        "trade puts a flow of 100.00 MW on \"S-F\" at 2025-01-01T00:00, outside -60.00 to 60.00"
    )]
    public void Areas_that_trade_more_than_their_coupling_allows(string design, string coupling, string message)
    {
        string[] sets = [$"market.designs={design}", $"market.zonal_coupling={coupling}", "market.ntc_share=1"];
        box.Replace("lines.csv", "0.1,50", "0.1,500").Run(sets).Succeeded();
        var wide = Market(design);
        box.Replace("lines.csv", "0.1,100", "0.1,60").Run(sets).Succeeded();
        box.Graft(Market(design), wide, _ => true);
        box.Verify(sets).Said(1, $"{design} market: {message}");
    }

    [Fact]
    public void Areas_that_may_not_trade_cost_more_than_nodal_and_pass() =>
        box.Expect(["market.zonal_coupling=ntc", "market.ntc_share=0"], () =>
        {
            box.Costs("national", market: 3_000);
            box.Costs("nodal", market: 1_500);
        });

    [Fact]
    public void Areas_that_keep_their_border_lines_cannot_have_a_bound_above_nodal()
    {
        const string Designs = "market.designs=national,nodal";
        box.Run(Designs).Succeeded();
        box.Forge(Market("national"), contents => contents.With(Figure.Bound, 2_000));
        box.Verify(Designs)
            .Said(
                1,
                "the bound of 2,000.00 EUR lies above the cost of 1,500.00 EUR that national reaches under tighter limits"
            );
    }

    // S and T are one area in two islands, through which the wind reaches F.
    [Fact]
    public void A_net_position_that_leaves_an_island_out_of_balance()
    {
        string[] sets = ["market.zonal_coupling=flow-based", "market.designs=national"];
        box.Without("zones.csv")
            .Write("nodes.csv", "node,area,load_share\nN,DK,1\nS,DE,1\nT,DE,0\nF,FR,1\n")
            .Write("demand.csv", "time,DK,DE,FR\n2025-01-01T00:00,0,0,100\n")
            .Replace("lines.csv", "S-F,S,F", "T-F,T,F")
            .Run(sets)
            .Said(0, "a zone spans islands that hold other zones too: \"DE\"");
        box.Verify(sets).Succeeded();
        box.Costs("national", market: 1_500);
        box.Forge(Market("national"), ArtifactTables.Exchanges, table => table.Set("DE @ T", "flow_mw", 20));
        box.Verify(sets).Said(1, "in the island of \"T\" at 2025-01-01T00:00 are out of balance by -30.00 MW");
    }

    private Artifact Market(string design) => box.LastRun.Market(box.LastRun.Entry(box.LastRun.Days[0], design));

    private Artifact Redispatch() =>
        box.Store.Open(Stage.Redispatch, box.LastRun.Entry(box.LastRun.Days[0], "national").Redispatch.Value);
}
