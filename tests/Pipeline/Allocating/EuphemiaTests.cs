using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Allocating;

// One node, and unless a test says otherwise:  (0)  cheap 40 at 10, coal 30 to 60 at 20, peak 100 at 60
public sealed class EuphemiaTests
{
    private static readonly Unit Cheap = Plant("cheap", 40, 10);
    private static readonly Unit Coal = Plant("coal", 60, 20) with { MinMw = 30 };
    private static readonly Unit Peak = Plant("peak", 100, 60);

    // At first coal runs at its minimum for a price of 10.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_unit_is_cut_from_the_period_in_which_it_loses(string method)
    {
        var system = new TinySystem([50, 90]) { Units = [Cheap, Coal, Peak] };
        var loop = Loop(system, method);

        Rounds(loop, costs: [2_200, 2_400], losses: [300, 0]);
        Assert.Equal([false, true], loop.CanRun.Of(1).ToArray());
        Assert.Equal(DayStatus.Ok, loop.Kept.Status);
        Series([60, 20], Prices(system, loop.Kept));
    }

    // Demand needs one of two equal coal units. The one that runs is cut and its twin takes over, which then has to stay.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void An_idle_twin_takes_over_at_the_same_cost(string method)
    {
        var system = new TinySystem([50]) { Units = [Cheap, Coal, Coal with { Id = new("twin") }] };
        var loop = Loop(system, method);

        Rounds(loop, costs: [800, 800], losses: [300, 300]);
        Assert.Equal(DayStatus.Unresolved, loop.Kept.Status);
        Assert.Single(loop.CanRun.Values, canRun => !canRun);
        Assert.Equal(loop.CanRun.Values.AsEnumerable(), loop.Kept.Schedule.On.Values);
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void What_must_run_is_not_judged(string method)
    {
        var system = new TinySystem([50, 90]) { Units = [Cheap, Coal with { MustRun = true }, Peak] };
        var loop = Loop(system, method);

        Rounds(loop, costs: [2_200], losses: [0]);
        Series([10, 20], Prices(system, loop.Kept));
    }

    // The bid buys 30, worth 40 each, at 35. That leaves it 50 short of its 200 an hour.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_bid_is_not_judged(string method)
    {
        var bid = Plant("bid", 0, 40) with { MinMw = -30, NoLoadCost = 200 };
        var system = new TinySystem([20]) { Units = [Cheap, Plant("gas", 100, 35), bid] };
        var loop = Loop(system, method);

        Rounds(loop, costs: [400 + 350 - 1_200 + 200], losses: [0]);
        Series([35], Prices(system, loop.Kept));
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_storage_that_must_buy_is_not_judged(string method)
    {
        var system = new TinySystem([20]) { Units = [Cheap], Storages = [Filling(10)] };
        var loop = Loop(system, method);

        Rounds(loop, costs: [300], losses: [0]);
        Series([10], Prices(system, loop.Kept));
    }

    // Coal sets the price, so it loses just its stop cost. Each round bars one more period, from the last.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_stop_cost_belongs_to_the_last_period_on(string method)
    {
        var loop = Loop(new([90, 90, 20]) { Units = [Cheap, Coal with { StopCost = 500 }, Peak] }, method);

        Rounds(loop, costs: [3_500, 5_500, 7_000], losses: [500, 500, 0]);
        Assert.Equal([false, false, true], loop.CanRun.Of(1).ToArray());
    }

    // Coal loses 500 and oil 100. The storage cannot be filled without coal, so only oil goes.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_cut_that_leaves_no_schedule_is_skipped(string method)
    {
        var system = CoalAndOil();
        var loop = Loop(system with { Units = system.Units.Add(Plant("peak", 20, 90)) }, method);

        Rounds(loop, costs: [1_900, 2_150], losses: [600, 0]);
        Assert.Equal([true, false, true], loop.CanRun.At(0));
        Assert.Equal(DayStatus.Ok, loop.Kept.Status);
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void Where_no_cut_leaves_a_schedule_the_losses_stay(string method)
    {
        var loop = Loop(CoalAndOil(), method);

        Rounds(loop, costs: [1_900], losses: [600]);
        Assert.Equal([true, true], loop.CanRun.At(0));
        Assert.Equal(DayStatus.Unresolved, loop.Kept.Status);
    }

    // Base follows the load exactly at its ramp. The prices sum to 20, and the larger load has 10 to 60.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Among_prices_of_one_sum_the_earlier_is_the_higher(string method)
    {
        Series([10, 10], Prices(Ramping([30, 50], baseMw: 100), method));
        Series([60, -40], Prices(Ramping([50, 30], baseMw: 100), method));
    }

    // Base is also at its most in the second period, so that price can rise without the first falling.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void The_prices_with_the_greatest_sum_are_taken(string method) =>
        Series([10, 60], Prices(Ramping([30, 50], baseMw: 50), method));

    // Base gives 30, 50 and 60. The reservoir gives 10 twice, so the last two prices rise together as the first falls.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_greater_sum_goes_before_a_higher_first_price(string method)
    {
        var reservoir = Battery("reservoir", 50, 5) with { ChargeMw = 0, Ends = new(5, 0) };

        Series([-40, 60, 60], Prices(Ramping([30, 60, 70], baseMw: 60) with { Storages = [reservoir] }, method));
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void With_nothing_left_to_offer_the_price_is_the_value_of_lost_load(string method) =>
        Series([3_000], Prices(new([40]) { Units = [Cheap] }, method));

    // All load is shed, and the storage takes all that the one unit has, so no price is too high.
    [Theory]
    [InlineData("fast", 10, 3_000), InlineData("fast", 5_000, 5_000)]
    [InlineData("plain", 10, 3_000), InlineData("plain", 5_000, 5_000)]
    public void A_price_exceeds_the_value_of_lost_load_only_as_far_as_it_must(string method, double cost, double price)
    {
        var system = new TinySystem([10]) { Units = [Plant("only", 40, cost)], Storages = [Filling(40)] };

        Series([price], Prices(system, method));
    }

    private static Storage Filling(double finalMwh) => Battery("filling", 100, 100) with { Ends = new(0, finalMwh) };

    // (0)  coal with 500 an hour, oil 10 to 20 at 30, a storage that must take 65
    private static TinySystem CoalAndOil() =>
        new([0])
        {
            Units = [Coal with { NoLoadCost = 500 }, Plant("oil", 20, 30) with { MinMw = 10 }],
            Storages = [Filling(65)],
        };

    // (0)  base at 10, which moves by 20 in a quarter-hour, and peak
    private static TinySystem Ramping(double[] demand, double baseMw) =>
        new(demand)
        {
            PeriodHours = 0.25,
            Units = [Plant("base", baseMw, 10) with { RampUpMwPerHour = 80, RampDownMwPerHour = 80 }, Peak],
        };

    private static EuphemiaLoop Loop(TinySystem system, string method) =>
        Euphemia.Clear(system.Euphemia, Optimum(system.National, method), Method(method), gap: 0, Unlimited).Value;

    private static ReadOnlySpan<double> Prices(TinySystem system, string method) =>
        Prices(system, Optimum(system.National, method));

    private static ReadOnlySpan<double> Prices(TinySystem system, Cleared market) =>
        EuphemiaPrices.Of(system.Euphemia, market.Schedule, Unlimited).Prices.Of(0);

    private static void Rounds(EuphemiaLoop loop, double[] costs, double[] losses)
    {
        Series(costs, [.. loop.Rounds.Select(round => round.Cost)]);
        Series(losses, [.. loop.Rounds.Select(round => round.Losses)]);
        Near(costs[^1], loop.Kept.Cost);
    }
}
