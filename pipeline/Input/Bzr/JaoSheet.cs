using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>A tab of lines or tie lines in JAO's Static Grid Model.</summary>
internal static class JaoSheet
{
    public static int HeaderOf(Sheet sheet) =>
        sheet.FindRow(row => row.Named("nename") >= 0 && row.Starting("reactance") >= 0 && row.Starting("length") >= 0);

    /// <summary>A line's current is its fixed rating, or else the lowest of its seasonal and dynamic ones.</summary>
    public static ImmutableArray<JaoLine> Read(Sheet sheet, Conventions conventions, Findings findings)
    {
        var at = HeaderOf(sheet);
        var (header, rows) = (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        var (name, kv, steady, x, length) = (
            header.Named("nename"),
            header.Starting("voltagelevel"),
            header.Starting("fixed"),
            header.Starting("reactance"),
            header.Starting("length")
        );
        int[] varying =
        [
            .. Indices(header.Cells.Length).Where(column => header[column].Folded().HasAny("period", "dlrmin")),
        ];
        // The operators fill this workbook in by hand. A cell that is no number fills nothing, and stops nothing.
        var unread = new Findings();
        var number = sheet.NumbersIn(header, rows, [kv, steady, x, length, .. varying], conventions, unread);
        double Current(SheetRow row) =>
            number(row, steady) is > 0 and var amperes
                ? amperes
                : varying
                    .Select(column => number(row, column))
                    .Where(rating => rating > 0)
                    .DefaultIfEmpty(double.NaN)
                    .Min();
        ImmutableArray<JaoLine> lines =
        [
            .. rows.Where(row => row[name].Length > 0)
                .Select(row => new JaoLine(
                    row[name],
                    number(row, kv),
                    Current(row),
                    number(row, x),
                    number(row, length)
                )),
        ];
        if (unread.Faults is [var first, ..] all)
            findings.Note(first.Place, $"{Words.Count(all.Length, "cell")} passed over, first this: {first.Message}");
        return lines;
    }
}
