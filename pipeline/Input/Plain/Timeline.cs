using GridClear.Pipeline.Input.Text;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Plain;

/// <summary>Puts a table's hours on the local clock and in order, and checks that each day's are consecutive.</summary>
internal static class Timeline
{
    private const string ClockChange =
        "If the clocks change here, set input.time_zone (such as Europe/Berlin) or write offsets.";

    public static SourceTable Order(SourceTable source, TimeZoneInfo? zone, Findings findings)
    {
        var texts = source.Table.Texts(InputTables.Time);
        var seen = new HashSet<DateTime>();
        var hours = new List<(int Row, LocalTime Hour)>();
        foreach (
            var row in Forwards([.. Indices(texts.Length).Where(row => texts[row].Length > 0)], row =>
                LocalTime.Parse(texts[row]).Local
            )
        )
        {
            var hour = Localise(LocalTime.Parse(texts[row]), zone, seen);
            var fault =
                !hour.IsOk ? hour.Faults[0].Message
                : hour.Value.Local.Minute != 0 ? "is not the start of an hour. Give one row per hour."
                : hours is [var first, ..] && first.Hour.Offset.HasValue != hour.Value.Offset.HasValue
                    ? "and the first row differ: one has an offset. Write offsets in all rows or none, or set input.time_zone."
                : null;
            if (fault is null)
                hours.Add((row, hour.Value));
            else
                findings.Fault(source.Place(row), $"time {texts[row].Quoted()} {fault}");
        }
        // A row that could not be read would show up again as a missing hour.
        var isComplete = hours.Count == texts.Length;
        hours = [.. hours.OrderBy(entry => entry.Hour.Instant)];
        foreach (var (before, after) in hours.Zip(hours.Skip(1)))
        {
            var (step, hint) = (
                after.Hour.Instant - before.Hour.Instant,
                after.Hour.Offset is null ? " " + ClockChange : ""
            );
            if (step < LocalTime.OneHour)
                findings.Fault(
                    source.Place(after.Row),
                    $"the hour {after.Hour} is repeated from {source.Place(before.Row)}. Remove one of the rows.{hint}"
                );
            else if (step > LocalTime.OneHour && after.Hour.Date == before.Hour.Date && isComplete)
                findings.Fault(
                    source.Place(after.Row),
                    $"the hour {before.Hour with { Local = before.Hour.Local + LocalTime.OneHour }} is missing before this row. Add it.{hint}"
                );
            else if (step > LocalTime.OneHour && step < 12 * LocalTime.OneHour && isComplete)
                findings.Note(
                    source.Place(after.Row),
                    $"the hours between {before.Hour} and {after.Hour} are missing, so a day is cut short."
                );
        }
        var ordered = source.Rows([.. hours.Select(entry => entry.Row)]);
        return ordered with
        {
            Table = ordered.Table.With(InputTables.Time, hours.Select(entry => entry.Hour.ToString()).ToArray()),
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

    /// <summary>Where each wanted hour stands among the given ones, or -1. Unless all have offsets, the local clock decides.</summary>
    public static int[] RowsOf(IReadOnlyList<LocalTime> wanted, IReadOnlyList<LocalTime> given)
    {
        var byInstant = wanted.Concat(given).All(hour => hour.Offset is not null);
        var rowOf = given.Select(hour => byInstant ? hour.Instant : hour.Local).Positions();
        return [.. wanted.Select(hour => rowOf.GetValueOrDefault(byInstant ? hour.Instant : hour.Local, -1))];
    }

    /// <summary>The rows of the availability that belong to the demand's hours, spelled as there.</summary>
    public static Table Align(SourceTable availability, Table demand, Findings findings)
    {
        LocalTime[] wanted = [.. demand.Texts(InputTables.Time).Select(LocalTime.Parse)],
            given = [.. availability.Table.Texts(InputTables.Time).Select(LocalTime.Parse)];
        if (wanted is [var a, ..] && given is [var b, ..] && a.Offset.HasValue != b.Offset.HasValue)
            findings.Note(
                availability.Source,
                "only one of demand and availability has offsets, so their hours are matched by the local clock."
            );
        var found = wanted
            .Zip(RowsOf(wanted, given), (hour, row) => (Hour: hour, Row: row))
            .Where(entry => entry.Row >= 0)
            .ToList();
        return availability
            .Table.Rows([.. found.Select(entry => entry.Row)])
            .With(InputTables.Time, found.Select(entry => entry.Hour.ToString()).ToArray());
    }
}
