using GridClear.Pipeline.Clearing.Resources;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Clearing.Resources;

public sealed class StorageResourceTests
{
    private static readonly Storage Small = Battery("battery", mw: 10, mwh: 10);

    [Fact]
    public void It_loses_on_the_way_in_and_on_the_way_out()
    {
        var storage = Small with { ChargeEfficiency = 0.8, DischargeEfficiency = 0.9, MarginalCost = 5 };

        Responds(Resource(storage), prices: [10, 50], output: [-10, 7.2], profit: 7.2 * 45 - 100);
    }

    [Fact]
    public void A_cyclic_storage_may_sell_before_it_buys() =>
        Responds(Resource(Small), prices: [50, 10], output: [10, -10], profit: 400);

    // Two hours leave 81% of the level. It buys the 1.9 MWh that it lost, and sells 8.1.
    [Fact]
    public void A_standing_loss_compounds_over_the_period()
    {
        var storage = Resource(Small with { LossPerHour = 0.1, Ends = new(10, 0) }, hours: 2);

        Responds(storage, prices: [2 * 10, 2 * 50], output: [-0.95, 4.05], profit: 405 - 19);
    }

    [Fact]
    public void It_spills_the_inflow_that_it_can_neither_sell_nor_hold()
    {
        var reservoir = Resource(Small with { ChargeMw = 0, Ends = new(0, 0) }) with { InflowMw = [25, 0] };
        var schedule = Responds(reservoir, prices: [20, 50], output: [10, 10], profit: 700);

        Near(5, schedule[0].SpillMw);
    }

    [Fact]
    public void It_keeps_its_final_level() =>
        Responds(Resource(Small with { Ends = new(10, 6) }), prices: [20, 50], output: [0, 4], profit: 200);

    [Fact]
    public void A_final_level_can_force_a_loss() =>
        Responds(Resource(Small with { Ends = new(0, 6) }), prices: [50, 20], output: [0, -6], profit: -120);

    // It has no room, so it is paid only for what it loses.
    [Fact]
    public void At_a_negative_price_it_burns_energy()
    {
        var storage = Resource(Small with { ChargeEfficiency = 0.5, EnergyMwh = 0 });
        var schedule = Responds(storage, prices: [-20, 30], output: [-5, 0], profit: 100);

        Series([10, 5], [schedule[0].ChargeMw, schedule[0].DischargeMw]);
    }

    private static StorageResource Resource(Storage storage, double hours = 1) =>
        new TinySystem([0, 0]) { Storages = [storage], PeriodHours = hours }
            .National
            .Storages[0];

    /// <summary>Also checks that its water values prove the profit, and that no others bound it lower.</summary>
    private static StorageState[] Responds(StorageResource storage, double[] prices, double[] output, double profit)
    {
        var (schedule, waterValues) = storage.BestResponse(prices, Unlimited.Solver);
        Series(output, [.. schedule.Select(state => state.OutputMw)]);
        Near(profit, storage.Profit(prices, schedule));
        Near(profit, storage.ProfitBound(prices, waterValues));

        double[] values = [-60, -20, 0, 10, 25, 50, 90];
        foreach (var first in values)
        foreach (var second in values)
            AtMost(profit, storage.ProfitBound(prices, [first, second]));
        return schedule;
    }
}
