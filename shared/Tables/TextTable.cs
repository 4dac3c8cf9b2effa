using Microsoft.ML;

namespace GridClear.Shared.Tables;

/// <summary>Tables for a terminal.</summary>
internal static class TextTable
{
    public static void Write(TextWriter writer, IDataView view)
    {
        var columns = view.Schema.ToArray();
        List<string[]> rows =
        [
            [.. columns.Select(column => column.Name)],
            [.. columns.Select(column => column.Unit())],
        ];
        if (rows[1].All(unit => unit.Length == 0))
            rows.RemoveAt(1);
        var headings = rows.Count;
        rows.AddRange(view.ShownRows().Select(row => Array.ConvertAll(row, Printable)));
        int[] widths = [.. columns.Select((_, c) => rows.Max(row => row[c].Length))];
        rows.Insert(headings, [.. widths.Select(width => new string('-', width))]);
        foreach (var row in rows)
            writer.WriteLine(
                string.Join(
                        "  ",
                        row.Select(
                            (cell, c) => columns[c].IsText() ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c])
                        )
                    )
                    .TrimEnd()
            );
    }

    /// <summary>Without control characters, which a terminal would obey.</summary>
    public static string Printable(this string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
