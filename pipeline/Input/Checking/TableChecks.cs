using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold between cells and between tables. Every format's tables pass through here.</summary>
internal static class TableChecks
{
    public static PlainTables? Run(SourceTables given, TimeZoneInfo? zone, Findings findings)
    {
        var read = CellChecks.Run(given, findings);
        var rows = new RowChecks(read.Nodes, findings);
        var gridChecks = new GridChecks(read, rows, findings);
        gridChecks.Run();
        var unitChecks = read.Units is null ? null : new UnitChecks(read.Units, rows);
        unitChecks?.Run(read.CostSteps);
        if (read.Units is { Table.RowCount: 0 } empty)
            findings.Note(
                empty.Source,
                "the table has no units, so nothing is generated and demand goes unserved. Add a row for each unit."
            );
        if (read.Storage is { } storage)
            StorageChecks.Run(storage, read.Units, rows);
        if (read.Demand is { } demand)
            read = read.With(DemandChecks.Run(demand, read.Nodes, rows, findings));
        foreach (var use in SeriesUse.All)
            read = use.Resolve(read, rows, findings);

        var timing = findings.Part();
        read = read.Map(table => table.IdColumn == InputTables.Time ? Timeline.Order(table, zone, timing) : table);
        // A row that could not be read would show up again as a missing period.
        var periods = timing.HasFaults || HasUnreadTimes(given) ? null : Periods.Of(read, findings);
        if (findings.HasFaults || periods is null || unitChecks is null || read is not { Nodes: { }, Lines: { } })
            return null;

        Table Whole(TableSchema schema) => read[schema]?.Table ?? Table.Empty(schema);
        Table Aligned(TableSchema schema) =>
            read[schema] is { } series ? periods.Align(series, findings) : Table.Empty(schema);
        var tables = new PlainTables(
            Whole(InputTables.Nodes),
            Whole(InputTables.Lines),
            Whole(InputTables.Links),
            Whole(InputTables.Units),
            Whole(InputTables.Demand),
            Aligned(InputTables.Availability),
            Whole(InputTables.Zones)
        )
        {
            CostSteps = Whole(InputTables.CostSteps),
            Storage = Whole(InputTables.Storage),
            Periods = periods.Stated,
            FuelPrices = Aligned(InputTables.FuelPrices),
            Inflows = Aligned(InputTables.Inflows),
        };
        unitChecks.NoteWhatHasNoEffect(tables.ToUnits(), periods.Lengths.Select(span => span.TotalHours).ToHashSet());
        gridChecks.CheckPhysics(tables, read.Lines);
        return findings.HasFaults ? null : tables;
    }

    private static bool HasUnreadTimes(SourceTables read) =>
        read.Unreadable.Contains(InputTables.Periods.Name)
        || read.Demand?.Ids.Contains("") == true
        || read.Periods?.Ids.Contains("") == true;
}
