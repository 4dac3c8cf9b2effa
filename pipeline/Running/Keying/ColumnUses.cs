using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running.Keying;

/// <summary>Which solves read a column of the input.</summary>
internal enum ColumnUse
{
    EverySolve,

    /// <summary>None does.</summary>
    Label,
    Redispatch,

    /// <summary>Those whose network has the line or link.</summary>
    Network,

    /// <summary>Those of the problem that opens the input.</summary>
    InitialState,
}

/// <summary>The columns that some solves ignore. Any other is in every key, so a new column cannot be forgotten.</summary>
internal static class ColumnUses
{
    // The physical flows of a zonal schedule read every reactance, shift and efficiency, so those are not listed.
    private static readonly Dictionary<(string Table, string Column), ColumnUse> Listed = new[]
    {
        List(ColumnUse.Label, InputTables.Nodes, "name", "lon", "lat", "kv"),
        List(ColumnUse.Label, InputTables.Units, "fuel", "plant_type"),
        List(ColumnUse.Label, InputTables.Storage, "fuel"),
        List(ColumnUse.Redispatch, InputTables.Units, "curtailment_cost"),
        List(ColumnUse.Network, InputTables.Lines, "limit_mw", "shift_range_deg", "profile"),
        List(ColumnUse.Network, InputTables.Links, "limit_mw", "back_limit_mw", "marginal_cost"),
        List(ColumnUse.Network, InputTables.Links, "profile", "back_profile"),
        List(ColumnUse.InitialState, InputTables.Units, "initial_h", "initial_mw"),
        List(ColumnUse.InitialState, InputTables.Storage, "initial_mwh", "final_mwh"),
    }
        .SelectMany(columns => columns)
        .ToDictionary();

    public static ColumnUse Of(TableSchema table, Column column) =>
        Listed.GetValueOrDefault((table.Name, column.Name), ColumnUse.EverySolve);

    /// <summary>The part of each table that has this use, where it has any rows and columns.</summary>
    public static ImmutableArray<Table> Parts(IEnumerable<Table> tables, ColumnUse use) =>
        [
            .. from table in tables
            let columns = table.Declared.Columns.Index().Where(c => Of(table.Declared, c.Item) == use).ToList()
            where columns.Count > 0 && table.RowCount > 0
            select new Table(
                table.Declared with
                {
                    Columns = [.. columns.Select(column => column.Item)],
                },
                [.. columns.Select(column => table.Storage(column.Index))]
            ),
        ];

    private static IEnumerable<((string, string), ColumnUse)> List(
        ColumnUse use,
        TableSchema table,
        params string[] columns
    ) => columns.Select(column => ((table.Name, column), use));
}
