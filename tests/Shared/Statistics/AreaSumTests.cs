using System.Globalization;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;

namespace GridClear.Tests.Shared.Statistics;

/// <summary>On seeded systems that mix all of the model, the areas' results add up to those that the solves stored.</summary>
public sealed class AreaSumTests
{
    // GRIDCLEAR_SEEDS=2000 searches further than CI has time for.
    private static readonly int Seeds = Environment.GetEnvironmentVariable("GRIDCLEAR_SEEDS") is { } count
        ? int.Parse(count, CultureInfo.InvariantCulture)
        : 20;

    [Fact]
    public void Welfare_and_costs_of_the_areas_sum_to_the_whole()
    {
        var met = new HashSet<string>();
        foreach (var seed in Enumerable.Range(2, Seeds))
        {
            using var box = new Sandbox();
            var coupling = Enum.GetValues<ZonalCoupling>()[seed % 4].Word();
            var system = new RandomSystem(seed, wide: true, withAreas: true);
            var ran = system
                .In(box)
                .Run([
                    .. system.Settings,
                    $"market.zonal_coupling={coupling}",
                    "market.designs=national,split,nodal,euphemia",
                    "market.pricing=ip,ch,join",
                    $"redispatch.markup={seed / 4 % 2 * 7}",
                    $"redispatch.markdown={seed % 3 * 2}",
                    seed % 5 == 0 ? "redispatch.objective=volume" : "redispatch.objective=cost",
                ]);
            if (ran.Error.Contains("no schedule exists", StringComparison.Ordinal))
                continue;
            ran.Succeeded();
            met.UnionWith(system.Traits);
            CheckFile(box, seed);
            CheckCosts(box.LastRun, seed);
        }
        Assert.Superset(
            new HashSet<string>
            {
                "lossy link",
                "costly link",
                "phase shifter",
                "storage",
                "zone across areas",
                "redispatch by area",
            },
            met
        );
    }

    private static void CheckFile(Sandbox box, int seed)
    {
        var lostLoad = box.LastRun.ValueOfLostLoad;
        var markets = box.Table("areas")
            .GroupBy(row => (Date: row["date"], Design: row["design"], Rule: row["rule"]))
            .ToList();
        Assert.Equal(box.Table("uplift").Count, markets.Count);
        foreach (var areas in markets)
            Near(
                -box.Table("costs")
                    .Single(row => (row["date"], row["design"]) == (areas.Key.Date, areas.Key.Design))
                    .Number("market_eur"),
                areas.Sum(row =>
                    row.Number("profit_eur")
                    + row.Number("rent_eur")
                    - row.Number("payments_eur")
                    - lostLoad * row.Number("unserved_mwh")
                ),
                $"seed {seed}, {areas.Key}: welfare"
            );
    }

    private static void CheckCosts(StoredRun run, int seed)
    {
        foreach (var entry in run.Index.Entries)
        {
            var rule = entry.Pricing[0].Rule;
            var areas = AreaAccounts.Of(run, entry, run.System.DataOf(entry.Date), [rule]).ToList();
            var cost = Costs.Of(run, entry);
            var links = run.Pricing(entry, rule)[Figure.Rent] - LineFlows.NetRent(run, entry, rule);
            var place = $"seed {seed}, {entry.Design}";
            Near(
                cost.Market,
                areas.Sum(area => area.Schedule.Generation + area.LostLoad) + links,
                $"{place}: generation"
            );
            Near(cost.Compensation, areas.Sum(area => area.Schedule.Compensation), $"{place}: compensation");
            Near(-cost.Total, areas.Sum(area => area.Welfare), $"{place}: welfare after redispatch");
        }
    }

    private static void Near(double whole, double sum, string what) =>
        Assert.True(Math.Abs(whole - sum) <= 0.01 + 1e-7 * Math.Abs(whole), $"{what} sums to {sum}, not to {whole}");
}
