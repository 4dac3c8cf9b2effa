using System.Runtime.ExceptionServices;
using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>Hourly values over several days.</summary>
internal static class Series
{
    public static ImmutableArray<LocalTime> Hours(StoredRun run, IEnumerable<DateOnly> days) =>
        [.. days.SelectMany(day => run.System.HorizonOf(day).Starts)];

    /// <summary>Puts the days end to end. Reduce each day first, so that only what is needed stays in memory.</summary>
    public static ByPeriod<double> Over<TDay>(IEnumerable<TDay> days, Func<TDay, ByPeriod<double>> ofDay)
    {
        var parts = SideBySide(days, ofDay);
        if (parts is [var only])
            return only;
        var (hours, start) = (parts.Sum(part => part.Periods), 0);
        var values = GC.AllocateUninitializedArray<double>(parts[0].Items * hours);
        foreach (var part in parts)
        {
            for (var item = 0; item < part.Items; item++)
                part.Of(item).CopyTo(values.AsSpan(item * hours + start));
            start += part.Periods;
        }
        return new(hours, values.Frozen());
    }

    /// <summary>Reads days on all cores.</summary>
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
    public static ByPeriod<double> Grouped(this ByPeriod<double> hourly, int groups, Func<int, int> groupOf) =>
        new(
            hourly.Periods,
            hourly.SumBy(groups + 1, item => groupOf(item) is >= 0 and var group ? group : groups).Values[
                ..(groups * hourly.Periods)
            ]
        );

    public static ByPeriod<double> Only(this ByPeriod<double> hourly, int item) =>
        new(hourly.Periods, [.. hourly.Of(item)]);

    public static ByPeriod<double> Minus(this ByPeriod<double> hourly, ByPeriod<double> other) =>
        ByPeriod.Create(hourly.Items, hourly.Periods, (item, t) => hourly[item, t] - other[item, t]);

    public static double[] Row(this ByPeriod<double> hourly, int item) => [.. hourly.Of(item)];

    public static double[] Means(this ByPeriod<double> hourly) =>
        [.. Indices(hourly.Items).Select(item => Distribution.Mean(hourly.Of(item)))];

    public static double[] Deviations(this ByPeriod<double> hourly) =>
        [.. Indices(hourly.Items).Select(item => Distribution.Deviation(hourly.Of(item)))];
}
