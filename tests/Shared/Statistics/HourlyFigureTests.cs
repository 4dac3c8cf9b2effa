using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Tests.Shared.Statistics;

public sealed class HourlyFigureTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<int, string> Systems =>
        new()
        {
            { 3, "interconnectors" },
            { 4, "ntc" },
            { 5, "flow-based" },
            { 6, "zone-angles" },
            { 7, "ntc" },
            { 9, "flow-based" },
            { 11, "interconnectors" },
            { 12, "ntc" },
        };

    public void Dispose() => box.Dispose();

    [Theory, MemberData(nameof(Systems))]
    public void What_consumers_pay_is_rent_profit_and_running_cost(int seed, string coupling)
    {
        var run = Solved(seed, coupling);
        foreach (var total in Incidence.Totals(Incidence.Accounts(run, run.Days, PricingRule.Ip, run.Design("split"))))
        {
            var cost = Costs.Of(run, run.Entry(run.Days[0], total.Design));
            Assert.Equal(total.Payments, total.Rent + total.Profit + cost.Market - 3000 * cost.MarketUnserved, 0.01);
            Assert.Equal(cost.Redispatch, total.Redispatch, 0.01);
        }
    }

    [Theory, MemberData(nameof(Systems))]
    public void A_zones_net_position_leaves_over_its_borders(int seed, string coupling)
    {
        var run = Solved(seed, coupling);
        var zones = run.Design("split");
        foreach (var results in run.Designs.Select(design => DesignResults.Of(run, run.Days, design)))
        {
            var (positions, borders) = (results.NetPositions(zones), Borders.Of(results, zones));
            for (var zone = 0; zone < positions.Items; zone++)
            for (var t = 0; t < positions.Periods; t++)
                Assert.Equal(
                    positions[zone, t],
                    borders.Sum(border =>
                        border.From == zone ? border.Flow[t]
                        : border.To == zone ? -border.Flow[t]
                        : 0
                    ),
                    0.001
                );
        }
    }

    // Nodal prices, hour by hour: N 20 20 20 20, M 40 20 40 40, S 60 20 40 60.
    [Fact]
    public void Deviations_and_line_uses_run_over_all_days()
    {
        AwkwardGrid.In(box).Run("report.price_cap=50").Succeeded();
        var run = box.LastRun;
        var north = ZonePrices.Spreads(run, run.Days, PricingRule.Ip).Single(spread => spread.Zone == "north");
        Assert.Equal((10 + 0 + 10 + 10) / 4.0, north.Congestion, 1e-6);
        Assert.Equal((0 + Math.Sqrt(75)) / 2, north.Time, 1e-6);

        var level = Prices.Level(run, run.Days, "nodal", PricingRule.Ip);
        Assert.Equal((80 + 140 + 160) / 12.0, level.Mean, 1e-6);
        Assert.Equal(2 / 12.0, level.CappedShare, 1e-9);
        Assert.Equal(60, DesignResults.Of(run, run.Days, "nodal").PriceAt(2, PricingRule.Ip)[0, 0], 1e-6);

        Assert.Equal(
            3,
            Congestion.Uses(DesignResults.Of(run, run.Days, "national"), ScheduleStage.Market)[0].HoursOver
        );
        var final = Congestion.Uses(DesignResults.Of(run, run.Days, "national"), ScheduleStage.Redispatch)[0];
        Assert.Equal((3.0, 0.0), (final.HoursAtLimit, final.HoursOver));
    }

    private StoredRun Solved(int seed, string coupling)
    {
        new RandomSystem(seed, connected: true)
            .In(box)
            .Run($"market.zonal_coupling={coupling}", "market.pricing=ip", "market.designs=national,split,nodal")
            .Succeeded();
        return box.LastRun;
    }
}
