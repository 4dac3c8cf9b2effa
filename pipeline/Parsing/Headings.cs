namespace GridClear.Pipeline.Parsing;

/// <summary>Finds a sheet's row of headings below any titles.</summary>
internal static class Headings
{
    public const int MostTitleRows = 50;

    /// <summary>The first row with the most known headings. Of two such rows, a title is the narrower.</summary>
    public static int RowIn(Sheet sheet, Func<string, bool> isKnown) =>
        Indices(Math.Clamp(sheet.Rows.Length, 1, MostTitleRows))
            .MaxBy(i =>
                i < sheet.Rows.Length && sheet.Rows[i].Cells.Distinct().Count(isKnown) is > 0 and var hits
                    ? 2 * hits + (sheet.Rows[i].Cells.Count(cell => cell.Length > 0) > 1 ? 1 : 0)
                    : 0
            );

    public static void NoteTitles(Sheet sheet, int header, Findings findings)
    {
        if (header > 0)
            findings.Note(
                sheet.Place(sheet.Rows[header]),
                $"the headings stand here; {Words.Count(header, "row")} above them ignored."
            );
    }

    public static void CheckWidths(Sheet sheet, SheetRow header, ImmutableArray<SheetRow> rows, Findings findings)
    {
        var width = Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1;
        // pandas numbers the rows in a column without a heading.
        if (width < header.Cells.Length && rows.Index().All(row => row.Item[width] == row.Index.Digits()))
            width++;
        foreach (var row in rows)
            if (row.Cells.Skip(width).FirstOrDefault(cell => cell.Length > 0) is { } extra)
                findings.Fault(
                    sheet.Place(row),
                    $"{extra.Quoted()} stands beyond the last heading. Remove it, or quote a cell that holds the separator."
                );
        if (
            sheet.Separator is not null
            && rows.Where(row => row.Cells.Length < width).ToList() is [var first, ..] brief
        )
            findings.Note(
                sheet.Place(first),
                $"{Words.Count(brief.Count, "row")} with fewer cells than headings, first this one; the rest of each is read as empty."
            );
    }
}
