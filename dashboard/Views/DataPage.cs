namespace GridClear.Dashboard.Views;

internal static class DataPage
{
    public static View Of(Choices choices, StoredRun run)
    {
        var system = run.System;
        var of = new Selection(choices, run, run.Days) { Region = Selection.PickRegion(choices, system.Grid) };
        var table = choices.Pick("table", "Table", [.. system.Tables.All.Where(table => table.RowCount > 0)], table =>
            table.Declared.Name
        );
        var notes = Report
            .Of("notes", "What the run noted about its input", run.Index.Notes)
            .Text("place", note => note.Place)
            .Text("note", note => note.Message)
            .ToTable();
        var quality = run.Quality();
        var rows = RowsIn(of, table);
        var input = new Card(
            "input",
            $"Input: {table.Declared.Name}",
            () => Linked(of, WithDigits(rows is null ? table : table.Where(rows))),
            table.Declared.Meaning.Replace("Optional. ", "", StringComparison.Ordinal)
        ).Wide();
        return new View(
            "Data",
            "The input as gridclear understood it, and the record of whatever was merged, filled in or left out on the way."
        )
        {
            Warnings = [.. run.Index.IsSynthetic ? new[] { Caveats.Synthetic } : []],
            Tiles =
            [
                .. Sizes(of),
                new(
                    "Period",
                    Words.Count(system.Days.Length, "day"),
                    $"{system.Days[0].Iso()} to {system.Days[^1].Iso()}, {Words.Count(system.Tables.Demand.RowCount, "period")}"
                ),
                new("Splits", system.Splits.Length.Digits(), Words.Some(system.Splits.Select(split => split.Name))),
            ],
            Cards =
            [
                rows is null ? input.OfAllAreas(of.Region) : input,
                .. quality.Select(record =>
                    new Card(record.Declared.Name, $"Data quality: {record.Declared.Meaning}", () =>
                        new Listing(record)
                    )
                        .Wide()
                        .OfAllAreas(of.Region)
                ),
                new Card("notes", quality.IsEmpty ? "Data quality" : notes.Declared.Meaning, () =>
                    new Listing(notes)
                    {
                        IfEmpty = quality.IsEmpty
                            ? "The input was taken as it stands: nothing was merged, filled in or left out."
                            : "Nothing further.",
                    }
                )
                    .Wide()
                    .OfAllAreas(of.Region),
            ],
        }.In(of.Region);
    }

    private static IEnumerable<Tile> Sizes(Selection of)
    {
        var lines = of.Grid.Lines.Where((_, l) => of.Region.Touches(of.Grid, l)).ToList();
        var units = of.Units.Where(unit => of.Holds(unit.Node)).ToList();
        var storages = of.Storages.Where(storage => of.Holds(storage.Node)).ToList();
        yield return new(
            "Grid",
            Words.Count(of.Region.Nodes(of.Grid).Length, "node"),
            $"{Words.Count(lines.Count(line => !line.IsLink), "line")}, {Words.Count(lines.Count(line => line.IsLink), "DC link")}"
        );
        if (of.Grid.HasAreas && of.Region.IsWhole)
            yield return new("Areas", of.Grid.Areas().Zones.Length.Digits(), Words.Some(of.Grid.Areas().Zones, 12));
        yield return new("Fleet", Words.Count(units.Count, "unit"), $"{units.Sum(unit => unit.MaxMw).Rounded()} MW");
        if (storages.Count > 0)
            yield return new(
                "Storage",
                Words.Count(storages.Count, "storage"),
                $"{storages.Sum(storage => storage.DischargeMw).Rounded()} MW, {storages.Sum(storage => storage.EnergyMwh).Rounded()} MWh"
            );
    }

    /// <summary>Which rows belong to the chosen area. Nothing, if all are chosen or the rows have no place.</summary>
    private static Func<int, bool>? RowsIn(Selection of, Table table)
    {
        if (of.Region.IsWhole)
            return null;
        var nodes = of.Region.Nodes(of.Grid).Select(n => of.Grid.Nodes[n].Id.Text).ToHashSet();
        var units = of.Units.Where(unit => of.Holds(unit.Node)).Select(unit => unit.Id.Text).ToHashSet();
        bool Has(string name) =>
            table.Declared.Columns.Any(column => column.Name == name && column.Type == ColumnType.Text);
        return Has("node") ? row => nodes.Contains(table.Texts("node")[row])
            : Has("from") ? row => nodes.Contains(table.Texts("from")[row]) || nodes.Contains(table.Texts("to")[row])
            : Has("unit") ? row => units.Contains(table.Texts("unit")[row])
            : null;
    }

    /// <summary>As many decimals as a column needs: a reactance or a share would round to nothing.</summary>
    private static Table WithDigits(Table table)
    {
        Column Fitted(Column column)
        {
            var values = table.Numbers(column.Name).Where(double.IsFinite).ToList();
            var most = values.Exists(value => Math.Abs(value) >= 1000) ? 2 : 5;
            return column with
            {
                Decimals = Indices(most)
                    .FirstOrDefault(decimals => values.TrueForAll(value => Math.Round(value, decimals) == value), most),
            };
        }
        return new(
            table.Declared with
            {
                Columns =
                [
                    .. table.Declared.Columns.Select(column =>
                        column.Type == ColumnType.Number ? Fitted(column) : column
                    ),
                ],
            },
            [.. Indices(table.Declared.Columns.Length).Select(table.Storage)]
        );
    }

    private static Listing Linked(Selection of, Table table) =>
        table
            .Declared.Columns.Where(column => column.Type == ColumnType.Text)
            .Aggregate(new Listing(table), (listing, column) => column.Name switch
                {
                    "node" or "from" or "to" => listing.Linking(column.Name, id =>
                        of.Here.To("/zones").With("node", id)
                    ),
                    "unit" or "storage" => listing.Linking(column.Name, id =>
                        of.Here.To("/zones").With(column.Name, id)
                    ),
                    "line" or "link" => listing.Linking(column.Name, of.OfLine),
                    _ => listing,
                });
}
