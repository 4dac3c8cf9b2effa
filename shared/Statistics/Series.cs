using System.Runtime.ExceptionServices;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Statistics;

/// <summary>Values by period, over several problems.</summary>
internal static class Series
{
    /// <summary>Puts the problems end to end. Reduce each first, so that only what is needed stays in memory.</summary>
    public static ByPeriod<double> Over<TDay>(IEnumerable<TDay> days, Func<TDay, ByPeriod<double>> ofDay)
    {
        var parts = SideBySide(days, ofDay);
        if (parts is [var only])
            return only;
        var periods = parts.Sum(part => part.Periods);
        var start = 0;
        var values = GC.AllocateUninitializedArray<double>(parts[0].Items * periods);
        foreach (var part in parts)
        {
            for (var item = 0; item < part.Items; item++)
                part.Of(item).CopyTo(values.AsSpan(item * periods + start));
            start += part.Periods;
        }
        return new(periods, values.Frozen());
    }

    /// <summary>Reads problems on all cores.</summary>
    public static List<T> SideBySide<TDay, T>(IEnumerable<TDay> days, Func<TDay, T> ofDay)
    {
        var all = days.ToList();
        var results = new T[all.Count];
        OnAllCores(all.Count, d => results[d] = ofDay(all[d]));
        return [.. results];
    }

    /// <summary>A parallel loop that fails as a plain one would.</summary>
    public static void OnAllCores(int count, Action<int> step)
    {
        try
        {
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, step);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Sums items into groups, leaving out those whose group is negative.</summary>
    public static ByPeriod<double> Grouped(this ByPeriod<double> series, int groups, Func<int, int> groupOf) =>
        new(
            series.Periods,
            series.SumBy(groups + 1, item => groupOf(item) is >= 0 and var group ? group : groups).Values[
                ..(groups * series.Periods)
            ]
        );

    public static ByPeriod<double> Only(this ByPeriod<double> series, int item) =>
        new(series.Periods, [.. series.Of(item)]);

    public static ByPeriod<double> Minus(this ByPeriod<double> series, ByPeriod<double> other) =>
        ByPeriod.Create(series.Items, series.Periods, (item, t) => series[item, t] - other[item, t]);

    public static double[] Row(this ByPeriod<double> series, int item) => [.. series.Of(item)];
}
