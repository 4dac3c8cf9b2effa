using GridClear.Shared.Tables;

namespace GridClear.Shared.Store;

/// <summary>Which stage keeps which of the input's tables.</summary>
internal static class StoredInput
{
    public static readonly ImmutableArray<Stage> Stages = [Stage.Grid, Stage.Generators, Stage.Demand];

    private static readonly ImmutableArray<TableSchema> OfGrid =
    [
        InputTables.Nodes,
        InputTables.Lines,
        InputTables.Links,
        InputTables.Zones,
    ];
    private static readonly ImmutableArray<TableSchema> OfDemand = [InputTables.Demand, InputTables.Periods];

    public static Stage StageOf(TableSchema schema) =>
        OfGrid.Any(table => table.Name == schema.Name) ? Stage.Grid
        : OfDemand.Any(table => table.Name == schema.Name) ? Stage.Demand
        : Stage.Generators;

    public static PlainTables Read(Func<Stage, Artifact> open)
    {
        Table Always(TableSchema schema) => open(StageOf(schema)).Read(schema);
        // Format 1 did not have these tables.
        Table IfStored(TableSchema schema) => open(StageOf(schema)).Has(schema) ? Always(schema) : Table.Empty(schema);
        return new(
            Always(InputTables.Nodes),
            Always(InputTables.Lines),
            Always(InputTables.Links),
            Always(InputTables.Units),
            Always(InputTables.Demand),
            Always(InputTables.Availability),
            Always(InputTables.Zones)
        )
        {
            CostSteps = IfStored(InputTables.CostSteps),
            Storage = IfStored(InputTables.Storage),
            Periods = IfStored(InputTables.Periods),
            FuelPrices = IfStored(InputTables.FuelPrices),
            Inflows = IfStored(InputTables.Inflows),
        };
    }
}
