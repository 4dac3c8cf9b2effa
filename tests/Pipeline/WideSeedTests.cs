using static GridClear.Tests.Support.BothMethods;

namespace GridClear.Tests.Pipeline;

/// <summary>The wide systems of <see cref="PropertyTests"/> hold the cases that they are meant to try.</summary>
public sealed class WideSeedTests
{
    [Fact]
    public void The_seeds_include_both_clock_changes_and_a_storage_that_burns_energy()
    {
        var systems = Enumerable.Range(0, 96).Select(SystemOf).ToList();

        Assert.Contains(systems, system => system.Traits.Contains("92 quarter-hours"));
        Assert.Contains(systems, system => system.Traits.Contains("100 quarter-hours"));
        Assert.Contains(systems, system => system.Traits.Contains("storage that burns energy") && Burns(system));
    }

    private static RandomSystem SystemOf(int seed) =>
        new(seed, connected: Enum.GetValues<ZonalCoupling>()[seed / 3 % 4] == ZonalCoupling.FlowBased, wide: true);

    // Whether some storage charges and discharges at once, at a negative price.
    private static bool Burns(RandomSystem system)
    {
        using var box = new Sandbox();
        var study = system.Loaded(box);
        var problem = Market(study, Design.Nodal(study.System.Grid));
        var cleared = Fast.Clear(problem, new(0.01), Unlimited);
        if (!cleared.IsOk)
            return false;
        var schedule = cleared.Value.Schedule;
        var prices = Fast.IpPrices(problem, schedule.On, Unlimited).Prices;
        bool BurnsIn(int k, int t) =>
            schedule.Storage[k, t] is { ChargeMw: > 0.01, DischargeMw: > 0.01 }
            && prices[problem.LocationOfStorage(k), t] < -0.01;
        return ByPeriod.Create(problem.Storages.Length, problem.Periods, BurnsIn).Values.Contains(true);
    }
}
