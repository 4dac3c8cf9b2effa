using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>A row's period as written. The end may be empty, and the length 0.</summary>
internal readonly record struct WrittenPeriod(string Start, string End, int Minutes = 0);

/// <summary>Where an export keeps its times.</summary>
/// <param name="Cell">The column in which a row's start stands, or its date.</param>
internal sealed partial record ExportTimes(int Cell, bool IsSmard, Func<SheetRow, WrittenPeriod> Period)
{
    /// <param name="below">Some of the rows below the heading, which show whether an index holds times.</param>
    public static ExportTimes? Under(SheetRow header, IReadOnlyList<SheetRow> below)
    {
        if (header.Named("datumvon", "startdate") is >= 0 and var start)
        {
            var end = header.Named("datumbis", "enddate");
            return new(start, IsSmard: true, row => new(row[start], row[end]));
        }
        var date = header.Named("datum", "date");
        var time = header.Named("anfang", "uhrzeit", "start", "timeofday");
        // A workbook gives both as a date with a time.
        if (date >= 0 && time >= 0)
            return new(date, IsSmard: true, row => new($"{row[date].Split('T')[0]} {row[time].Split('T')[^1]}", ""));

        bool HoldsTimes(int index) =>
            below.Any(row => !row[index].IsNumeric() && Times.Parse(row[index], DateOrder.DayFirst).IsOk);
        // Of the same times on several clocks, the local ones give the market's days.
        var cell = Indices(header.Cells.Length)
            .Where(column => TimeHeading().IsMatch(header[column].Bare()))
            .OrderBy(column => header[column].Contains("utc", StringComparison.OrdinalIgnoreCase))
            .Concat(
                Indices(header.Cells.Length).Where(column => Headings.IsOfIndex(header[column]) && HoldsTimes(column))
            )
            .FirstOrDefault(-1);
        if (cell < 0)
            return null;
        var resolution = header.Named("resolutioncode");
        return new(cell, IsSmard: false, row => Interval(row[cell]) with { Minutes = MinutesOf(row[resolution]) });
    }

    private static WrittenPeriod Interval(string text)
    {
        var parts = Remark().Replace(text, "").Split([" - ", " \u2013 "], 2, StringSplitOptions.TrimEntries);
        return new(parts[0], parts.Length > 1 ? parts[1] : "");
    }

    private static int MinutesOf(string resolution) =>
        resolution.ToUpperInvariant() switch
        {
            "PT15M" => 15,
            "PT30M" => 30,
            "PT60M" or "PT1H" => 60,
            _ => 0,
        };

    [GeneratedRegex("^(timestamp.*|(mtu|time|datetime)((utc|gmt)[0-9]*|[cwe]et([cwe]est)?)?)$")]
    private static partial Regex TimeHeading();

    [GeneratedRegex(@"\([A-Za-z/]{3,9}\)")]
    private static partial Regex Remark();
}
