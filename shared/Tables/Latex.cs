using Microsoft.ML;

namespace GridClear.Shared.Tables;

/// <summary>Tables for a paper. They need the packages booktabs and longtable.</summary>
internal static class Latex
{
    public static void Write(TextWriter writer, IDataView view, string caption)
    {
        void Row(IEnumerable<string> cells) => writer.Write(string.Join(" & ", cells.Select(Escaped)) + " \\\\\n");
        var alignment = string.Concat(view.Schema.Select(column => column.IsText() ? 'l' : 'r'));
        writer.Write($"\\begin{{longtable}}{{{alignment}}}\n\\caption{{{Escaped(caption)}}} \\\\\n\\toprule\n");
        Row(view.Schema.Select(column => column.Name));
        if (view.Schema.Any(column => column.Unit().Length > 0))
            Row(view.Schema.Select(column => column.Unit()));
        writer.Write("\\midrule\n");
        foreach (var row in view.ShownRows())
            Row(row);
        writer.Write("\\bottomrule\n\\end{longtable}\n");
    }

    // Brackets and stars are braced because, at the start of a row, the line break before would take them as its own.
    public static string Escaped(string text) =>
        string.Concat(
            text.Printable()
                .Select(c =>
                    c switch
                    {
                        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
                        '[' or ']' or '*' => $"{{{c}}}",
                        '\\' => "\\textbackslash{}",
                        '~' => "\\textasciitilde{}",
                        '^' => "\\textasciicircum{}",
                        '<' => "\\textless{}",
                        '>' => "\\textgreater{}",
                        '|' => "\\textbar{}",
                        _ => c.ToString(),
                    }
                )
        );
}
