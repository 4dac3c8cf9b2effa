namespace GridClear.Dashboard.Views;

internal static class DataPage
{
    public static View Of(Choices choices, StoredRun run)
    {
        var (system, of) = (run.System, new Selection(choices, run, run.Days));
        var table = choices.Pick("table", "Table", [.. system.Tables.All.Where(table => table.RowCount > 0)], table =>
            table.Declared.Name
        );
        var notes = Report
            .Of("notes", "What the run noted about its input", run.Index.Notes)
            .Text("place", note => note.Place)
            .Text("note", note => note.Message)
            .ToTable();
        var quality = run.Quality();
        return new(
            "Data",
            "The input as gridclear understood it, and the record of whatever was merged, filled in or left out on the way."
        )
        {
            Warnings = [.. run.Index.IsSynthetic ? new[] { Caveats.Synthetic } : []],
            Tiles =
            [
                new(
                    "Grid",
                    Words.Count(system.Grid.Nodes.Length, "node"),
                    $"{Words.Count(system.Tables.Lines.RowCount, "line")}, {Words.Count(system.Tables.Links.RowCount, "DC link")}"
                ),
                new(
                    "Fleet",
                    Words.Count(system.Units.Length, "unit"),
                    $"{system.Units.Sum(unit => unit.MaxMw).Rounded()} MW"
                ),
                .. system.Storages.IsEmpty
                    ? []
                    : new Tile[]
                    {
                        new(
                            "Storage",
                            Words.Count(system.Storages.Length, "storage"),
                            $"{system.Storages.Sum(storage => storage.DischargeMw).Rounded()} MW, {system.Storages.Sum(storage => storage.EnergyMwh).Rounded()} MWh"
                        ),
                    },
                new(
                    "Period",
                    Words.Count(system.Days.Length, "day"),
                    $"{system.Days[0].Iso()} to {system.Days[^1].Iso()}, {Words.Count(system.Tables.Demand.RowCount, "period")}"
                ),
                new("Splits", system.Splits.Length.Digits(), Words.Some(system.Splits.Select(split => split.Name))),
            ],
            Cards =
            [
                new Card(
                    "input",
                    $"Input: {table.Declared.Name}",
                    () => Linked(of, WithDigits(table)),
                    table.Declared.Meaning.Replace("Optional. ", "", StringComparison.Ordinal)
                ).Wide(),
                .. quality.Select(record =>
                    new Card(record.Declared.Name, $"Data quality: {record.Declared.Meaning}", () =>
                        new Listing(record)
                    ).Wide()
                ),
                new Card("notes", quality.IsEmpty ? "Data quality" : notes.Declared.Meaning, () =>
                    new Listing(notes)
                    {
                        IfEmpty = quality.IsEmpty
                            ? "The input was taken as it stands: nothing was merged, filled in or left out."
                            : "Nothing further.",
                    }
                ).Wide(),
            ],
        };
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
