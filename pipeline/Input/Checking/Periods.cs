using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>The periods that the demand's rows begin. Within a date, each ends where the next one starts.</summary>
internal sealed record Periods(ImmutableArray<LocalTime> Starts, ImmutableArray<TimeSpan> Lengths)
{
    private static readonly TimeSpan Shortest = TimeSpan.FromMinutes(5);

    // A longer gap between two dates is taken to be meant.
    private static readonly TimeSpan LongGap = TimeSpan.FromHours(11);

    /// <summary>The table of lengths, with a row for each period. It is empty if the input has none.</summary>
    public Table Stated { get; private init; } = Table.Empty(InputTables.Periods);

    /// <summary>Nothing, if it recorded faults. The tables must be in order of time.</summary>
    public static Periods? Of(SourceTables read, Findings outer)
    {
        if (read.Demand is not { } demand)
            return null;
        var findings = outer.Part();
        var periods = read.Periods is { Table.RowCount: > 0 } stated
            ? AsStated(demand, stated, findings)
            : EvenlySpaced(demand, findings);
        return findings.HasFaults ? null : periods;
    }

    /// <summary>The rows of a series that begin these periods, spelled as they are.</summary>
    public Table Align(SourceTable series, Findings findings)
    {
        var given = Timeline.StartsOf(series.Table);
        if (Starts is [var a, ..] && given is [var b, ..] && a.Offset.HasValue != b.Offset.HasValue)
            findings.Note(
                series.Source,
                "only one of this table and the demand has offsets, so their rows are matched by the local clock."
            );
        RefuseOtherPeriods(given, series.Source, series.Place, findings);
        var rows = Timeline.RowsOf(Starts, given);
        int[] found = [.. Indices(rows.Length).Where(t => rows[t] >= 0)];
        return series
            .Table.Rows([.. found.Select(t => rows[t])])
            .With(InputTables.Time, found.Select(t => Starts[t].ToString()).ToArray());
    }

    /// <summary>Refuses a series whose periods are longer or shorter than these, or begin at other times.</summary>
    public void RefuseOtherPeriods(
        ImmutableArray<LocalTime> given,
        string source,
        Func<int, string> place,
        Findings findings
    )
    {
        const string Remedy = "Give both the same periods. Those of an export follow period.minutes.";
        var longest = Lengths.DefaultIfEmpty(TimeSpan.MaxValue).Max();
        if (UsualStep(given) is { } step && step > longest)
            findings.Fault(
                source,
                $"its rows are {Spelled(step)} apart, but the demand's periods last {Spelled(longest)}. {Remedy}"
            );

        // Shorter periods would otherwise be read at a few of their rows only.
        var clock = Timeline.CommonClock(Starts, given);
        int[] order = [.. Indices(Starts.Length).OrderBy(t => clock(Starts[t]))];
        DateTime[] starts = [.. order.Select(t => clock(Starts[t]))];
        foreach (var (row, time) in given.Index())
        {
            var found = Array.BinarySearch(starts, clock(time));
            var before = ~found - 1;
            if (found >= 0 || before < 0 || clock(time) >= starts[before] + Lengths[order[before]])
                continue;
            findings.Fault(
                place(row),
                $"the time {time} lies inside the demand's period of {Spelled(Lengths[order[before]])} from {Starts[order[before]]}. {Remedy}"
            );
            return;
        }
    }

    private static string Spelled(TimeSpan length) =>
        length.Minutes == 0 ? $"{length.TotalHours.Exact()} h" : Words.Count((int)length.TotalMinutes, "minute");

    private static Periods EvenlySpaced(SourceTable demand, Findings findings)
    {
        var starts = Timeline.StartsOf(demand.Table);
        var lengths = new TimeSpan[starts.Length];
        foreach (var date in Indices(starts.Length).GroupBy(row => starts[row].Date))
        {
            var length = UsualStep([.. date.Select(row => starts[row])]) ?? LocalTime.OneHour;
            foreach (var row in date)
                lengths[row] = length;
            if (length < Shortest)
                findings.Fault(
                    demand.Place(date.First()),
                    $"the rows of {date.Key.Iso()} are {Spelled(length)} apart. Average them to periods of 5 minutes or more."
                );
        }
        var periods = new Periods(starts, lengths.Frozen());
        foreach (var row in Indices(starts.Length).Skip(1))
            if (periods.Unevenness(row) is { } fault)
                findings.Fault(demand.Place(row), fault);
        periods.NoteGaps(demand, findings);
        var kinds = Indices(lengths.Length).DistinctBy(row => lengths[row]).ToList();
        if (!findings.HasFaults && (kinds.Count > 1 || lengths.Any(length => length > LocalTime.OneHour)))
            findings.Note(
                demand.Source,
                $"going by the spacing of the rows, periods last {Words.Some(kinds.Select(row => $"{Spelled(lengths[row])} on {starts[row].Date.Iso()}"))}. If that is not meant, add the missing rows, or give each period's length in periods.csv."
            );
        return periods;
    }

