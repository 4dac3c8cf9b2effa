using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>Puts a table's times on the local clock and in order.</summary>
internal static class Timeline
{
    public static ImmutableArray<LocalTime> StartsOf(Table table) =>
        [.. table.Texts(InputTables.Time).Select(LocalTime.Parse)];

    /// <summary>A sentence to end a message with, where a change of the clocks may be the cause.</summary>
    public static string HintAt(LocalTime time) =>
        time.Offset is null
            ? " If the clocks change here, set input.time_zone (such as Europe/Berlin) or write offsets."
            : "";

    public static SourceTable Order(SourceTable source, TimeZoneInfo? zone, Findings findings)
    {
        var texts = source.Table.Texts(InputTables.Time);
        var seen = new HashSet<DateTime>();
        var times = new List<(int Row, LocalTime Start)>();
        int[] readable = [.. Indices(texts.Length).Where(row => texts[row].Length > 0)];
        foreach (var row in Forwards(readable, row => LocalTime.Parse(texts[row]).Local))
        {
            var start = Localise(LocalTime.Parse(texts[row]), zone, seen);
            var fault =
                !start.IsOk ? start.Faults[0].Message
                : times is [var first, ..] && first.Start.Offset.HasValue != start.Value.Offset.HasValue
                    ? "and the first row differ: one has an offset. Write offsets in all rows or none, or set input.time_zone."
                : null;
            if (fault is null)
                times.Add((row, start.Value));
            else
                findings.Fault(source.Place(row), $"time {texts[row].Quoted()} {fault}");
        }
        times = [.. times.OrderBy(entry => entry.Start.Instant)];
        foreach (var (before, after) in times.Zip(times.Skip(1)))
            if (after.Start.Instant == before.Start.Instant)
                findings.Fault(
                    source.Place(after.Row),
                    $"the time {after.Start} is repeated from {source.Place(before.Row)}. Remove one of the rows.{HintAt(after.Start)}"
                );
        var ordered = source.Rows([.. times.Select(entry => entry.Row)]);
        return ordered with
        {
            Table = ordered.Table.With(InputTables.Time, times.Select(entry => entry.Start.ToString()).ToArray()),
        };
    }

    /// <summary>Turns rows round that have the latest first, so that a repeated local hour is met in its true order.</summary>
    public static IEnumerable<T> Forwards<T>(IReadOnlyList<T> rows, Func<T, DateTime> local) =>
        rows.Count > 1 && local(rows[0]) > local(rows[^1]) ? rows.Reverse() : rows;

    /// <summary>Of a repeated local hour, the first one seen is the earlier.</summary>
    public static Result<LocalTime> Localise(LocalTime hour, TimeZoneInfo? zone, HashSet<DateTime> seen)
    {
        if (zone is null)
            return hour;
        if (hour.Offset is not null)
        {
            var local = TimeZoneInfo.ConvertTime(new DateTimeOffset(hour.Instant, TimeSpan.Zero), zone);
            return new LocalTime(local.DateTime, local.Offset);
        }
        if (zone.IsInvalidTime(hour.Local))
            return new Fault(
                "",
                $"does not exist in {zone.Id}, where the clocks skip it. Remove the row, or correct input.time_zone."
            );
        if (!zone.IsAmbiguousTime(hour.Local))
            return hour with { Offset = zone.GetUtcOffset(hour.Local) };
        var offsets = zone.GetAmbiguousTimeOffsets(hour.Local);
        return hour with { Offset = seen.Add(hour.Local) ? offsets.Max() : offsets.Min() };
    }

    /// <summary>Where each wanted time stands among the given ones, or -1.</summary>
    public static int[] RowsOf(IReadOnlyList<LocalTime> wanted, IReadOnlyList<LocalTime> given)
    {
        var clock = CommonClock(wanted, given);
        var rowOf = given.Select(clock).Positions();
        return [.. wanted.Select(time => rowOf.GetValueOrDefault(clock(time), -1))];
    }

    /// <summary>What two tables' times are compared by. Unless all have offsets, that is the local clock.</summary>
    public static Func<LocalTime, DateTime> CommonClock(IEnumerable<LocalTime> some, IEnumerable<LocalTime> others) =>
        some.Concat(others).All(time => time.Offset is not null) ? time => time.Instant : time => time.Local;
}
