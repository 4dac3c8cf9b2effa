namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>An attribute in each period: a time series, or one static value for all of them.</summary>
internal sealed class PerPeriod
{
    private readonly double[] values;

    public PerPeriod(double value) => values = [value];

    public PerPeriod(double[] series)
    {
        values = series;
        IsSeries = true;
    }

    public bool IsSeries { get; }

    public double Min => values.Min();

    public double Max => values.Max();

    public bool Varies => Array.Exists(values, value => !value.Equals(values[0]));

    /// <summary>Of the values that are given. NaN, if none is.</summary>
    public double Mean =>
        Varies ? values.Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Average() : values[0];

    public double Last => values[^1];

    private double this[int period] => values[IsSeries ? period : 0];

    public bool Any(Predicate<double> applies) => Array.Exists(values, applies);

    public PerPeriod Map(Converter<double, double> change) =>
        IsSeries ? new(Array.ConvertAll(values, change)) : new(change(values[0]));

    public PerPeriod Zip(PerPeriod other, Func<double, double, double> combine) =>
        IsSeries || other.IsSeries
            ? new([.. Indices(Math.Max(values.Length, other.values.Length)).Select(t => combine(this[t], other[t]))])
            : new(combine(values[0], other.values[0]));

    public double[] Over(int periods) => IsSeries ? values : [.. Enumerable.Repeat(values[0], periods)];
}
