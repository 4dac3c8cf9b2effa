using GridClear.Pipeline.Input.Checking;

namespace GridClear.Pipeline.Input.Series;

/// <summary>A run of quarter-hours without a value.</summary>
internal sealed record Hole(string Label, string Place, LocalTime From, double Hours, bool IsFilled)
{
    public Fault ToFault() =>
        new(
            Place,
            $"{Label} has no value for {Hours.Exact()} h from {From}. Set series.fill_hours to {Hours.Exact()} or more to fill that, or choose other days in period.days."
        );
}

/// <summary>A value for each period. One that touches a hole is NaN, unless that is filled.</summary>
/// <param name="Holes">By period; empty for a series that can have none.</param>
internal sealed record PeriodSeries(
    ImmutableArray<LocalTime> Starts,
    ImmutableArray<double> Values,
    ImmutableArray<Hole?> Holes
)
{
    public const int MostYears = 50;

    private const long Quarter = 15 * TimeSpan.TicksPerMinute;

    public Hole? HoleAt(int row) => Holes.IsEmpty ? null : Holes[row];

    /// <summary>Joins files and averages their quarter-hours to periods of so many minutes. The time between two files is no hole.</summary>
    public static PeriodSeries? Of(
        string label,
        IReadOnlyList<List<Reading>> files,
        TimeZoneInfo clock,
        int minutes,
        double fillHours,
        Findings findings
    )
    {
        var spans = files
            .Where(file => file.Count > 0)
            .Select(file => (file[0].Sheet.Source, From: file.Min(First) / 4 * 4, To: (file.Max(End) + 3) / 4 * 4))
            .ToList();
        if (spans.Count == 0)
            return null;
        var (origin, count) = (spans.Min(span => span.From), spans.Max(span => span.To) - spans.Min(span => span.From));
        if (count > MostYears * 366L * 96)
        {
            findings.Fault(
                spans[^1].Source,
                $"{label} spans more than {MostYears} years, up to {files.SelectMany(file => file).MaxBy(First)?.Place}. Look for a mistyped date."
            );
            return null;
        }
        if (files.SelectMany(file => file).FirstOrDefault(reading => reading.Minutes > minutes) is { } longer)
            findings.Note(
                longer.Place,
                $"{label} has rows of {longer.Minutes.Digits()} minutes, so each value holds for several periods of {minutes.Digits()} minutes."
            );
        var sources = new string?[count];
        foreach (var (source, from, to) in spans)
            Array.Fill(sources, source, (int)(from - origin), (int)(to - from));
        var slots = Slots(label, files, origin, (int)count, findings);
        var values = Array.ConvertAll(slots, reading => reading?.Mw ?? double.NaN);
        LocalTime At(int quarter) =>
            Timeline.Localise(new(new((origin + quarter) * Quarter), TimeSpan.Zero), clock, []).Value;

        var holes = new Hole?[count];
        for (var (from, to) = (0, 0); from < count; from = Math.Max(to, from + 1))
        {
            for (to = from; to < count && sources[to] is not null && double.IsNaN(values[to]); )
                to++;
            if (to > from)
                Array.Fill(
                    holes,
                    new(
                        label,
                        slots[from]?.Place ?? sources[from] ?? "",
                        At(from),
                        (to - from) / 4.0,
                        to - from <= 4 * fillHours && Fill(values, from, to)
                    ),
                    from,
                    to - from
                );
        }
        var width = minutes / 15;
        int[] starts = [.. Indices((int)count / width).Select(t => width * t).Where(q => sources[q] is not null)];
        return new(
            [.. starts.Select(At)],
            [.. starts.Select(q => Mean(values.AsSpan(q, width)))],
            [.. starts.Select(q => holes[q..(q + width)].OfType<Hole>().MinBy(hole => hole.IsFilled))]
        );
    }

    // By halves, so that equal values give just that value.
    private static double Mean(ReadOnlySpan<double> values) =>
        values is [var only] ? only : (Mean(values[..(values.Length / 2)]) + Mean(values[(values.Length / 2)..])) / 2;

    private static long First(Reading reading) => reading.Start.Instant.Ticks / Quarter;

    private static long End(Reading reading) => First(reading) + reading.Minutes / 15;

    // Downloads of neighbouring periods may overlap, as long as they agree.
    private static Reading?[] Slots(
        string label,
        IReadOnlyList<List<Reading>> files,
        long origin,
        int count,
        Findings findings
    )
    {
        var slots = new Reading?[count];
        foreach (var reading in files.SelectMany(file => file))
            for (var quarter = First(reading) - origin; quarter < End(reading) - origin; quarter++)
                if (
                    slots[quarter] is { } other
                    && (ReferenceEquals(other.Sheet, reading.Sheet) || Math.Abs(other.Mw - reading.Mw) > 0)
                )
                {
                    findings.Fault(
                        reading.Place,
                        $"{label} at {reading.Start} already stands in {other.Place}. Keep one value, of one area."
                    );
                    break;
                }
                else if (slots[quarter] is null || !double.IsNaN(reading.Mw))
                    slots[quarter] = reading;
        return slots;
    }

    // At either end of the data, the one neighbour's value holds.
    private static bool Fill(double[] values, int from, int to)
    {
        var (before, after) = (from > 0 ? values[from - 1] : double.NaN, to < values.Length ? values[to] : double.NaN);
        (before, after) = (double.IsNaN(before) ? after : before, double.IsNaN(after) ? before : after);
        for (var quarter = from; quarter < to; quarter++)
            values[quarter] = before + (after - before) * (quarter - from + 1) / (to - from + 1);
        return !double.IsNaN(before);
    }
}
