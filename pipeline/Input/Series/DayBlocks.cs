using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>ENTSO-E's older workbooks give each date in a row of its own, and below it only times of day.</summary>
internal static partial class DayBlocks
{
    /// <summary>The sheet with its headings once, and a date in every row. Any other sheet stays as it is.</summary>
    public static Sheet Joined(Sheet sheet)
    {
        var first = Indices(Math.Min(sheet.Rows.Length, Headings.MostTitleRows))
            .FirstOrDefault(at => sheet.Rows[at].Cells.Any(TimesOfDay().IsMatch), -1);
        if (first < 0)
            return sheet;
        var cell = Array.FindIndex(sheet.Rows[first].Cells, TimesOfDay().IsMatch);
        var above = sheet.Rows[..first];
        if (above.Select(DateOf).LastOrDefault(written => written is not null) is not { } date)
            return sheet;

        // A row that differs from the first block's headings stays, and is refused: its block may hold other columns.
        var repeated = above.Select(Text).ToHashSet();
        var rows = above.Where(row => DateOf(row) is null).ToList();
        foreach (var row in sheet.Rows[first..])
            if (TimesOfDay().Match(row[cell]) is { Success: true } times)
                rows.Add(row with { Cells = [.. row.Cells[..cell], Dated(times, date), .. row.Cells[(cell + 1)..]] });
            else if (DateOf(row) is { } next)
                date = next;
            else if (!repeated.Contains(Text(row)))
                rows.Add(row);
        return sheet with { Rows = [.. rows] };
    }

    private static string Text(SheetRow row) => string.Join('\n', row.Cells);

    // A merged cell may repeat its text in each column.
    private static DateOnly? DateOf(SheetRow row) =>
        row.Cells.Where(cell => cell.Length > 0).Distinct().ToList() is [var only]
        && !only.IsNumeric()
        && Times.Parse(only, DateOrder.DayFirst) is { IsOk: true } time
        && time.Value.Local.TimeOfDay == TimeSpan.Zero
            ? time.Value.Date
            : null;

    private static string Dated(Match times, DateOnly date)
    {
        var from = times.Groups["from"].Value;
        var to = times.Groups["to"].Value;
        var last = to is "00:00" or "0:00" ? date.AddDays(1) : date;
        return $"{date.Iso()} {from} - {last.Iso()} {to} {times.Groups["clock"].Value}".TrimEnd();
    }

    [GeneratedRegex(
        @"^(?<from>[0-9]{1,2}:[0-9]{2}) ?[-\u2013] ?(?<to>[0-9]{1,2}:[0-9]{2}) ?(?<clock>\([A-Za-z/]{3,9}\))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex TimesOfDay();
}
