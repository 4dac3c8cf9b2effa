using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Allocating;

public sealed class AllocationTests
{
    [Theory, InlineData("fast"), InlineData("plain")]
    public void National_ignores_the_line_and_says_what_would_flow(string method)
    {
        var national = Allocate(NorthSouth(limitMw: 60).National, null, method);

        Near(800 + 2_600, national.Cleared.Cost);
        Near(800 + 2_600, national.Cleared.Bound);
        Assert.Equal([false, true], national.Cleared.Schedule.On.Of(1).ToArray());
        Series([80, 100], national.Physical.Flows.Of(0));
        Assert.Null(national.Loop);
    }

    [Theory, InlineData("fast", Searches.Inherited), InlineData("plain", Searches.Plain)]
    public void A_split_keeps_a_national_schedule_that_fits_its_border(string method, string search)
    {
        var system = NorthSouth(limitMw: 150);
        var split = Allocate(system.Zonal, Optimum(system.National, method), method).Cleared;

        Assert.Equal(search, split.Search);
        Near(3_400, split.Cost);
        Near(3_400, split.Bound);
        Series([80, 100], split.Schedule.Network.Flows.Of(0));
    }

    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_split_clears_anew_where_its_border_binds(string method)
    {
        var system = NorthSouth(limitMw: 60);
        var split = Allocate(system.Zonal, Optimum(system.National, method), method);

        Near(1_700 + 4_200, split.Cleared.Cost);
        Near(1_700 + 4_200, split.Cleared.Bound);
        Series([20, 70], split.Cleared.Schedule.Output.Of(1));
        Series([60, 60], split.Physical.Flows.Of(0));
    }

    // wind 100 at -10, load 40  (0)== 20, half arrives ==(1)
    // The national schedule fits, but sending 20 forth and 10 back burns 15 more of the wind.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_lossy_link_lets_a_split_cost_less_than_national(string method)
    {
        var system = new TinySystem([40], [0])
        {
            Lines = [new(new("link"), 0, 1, double.PositiveInfinity, LimitMw: 20) { Efficiency = 0.5 }],
            Units = [Plant("wind", 100, -10)],
        };
        var national = Optimum(system.National, method);
        var split = Allocate(system.Zonal, national, method);

        Near(-400, national.Cost);
        Near(-550, split.Cleared.Cost);
        Near(-550, split.Cleared.Bound);
        Series([10], split.Cleared.Schedule.Network.BackFlows.Of(0));
        Series([20 - 10], split.Physical.Flows.Of(0));
        Near(0, split.Physical.ImbalanceMwh);
    }

    // base 100 at 10, peak at 50, small battery  (0)------(1)  large battery, load 70 and 150
    // Together they take the 30 that base has left, and give back 24.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Storages_that_are_alike_but_for_scale_run_pro_rata(string method)
    {
        var system = new TinySystem([0, 0], [70, 150])
        {
            Lines = [Wire("line", 0, 1)],
            Units = [Plant("base", 100, 10), Plant("peak", 100, 50)],
            Storages =
            [
                Battery("small", 10, 10) with
                {
                    ChargeEfficiency = 0.8,
                },
                Battery("large", 30, 30, node: 1) with
                {
                    ChargeEfficiency = 0.8,
                },
            ],
        };
        var national = Allocate(system.National, null, method);
        var output = national.Cleared.Schedule.Storage.Map(state => state.OutputMw);

        Near(2_000 + 26 * 50, national.Cleared.Cost);
        Series([-7.5, 6], output.Of(0));
        Series([-22.5, 18], output.Of(1));
        Series([92.5, 132], national.Physical.Flows.Of(0));
    }

    //          /-- shifted by 1 degree --\
    // wind  (0)                           (1)  load 80
    //          \-------------------------/
    // The degree is worth 100 * (pi / 180) / 0.1 = 17.453 MW, of which half goes round.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Physical_flows_keep_a_shifter_at_its_setting(string method)
    {
        var system = new TinySystem([0], [80])
        {
            Lines = [Wire("shifted", 0, 1, 20) with { ShiftDeg = 1, ShiftRangeDeg = 5 }, Wire("other", 0, 1)],
            Units = [Plant("wind", 100, 10)],
        };

        Series([31.2734, 48.7266], Allocate(system.National, null, method).Physical.Flows.At(0));
    }

    // wind 100 at 10  (0)------(1)  gas 20 to 100 at 50 and 100 an hour, load 80 and 130
    private static TinySystem NorthSouth(double limitMw) =>
        new([0, 0], [80, 130])
        {
            Lines = [Wire("line", 0, 1, limitMw)],
            Units = [Plant("wind", 100, 10), Plant("gas", 100, 50, node: 1) with { MinMw = 20, NoLoadCost = 100 }],
        };

    private static Allocation Allocate(ClearingProblem problem, Cleared national, string method) =>
        Allocation.Clear(problem, national, Method(method), gap: 0, Unlimited).Value;
}
