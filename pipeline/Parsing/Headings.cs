using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Parsing;

/// <summary>Finds a sheet's row of headings below any titles.</summary>
internal static partial class Headings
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

    /// <summary>Whether this is what pandas, polars, DuckDB or R call a column that had no name, such as a saved index.</summary>
    public static bool IsOfIndex(string heading) => IndexHeading().IsMatch(heading);

    /// <summary>Whether a column only numbers the rows. These may have been sorted or filtered since.</summary>
    public static bool IsRowNumbers(string heading, IEnumerable<string> cells)
    {
        var seen = new HashSet<string>();
        return IsOfIndex(heading)
            && cells.All(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit) && seen.Add(cell));
    }

    public static bool IsOfRemarks(string heading) =>
        heading.Bare()
            is "remark"
                or "remarks"
                or "comment"
                or "comments"
                or "note"
                or "notes"
                or "bemerkung"
                or "bemerkungen"
                or "kommentar";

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

    [GeneratedRegex(
        @"^(|Unnamed: [0-9]+(\.[0-9]+|_level_[0-9])?|[Ii]ndex|level_0|row_nr|column0+|\.\.\.1|__index_level_0__)$"
    )]
    private static partial Regex IndexHeading();
}
