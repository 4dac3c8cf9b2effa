using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>Matches a sheet's headings with a table's declared columns, and reports those that are left over.</summary>
internal sealed class TableHeadings(
    Sheet sheet,
    SheetRow header,
    ImmutableArray<SheetRow> rows,
    TableSchema declared,
    Findings outer
)
{
    private readonly Findings findings = outer.Part();
    private readonly string place = sheet.Place(header);
    private readonly Dictionary<string, Column> known = declared.Columns.ToDictionary(column => column.Name.Bare());
    private readonly HashSet<int> inPercent = [];

    public static string Required(TableSchema declared) =>
        string.Join(", ", declared.Columns.Where(column => column.IsRequired).Select(column => column.Name));

    public static int RowIn(Sheet sheet, TableSchema declared)
    {
        var names = declared.Columns.Select(column => column.Name.Bare()).ToHashSet();
        bool IsKnown(string cell) =>
            names.Contains(cell.Bare()) || names.Contains(HeadingUnits.Split(cell).Name.Bare());
        var at = Headings.RowIn(sheet, IsKnown);
        if (declared.Columns[0].Type != ColumnType.Time || sheet.Rows[at].Cells.Any(IsKnown))
            return at;
        // A table of series may have no known heading at all.
        var firstValues = sheet.FindRow(row => row.Cells.Any(IsDate) && row.Cells.Any(Labels.IsNumeric));
        return Math.Max(0, firstValues - 1);
    }

    /// <returns>The cell of each column, and those that are in percent. Nothing, if it recorded faults.</returns>
    public (TableSchema Schema, int[] CellOf, IReadOnlySet<int> InPercent)? Match(IEnumerable<string> wanted)
    {
        var names = Names(wanted.ToHashSet(StringComparer.OrdinalIgnoreCase));
        var headings = Indices(names.Length)
            .Where(c => names[c].Length > 0)
            .ToLookup(c => known.ContainsKey(names[c].Bare()) ? names[c].Bare() : names[c]);
        int[] others = [.. headings.Where(same => !known.ContainsKey(same.Key)).Select(same => same.First())];
        foreach (
            var twice in headings.Where(same =>
                same.Count() > 1 && (declared.Further is not null || known.ContainsKey(same.Key))
            )
        )
            findings.Fault(
                place,
                $"the heading {names[twice.First()].Quoted()} stands twice. Remove or rename one of the columns."
            );
        var absent = declared.Columns.Where(column => !headings.Contains(column.Name.Bare())).ToList();
        foreach (var column in absent.Where(column => column.IsRequired))
        {
            var remedy = Spelling.Nearest(column.Name, others.Select(c => names[c])) is { } near
                ? $"Is it {near.Quoted()}? Then rename that."
                : $"The table needs {Required(declared)}.";
            findings.Fault(place, $"the column {column.Name.Quoted()} is missing. {remedy}");
        }
        if (findings.HasFaults)
            return null;

        // A column of remarks may go only where it cannot be the demand of a node.
        var mayHoldRemarks =
            SeriesUse.All.Any(use => use.Series == declared)
            || (declared == InputTables.Demand && others.Any(c => names[c].Bare() == InputTables.Total));
        bool IsRemark(int c) =>
            (mayHoldRemarks || Headings.IsOfRemarks(names[c]))
            && rows.Length > 0
            && names[c].Bare() != InputTables.Total
            && rows.All(row => row[c].Length == 0 || (row[c].Any(char.IsLetter) && !row[c].IsNumeric()));
        int[] further =
        [
            .. others.Where(c =>
                declared.Further is not null
                && !IsRemark(c)
                && !(declared == InputTables.Zones && Headings.IsOfRemarks(names[c]))
            ),
        ];
        foreach (var c in others.Except(further))
            findings.Note(
                place,
                $"the column {names[c].Quoted()} is not known, and is ignored.{Guess(names[c], absent)}"
            );
        return (
            declared.WithFurther(further.Select(c => names[c])),
            [.. declared.Columns.Select(column => headings[column.Name.Bare()].FirstOrDefault(-1)), .. further],
            inPercent
        );
    }

    private static bool IsDate(string cell) => !cell.IsNumeric() && Times.Parse(cell, DateOrder.DayFirst).IsOk;

    private static bool IsOfTimes(string heading) =>
        Headings.IsOfIndex(heading)
        || HeadingUnits.Split(heading).Name.Bare() is "timestamp" or "datetime" or "snapshot" or "timeutc";

    private static string Guess(string heading, List<Column> absent)
    {
        var name = HeadingUnits.Split(heading).Name;
        var nearest = Spelling.Nearest(name, absent.Select(column => column.Name));
        var meant = absent.Find(column => column.Name == nearest)
            ?? absent.Find(column =>
                Math.Min(name.Bare().Length, column.Name.Bare().Length) >= 4
                && (
                    column.Name.Bare().StartsWith(name.Bare(), StringComparison.Ordinal)
                    || name.Bare().StartsWith(column.Name.Bare(), StringComparison.Ordinal)
                )
            );
        if (meant is null)
            return "";
        var value = meant.Type != ColumnType.Text && double.IsFinite(meant.Default) ? meant.Default.Exact() : "empty";
        return $" Did you mean {meant.Name.Quoted()}? Without that column, it is {value} in every row.";
    }

    // The headings without their units. That of a saved index is empty, unless it holds the times.
    private string[] Names(HashSet<string> wanted)
    {
        string[] names = [.. Indices(header.Cells.Length).Select(c => WithoutUnit(c, wanted))];
        foreach (var c in Indices(names.Length).Where(c => names[c].Length > 0 && !wanted.Contains(names[c])))
            if (!rows.IsEmpty && Headings.IsRowNumbers(names[c], rows.Select(row => row[c])))
            {
                findings.Note(place, $"the column {names[c].Quoted()} only numbers the rows, and is ignored.");
                names[c] = "";
            }
        if (declared.Columns[0].Type != ColumnType.Time || names.Any(name => name.Bare() == InputTables.Time))
            return names;
        bool HoldsTimes(int c) => rows.IsEmpty || Times.Parse(rows[0][c], DateOrder.DayFirst).IsOk;
        if (Indices(names.Length).FirstOrDefault(c => IsOfTimes(header[c]) && HoldsTimes(c), -1) is >= 0 and var times)
            names[times] = InputTables.Time;
        return names;
    }

    private string WithoutUnit(int c, HashSet<string> wanted)
    {
        var (name, unit) = HeadingUnits.Split(header[c]);
        if (unit.Length == 0 || (known.ContainsKey(header[c].Bare()) && unit != "%") || wanted.Contains(header[c]))
            return header[c];
        // Brackets may be part of a node's name.
        var isFurther = wanted.Contains(name) || (declared == InputTables.Demand && HeadingUnits.IsOfPower(unit));
        if ((known.GetValueOrDefault(name.Bare()) ?? (isFurther ? declared.Further : null)) is not { } column)
            return header[c];
        if (unit == "%" && column.Max == 1)
            inPercent.Add(c);
        else if (
            column.Type == ColumnType.Time
            && EuropeanClock.NamedIn(unit) is null
            && unit.Bare() is not ("local" or "localtime" or "start" or "")
        )
            findings.Fault(
                place,
                $"the heading {header[c].Quoted()} names no known clock. Call it \"time\", and set input.time_zone."
            );
        else if (column.Type == ColumnType.Number && !HeadingUnits.Fits(unit, column.Unit))
            findings.Fault(
                place,
                $"the heading {header[c].Quoted()} has the unit {unit.Quoted()}, but the column {(column.Unit.Length > 0 ? $"is in {column.Unit}" : "has none")}. Convert its values, and correct the heading."
            );
        return name;
    }
}
