using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>One quantity of an export: a column, or the rows of one production type.</summary>
/// <param name="Label">The heading without its unit and what follows that.</param>
/// <param name="Unit">Such as <c>mw</c> or <c>mwh</c>.</param>
internal sealed record ExportColumn(string Heading, string Label, string Unit, int Cell, ImmutableArray<SheetRow> Rows)
{
    public bool IsDemand =>
        Label.Bare() is "netzlast" or "gesamtnetzlast" or "gridload" or "totalgridload" or "actualtotalload";

    public string? Kind =>
        Heading.Contains("consumption", StringComparison.OrdinalIgnoreCase) ? null : WeatherKinds.Of(Label);

    public bool IsNamed(string name) => name.Bare() == Heading.Bare() || name.Bare() == Label.Bare();

    public double ToMw(double value, int minutes) =>
        value
        * (
            Unit[0] == 'g' ? 1000
            : Unit[0] == 'k' ? 0.001
            : 1
        )
        * (Unit[^1] == 'h' ? 60 / minutes : 1);
}

/// <summary>The layout of a download from SMARD or the ENTSO-E Transparency Platform, found by its headings.</summary>
/// <param name="Period">A row's start and end as written. The end may be empty.</param>
internal sealed partial record ExportSheet(
    Sheet Sheet,
    int Header,
    bool IsSmard,
    TimeZoneInfo? Clock,
    Func<SheetRow, (string Start, string End)> Period,
    ImmutableArray<ExportColumn> Columns
)
{
    public string Publisher => IsSmard ? "SMARD" : "ENTSO-E";

    /// <summary>SMARD's German files write 1.459 for a whole number, and may hold no other kind.</summary>
    public bool IsGerman =>
        Sheet.Separator == ';' && Sheet.Rows[Header].Cells.Any(cell => cell.Bare() is "datum" or "datumvon");

    public static ExportSheet? Of(Sheet sheet) =>
        Indices(Math.Min(sheet.Rows.Length, Headings.MostTitleRows))
            .Select(header => Below(sheet, header))
            .FirstOrDefault(export => export is not null);

    private static ExportSheet? Below(Sheet sheet, int at)
    {
        var header = sheet.Rows[at];
        int Find(params string[] names) => Array.FindIndex(header.Cells, cell => names.Contains(cell.Bare()));
        if (!header.Cells.Any(UnitMark().IsMatch))
            return null;
        var rows = sheet.Rows[(at + 1)..];
        var columns = ColumnsOf(header, rows, Find("productiontype"));
        if (Find("datumvon", "startdate") is >= 0 and var start)
        {
            var end = Find("datumbis", "enddate");
            return new(sheet, at, IsSmard: true, EuropeanClock.Central, row => (row[start], row[end]), columns);
        }
        if (
            Find("datum", "date") is >= 0 and var date
            && Find("anfang", "uhrzeit", "start", "timeofday") is >= 0 and var time
        )
            return new(
                sheet,
                at,
                IsSmard: true,
                EuropeanClock.Central,
                row => ($"{row[date]} {row[time]}", ""),
                columns
            );
        var both = Array.FindIndex(header.Cells, cell => IntervalHeading().IsMatch(cell.Bare()));
        return both < 0
            ? null
            : new(
                sheet,
                at,
                IsSmard: false,
                EuropeanClock.NamedIn(header[both]) ?? EuropeanClock.NamedIn(rows.FirstOrDefault()?[both] ?? ""),
                row =>
                    Remark().Replace(row[both], "").Split([" - ", " \u2013 "], 2, StringSplitOptions.TrimEntries)
                        is var parts
                        ? (parts[0], parts.Length > 1 ? parts[1] : "")
                        : default,
                columns
            );
    }

    private static ImmutableArray<ExportColumn> ColumnsOf(SheetRow header, ImmutableArray<SheetRow> rows, int type)
    {
        var wide = header
            .Cells.Select((heading, c) => (Heading: heading, Cell: c, Mark: UnitMark().Match(heading)))
            .Where(column => column.Mark.Success)
            .Select(column => new ExportColumn(
                column.Heading,
                column
                    .Heading[..column.Mark.Index]
                    .Replace("Actual Aggregated", "", StringComparison.OrdinalIgnoreCase)
                    .Trim(' ', '-'),
                column.Mark.Groups[1].Value.ToLowerInvariant(),
                column.Cell,
                rows
            ))
            .ToList();
        var output = wide.Find(column => column.Label.Contains("generation", StringComparison.OrdinalIgnoreCase))
            ?? wide[0];
        return type < 0
            ? [.. wide]
            :
            [
                .. rows.GroupBy(row => row[type])
                    .Select(same => output with { Heading = same.Key, Label = same.Key, Rows = [.. same] }),
            ];
    }

    [GeneratedRegex(@"[\[(]([kmg]wh?)[\])]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitMark();

    [GeneratedRegex("^(mtu|(mtu|time)(utc|[cwe]et([cwe]est)?))$")]
    private static partial Regex IntervalHeading();

    [GeneratedRegex(@"\([A-Za-z/]{3,9}\)")]
    private static partial Regex Remark();
}
