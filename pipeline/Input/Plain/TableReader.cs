using GridClear.Pipeline.Input.Text;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Plain;

/// <summary>A table with the place of each row, for messages. A cell that could not be read is NaN or empty.</summary>
internal sealed record SourceTable(Table Table, string Source, Func<int, string> Place)
{
    /// <summary>A table that a reader of another format made. A row's place is its identifier or its time.</summary>
    public static SourceTable Made(Table table, string source) =>
        new(table, source, row =>
            $"{source}, {table.Declared.Columns[0].Name} {table.Texts(table.Declared.Columns[0].Name)[row].Quoted()}"
        );

    public SourceTable Rows(IReadOnlyList<int> rows) => new(Table.Rows(rows), Source, row => Place(rows[row]));
}

/// <summary>Reads a sheet as a declared table: finds the header, matches headings, and checks every cell.</summary>
internal static class TableReader
{
    private const int MostTitleRows = 50;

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
        var at = HeaderIndex(sheet, declared);
        var (header, rows) = (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        if (at > 0)
            findings.Note(
                sheet.Place(header),
                $"the headings stand here; {Words.Count(at, "row")} above them ignored."
            );
        if (MatchHeadings(sheet, header, declared, findings) is not var (schema, cellOf))
            return null;
        CheckWidths(sheet, header, rows, findings);

        IEnumerable<string> CellsOf(ColumnType type) =>
            Indices(cellOf.Length)
                .Where(c => schema.Columns[c].Type == type)
                .SelectMany(c => rows.Select(row => row[cellOf[c]]));
        var numbers = new NumberReader(sheet, CellsOf(ColumnType.Number), conventions.Decimal);
        var order =
            conventions.DateOrder == DateOrder.Auto ? Times.Evidence(CellsOf(ColumnType.Time)) : conventions.DateOrder;
        T[] ReadAll<T>(int c, T empty, T unread, Func<string, Result<T>> read) =>
            [
                .. rows.Select(row =>
                {
                    var (column, text) = (schema.Columns[c], row[cellOf[c]]);
                    var value =
                        text.Length > 0 ? read(text)
                        : column.MayBeEmpty ? empty
                        : new Fault("", "is empty. Fill it in, or remove the row.");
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
        return new(table, sheet.Source, row => sheet.Place(rows[row]));
    }

    private static string Required(TableSchema declared) =>
        string.Join(", ", declared.Columns.Where(column => column.IsRequired).Select(column => column.Name));

    // The first row with the most known headings. Of two such rows, a title is the narrower.
    private static int HeaderIndex(Sheet sheet, TableSchema declared)
    {
        var known = declared.Columns.Select(column => column.Name.Bare()).ToHashSet();
        return Indices(Math.Min(sheet.Rows.Length, MostTitleRows))
            .MaxBy(i =>
                sheet.Rows[i].Cells.Select(Spelling.Bare).Distinct().Count(known.Contains) is > 0 and var hits
                    ? 2 * hits + (sheet.Rows[i].Cells.Count(cell => cell.Length > 0) > 1 ? 1 : 0)
                    : 0
            );
    }

    private static (TableSchema Schema, int[] CellOf)? MatchHeadings(
        Sheet sheet,
        SheetRow header,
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
        foreach (var c in declared.Further is null ? others : [])
            findings.Note(
                place,
                $"the column {header[c].Quoted()} is not known, and is ignored. {Spelling.Suggest(header[c], absent.Select(column => column.Name), "")}".TrimEnd()
            );
        return (
            declared.WithFurther(others.Select(c => header[c])),
            [
                .. declared.Columns.Select(column => headings[column.Name.Bare()].FirstOrDefault(-1)),
                .. declared.Further is null ? [] : others,
            ]
        );
    }

    private static void CheckWidths(Sheet sheet, SheetRow header, ImmutableArray<SheetRow> rows, Findings findings)
    {
        var width = Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1;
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
        foreach (var c in Indices(width).Where(c => header[c].Length == 0 && rows.Any(row => row[c].Length > 0)))
            findings.Note(sheet.Place(header), $"column {(c + 1).Digits()} has no heading, and is ignored.");
    }

    private static Result<string> Spelled(Hour hour, string text) =>
        hour.Local.Second == 0
            ? hour.ToString()
            : new Fault("", $"{text.Quoted()} is not the start of an hour. Give one row per hour.");

    private static Result<double> ReadNumber(Column column, string text, NumberReader numbers)
    {
        if (double.IsInfinity(column.Max) && text.ToLowerInvariant() is "inf" or "infinity")
            return column.Default;
        var number = numbers.Read(text);
        if (!number.IsOk || (number.Value >= column.Min && number.Value <= column.Max))
            return number;
        var range = double.IsInfinity(column.Max)
            ? $"of at least {column.Min.Exact()}"
            : $"from {column.Min.Rounded()} to {column.Max.Rounded()}";
        return new Fault("", $"{text.Quoted()} is out of range. Give a value {range}.");
    }
}
