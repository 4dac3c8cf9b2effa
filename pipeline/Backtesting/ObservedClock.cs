using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Series;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Backtesting;

/// <summary>Lays an observed table over a study's periods, whichever of the two has the shorter ones.</summary>
internal sealed class ObservedClock
{
    private readonly Table table;
    private readonly Interval[] periods;
    private readonly (int Row, Interval Time)[] rows;
    private readonly DateTime[] rowStarts;

    public ObservedClock(Table table, IReadOnlyList<Horizon> horizons)
    {
        this.table = table;
        var given = Timeline.StartsOf(table);
        var clock = Timeline.CommonClock(horizons.SelectMany(horizon => horizon.Starts), given);
        periods =
        [
            .. horizons.SelectMany(horizon =>
                horizon.Starts.Zip(horizon.Lengths, (start, hours) =>
                    new Interval(clock(start), TimeSpan.FromMinutes(Math.Round(60 * hours)))
                )
            ),
        ];
        var lengths = LengthsOf(given);
        rows =
        [
            .. given
                .Select((start, row) => (Row: row, Time: new Interval(clock(start), lengths[row])))
                .OrderBy(row => row.Time.Start),
        ];
        rowStarts = [.. rows.Select(row => row.Time.Start)];
    }

    /// <summary>Each period's mean over time. One that is not observed throughout is NaN.</summary>
    public ImmutableArray<double> Means(string heading, TimeSpan earlier = default)
    {
        var values = table.Numbers(heading);
        var wanted = Array.ConvertAll(periods, period => period with { Start = period.Start - earlier });
        var hasFinerRows = wanted.Any(period => Near(period).Any(row => period.HoldsInside(row.Time.Start)));
        return [.. wanted.Select(period => Mean(values, period, hasFinerRows))];
    }

    // A row is taken to last an hour at most, since a longer step is more likely a hole.
    private static TimeSpan[] LengthsOf(ImmutableArray<LocalTime> starts)
    {
        DateTime[] instants = [.. starts.Select(start => start.Instant)];
        var shortest = instants.Zip(instants.Skip(1), (start, next) => next - start).Append(LocalTime.OneHour).Min();
        var minutes = RowLengths.MinutesOf(instants);
        return
        [
            .. instants.Select(
                (start, row) =>
                {
                    var length = minutes is null ? shortest : TimeSpan.FromMinutes(minutes[start]);
                    return row + 1 < instants.Length && instants[row + 1] < start + length
                        ? instants[row + 1] - start
                        : length;
                }
            ),
        ];
    }

    private double Mean(ImmutableArray<double> values, Interval period, bool hasFinerRows)
    {
        // In a table with one row for each of the study's periods, a row lasts as long as its period, also beyond an hour.
        double MinutesOf(Interval row) =>
            (!hasFinerRows && row.Start == period.Start ? period.Length : period.Overlap(row)).TotalMinutes;
        var parts = Near(period)
            .Select(row => (Value: values[row.Row], Minutes: MinutesOf(row.Time)))
            .Where(part => part.Minutes > 0 && !double.IsNaN(part.Value))
            .ToList();
        var minutes = parts.Sum(part => part.Minutes);
        return minutes < period.Length.TotalMinutes
            ? double.NaN
            : parts.Sum(part => part.Value * (part.Minutes / minutes));
    }

    private IEnumerable<(int Row, Interval Time)> Near(Interval period)
    {
        var found = Array.BinarySearch(rowStarts, period.Start - LocalTime.OneHour);
        for (var at = found < 0 ? ~found : found; at < rows.Length && rowStarts[at] < period.End; at++)
            yield return rows[at];
    }

    private readonly record struct Interval(DateTime Start, TimeSpan Length)
    {
        public DateTime End => Start + Length;

        public bool HoldsInside(DateTime time) => time > Start && time < End;

        /// <summary>Negative if they lie apart.</summary>
        public TimeSpan Overlap(Interval other) =>
            (End < other.End ? End : other.End) - (Start > other.Start ? Start : other.Start);
    }
}
