using GridClear.Shared.Domain;

namespace GridClear.Shared.Statistics;

/// <summary>One design's capped prices: all of them, their mean in each period, and quantiles from the least to the greatest.</summary>
internal sealed record PriceCurves(
    string Design,
    ImmutableArray<double> Prices,
    PeriodWeights Weights,
    double[] Means,
    ImmutableArray<double> Quantiles,
    double CappedShare
)
{
    private const int Steps = 256;

    /// <summary>The weight of all its prices together.</summary>
    public double Hours => Weights.HoursOf(Prices.Length);

    public static PriceCurves Of(DesignResults results, PricingRule rule, Region region = default)
    {
        var sample = new PriceSample(results, rule, region);
        return new(
            results.Design.Name,
            sample.Values.Frozen(),
            sample.Weights,
            sample.MeanByPeriod(),
            [.. sample.Weights.Quantiles([.. sample.Values], Steps)],
            sample.CappedShare
        );
    }
}

/// <summary>The bands of a histogram, of a round width. Values beyond the ends count in the outer bands.</summary>
internal sealed record Bands(double Start, double Width, int Count)
{
    public static Bands Over(double low, double high)
    {
        var rough = Math.Max(high - low, 0.4) / 40;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var width = Math.Round(
            power
                * (
                    rough <= power ? 1
                    : rough <= 2 * power ? 2
                    : rough <= 5 * power ? 5
                    : 10
                ),
            2
        );
        var start = Math.Floor(low / width) * width;
        return new(start, width, (int)((high - start) / width) + 1);
    }

    public ImmutableArray<(double Middle, double Percent)> Shares(ReadOnlySpan<double> values, PeriodWeights weights)
    {
        var hours = new double[Count];
        for (var i = 0; i < values.Length; i++)
            hours[(int)Math.Clamp((values[i] - Start) / Width, 0, Count - 1)] += weights.At(i);
        var all = hours.Sum();
        return [.. hours.Select((part, band) => (Math.Round(Start + (band + 0.5) * Width, 6), 100 * part / all))];
    }
}
