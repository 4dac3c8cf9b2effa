using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>A part of the model that a scenario can take away.</summary>
internal enum ModelPart
{
    Storage,
    Ramps,
    StartCosts,
    InitialState,
    Floors,
    Shifters,
}

/// <summary>Gives the tables that the input would have without a part.</summary>
internal static class LeavingOut
{
    public static PlainTables Without(PlainTables tables, ModelPart part) =>
        part switch
        {
            ModelPart.Storage => tables with
            {
                Storage = Table.Empty(InputTables.Storage),
                Inflows = Table.Empty(InputTables.Inflows),
            },
            ModelPart.Ramps => tables with
            {
                Units = Blank(tables.Units, "ramp_up_mw_h", "ramp_down_mw_h", "start_mw", "stop_mw"),
            },
            ModelPart.StartCosts => tables with
            {
                Units = Blank(tables.Units, "start_cost", "stop_cost", "min_down_h"),
            },
            ModelPart.InitialState => tables with
            {
                Units = Blank(tables.Units, "initial_h", "initial_mw"),
                Storage = Blank(tables.Storage, "initial_mwh", "final_mwh"),
            },
            ModelPart.Floors => tables with { Units = Blank(tables.Units, "must_run", "min_profile") },
            ModelPart.Shifters => tables with { Lines = Blank(tables.Lines, "shift_deg", "shift_range_deg") },
        };

    private static Table Blank(Table table, params string[] names) =>
        table
            .Declared.Columns.Where(column => names.Contains(column.Name))
            .Aggregate(table, (rest, column) => rest.With(column.Name, column.Defaults(table.RowCount)));
}
