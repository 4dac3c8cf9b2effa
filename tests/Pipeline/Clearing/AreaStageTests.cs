using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Redispatching;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Clearing;

/// <summary>The stages with areas and outages, on systems that can be cleared by hand.</summary>
public sealed class AreaStageTests
{
    // wind 100 at 10  (0)-- 50 --(1)  gas at 50, load 100  |  ---(2)  coal at 30
    [Theory, InlineData("fast"), InlineData("plain")]
    public void An_area_that_keeps_its_position_cannot_use_its_neighbours_cheaper_unit(string method)
    {
        var system = new TinySystem([0], [100], [0])
        {
            Areas = ["A", "A", "B"],
            Lines = [Wire("inner", 0, 1, 50), Wire("border", 1, 2)],
            Units = [Plant("wind", 100, 10), Plant("gas", 100, 50, node: 1), Plant("coal", 100, 30, node: 2)],
        };

        Near(500 + 1_500, Redispatched(system, RedispatchScope.System, method).Cleared.Cost);
        var within = Redispatched(system, RedispatchScope.Area, method);
        Near(500 + 2_500, within.Cleared.Cost);
        Series([0, 0], within.Departures.Value.At(0));
    }

    // wind 100 at 10  (0)-- 60 --|--(1)  gas at 50, load 100. The market is told that the border carries 100.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_position_that_the_grid_cannot_carry_is_left_at_the_value_of_lost_load(string method)
    {
        var system = new TinySystem([0], [100])
        {
            PeriodHours = 0.5,
            Areas = ["A", "B"],
            Lines = [Wire("border", 0, 1, 60)],
            Units = [Plant("wind", 100, 10), Plant("gas", 100, 50, node: 1)],
            Rules = new(0, ZonalCoupling.Ntc, 0, [new("A", "B", 100)]),
        };
        var within = Redispatched(system, RedispatchScope.Area, method);

        Series([-40, 40], within.Departures.Value.At(0));
        Near(0.5 * (600 + 2_000 + 80 * 3_000), within.Cleared.Cost);
        Near(within.Cleared.Cost, within.Cleared.Bound);
        Near(0, within.Compensation);
    }

    // wind 100 at 10, load 40  (0)-- 60 --|--(1)  gas at 50, load 60
    // Wind and border are both just full, so any prices with 10 <= A <= B <= 50 are IP prices.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Euphemia_takes_the_highest_prices_that_the_border_allows(string method)
    {
        TinySystem With(double windMw) =>
            new([40], [60])
            {
                Areas = ["A", "B"],
                Lines = [Wire("border", 0, 1, 60)],
                Units = [Plant("wind", windMw, 10), Plant("gas", 100, 50, node: 1)],
            };
        Priced PricesOf(TinySystem system) =>
            EuphemiaPrices.Of(system.Euphemia, Optimum(system.National, method).Schedule, Unlimited);

        Series([50, 50], PricesOf(With(100)).Prices.At(0));
        Series([10, 50], PricesOf(With(120)).Prices.At(0));
        Near(60 * 40, PricesOf(With(120)).BestRent);
    }

    // cheap at 10  (0)== 100 and 80, alike in reactance ==|==(1)  dear at 50, load 150
    // Without the first circuit, the second carries all trade. The least margin of 0.9 is of its own limit.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_flow_based_market_trades_what_survives_an_outage(string method)
    {
        var system = new TinySystem([0], [150])
        {
            Areas = ["A", "B"],
            Lines = [Wire("first", 0, 1, 100), Wire("second", 0, 1, 80)],
            Units = [Plant("cheap", 300, 10), Plant("dear", 300, 50, node: 1)],
            Rules = new(0, ZonalCoupling.FlowBased) { Contingencies = new([0, 1], Rating: 1.25) },
        };
        var market = FlowBased(system, method);
        var cleared = Optimum(market, method);

        Near(100 * 10 + 50 * 50, cleared.Cost);
        var binding = Assert.Single(BindingOutage.AllIn(market, cleared.Schedule));
        Assert.Equal((1, 0), (binding.Line, binding.Lost));
        Series([100, 100], [binding.FlowMw, binding.LimitMw]);
    }

    // cheap at 10  (0)-- 70 --|--(1)    (2)-- 40 --|--(3)  dear at 50, load 100
    // B spans both islands, and so passes on what its weaker border lets through.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_zone_in_two_islands_has_a_position_in_each(string method)
    {
        var system = new TinySystem([0], [0], [0], [100])
        {
            Areas = ["A", "B", "B", "C"],
            Lines = [Wire("west", 0, 1, 70), Wire("east", 2, 3, 40)],
            Units = [Plant("cheap", 300, 10), Plant("dear", 300, 50, node: 3)],
            Rules = new(0, ZonalCoupling.FlowBased),
        };
        var market = FlowBased(system, method);
        var cleared = Optimum(market, method);

        Near(400 + 3_000, cleared.Cost);
        Assert.Equal("B @ n2", Assert.Single(market.Topology.Branches).Id);
        Series([40], cleared.Schedule.Network.Flows.Of(0));
    }

    private static ClearingProblem FlowBased(TinySystem system, string method)
    {
        var baseCase = Method(method).HullPrices(system.Nodal, Unlimited).Relaxed;
        return system.National with
        {
            Topology = FlowDomain.Around(system.National, system.Nodal, baseCase, threshold: 0.05, minRam: 0.9),
        };
    }

    private static Redispatched Redispatched(TinySystem system, RedispatchScope scope, string method)
    {
        var rules = new RedispatchRules(Scope: scope);
        var market = Optimum(system.National, method).Schedule;
        var position = MarketPosition.Of(system.Units, rules, market.Output, () => market.On, () => default) with
        {
            NetPositions =
                scope == RedispatchScope.Area
                    ? HeldPositions.NetPositions(system.National, market, system.National.Data.Grid.Areas())
                    : null,
        };
        return Redispatch.Solve(system.Nodal, position, rules, Method(method), gap: 0, Unlimited).Value;
    }
}
