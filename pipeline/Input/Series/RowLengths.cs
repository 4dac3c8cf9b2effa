namespace GridClear.Pipeline.Input.Series;

/// <summary>How long an export's rows last. That may change within a file, as when a country moves to quarter-hours.</summary>
internal static class RowLengths
{
    // Fewer equal steps than this are more likely missing rows than a longer resolution.
    private const int LeastRun = 4;

    /// <summary>Nothing, unless most rows are quarter-hours, half-hours or hours.</summary>
    public static List<Reading>? Given(List<Reading> readings) =>
        readings.Exists(reading => reading.Minutes != 0) ? AsStated(readings) : BySpacing(readings);

    private static bool IsLength(int minutes) => minutes is 15 or 30 or 60;

    private static int Usual(IEnumerable<int> steps) =>
        steps
            .CountBy(step => step)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .FirstOrDefault()
            .Key;

    // Where the clocks change, a row's end is off by an hour, or in SMARD's files by a day. It is as long as the row before.
    private static List<Reading>? AsStated(List<Reading> readings)
    {
        var length = Usual(readings.Select(reading => reading.Minutes).Where(minutes => minutes != 0));
        if (!IsLength(length))
            return null;
        var timed = new List<Reading>();
        foreach (var reading in readings)
        {
            length = IsLength(reading.Minutes) ? reading.Minutes : length;
            timed.Add(reading with { Minutes = length });
        }
        return timed;
    }

    private static List<Reading>? BySpacing(List<Reading> readings) =>
        MinutesOf([.. readings.Select(reading => reading.Start.Instant).Distinct().Order()]) is { } lengths
            ? readings.ConvertAll(reading => reading with { Minutes = lengths[reading.Start.Instant] })
            : null;

    /// <summary>By the spacing of starts that are in order. Nothing, unless most are 15, 30 or 60 minutes apart.</summary>
    public static Dictionary<DateTime, int>? MinutesOf(DateTime[] starts)
    {
        int[] steps = [.. starts.Zip(starts.Skip(1), (start, next) => (int)(next - start).TotalMinutes)];
        var length = Usual(steps);
        if (!IsLength(length))
            return null;
        var lengths = new Dictionary<DateTime, int>();
        foreach (var (row, start) in starts.Index())
        {
            var step = row < steps.Length ? steps[row] : 0;
            var beginsRun = row + LeastRun <= steps.Length && !steps.AsSpan(row, LeastRun).ContainsAnyExcept(step);
            if (IsLength(step) && (beginsRun || step < length))
                length = step;
            lengths[start] = length;
        }
        return lengths;
    }
}
