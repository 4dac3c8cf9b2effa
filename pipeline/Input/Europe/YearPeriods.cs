using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The periods of a year on the Central European clock. A series of the build has a value for each.</summary>
internal sealed class YearPeriods
{
    private readonly DateTime firstInstant;

    public YearPeriods(int year, int minutes)
    {
        Year = year;
        Minutes = minutes;
        firstInstant = new DateTime(year, 1, 1) - EuropeanClock.Central.BaseUtcOffset;
        Hours = 24 * new DateOnly(year, 12, 31).DayOfYear;
        Starts = [.. Indices(Hours * PerHour).Select(period => OnClock(firstInstant.AddMinutes(period * minutes)))];
    }

    public int Year { get; }
    public int Minutes { get; }
    public int Hours { get; }
    public ImmutableArray<LocalTime> Starts { get; }

    public int PerHour => 60 / Minutes;

    /// <summary>NaN where the series has no value.</summary>
    public double[] Align(PeriodSeries series)
    {
        var values = Each(_ => double.NaN);
        foreach (var (start, value) in series.Starts.Zip(series.Values))
            if (
                (long)(start.Instant - firstInstant).TotalMinutes / Minutes is >= 0 and var period
                && period < values.Length
            )
                values[period] = value;
        return values;
    }

    public double[] Each(Func<LocalTime, double> value) => [.. Starts.Select(value)];

    /// <summary>Gives each period the summary of its day.</summary>
    public double[] Daily(double[] series, Func<IEnumerable<double>, double> summary) =>
        Summarised(series, start => start.Local.DayOfYear, summary);

    public double[] MonthlyMeans(double[] series) => Summarised(series, start => start.Local.Month, Enumerable.Average);

    public IEnumerable<double> InMonths(double[] series, params int[] months) =>
        series.Where((_, period) => months.Contains(Starts[period].Local.Month));

    /// <summary>The days on which a series lacks a value.</summary>
    public List<DateOnly> DaysWithHoles(double[] series) =>
        [.. Starts.Where((_, period) => double.IsNaN(series[period])).Select(start => start.Date).Distinct()];

    private static LocalTime OnClock(DateTime instant)
    {
        var offset = EuropeanClock.Central.GetUtcOffset(DateTime.SpecifyKind(instant, DateTimeKind.Utc));
        return new(instant + offset, offset);
    }

    private double[] Summarised(double[] series, Func<LocalTime, int> spanOf, Func<IEnumerable<double>, double> summary)
    {
        var summaries = Indices(series.Length)
            .GroupBy(period => spanOf(Starts[period]), period => series[period])
            .ToDictionary(span => span.Key, span => summary(span));
        return Each(start => summaries[spanOf(start)]);
    }
}
