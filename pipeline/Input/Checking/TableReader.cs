using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>Reads a sheet as a declared table: finds the header, matches headings, and checks every cell.</summary>
internal static class TableReader
{
    /// <param name="wanted">The names by which other tables refer to this one's columns, whose headings may add a unit.</param>
    public static SourceTable? Read(
        Sheet sheet,
        TableSchema declared,
        Conventions conventions,
        Findings findings,
        IEnumerable<string>? wanted = null
    )
    {
        if (sheet.Rows.IsEmpty)
        {
            findings.Fault(
                sheet.Source,
                $"the table is empty. Its first line must hold the headings {TableHeadings.Required(declared)}."
            );
            return null;
        }
        var at = TableHeadings.RowIn(sheet, declared);
        var header = sheet.Rows[at];
        var rows = sheet.Rows[(at + 1)..];
        Headings.NoteTitles(sheet, at, findings);
        if (
            new TableHeadings(sheet, header, rows, declared, findings).Match(wanted ?? [])
            is not var (schema, cellOf, inPercent)
        )
            return null;
        Headings.CheckWidths(sheet, header, rows, findings);
        foreach (
            var c in Indices(Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1)
                .Where(c => header[c].Length == 0 && !cellOf.Contains(c) && rows.Any(row => row[c].Length > 0))
        )
            findings.Note(sheet.Place(header), $"column {(c + 1).Digits()} has no heading, and is ignored.");

        IEnumerable<string> CellsOf(ColumnType type) =>
            Indices(cellOf.Length)
                .Where(c => schema.Columns[c].Type == type)
                .SelectMany(c => rows.Select(row => row[cellOf[c]]));
        var numbers = new NumberReader(
            sheet,
            CellsOf(ColumnType.Number).Select(WithoutPercentSign),
            conventions.Decimal
        );
        T[] ReadAll<T>(int c, T empty, T unread, Func<string, Result<T>> read) =>
            [
                .. rows.Select(row =>
                {
                    var column = schema.Columns[c];
                    var text = row[cellOf[c]];
                    var value =
                        text.Length > 0 ? read(text)
                        : column.MayBeEmpty ? empty
                        : new Fault("", CellChecks.IsEmpty);
                    if (!value.IsOk)
                        findings.Fault(sheet.Place(row), $"{column.Name} {value.Faults[0].Message}");
                    return value.IsOk ? value.Value : unread;
                }),
            ];
        var table = new Table(
            schema,
            [
                .. schema.Columns.Select(
                    Array (column, c) =>
                        column.Type switch
                        {
                            ColumnType.Text => ReadAll(c, "", "", text => text),
                            ColumnType.Time => ReadAll(
                                c,
                                "",
                                "",
                                new TimeCells(sheet, at, cellOf[c], conventions, findings).Read
                            ),
                            ColumnType.Number or ColumnType.Integer => ReadAll(c, column.Default, double.NaN, text =>
                                ReadNumber(
                                    column,
                                    inPercent.Contains(cellOf[c]) ? $"{WithoutPercentSign(text)}%" : text,
                                    numbers
                                )
                            ),
                        }
                ),
            ]
        );
        return new(table, sheet.Source, row => sheet.Place(rows[row])) { CellsAreChecked = true };
    }

    private static string WithoutPercentSign(string cell) => cell.EndsWith('%') ? cell[..^1].TrimEnd() : cell;

    private static Result<double> ReadNumber(Column column, string text, NumberReader numbers)
    {
        if (double.IsInfinity(column.Max) && text.ToLowerInvariant() is "inf" or "infinity")
            return column.Default;
        if (column.IsFlag && text.Any(char.IsLetter))
            return text.ToLowerInvariant() switch
            {
                "true" or "yes" or "wahr" or "ja" => 1,
                "false" or "no" or "falsch" or "nein" => 0,
                _ => new Fault("", $"{text.Quoted()} {CellChecks.IsNoFlag}"),
            };
        // A spreadsheet saves a share that it shows as a percentage with its sign.
        var number =
            column.Max == 1 && text is [_, .., '%']
                ? numbers.Read(WithoutPercentSign(text)).Map(percent => Math.Round(percent / 100, 15))
                : numbers.Read(text);
        return number.IsOk && CellChecks.Objection(column, number.Value) is { } objection
            ? new Fault("", $"{text.Quoted()} {objection}")
            : number;
    }
}
