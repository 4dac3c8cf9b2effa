namespace GridClear.Tests.Pipeline.Clearing;

/// <summary>How zones trade. The grids are drawn in <see cref="SmallGrids"/>.</summary>
public sealed class CouplingTests : IDisposable
{
    private const string Ntc = "market.zonal_coupling=ntc",
        FlowBased = "market.zonal_coupling=flow-based";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    // Half of 300 MW may cross: 200 of wind and 250 of gas.
    [Fact]
    public void Ntc_is_a_share_of_the_border_lines() =>
        box.NorthSouth()
            .Expect([Ntc], () =>
            {
                box.Costs("split", market: 19_500, total: 16_500, compensation: 0);
                box.Prices("split", "ip", 20, 60);
            });

    // 300 of wind and 150 of gas, of which 100 of wind is then curtailed.
    [Fact]
    public void Ntc_from_a_table_holds_for_its_direction() =>
        box.NorthSouth()
            .Write("ntc.csv", "from,to,limit_mw\nnorth,south,250\nsouth,north,10\n")
            .Expect([Ntc], () => box.Costs("split", market: 15_500, total: 18_500, compensation: 2_000));

    [Fact]
    public void Ntc_for_an_unknown_zone_is_refused() =>
        box.NorthSouth()
            .Write("ntc.csv", "from,to,limit_mw\nnorth,west,250\n")
            .Run(Ntc)
            .Said(2, "ntc.csv, line 2", "\"west\"");

    // The base case is 300 from b, so f0 = 100, z = 1/2, fref = -50, and the north may export 300, all of it from a.
    [Fact]
    public void Flow_based_trade_fills_what_the_base_case_leaves() =>
        box.Triangle(load: 400, limitAc: "100")
            .Expect([FlowBased], () =>
            {
                box.Costs("national", market: 4_000);
                box.Costs("split", market: 8_000, total: 11_000);
                box.Prices("split", "ip", 10, 50);
                Assert.Equal(0, box.Uplift("split", "ip", "network_loc_eur"));
            });

    // The base case is 150 from a, so fref = 25, and the north may export twice the larger of 75 and min_ram of 100.
    [Theory, InlineData("0.7", 14_000), InlineData("0.9", 12_800)]
    public void A_least_margin_stays_open_to_trade(string minRam, double market) =>
        box.Triangle(load: 400, limitAc: "100", bCost: 60)
            .Expect([FlowBased, $"market.min_ram={minRam}"], () => box.Costs("split", market, total: 14_000));

    // With shares of 3/4 and 1/4, AB has z = 1/6 and fref = 15. If it is critical, the north exports 6 * 21.
    [Theory, InlineData("0.05", 14_960), InlineData("0.2", 4_000)]
    public void A_line_inside_a_zone_is_critical_from_the_threshold_on(string threshold, double market) =>
        box.Triangle(load: 400, limitAb: "30", aMw: 600, bMw: 200, bCost: 100)
            .Expect([FlowBased, $"market.critical_threshold={threshold}"], () =>
                box.Costs("split", market, total: 16_400)
            );

    // Only the link's 40 MW reach the load, though its zone is an island of its own.
    [Fact]
    public void A_flow_based_zone_behind_a_link_gets_what_the_link_carries() =>
        box.Triangle(load: 100)
            .Write("zones.csv", "node,split\nA,a\nB,b\nC,c\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\nAB,A,B,0.1,200\n")
            .Write("links.csv", "link,from,to,limit_mw\nBC,B,C,40\n")
            .Expect(["market.zonal_coupling=flow-based"], () =>
            {
                box.Costs("split", market: 3_400, total: 3_400);
                box.Costs("nodal", market: 3_400);
                box.Prices("split", "ip", 10, 10, 50);
            });

    // Equal reactances share a trade between AC and BC, so the weaker caps the border at 200.
    [Theory, InlineData("zone-angles", 12_000), InlineData("interconnectors", 4_000)]
    public void One_angle_per_zone_lets_the_weakest_line_cap_the_border(string coupling, double market) =>
        box.Triangle(load: 400, limitAc: "100")
            .Expect([$"market.zonal_coupling={coupling}"], () => box.Costs("split", market));

    // The link takes 100 of wind past both lines, so that gas can stay off.
    [Fact]
    public void A_link_carries_power_in_every_design() =>
        box.NorthSouth()
            .Write("links.csv", "link,from,to,limit_mw\ndc,N,S,100\n")
            .Expect([], () =>
            {
                box.Costs("nodal", market: 12_000);
                box.Costs("split", market: 9_000, total: 15_000, compensation: 3_000);
                Assert.Equal(
                    100,
                    box.Table("flows").Single(row => row["design"] == "nodal" && row["line"] == "dc").Number("flow_mw"),
                    1e-6
                );
            });
}
