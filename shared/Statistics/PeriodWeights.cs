using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>Statistics in which each period counts by its length.</summary>
/// <remarks>Values run through the periods once or several times, as the items of a <see cref="ByPeriod{T}"/> do.</remarks>
internal sealed class PeriodWeights(ImmutableArray<double> lengths)
{
    // Lengths such as a twelfth of an hour do not sum exactly.
    private const double Rounding = 1e-9;

    /// <summary>For values that are not by period, and count alike.</summary>
    public static PeriodWeights Alike { get; } = new([1]);

    /// <summary>In hours.</summary>
    public ImmutableArray<double> Lengths => lengths;

    public double Hours { get; } = lengths.Sum();

    /// <summary>Whether all periods are equally long. Medians and quantiles then need no sorting.</summary>
    public bool IsEven { get; } = lengths.All(length => length == lengths[0]);

    public static PeriodWeights Of(StoredRun run, IEnumerable<DateOnly> problems) =>
        new([.. problems.SelectMany(problem => run.System.HorizonOf(problem).Lengths)]);

    /// <summary>The length of the period to which the value at this position belongs.</summary>
    public double At(int position) => lengths[position % lengths.Length];

    /// <summary>MWh from MW.</summary>
    public double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var i = 0; i < values.Length; i++)
            sum += values[i] * At(i);
        return sum;
    }

    public double Mean(ReadOnlySpan<double> values) =>
        IsEven ? Distribution.Mean(values) : Sum(values) / HoursOf(values.Length);

    public double Deviation(ReadOnlySpan<double> values)
    {
        if (IsEven)
            return Distribution.Deviation(values);
        var mean = Mean(values);
        var squares = 0.0;
        for (var i = 0; i < values.Length; i++)
            squares += (values[i] - mean) * (values[i] - mean) * At(i);
        return Math.Sqrt(squares / HoursOf(values.Length));
    }

    public double[] Means(ByPeriod<double> series) => [.. Indices(series.Items).Select(item => Mean(series.Of(item)))];

    public double[] Deviations(ByPeriod<double> series) =>
        [.. Indices(series.Items).Select(item => Deviation(series.Of(item)))];

    /// <summary>Where the lower values last exactly half of the time, the middle between them and the rest. Reorders the values.</summary>
    public double Median(double[] values)
    {
        if (IsEven)
            return Distribution.Median(values);
        var shares = SortWithShares(values);
        return (Reaching(values, shares, 0.5 - Rounding) + Reaching(values, shares, 0.5 + Rounding)) / 2;
    }

    /// <summary>The least value, the greatest, and those at equal steps of time between them. Reorders the values.</summary>
    public double[] Quantiles(double[] values, int steps)
    {
        if (IsEven)
            return Distribution.Quantiles(values, steps);
        var shares = SortWithShares(values);
        return [.. Indices(steps + 1).Select(step => Reaching(values, shares, (double)step / steps - Rounding))];
    }

    /// <summary>The hours of so many values together.</summary>
    public double HoursOf(int count) => Hours * count / lengths.Length;

    private static double Reaching(double[] sorted, double[] shares, double share)
    {
        var found = Array.BinarySearch(shares, share);
        return sorted[Math.Min(found < 0 ? ~found : found, sorted.Length - 1)];
    }

    // Gives, for each sorted value, the share of the time that it and the lower ones last.
    private double[] SortWithShares(double[] values)
    {
        var all = HoursOf(values.Length);
        double[] shares = [.. Indices(values.Length).Select(i => At(i) / all)];
        Array.Sort(values, shares);
        for (var i = 1; i < shares.Length; i++)
            shares[i] += shares[i - 1];
        return shares;
    }
}
