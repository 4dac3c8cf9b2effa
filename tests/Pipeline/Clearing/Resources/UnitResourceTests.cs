using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Resources;
using GridClear.Solver;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Clearing.Resources;

public sealed class UnitResourceTests
{
    private static readonly Unit AlwaysOn = Plant("unit", 100, 20);
    private static readonly Unit Committable = AlwaysOn with { MinMw = 10 };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 60)];

    [Fact]
    public void A_run_begins_and_ends_within_the_start_and_stop_limits()
    {
        var unit = Committable with { StartMw = 30, StopMw = 40 };

        Responds(unit, prices: [-100, 30, 30, 30, -100], output: [0, 30, 100, 40, 0], profit: 1_700);
        Responds(unit, prices: [-100, 30, -100], output: [0, 30, 0], profit: 300);
    }

    [Fact]
    public void The_ends_of_the_horizon_are_no_start_and_no_stop()
    {
        var unit = Committable with { StartMw = 30, StopMw = 40, StartCost = 500, StopCost = 500 };

        Responds(unit, prices: [30, 30], output: [100, 100], profit: 2_000);
    }

    [Fact]
    public void It_ramps_at_a_loss_to_reach_a_high_price()
    {
        var unit = AlwaysOn with { RampUpMwPerHour = 30, RampDownMwPerHour = 50 };

        Responds(unit, prices: [15, 40, 15], output: [70, 100, 50], profit: -350 + 2_000 - 250);
    }

    [Fact]
    public void Ramps_and_profit_go_by_the_length_of_a_period()
    {
        var unit = AlwaysOn with { RampUpMwPerHour = 120, RampDownMwPerHour = 200 };

        Responds(unit, prices: [15, 40, 15], output: [70, 100, 50], profit: 1_400 / 4.0, hours: 0.25);
    }

    [Fact]
    public void Ramps_bind_only_between_periods_in_which_it_is_on()
    {
        var unit = Committable with { RampUpMwPerHour = 30, RampDownMwPerHour = 30 };
        var output = new double[3];

        Responds(unit, prices: [15, 40, 15], output: [0, 100, 0], profit: 2_000);
        Near(1_300, Resource(unit, 3).BestDispatch([15, 40, 15], [true, true, true], output));
        Series([70, 100, 70], output);
    }

    [Fact]
    public void A_pattern_that_starts_below_the_minimum_has_no_dispatch()
    {
        var unit = Resource(Committable with { StartMw = 5 }, 2);

        Assert.Equal(double.NegativeInfinity, unit.BestDispatch([30, 30], [false, true], new double[2]));
    }

    [Fact]
    public void Its_up_time_and_ramp_count_from_the_initial_state()
    {
        var unit = Committable with
        {
            MinUpHours = 3,
            RampDownMwPerHour = 30,
            Initial = new(true, Hours: 1, OutputMw: 80),
        };

        Responds(unit, prices: [10, 10, 10], output: [50, 20, 0], profit: -700);
    }

    [Fact]
    public void One_that_begins_off_waits_out_its_down_time_and_pays_its_start()
    {
        var unit = Committable with { MinDownHours = 2, StartCost = 500, Initial = new(false, Hours: 1, OutputMw: 0) };

        Responds(unit, prices: [30, 30, 30], output: [0, 100, 100], profit: 1_500);
    }

    [Fact]
    public void One_that_begins_above_its_stop_limit_cannot_stop_at_once()
    {
        var unit = Committable with { StopMw = 40, StopCost = 50, Initial = new(true, Hours: 9, OutputMw: 80) };

        Responds(unit, prices: [10, 10], output: [10, 0], profit: -100 - 50);
    }

    // It costs 20 up to 40 MW, 30 up to 70, and then 45.
    [Fact]
    public void It_runs_up_to_the_step_that_the_price_does_not_pay()
    {
        var unit = AlwaysOn with { CostSteps = [new(40, 10), new(70, 25)] };

        Responds(unit, prices: [25, 35, 50], output: [40, 70, 100], profit: 200 + 750 + 1_950);
    }

    [Fact]
    public void A_bid_buys_below_its_price() =>
        Responds(Plant("bid", 0, 40) with { MinMw = -50 }, prices: [30, 45], output: [-50, 0], profit: 500);

    [Theory, MemberData(nameof(Seeds))]
    public void The_best_response_is_the_optimum_of_the_unit_s_own_rows(int seed)
    {
        var dice = new Dice(seed);
        var periods = dice.From(12, 25);
        var hours = dice.Pick(1, 1, 0.5);
        var unit = Resource(RampedUnit.Draw(dice, "unit"), periods, hours);
        double[] prices = [.. Enumerable.Range(0, periods).Select(_ => hours * dice.Between(-20, 100))];
        var output = new double[periods];
        var on = new bool[periods];
        var profit = unit.BestResponse(prices, output, on);

        using var model = Unlimited.Solver.NewModel();
        var variables = unit.Formulate(Formulation.AtPrices(model, unit.Id, prices));
        foreach (var isOn in variables.On.Where(isOn => !isOn.IsConstant))
            model.MakeInteger(isOn.Column);
        Assert.NotNull(unit.Ramps);
        Near(-Unlimited.Finish(model).Objective, profit);

        // The rows also admit the very schedule that it wrote, at that profit.
        for (var t = 0; t < periods; t++)
        {
            if (!variables.On[t].IsConstant)
                model.SetColumnBounds(variables.On[t].Column, Bounds.Exactly(on[t] ? 1 : 0));
            model.SetColumnBounds(variables.Output[t].Column, Bounds.Exactly(output[t]));
        }
        Near(-Unlimited.Finish(model).Objective, profit);
    }

    private static UnitResource Resource(Unit unit, int periods, double hours = 1) =>
        new TinySystem(new double[periods]) { Units = [unit], PeriodHours = hours }
            .National
            .Units[0];

    private static void Responds(Unit unit, double[] prices, double[] output, double profit, double hours = 1)
    {
        var resource = Resource(unit, prices.Length, hours);
        double[] perMw = [.. prices.Select(price => hours * price)];
        var best = new double[prices.Length];
        var on = new bool[prices.Length];
        var dispatched = new double[prices.Length];

        Near(profit, resource.BestResponse(perMw, best, on));
        Series(output, best);
        Near(profit, resource.BestDispatch(perMw, on, dispatched));
        Series(output, dispatched);
    }
}
