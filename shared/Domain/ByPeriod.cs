namespace GridClear.Shared.Domain;

/// <summary>A value for each item (unit, node, line) and each period. An item's periods lie together.</summary>
internal readonly record struct ByPeriod<T>(int Periods, ImmutableArray<T> Values)
{
    public int Items => Values.Length / Periods;

    public T this[int item, int period] => Values[item * Periods + period];

    public ReadOnlySpan<T> Of(int item) => Values.AsSpan(item * Periods, Periods);

    public T[] At(int period)
    {
        var column = new T[Items];
        for (var item = 0; item < column.Length; item++)
            column[item] = this[item, period];
        return column;
    }

    public ByPeriod<TNext> Map<TNext>(Func<T, TNext> map) => new(Periods, ImmutableArray.CreateRange(Values, map));
}

internal static class ByPeriod
{
    public static ByPeriod<T> Create<T>(int items, int periods, Func<int, int, T> valueOf)
    {
        var values = new T[items * periods];
        for (var item = 0; item < items; item++)
        for (var period = 0; period < periods; period++)
            values[item * periods + period] = valueOf(item, period);
        return new(periods, values.Frozen());
    }

    /// <summary>Has each item fill its own periods, which start at the default. On a large grid, this is much faster.</summary>
    public static ByPeriod<T> ByItem<T>(int items, int periods, Action<int, Span<T>> fill)
    {
        var values = new T[items * periods];
        for (var item = 0; item < items; item++)
            fill(item, values.AsSpan(item * periods, periods));
        return new(periods, values.Frozen());
    }

    public static ByPeriod<T> FromPeriods<T>(IReadOnlyList<T[]> periods)
    {
        var count = periods.Count;
        var values = new T[periods[0].Length * count];
        for (var period = 0; period < count; period++)
        {
            var column = periods[period];
            for (var item = 0; item < column.Length; item++)
                values[item * count + period] = column[item];
        }
        return new(count, values.Frozen());
    }

    /// <summary>Sums items into groups, such as nodes into zones.</summary>
    public static ByPeriod<double> SumBy(this ByPeriod<double> series, int groups, Func<int, int> groupOf)
    {
        var sums = new double[groups * series.Periods];
        for (var item = 0; item < series.Items; item++)
        {
            var first = groupOf(item) * series.Periods;
            for (var period = 0; period < series.Periods; period++)
                sums[first + period] += series[item, period];
        }
        return new(series.Periods, sums.Frozen());
    }

    /// <summary>The plain sum. For MWh from MW, see <see cref="Horizon.Energy"/>.</summary>
    public static double Total(this ByPeriod<double> series) => series.Values.AsEnumerable().Sum();
}
