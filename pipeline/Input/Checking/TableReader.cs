using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>Reads a sheet as a declared table: finds the header, matches headings, and checks every cell.</summary>
internal static class TableReader
{
    public static SourceTable? Read(Sheet sheet, TableSchema declared, Conventions conventions, Findings findings)
    {
        if (sheet.Rows.IsEmpty)
        {
            findings.Fault(
                sheet.Source,
                $"the table is empty. Its first line must hold the headings {Required(declared)}."
            );
            return null;
        }
        var known = declared.Columns.Select(column => column.Name.Bare()).ToHashSet();
        var at = Headings.RowIn(sheet, cell => known.Contains(cell.Bare()));
        var rows = sheet.Rows[(at + 1)..];
        var header = WithTimeHeading(sheet.Rows[at], declared);
        Headings.NoteTitles(sheet, at, findings);
        if (MatchHeadings(sheet, header, rows, declared, findings) is not var (schema, cellOf))
            return null;
        Headings.CheckWidths(sheet, header, rows, findings);
        foreach (
            var c in Indices(Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1)
                .Where(c => header[c].Length == 0 && rows.Any(row => row[c].Length > 0))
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
        var order = conventions.OrderOf(CellsOf(ColumnType.Time));
        T[] ReadAll<T>(int c, T empty, T unread, Func<string, Result<T>> read) =>
            [
                .. rows.Select(row =>
                {
                    var (column, text) = (schema.Columns[c], row[cellOf[c]]);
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
                            ColumnType.Time => ReadAll(c, "", "", text =>
                                Times.Parse(text, order).Bind(hour => Spelled(hour, text))
                            ),
                            ColumnType.Number or ColumnType.Integer => ReadAll(c, column.Default, double.NaN, text =>
                                ReadNumber(column, text, numbers)
                            ),
                        }
                ),
            ]
        );
        return new(table, sheet.Source, row => sheet.Place(rows[row])) { CellsAreChecked = true };
    }

    private static string Required(TableSchema declared) =>
        string.Join(", ", declared.Columns.Where(column => column.IsRequired).Select(column => column.Name));

    // pandas writes an index of times without a heading.
    private static SheetRow WithTimeHeading(SheetRow header, TableSchema declared) =>
        declared.Columns[0].Type == ColumnType.Time
        && header[0].Length == 0
        && !header.Cells.Any(cell => cell.Bare() == InputTables.Time)
            ? header with
            {
                Cells = [InputTables.Time, .. header.Cells.Skip(1)],
            }
            : header;

    private static (TableSchema Schema, int[] CellOf)? MatchHeadings(
        Sheet sheet,
        SheetRow header,
        ImmutableArray<SheetRow> rows,
        TableSchema declared,
        Findings findings
    )
    {
        var (place, usable) = (sheet.Place(header), true);
        var known = declared.Columns.Select(column => column.Name.Bare()).ToHashSet();
        var headings = Indices(header.Cells.Length)
            .Where(c => header[c].Length > 0)
            .ToLookup(c => known.Contains(header[c].Bare()) ? header[c].Bare() : header[c]);
        int[] others = [.. headings.Where(same => !known.Contains(same.Key)).Select(same => same.First())];
        foreach (
            var twice in headings.Where(same =>
                same.Count() > 1 && (declared.Further is not null || known.Contains(same.Key))
            )
        )
        {
            findings.Fault(
                place,
                $"the heading {header[twice.First()].Quoted()} stands twice. Remove or rename one of the columns."
            );
            usable = false;
        }
        var absent = declared.Columns.Where(column => !headings.Contains(column.Name.Bare())).ToList();
        foreach (var column in absent.Where(column => column.IsRequired))
        {
            var remedy = Spelling.Nearest(column.Name, others.Select(c => header[c])) is { } near
                ? $"Is it {near.Quoted()}? Then rename that."
                : $"The table needs {Required(declared)}.";
            findings.Fault(place, $"the column {column.Name.Quoted()} is missing. {remedy}");
            usable = false;
        }
        if (!usable)
            return null;
        // A column of remarks may go only where it cannot be the demand of a node.
        var mayHoldRemarks =
            SeriesUse.All.Any(use => use.Series == declared)
            || (declared == InputTables.Demand && others.Any(c => header[c].Bare() == InputTables.Total));
        bool IsRemark(int c) =>
            mayHoldRemarks
            && rows.Length > 0
            && header[c].Bare() != InputTables.Total
            && rows.All(row =>
                row[c].Length == 0
                || (
                    row[c].Any(char.IsLetter)
                    && Numbers.Parse(row[c], DecimalMark.Point) is null
                    && Numbers.Parse(row[c], DecimalMark.Comma) is null
                )
            );
        int[] further = [.. others.Where(c => declared.Further is not null && !IsRemark(c))];
        foreach (var c in others.Except(further))
            findings.Note(
                place,
                $"the column {header[c].Quoted()} is not known, and is ignored. {Spelling.Suggest(header[c], absent.Select(column => column.Name), "")}".TrimEnd()
            );
        return (
            declared.WithFurther(further.Select(c => header[c])),
            [.. declared.Columns.Select(column => headings[column.Name.Bare()].FirstOrDefault(-1)), .. further]
        );
    }

    private static Result<string> Spelled(LocalTime hour, string text) =>
        hour.Local.Second == 0
            ? hour.ToString()
            : new Fault("", $"{text.Quoted()} is not a whole minute. Round it to the start of its period.");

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
