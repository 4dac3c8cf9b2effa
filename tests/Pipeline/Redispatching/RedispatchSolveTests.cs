using GridClear.Pipeline.Redispatching;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Redispatching;

public sealed class RedispatchSolveTests
{
    private static readonly Unit Wind = Plant("wind", 100, 10);
    private static readonly Unit Gas = Plant("gas", 100, 50, node: 1);

    // Wind goes 25 up and 20 down, and the battery 25 down and 20 up.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Markups_and_markdowns_are_paid_on_a_storage(string method)
    {
        var done = Solve(WithBattery([20, 70]), new(Markup: 7, Markdown: 4), method);

        Series([-25, 20], done.Cleared.Schedule.Storage.Map(state => state.OutputMw).Of(0));
        Near(45 * 7 + 45 * 4, done.Compensation);
        Near(950 + 495, done.Cleared.Cost);
    }

    // Through the battery, 45 would go up, for 950 + 1,800.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_high_markup_leaves_the_storage_idle(string method)
    {
        var done = Solve(WithBattery([20, 70]), new(Markup: 40), method);

        Series([0, 20], done.Cleared.Schedule.Output.Of(1));
        Near(20 * 40, done.Compensation);
        Near(1_700 + 800, done.Cleared.Cost);
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_cyclic_storage_begins_at_the_level_that_the_redispatch_needs(string method)
    {
        var done = Solve(WithBattery([70, 20]), new(), method);

        Series([0, 20], done.Cleared.Schedule.Storage.Map(state => state.LevelMwh).Of(0));
        Near(950, done.Cleared.Cost);
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_storage_that_begins_empty_does_so_in_the_redispatch_too(string method)
    {
        var done = Solve(WithBattery([70, 20], ends: new(0, 0)), new(), method);

        Series([20, 0], done.Cleared.Schedule.Output.Of(1));
        Near(1_700, done.Cleared.Cost);
    }

    // wind 100 at 10  (0)-- 50 --(1)  gas 10 to 100 at 50 with 7.5 hours down, oil at 90, load 70
    [Theory]
    [InlineData("fast", 8, 2_300), InlineData("fast", 9, 1_500)]
    [InlineData("plain", 8, 2_300), InlineData("plain", 9, 1_500)]
    public void A_slow_unit_that_the_market_left_off_stays_off(string method, int slowFrom, double cost)
    {
        var system = new TinySystem([0], [70])
        {
            Lines = [Wire("line", 0, 1, 50)],
            Units = [Wind, Gas with { MinMw = 10, MinDownHours = 7.5 }, Plant("oil", 100, 90, node: 1)],
        };

        Near(cost, Solve(system, new(SlowFromHours: slowFrom), method).Cleared.Cost);
    }

    // coal 10 to 100 at 10 and 600 an hour, with 8 hours up  (0)-- 10 --(1)  gas at 50, load 70
    [Theory]
    [InlineData("fast", 8, 3_700), InlineData("fast", 9, 3_500)]
    [InlineData("plain", 8, 3_700), InlineData("plain", 9, 3_500)]
    public void A_slow_unit_that_the_market_ran_stays_on(string method, int slowFrom, double cost)
    {
        var system = new TinySystem([0], [70])
        {
            Lines = [Wire("line", 0, 1, 10)],
            Units = [Plant("coal", 100, 10) with { MinMw = 10, NoLoadCost = 600, MinUpHours = 8 }, Gas],
        };

        Near(cost, Solve(system, new(SlowFromHours: slowFrom), method).Cleared.Cost);
    }

    // a at 10  (0)-- 100 --(2)  c at 50, load 300
    //            \         /
    //             \--(1)--/  b at 20
    // The market sends 200 over the limited line. Moving 300 to b relieves it, and so does moving 150 to c.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Least_volume_moves_less_and_costs_more(string method)
    {
        var system = new TinySystem([0], [0], [300])
        {
            Lines = [Wire("ac", 0, 2, 100), Wire("ab", 0, 1), Wire("bc", 1, 2)],
            Units = [Plant("a", 400, 10), Plant("b", 400, 20, node: 1), Plant("c", 400, 50, node: 2)],
        };
        var cheapest = Solve(system, new(), method);
        var least = Solve(system, new(Objective: RedispatchObjective.Volume), method);

        Series([0, 300, 0], cheapest.Cleared.Schedule.Output.At(0));
        Near(6_000, cheapest.Cleared.Cost);
        Assert.Null(cheapest.Volume);
        Series([150, 0, 150], least.Cleared.Schedule.Output.At(0));
        Near(9_000, least.Cleared.Cost);
        Near(0, least.Compensation);
        Near(2 * 150 + 9_000 * RedispatchRules.EuroWeight, least.Volume.Value.Objective);
    }

    // wind 100 at 10  (0)-- 50 --(1)  gas at 50, a battery that makes 20 of 25, load
    // The market runs wind alone, since the battery would only lose energy.
    private static TinySystem WithBattery(double[] load, StorageEnds ends = null) =>
        new([0, 0], load)
        {
            Lines = [Wire("line", 0, 1, 50)],
            Units = [Wind, Gas],
            Storages = [Battery("battery", 25, 20, node: 1) with { ChargeEfficiency = 0.8, Ends = ends }],
        };

    private static Redispatched Solve(TinySystem system, RedispatchRules rules, string method)
    {
        var market = Optimum(system.National, method).Schedule;
        var position = MarketPosition.Of(
            system.Units,
            rules,
            market.Output,
            () => market.On,
            () => market.Storage.Map(state => state.OutputMw)
        );
        return Redispatch.Solve(system.Nodal, position, rules, Method(method), gap: 0, Unlimited).Value;
    }
}
