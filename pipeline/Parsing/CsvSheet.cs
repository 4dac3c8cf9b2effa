using GridClear.Shared.Tables;
using nietras.SeparatedValues;

namespace GridClear.Pipeline.Parsing;

/// <summary>Splits delimited text into a <see cref="Sheet"/>.</summary>
internal static class CsvSheet
{
    public const string Separators = ",;\t|";

    public static Result<Sheet> Parse(string source, string text) => Split(source, text).Bind(Unwrapped);

    // A spreadsheet that missed the separator holds each line in one cell, and saves it in quotes.
    private static Result<Sheet> Unwrapped(Sheet sheet) =>
        sheet.Rows.Length > 1
        && sheet.Rows.All(row =>
            row[0].AsSpan().ContainsAny(Separators)
            && !row[0].Contains('\n', StringComparison.Ordinal)
            && row.Cells.Skip(1).All(cell => cell.Length == 0)
        )
            ? Split(
                sheet.Source,
                string.Concat(
                    sheet.Rows.Select(
                        (row, i) => new string('\n', row.Line - (i == 0 ? 1 : sheet.Rows[i - 1].Line)) + row[0]
                    )
                )
            )
            : sheet;

    private static Result<Sheet> Split(string source, string text)
    {
        var first = text.AsSpan(0, text.IndexOf('\n', StringComparison.Ordinal) is >= 0 and var end ? end : text.Length)
            .Trim('"')
            .ToString();
        var declared =
            first.Length >= 5
            && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && Separators.Contains(first[4], StringComparison.Ordinal);
        var separator = declared ? first[4] : GuessSeparator(text);

        // Lines are counted here, since Sep gives the first row the number of the second.
        var (rows, width, line) = (ImmutableArray.CreateBuilder<SheetRow>(), 0L, 1);
        try
        {
            using var reader = new Sep(separator)
                .Reader(options =>
                    options with
                    {
                        HasHeader = false,
                        DisableColCountCheck = true,
                        CreateToString = SepToString.Direct,
                    }
                )
                .FromText(QuoteStrays(text, separator));
            foreach (var row in reader)
            {
                if (row.ColCount > CsvLimits.MostColumns)
                    return new Fault(
                        $"{source}, line {line.Digits()}",
                        $"the row has more than {Words.Count(CsvLimits.MostColumns, "cell")}. Check that this is the right file."
                    );
                // Short rows count in full, since they are read as ending in empty cells.
                if ((width = Math.Max(width, row.ColCount)) * rows.Count > CsvLimits.MostCells)
                    return CsvLimits.TooManyCells(source);
                var cells = new string[row.ColCount];
                for (var c = 0; c < cells.Length; c++)
                    cells[c] = Unquoted(row[c].Span.Trim());
                if (row.Span.Count('"') % 2 == 1)
                    return new Fault(
                        $"{source}, line {line.Digits()}",
                        "a quotation mark opens here and is never closed. Close or remove it."
                    );
                if (cells.Any(cell => cell.Length > 0) && !(declared && row.RowIndex == 0))
                    rows.Add(new(line, cells));
                line += 1 + row.Span.Count('\n');
            }
        }
        catch (NotSupportedException)
        {
            return new Fault(
                source,
                "a row is longer than 16 million characters. Look for a quotation mark that is never closed."
            );
        }
        return new Sheet(source, rows.ToImmutable(), separator);
    }

    // The separator that most lines hold equally often. A comma loses ties, since it may be a decimal mark.
    private static char GuessSeparator(string text)
    {
        var lines = new List<int[]> { new int[Separators.Length] };
        var quoted = false;
        foreach (var c in text.TakeWhile(_ => lines.Count <= 200))
            if (c == '"')
                quoted = !quoted;
            else if (c == '\n' && !quoted)
                lines.Add(new int[Separators.Length]);
            else if (!quoted && Separators.IndexOf(c, StringComparison.Ordinal) is >= 0 and var at)
                lines[^1][at]++;
        int Score(int at) =>
            lines
                .Where(counts => counts[at] > 0)
                .CountBy(counts => counts[at])
                .Select(count => count.Value)
                .DefaultIfEmpty()
                .Max();
        var best = Indices(Separators.Length).Reverse().MaxBy(Score);
        return Score(best) == 0 ? ',' : Separators[best];
    }

    // Sep takes every quotation mark for a delimiter. One inside an unquoted cell is text, so it travels in disguise.
    private static string QuoteStrays(string text, char separator)
    {
        if (!text.Contains('"', StringComparison.Ordinal))
            return text;
        var (chars, quoted, atStart) = (text.ToCharArray(), false, true);
        for (var i = 0; i < chars.Length; i++)
        {
            if (chars[i] != '"')
                atStart = !quoted && (chars[i] == separator || chars[i] == '\n' || (atStart && chars[i] == ' '));
            else if (quoted && i + 1 < chars.Length && chars[i + 1] == '"')
                i++;
            else if (quoted || atStart)
                (quoted, atStart) = (!quoted, false);
            else
                chars[i] = '\0';
        }
        return new(chars);
    }

    private static string Unquoted(ReadOnlySpan<char> cell)
    {
        // Spreadsheets keep leading zeros by writing ="007".
        if (cell is ['=', '\0', .. var kept, '\0'])
            cell = kept;
        var text = cell is ['"', .. var inner, '"']
            ? inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
            : cell.ToString();
        return Csv.Unguarded(text.Replace('\0', '"'));
    }
}
