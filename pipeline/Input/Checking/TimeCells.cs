using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>Reads a table's column of times, on the clock that its heading or a title names.</summary>
internal sealed class TimeCells
{
    private readonly DateOrder order;
    private readonly TimeZoneInfo? clock;
    private readonly HashSet<DateTime> seen = [];
    private readonly bool runsBackwards;

    public TimeCells(Sheet sheet, int header, int cell, Conventions conventions, Findings findings)
    {
        var rows = sheet.Rows[(header + 1)..];
        order = conventions.OrderOf(rows.Select(row => row[cell]));
        var first = Times.Parse(rows.FirstOrDefault()?[cell] ?? "", order);
        var last = Times.Parse(rows.LastOrDefault()?[cell] ?? "", order);
        runsBackwards = first.IsOk && last.IsOk && first.Value.Local > last.Value.Local;
        var inTitle = EuropeanClock.InTitles(sheet.Rows[..header]);
        clock = EuropeanClock.NamedIn(sheet.Rows[header][cell]) ?? inTitle;
        if (inTitle is not null && clock == inTitle && first is { IsOk: true, Value.Offset: null })
            findings.Note(sheet.Source, $"the times are read as {inTitle.Id}, which a row above the headings names.");
        if (
            rows.FirstOrDefault(row =>
                row[cell].Contains("24:00", StringComparison.Ordinal) && Times.HourIn(row[cell]) == 24
            )
                is { } late
            && !rows.Any(row => Times.HourIn(row[cell]) == 0)
        )
            findings.Fault(
                sheet.Place(late),
                $"time {late[cell].Quoted()} suggests that the times mark the end of each period, as in \"hour ending\". Give each period's start, from 00:00."
            );
    }

    /// <summary>To be called for each row in turn, which tells a repeated hour from its twin.</summary>
    public Result<string> Read(string text) => Times.Parse(text, order).Bind(time => Spelled(time, text));

    private Result<string> Spelled(LocalTime time, string text)
    {
        if (time.Local.Second != 0)
            return new Fault("", $"{text.Quoted()} is not a whole minute. Round it to the start of its period.");
        if (clock is null || time.Offset is not null)
            return time.ToString();
        if (clock.IsInvalidTime(time.Local))
            return new Fault(
                "",
                $"{text.Quoted()} does not exist in {clock.Id}, which the table names. Remove the row, or name a clock without summer time, such as UTC+1."
            );
        if (!clock.IsAmbiguousTime(time.Local))
            return (time with { Offset = clock.GetUtcOffset(time.Local) }).ToString();
        var offsets = clock.GetAmbiguousTimeOffsets(time.Local);
        var isEarlier = seen.Add(time.Local) != runsBackwards;
        return (time with { Offset = isEarlier ? offsets.Max() : offsets.Min() }).ToString();
    }
}
