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

    public static PriceLevel Level(StoredRun run, IReadOnlyList<DateOnly> days, string design, PricingRule rule)
    {
        var weights = PeriodWeights.Of(run, days);
        var prices = All(run, days, design, rule);
        var capped = CappedPrices.Cut(prices, weights, run.PriceCap);
        var mean = weights.Mean(prices);
        var deviation = weights.Deviation(prices);
        return new(
            design,
            rule,
            mean,
            weights.Median(prices),
            deviation,
            capped,
            WeightedMean(run, days, design, rule)
        );
    }

    public static double WeightedMean(StoredRun run, IReadOnlyList<DateOnly> days, string design, PricingRule rule)
    {
        var entries = days.Select(day => run.Entry(day, design)).ToList();
        var demand = entries.Sum(entry => run.Market(entry)[Figure.Demand]);
        return demand == 0 ? double.NaN : entries.Sum(entry => run.Pricing(entry, rule)[Figure.DemandValue]) / demand;
    }

    public static ImmutableArray<PriceLevel> Levels(StoredRun run, IReadOnlyList<DateOnly> days) =>
        [.. Series.SideBySide(Priced(run), priced => Level(run, days, priced.Design, priced.Rule))];

    public static Table Summary(ImmutableArray<PriceLevel> levels, double cap) =>
        Report
            .Of("price_levels", $"Prices, capped at {cap.Exact()} EUR/MWh but for the weighted mean", levels)
            .Text("design", row => row.Design)
            .Text("rule", row => row.Rule.Word())
            .Number("mean", "EUR/MWh", 2, row => row.Mean, "over all locations alike, and over time")
            .Number("median", "EUR/MWh", 2, row => row.Median)
            .Number(
                "deviation",
                "EUR/MWh",
                2,
                row => row.Deviation,
                "standard deviation over all locations and over time"
            )
            .Number("capped", "%", 2, row => 100 * row.CappedShare, "share of prices above the cap")
            .Number("weighted mean", "EUR/MWh", 2, row => row.WeightedMean, "weighted by demand, and uncapped")
            .ToTable();

    // Uncapped, with a location's periods together. Unlike Series.Over, it holds the millions of prices only once.
    private static double[] All(StoredRun run, IReadOnlyList<DateOnly> days, string design, PricingRule rule)
    {
        var starts = new int[days.Count + 1];
        foreach (var (d, day) in days.Index())
            starts[d + 1] = starts[d] + run.System.HorizonOf(day).Count;
        var all = new double[run.Design(design).Locations.Length * starts[^1]];
        Series.OnAllCores(days.Count, d =>
        {
            var prices = run.Prices(run.Entry(days[d], design), rule);
            for (var location = 0; location < prices.Items; location++)
                prices.Of(location).CopyTo(all.AsSpan(location * starts[^1] + starts[d]));
        });
        return all;
    }
}
