using System.Text;

namespace GridClear.Pipeline.Parsing;

/// <summary>Finds things in a sheet by what they are called, wherever they stand.</summary>
internal static class Labels
{
    public const int MostTitleRows = 200;

    /// <summary>Like <see cref="Spelling.Bare"/>, with umlauts spelled out: "Energieträger" is "Energietraeger".</summary>
    public static string Folded(this string label) =>
        new StringBuilder(label.Bare())
            .Replace("ä", "ae")
            .Replace("ö", "oe")
            .Replace("ü", "ue")
            .Replace("ß", "ss")
            .ToString();

    public static bool HasAny(this string folded, params ReadOnlySpan<string> parts)
    {
        foreach (var part in parts)
            if (folded.Contains(part, StringComparison.Ordinal))
                return true;
        return false;
    }

    public static bool IsNumeric(this string cell) =>
        (Numbers.Parse(cell, DecimalMark.Point) ?? Numbers.Parse(cell, DecimalMark.Comma)) is not null;

    /// <summary>The MW in one of the unit that a label ends in.</summary>
    public static double MwPerUnit(this string label) =>
        label.Bare() switch
        {
            [.., 'g', 'w'] => 1000,
            [.., 'k', 'w'] => 0.001,
            _ => 1,
        };

    /// <summary>The index of the first row near the top that passes, or -1.</summary>
    public static int FindRow(this Sheet sheet, Func<SheetRow, bool> isIt) =>
        Indices(Math.Min(sheet.Rows.Length, MostTitleRows)).FirstOrDefault(row => isIt(sheet.Rows[row]), -1);

    /// <summary>The column of the first of these headings that the row has, or -1.</summary>
    public static int Named(this SheetRow row, params string[] headings) =>
        headings
            .Select(heading => Array.FindIndex(row.Cells, cell => cell.Folded() == heading))
            .FirstOrDefault(column => column >= 0, -1);

    /// <summary>The column whose heading starts with the first of these that any does, or -1. Of several, the shortest.</summary>
    public static int Starting(this SheetRow row, params string[] starts) =>
        starts
            .Select(start => row.Where(heading => heading.StartsWith(start, StringComparison.Ordinal)))
            .FirstOrDefault(column => column >= 0, -1);

    /// <summary>The column with the shortest heading that passes when folded, or -1.</summary>
    public static int Where(this SheetRow row, Func<string, bool> passes) =>
        Indices(row.Cells.Length)
            .Where(column => passes(row[column].Folded()))
            .OrderBy(column => (row[column].Folded().Length, row[column].Folded()))
            .FirstOrDefault(-1);

    /// <summary>Reads the numbers of some columns. An empty cell or a dash is NaN; any other text is a fault.</summary>
    public static Func<SheetRow, int, double> NumbersIn(
        this Sheet sheet,
        SheetRow header,
        IEnumerable<SheetRow> rows,
        IEnumerable<int> columns,
        Conventions conventions,
        Findings findings
    )
    {
        var reader = new NumberReader(
            sheet,
            rows.SelectMany(row => columns.Select(column => row[column].TrimEnd('%', ' '))),
            conventions.Decimal
        );
        return (row, column) =>
        {
            if (row[column] is "" or "-" or "n/a" or "N/A")
                return double.NaN;
            var number = reader.Read(row[column].TrimEnd('%', ' '));
            if (!number.IsOk)
                findings.Fault(
                    sheet.Place(row),
                    $"{(header[column].Length > 0 ? header[column] : $"column {(column + 1).Digits()}")} {number.Faults[0].Message}"
                );
            return number.IsOk ? number.Value : double.NaN;
        };
    }
}
