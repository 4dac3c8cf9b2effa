using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The layout of a download from SMARD, the ENTSO-E Transparency Platform or entsoe-py, found by its headings.</summary>
/// <param name="Headers">The rows of headings, from the top.</param>
/// <param name="RowCount">Of the rows of values.</param>
/// <param name="Clock">Nothing, if no heading or title names one.</param>
internal sealed record ExportSheet(
    Sheet Sheet,
    ImmutableArray<SheetRow> Headers,
    int RowCount,
    ExportTimes Times,
    TimeZoneInfo? Clock,
    ImmutableArray<ExportColumn> Columns
)
{
    private const int MostHeaderRows = 4;

    public string Publisher => Times.IsSmard ? "SMARD" : "ENTSO-E";

    /// <summary>SMARD's German files write 1.459 for a whole number, and may hold no other kind.</summary>
    public bool IsGerman => Sheet.Separator == ';' && Headers[0].Named("datum", "datumvon") >= 0;

    public static ExportSheet? Of(Sheet sheet)
    {
        var joined = DayBlocks.Joined(sheet);
        return Indices(Math.Min(joined.Rows.Length, Headings.MostTitleRows))
            .Select(top => From(joined, top))
            .FirstOrDefault(export => export is not null);
    }

    private static ExportSheet? From(Sheet sheet, int top)
    {
        var first = sheet.Rows[top];
        if (ExportTimes.Under(first, [.. sheet.Rows.Skip(top + 1).Take(MostHeaderRows + 2)]) is not { } times)
            return null;
        bool IsHeader(SheetRow row) =>
            (row[times.Cell].Length == 0 || row[times.Cell] == first[times.Cell]) && !row.Cells.Any(Labels.IsNumeric);
        ImmutableArray<SheetRow> headers =
        [
            first,
            .. sheet.Rows.Skip(top + 1).Take(MostHeaderRows - 1).TakeWhile(IsHeader),
        ];
        var last = top + headers.Length - 1;
        var timeHeading = first[times.Cell];
        // Below several rows of headings, pandas gives the index's name a row of its own.
        if (headers.Length > 1 && last + 1 < sheet.Rows.Length && IsIndexName(sheet.Rows[last + 1], times.Cell))
            timeHeading = sheet.Rows[++last][times.Cell];
        var rows = sheet.Rows[(last + 1)..];
        var wide = ExportColumns.SideBySide(headers, times.Cell, rows);
        if (!AreOfExport(wide, first, times, rows))
            return null;

        var titles = sheet.Rows[..top];
        var area = ExportArea.InTitles(titles);
        // SMARD's forecast of generation has a total too.
        var hasWeather = wide.Exists(column => column.Kind is not null);
        var columns = ExportColumns
            .ByRows(wide, first, rows)
            .Select(column =>
                column with
                {
                    Area = column.Area ?? area,
                    IsTotalConsumption = times.IsSmard && !hasWeather && column.Label.Bare() is "gesamt" or "total",
                }
            );
        var clock = EuropeanClock.NamedIn(timeHeading)
            ?? EuropeanClock.NamedIn(rows.FirstOrDefault()?[times.Cell] ?? "")
            ?? EuropeanClock.InTitles(titles)
            ?? UsualClock(first, times);
        return new(sheet, headers, rows.Length, times, clock, [.. columns]);
    }

    // The older files of ENTSO-E's library are in UTC without saying so.
    private static TimeZoneInfo? UsualClock(SheetRow header, ExportTimes times) =>
        times.IsSmard ? EuropeanClock.Central
        : header.Named("resolutioncode") >= 0 ? TimeZoneInfo.Utc
        : null;

    private static bool IsIndexName(SheetRow row, int timeCell) =>
        row[timeCell].Any(char.IsLetter) && !row[timeCell].Any(char.IsDigit) && !row.Cells.Any(Labels.IsNumeric);

    // A plain table has a column of times too, and may have units in its headings or a profile called Solar.
    private static bool AreOfExport(
        List<ExportColumn> columns,
        SheetRow header,
        ExportTimes times,
        ImmutableArray<SheetRow> rows
    )
    {
        if (columns.Count == 0)
            return false;
        var hasUnits = columns.Exists(column => column.Unit.Length > 0);
        if (times.IsSmard)
            return hasUnits;
        var timeHeading = header[times.Cell].Bare();
        var hasIntervals =
            timeHeading.StartsWith("mtu", StringComparison.Ordinal)
            || (rows is [var first, ..] && times.Period(first).End.Length > 0);
        if (
            (hasUnits && (hasIntervals || header.Named("resolutioncode", "productiontype") >= 0))
            || columns.Exists(column =>
                column.IsDemand
                || EntsoeNames.IsLoad(column.Label)
                || EntsoeNames.IsPrice(column.Label)
                || (column.IsConsumption && column.Unit.Length == 0)
            )
        )
            return true;
        var types = columns.FindAll(column => EntsoeNames.IsProductionType(column.Label) || column.Kind is not null);
        if (!hasUnits && 2 * types.Count < header.Cells.Count(cell => cell.Length > 0) - 1)
            return false;
        // Output in MW is told from shares by its size. Under the plain tables' own heading, it must be more than percentages.
        var mostShare =
            !hasUnits && timeHeading == "time" && types.TrueForAll(column => column.Kind is not null) ? 100 : 1;
        var sizes = rows.SelectMany(row => types.Select(column => row[column.Cell]))
            .Select(cell => Numbers.Parse(cell, DecimalMark.Point) ?? Numbers.Parse(cell, DecimalMark.Comma) ?? 0)
            .Where(size => size > 0)
            .ToList();
        return sizes.Exists(size => size > mostShare) && 2 * sizes.Count(size => size > 1) > sizes.Count;
    }
}
