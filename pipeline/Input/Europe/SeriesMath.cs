namespace GridClear.Pipeline.Input.Europe;

/// <summary>Arithmetic on series of equal length. Each gives a new series.</summary>
internal static class SeriesMath
{
    public static double[] Map(this double[] series, Func<double, double> change) => [.. series.Select(change)];

    public static double[] Times(this double[] series, double factor) => series.Map(value => value * factor);

    public static double[] Plus(this double[] series, double[] other) => [.. series.Zip(other, (a, b) => a + b)];

    public static double[] RoundedTo(this double[] series, int decimals) =>
        series.Map(value => Math.Round(value, decimals) + 0.0);

    public static int Holes(this double[] series) => series.Count(double.IsNaN);

    /// <summary>Between two values, it lies on the straight line.</summary>
    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        var rank = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank - (int)rank);
    }

    /// <summary>Fills holes of up to so many periods by a straight line. At either end, the one neighbour's value holds.</summary>
    public static double[] Bridged(this double[] series, double mostPeriods)
    {
        double[] filled = [.. series];
        for (var from = Array.FindIndex(series, double.IsNaN); from >= 0; )
        {
            var next = Array.FindIndex(series, from, double.IsFinite);
            var to = next < 0 ? series.Length : next;
            if (to - from <= mostPeriods && to - from < series.Length)
            {
                var before = series[from > 0 ? from - 1 : to];
                var after = next < 0 ? before : series[to];
                for (var period = from; period < to; period++)
                    filled[period] = double.Lerp(before, after, (period - from + 1.0) / (to - from + 1));
            }
            from = Array.FindIndex(series, to, double.IsNaN);
        }
        return filled;
    }

    /// <summary>Of each value with its neighbours, up to so many on either side.</summary>
    public static double[] RunningMedian(this double[] series, int reach) =>
        [
            .. Indices(series.Length)
                .Select(period =>
                    series[Math.Max(0, period - reach)..Math.Min(series.Length, period + reach + 1)].Quantile(0.5)
                ),
        ];
}
