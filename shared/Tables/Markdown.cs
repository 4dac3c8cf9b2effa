using Microsoft.ML;

namespace GridClear.Shared.Tables;

internal static class Markdown
{
    public static void Write(TextWriter writer, IDataView view)
    {
        void Row(IEnumerable<string> cells) => writer.Write($"| {string.Join(" | ", cells)} |\n");
        Row(view.Schema.Select(column => Escaped(column.Heading())));
        Row(view.Schema.Select(column => column.IsText() ? "---" : "---:"));
        foreach (var row in view.ShownRows())
            Row(row.Select(Escaped));
    }

    /// <summary>Text that shows as it is written: no emphasis, link, tag, formula or cell border.</summary>
    public static string Escaped(string text) =>
        string.Concat(
            text.Printable()
                .Select(c =>
                    c switch
                    {
                        '&' => "&amp;",
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '#' or '$' => $"\\{c}",
                        _ => c.ToString(),
                    }
                )
        );
}
