using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

/// <summary>The data-quality record: what a reader did to turn its files into plain tables.</summary>
internal static class QualityTables
{
    public static readonly TableSchema Summary = new(
        "quality",
        "What was merged, dropped, filled, matched or left out",
        [
            Text("part", "the part of the input"),
            Text("finding", "what was found, or done"),
            Integer("count", "how many things it concerns"),
            Megawatts("mw", "their size, where they have one"),
            Text("examples", "the first few of them"),
        ]
    );

    public static readonly TableSchema LineLimits = new(
        "line_limits",
        "Which limit bound each branch of a CGMES grid",
        [
            Text("line", "identifier"),
            Text("name", "name in the grid"),
            Text("kind", "`line`, `transformer`, `switch` or `other`"),
            Text("bound_by", "`thermal`, `voltage-drop`, `stability` or `none`"),
            Megawatts("thermal_mw", "the thermal limit; empty where a limit does not apply"),
            Megawatts("voltage_drop_mw", "the limit on voltage drop"),
            Megawatts("stability_mw", "the limit on angular stability"),
            Text("filled", "which of its values were filled in, and from where"),
        ]
    );

    public static readonly TableSchema Mapping = new(
        "mapping",
        "Thermal plant types in the workbook, and the grid's units that were mapped to them",
        [
            Text("plant_type", "fuel and type"),
            Megawatts("workbook_mw", "its capacity in the workbook"),
            Integer("workbook_units", "its number of units in the workbook"),
            Megawatts("grid_mw", "the capacity mapped to it"),
            Integer("grid_units", "the units mapped to it"),
            Number("marginal_cost", "EUR/MWh", "its variable cost, before noise").Optional(),
        ]
    );

    public static readonly TableSchema UnitKinds = new(
        "unit_kinds",
        "How each unit of a CGMES grid came by its kind",
        [
            Text("unit", "identifier"),
            Text("name", "name in the grid"),
            Text("class", "CIM class"),
            Megawatts("mw", "capacity"),
            Text("kind", "its kind, or its plant type"),
            Text("decided_by", "what decided its kind and fuel"),
            Text("register_entry", "the plant that it matched"),
        ]
    );

    public static ImmutableArray<TableSchema> All => [Summary, Mapping, UnitKinds, LineLimits];

    /// <summary>The summary without its examples, for a terminal.</summary>
    public static Table Brief(Table summary) =>
        new(Summary with { Columns = Summary.Columns[..4] }, [.. Indices(4).Select(summary.Storage)]);

    private static Column Megawatts(string name, string meaning) =>
        Number(name, "MW", meaning).Optional() with
        {
            Decimals = 1,
        };
}
