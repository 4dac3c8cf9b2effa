using Microsoft.ML;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace GridClear.Shared.Tables;

/// <summary>A workbook with a sheet per table. Numbers keep full precision, and a text is never a formula.</summary>
internal static class Xlsx
{
    /// <summary>Excel calls a workbook with a longer text damaged.</summary>
    public const int LongestText = 32_767;

    private const int LongestSheetName = 31;

    /// <summary>The text, or as much of it as a cell holds, ending in a note that says so.</summary>
    public static string Fitted(string text)
    {
        if (text.Length <= LongestText)
            return text;
        var note = $"... (cut from {Words.Count(text.Length, "character")})";
        var kept = LongestText - note.Length;
        return text[..(char.IsHighSurrogate(text[kept - 1]) ? kept - 1 : kept)] + note;
    }

    public static bool Cuts(Table table) =>
        table.Schema.Any(column => column.Heading().Length > LongestText)
        || table.Cells().Any(row => row.Any(cell => cell.Text?.Length > LongestText));

    public static void Write(Stream stream, params IEnumerable<Table> tables) =>
        WriteAsync(stream, tables).GetAwaiter().GetResult();

    private static async Task WriteAsync(Stream stream, IEnumerable<Table> tables)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream).ConfigureAwait(false);
        foreach (var table in tables)
            await WriteSheet(book, string.Concat(table.Declared.Name.Take(LongestSheetName)), table)
                .ConfigureAwait(false);
        await book.FinishAsync().ConfigureAwait(false);
    }

    private static async Task WriteSheet(Spreadsheet book, string name, Table view)
    {
        var (options, first) = (new WorksheetOptions { FrozenRows = 1 }, view.ShownRows().Take(100).ToList());
        foreach (var column in view.Schema)
            options.Column(column.Index + 1).Width = Math.Min(
                100,
                3 + first.Select(row => row[column.Index].Length).Append(column.Heading().Length).Max()
            );
        await book.StartWorksheetAsync(name, options).ConfigureAwait(false);
        var bold = book.AddStyle(new() { Font = { Bold = true } });
        await book.AddRowAsync(
                view.Schema.Select(column => new StyledCell(Fitted(column.Heading().Printable()), bold)).ToArray()
            )
            .ConfigureAwait(false);
        var styles = view.Schema.Select(column => book.AddStyle(new() { Format = FormatOf(column) })).ToArray();
        foreach (var row in view.Cells())
            await book.AddRowAsync(row.Select((cell, c) => Styled(cell, styles[c])).ToArray()).ConfigureAwait(false);
    }

    private static NumberFormat FormatOf(DataViewSchema.Column column) =>
        NumberFormat.Custom(column.IsText() ? "@" : ("#,##0." + new string('0', column.Decimals())).TrimEnd('.'));

    private static StyledCell Styled(Cell cell, StyleId style) =>
        cell.Text is { } text
            ? new(Fitted(text.Printable()), style)
            : new StyledCell(double.IsFinite(cell.Number) ? cell.Number : (double?)null, style);
}
