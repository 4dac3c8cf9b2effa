using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>A network as <c>export_to_csv_folder</c> writes it, or as the tabs of a workbook.</summary>
/// <param name="sizeOf">Of a table that is not read, in words.</param>
internal sealed class TableNetwork(
    string source,
    TableSet tables,
    Func<string, string> sizeOf,
    Conventions conventions,
    Findings findings
) : INetwork
{
    public string Source => source;

    public string Version() =>
        new Components("network", tables.Read("network"), conventions, new()).All is [var network, ..]
            ? network.Text("pypsa_version")
            : "";

    public IEnumerable<string> VaryingAttributes(string list) =>
        tables.Names.Select(name => AttributeIn(name, list)).OfType<string>();

    public IEnumerable<(string Name, string Size)> Besides(IReadOnlyCollection<string> lists) =>
        tables
            .Names.Where(name => !lists.Any(list => name.Bare() == list.Bare() || AttributeIn(name, list) is not null))
            .Select(name => (name, sizeOf(name)));

    // Without a table of snapshots, the first column of a time series lists them.
    public Sheet? Static(string list) =>
        list == "snapshots" && !tables.Has(list) && (Read("loads-p_set") ?? Read("generators-p_max_pu")) is { } series
            ? series with
            {
                Rows = [.. series.Rows.Select((row, i) => row with { Cells = [i == 0 ? "snapshot" : row[0]] })],
            }
            : Read(list);

    public bool HasCurves(string list) =>
        tables.Names.Any(name =>
            name.StartsWith($"{list}-", StringComparison.OrdinalIgnoreCase)
            && name.EndsWith("-pw", StringComparison.OrdinalIgnoreCase)
        );

    public IEnumerable<string> VaryingNames(Components list, string attribute) =>
        Open(list, attribute) is var (sheet, at, resolve) ? sheet.Rows[at].Cells.Select(resolve).OfType<string>() : [];

    public Dictionary<string, double[]> Varying(
        Components list,
        string attribute,
        Snapshots snapshots,
        bool mayHaveHoles
    )
    {
        if (Open(list, attribute) is not var (sheet, at, resolve))
            return [];
        var (header, rows) = (sheet.Rows[at], sheet.Rows[(at + 1)..]);
        Headings.NoteTitles(sheet, at, findings);
        Headings.CheckWidths(sheet, header, rows, findings);
        var index = Math.Max(
            0,
            Array.FindIndex(header.Cells, cell =>
                resolve(cell) is null && cell.Bare() is "" or "snapshot" or "snapshots" or "name" or "time"
            )
        );
        index = header[index].Length == 0 && rows.All(row => row[index].Length == 0) ? 0 : index;
        var columns = Indices(header.Cells.Length)
            .Where(c => c != index && header[c].Length > 0)
            .ToLookup(c => resolve(header[c]));
        var isAside = columns[null]
            .ToLookup(c =>
                Headings.IsOfRemarks(header[c]) || Headings.IsRowNumbers(header[c], rows.Select(row => row[c]))
            );
        foreach (var c in isAside[true])
            findings.Note(sheet.Place(header), $"the column {header[c].Quoted()} is no time series, and is ignored.");
        list.ReportStrays([.. isAside[false].Select(c => header[c])], sheet.Place(header));
        foreach (var twice in columns.Where(same => same.Key is not null && same.Count() > 1))
            findings.Fault(
                sheet.Place(header),
                $"the heading {header[twice.First()].Quoted()} stands twice. Remove one of the columns."
            );
        var named = columns
            .Where(same => same.Key is not null)
            .ToDictionary(same => same.Key ?? "", same => same.First());
        var numbers = new NumberReader(
            sheet,
            rows.SelectMany(row => named.Values.Select(c => row[c])),
            conventions.Decimal
        );
        var rowOf = RowsOf(snapshots, sheet, rows, index);
        double Value(SheetRow? row, int c)
        {
            var read =
                row is null || (mayHaveHoles && row[c].ToLowerInvariant() is "" or "nan") ? double.NaN
                : row[c].Length == 0 ? new Fault("", "is empty. Fill it in.")
                : numbers.Read(row[c]);
            if (!read.IsOk && row is not null)
                findings.Fault(sheet.Place(row), $"{header[c]} {read.Faults[0].Message}");
            return read.IsOk ? read.Value : double.NaN;
        }
        return named.ToDictionary(
            column => column.Key,
            column => Array.ConvertAll(rowOf, row => Value(row, column.Value))
        );
    }

    // Tables are found by their letters and digits, so any mark may part the list from the attribute.
    private static string? AttributeIn(string table, string list) =>
        Indices(table.Length)
            .Where(at => !char.IsLetterOrDigit(table[at]) && table[..at].Bare() == list.Bare())
            .Select(at => table[(at + 1)..])
            .FirstOrDefault(attribute => attribute.Bare().Length > 0);

    // An export that failed may leave an empty file, and the defaults must not stand in for what it was to hold.
    private Sheet? Read(string name)
    {
        var sheet = tables.Read(name);
        if (sheet is not { Rows.IsEmpty: true })
            return sheet;
        findings.Fault(sheet.Source, "the table is empty. Export the network again, or remove the table.");
        return null;
    }

    private (Sheet Sheet, int Header, Func<string, string?> Resolve)? Open(Components list, string attribute)
    {
        if (Read($"{list.List}-{attribute}") is not { } sheet)
            return null;
        var names = list.All.Select(component => component.Name).Where(name => name.Length > 0).ToHashSet();
        var alike = names.ToLookup(Spelling.Bare);
        string? Resolve(string heading) =>
            names.Contains(heading) ? heading
            : heading.Length > 0 && alike[heading.Bare()].ToList() is [var only] ? only
            : null;
        // Components are often numbered, so a row of values could pass for headings, were its first cell no snapshot.
        var above = sheet.Rows.TakeWhile(
            (row, i) => i == 0 || row[0] != "0" && !Times.Parse(row[0], DateOrder.DayFirst).IsOk
        );
        return (
            sheet,
            Headings.RowIn(sheet with { Rows = [.. above.Take(Headings.MostTitleRows)] }, cell =>
                names.Contains(cell) || (cell.Any(char.IsLetter) && Resolve(cell) is not null)
            ),
            Resolve
        );
    }

    // PyPSA has called a snapshot by its time, and since by its position.
    private SheetRow?[] RowsOf(Snapshots snapshots, Sheet sheet, ImmutableArray<SheetRow> rows, int index)
    {
        var (byLabel, byTime, order) = (
            Indices(snapshots.Count).ToLookup(s => snapshots.Labels[s]),
            Indices(snapshots.Times.Length).ToLookup(s => snapshots.Times[s]),
            conventions.OrderOf(rows.Select(row => row[index]))
        );
        var rowOf = new SheetRow?[snapshots.Count];
        foreach (var row in rows)
        {
            IEnumerable<int> meant =
                byLabel.Contains(row[index]) ? byLabel[row[index]]
                : Times.Parse(row[index], order) is { IsOk: true } time && byTime.Contains(time.Value)
                    ? byTime[time.Value]
                : Numbers.Parse(row[index], DecimalMark.Point) is >= 0 and var position
                && position < rowOf.Length
                && position % 1 == 0
                    ? [(int)position]
                : [];
            // A local hour may stand twice, but no more often.
            if (meant.Take(2).FirstOrDefault(s => rowOf[s] is null, -1) is >= 0 and var snapshot)
                rowOf[snapshot] = row;
            else
                findings.Fault(
                    sheet.Place(row),
                    $"{row[index].Quoted()} is no snapshot of the network, or stands twice. Correct or remove the row."
                );
        }
        if (Indices(rowOf.Length).Where(s => rowOf[s] is null).ToList() is [_, ..] missing)
            findings.Fault(
                sheet.Source,
                $"there is no row for the snapshot {Words.Some(missing.Select(s => snapshots.Labels[s].Quoted()), 3)}. Add one for each."
            );
        return rowOf;
    }
}