    /// <summary>Nothing, if no date has two rows.</summary>
    private static TimeSpan? UsualStep(ImmutableArray<LocalTime> starts) =>
        Indices(starts.Length)
            .Where(row => row > 0 && starts[row].Date == starts[row - 1].Date)
            .CountBy(row => starts[row].Instant - starts[row - 1].Instant)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .Select(count => (TimeSpan?)count.Key)
            .FirstOrDefault();

    private static Periods? AsStated(SourceTable demand, SourceTable stated, Findings findings)
    {
        var starts = Timeline.StartsOf(demand.Table);
        var rows = Timeline.RowsOf(starts, Timeline.StartsOf(stated.Table));
        var hours = stated.Table.Numbers("hours");
        if (Indices(rows.Length).Where(t => rows[t] < 0).ToList() is [var first, ..] lacking)
        {
            findings.Fault(
                demand.Place(first),
                $"{stated.Source} gives no length for {Words.Some(lacking.Select(t => starts[t].ToString()), 3)}. Add a row there for each row of the demand."
            );
            return null;
        }
        if (rows.Any(row => double.IsNaN(hours[row])))
            return null;

        // Times are whole minutes, so 0.0833 h can only mean five of them.
        var periods = new Periods(starts, [.. rows.Select(row => TimeSpan.FromMinutes(Math.Round(60 * hours[row])))]);
        foreach (var t in Indices(starts.Length).Skip(1).Where(t => !periods.Follows(t)))
            findings.Fault(
                stated.Place(rows[t - 1]),
                $"the period of {hours[rows[t - 1]].Exact()} h from {starts[t - 1]} {(periods.GapBefore(t) < TimeSpan.Zero ? "overlaps" : "leaves a gap before")} the demand's next one, at {starts[t]}. Write {Math.Round(periods.StepTo(t).TotalHours, 4).Exact()} for hours, or correct the times."
            );
        periods.NoteGaps(demand, findings);
        return periods with
        {
            Stated = new(
                InputTables.Periods,
                demand.Ids.ToArray(),
                periods.Lengths.Select(length => length.TotalHours).ToArray()
            ),
        };
    }

    private TimeSpan StepTo(int t) => Starts[t].Instant - Starts[t - 1].Instant;

    private TimeSpan GapBefore(int t) => StepTo(t) - Lengths[t - 1];

    private bool Follows(int t) =>
        GapBefore(t) == TimeSpan.Zero || (GapBefore(t) > TimeSpan.Zero && Starts[t].Date != Starts[t - 1].Date);

    private string? Unevenness(int t)
    {
        if (Follows(t))
            return null;
        var before = Starts[t - 1];
        var length = Lengths[t - 1];
        var hint = Timeline.HintAt(Starts[t]);
        if (StepTo(t).Ticks % length.Ticks == 0)
            return $"the {(length == LocalTime.OneHour ? "hour" : "period")} {before with { Local = before.Local + length }} is missing before this row. Add it, or give each period's length in periods.csv.{hint}";
        return $"the periods are uneven: those of {before.Date.Iso()} last {Spelled(length)}, but this row comes {Spelled(StepTo(t))} after {before}. Space the rows evenly, or give each period's length in periods.csv.{hint}";
    }

    private void NoteGaps(SourceTable demand, Findings findings)
    {
        foreach (var t in Indices(Starts.Length).Skip(1))
            if (Follows(t) && GapBefore(t) > TimeSpan.Zero && GapBefore(t) < LongGap)
                findings.Note(
                    demand.Place(t),
                    $"the periods between {Starts[t - 1]} and {Starts[t]} are missing, so a day is cut short."
                );
    }
}
