using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>Over all locations and time, and capped; the weighted mean is by demand and uncapped.</summary>
internal sealed record PriceLevel(
    string Design,
    PricingRule Rule,
    double Mean,
    double Median,
    double Deviation,
    double CappedShare,
    double WeightedMean
);

internal static class Prices
{
    public static IEnumerable<(string Design, PricingRule Rule)> Priced(StoredRun run) =>
        run.Designs.SelectMany(design => run.Rules(design), (design, rule) => (design, rule));

    /// <summary>The rules to choose from. Euphemia's belongs to its design, and is a choice only when it is alone.</summary>
    public static ImmutableArray<PricingRule> Rules(StoredRun run) =>
        [
            .. Priced(run)
                .Select(priced => priced.Rule)
                .Where(rule => rule != PricingRule.Euphemia)
                .Distinct()
                .DefaultIfEmpty(PricingRule.Euphemia),
        ];

    /// <summary>The rule itself, or the design's own if it has another, as Euphemia does.</summary>
    public static PricingRule RuleFor(StoredRun run, string design, PricingRule rule) =>
        run.Rules(design) is var rules && rules.Contains(rule) ? rule : rules[0];

    public static PriceLevel Level(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        string design,
        PricingRule rule,
        Region region = default
    )
    {
        var results = DesignResults.Of(run, days, design);
        var sample = new PriceSample(results, rule, region);
        var mean = sample.Weights.Mean(sample.Values);
        var deviation = sample.Weights.Deviation(sample.Values);
        var weighted = region.IsWhole ? WeightedMean(run, days, design, rule) : WeightedMean(results, rule, region);
        return new(design, rule, mean, sample.Weights.Median(sample.Values), deviation, sample.CappedShare, weighted);
    }

    public static double WeightedMean(StoredRun run, IReadOnlyList<DateOnly> days, string design, PricingRule rule)
    {
        var entries = days.Select(day => run.Entry(day, design)).ToList();
        var demand = entries.Sum(entry => run.Market(entry)[Figure.Demand]);
        return demand == 0 ? double.NaN : entries.Sum(entry => run.Pricing(entry, rule)[Figure.DemandValue]) / demand;
    }

    public static ImmutableArray<PriceLevel> Levels(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        Region region = default
    ) => [.. Series.SideBySide(Priced(run), priced => Level(run, days, priced.Design, priced.Rule, region))];

    /// <summary>What counts alike in a mean of prices, as <see cref="PriceSample"/> weighs them.</summary>
    public static string Counted(Grid grid) => grid.HasAreas ? "nodes" : "locations";

    public static Table Summary(ImmutableArray<PriceLevel> levels, StoredRun run) =>
        Report
            .Of("price_levels", $"Prices, capped at {run.PriceCap.Exact()} EUR/MWh but for the weighted mean", levels)
            .Text("design", row => row.Design)
            .Text("rule", row => row.Rule.Word())
            .Number("mean", "EUR/MWh", 2, row => row.Mean, $"over all {Counted(run.System.Grid)} alike, and over time")
            .Number("median", "EUR/MWh", 2, row => row.Median)
            .Number(
                "deviation",
                "EUR/MWh",
                2,
                row => row.Deviation,
                $"standard deviation over all {Counted(run.System.Grid)} and over time"
            )
            .Number("capped", "%", 2, row => 100 * row.CappedShare, "share of prices above the cap")
            .Number("weighted mean", "EUR/MWh", 2, row => row.WeightedMean, "weighted by demand, and uncapped")
            .ToTable();

    private static double WeightedMean(DesignResults results, PricingRule rule, Region region)
    {
        var (run, days, design) = results;
        var nodes = region.Nodes(run.System.Grid);
        var sums = Series.SideBySide(days, day =>
        {
            var horizon = run.System.HorizonOf(day);
            var demand = run.System.DemandOn(day);
            var prices = run.Prices(run.Entry(day, design.Name), rule);
            double Sum(Func<int, int, double> perHour) =>
                horizon.Energy(ByPeriod.Create(nodes.Length, horizon.Count, (i, t) => perHour(nodes[i], t)));
            return (
                Euros: Sum((n, t) => prices[design.LocationOfNode[n], t] * demand[n, t]),
                Mwh: Sum((n, t) => demand[n, t])
            );
        });
        return sums.Sum(sum => sum.Mwh) is not 0 and var mwh ? sums.Sum(sum => sum.Euros) / mwh : double.NaN;
    }
}
