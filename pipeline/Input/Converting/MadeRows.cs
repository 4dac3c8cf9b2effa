using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Converting;

/// <summary>A row that a reader makes for a plain table, with the place in its own files that it comes from.</summary>
internal interface IMadeRow
{
    string Place { get; }
}

internal sealed record NodeRow(string Place, Node Node) : IMadeRow;

/// <summary>A line, or with an infinite reactance a link.</summary>
internal sealed record BranchRow(string Place, string Id, string From, string To, double Reactance, double LimitMw)
    : IMadeRow;

internal sealed record UnitRow(string Place, string Id, string Node, double MaxMw, double MarginalCost) : IMadeRow
{
    public double MinMw { get; init; }
    public double NoLoadCost { get; init; }
    public double MinUpHours { get; init; }
    public double MinDownHours { get; init; }
    public double StartCost { get; init; }
    public double CurtailmentCost { get; init; }
    public string Fuel { get; init; } = "";
    public string PlantType { get; init; } = "";
    public string Profile { get; init; } = "";
    public ImmutableArray<CostStep> CostSteps { get; init; } = [];
}

/// <summary>Turns made rows into plain tables that are still to be checked.</summary>
internal static class MadeRows
{
    public static SourceTable Nodes(IReadOnlyList<NodeRow> rows, string source) =>
        Made(
            InputTables.Nodes,
            rows,
            source,
            [("node", row => row.Node.Id.Text), ("name", row => row.Node.Name)],
            [
                ("lon", row => row.Node.Lon),
                ("lat", row => row.Node.Lat),
                ("kv", row => row.Node.Kv),
                ("load_share", row => row.Node.LoadShare),
            ]
        );

    public static SourceTable Lines(IReadOnlyList<BranchRow> rows, string source) =>
        Branches(InputTables.Lines, rows, source);

    public static SourceTable Links(IReadOnlyList<BranchRow> rows, string source) =>
        Branches(InputTables.Links, rows, source);

    public static SourceTable Units(IReadOnlyList<UnitRow> rows, string source) =>
        Made(
            InputTables.Units,
            rows,
            source,
            [
                ("unit", row => row.Id),
                ("node", row => row.Node),
                ("fuel", row => row.Fuel),
                ("plant_type", row => row.PlantType),
                ("profile", row => row.Profile),
            ],
            [
                ("p_min_mw", row => row.MinMw),
                ("p_max_mw", row => row.MaxMw),
                ("marginal_cost", row => row.MarginalCost),
                ("no_load_cost", row => row.NoLoadCost),
                ("min_up_h", row => row.MinUpHours),
                ("min_down_h", row => row.MinDownHours),
                ("start_cost", row => row.StartCost),
                ("curtailment_cost", row => row.CurtailmentCost),
            ]
        );

    public static SourceTable? CostSteps(IReadOnlyList<UnitRow> units, string source)
    {
        var rows = units
            .SelectMany(unit => unit.CostSteps.Select(step => new StepRow(unit.Place, unit.Id, step)))
            .ToList();
        return rows.Count == 0
            ? null
            : Made(
                InputTables.CostSteps,
                rows,
                source,
                [("unit", row => row.Unit)],
                [("above_mw", row => row.Step.AboveMw), ("extra_cost", row => row.Step.ExtraCost)]
            );
    }

    /// <summary>Of a format's groupings of nodes, those that can serve as splits. The user did not ask for any, so none is a fault.</summary>
    public static SourceTable? Zones(
        IReadOnlyList<NodeRow> nodes,
        IReadOnlyList<BranchRow> lines,
        IEnumerable<(string Name, string[] Zones)> groupings,
        Omissions omissions
    )
    {
        string[] ids = [.. nodes.Select(row => row.Node.Id.Text)];
        var position = ids.Positions();
        bool IsUsable(string[] zones) =>
            !zones.Contains("")
            && lines
                .Where(line => line.Reactance == 0)
                .All(line =>
                    zones[position.GetValueOrDefault(line.From)] == zones[position.GetValueOrDefault(line.To)]
                );
        var splits = groupings
            .Where(split => split.Zones.Distinct().Count() > 1 && position.Count == ids.Length)
            .ToLookup(split => IsUsable(split.Zones));
        omissions.Add(
            "zones",
            "no split, since a node has no zone or a border runs through a branch without reactance",
            splits[false],
            split => split.Name
        );
        return splits[true].Any()
            ? SourceTable.Made(
                new(
                    InputTables.Zones.WithFurther(splits[true].Select(split => split.Name)),
                    [ids, .. splits[true].Select(split => split.Zones)]
                ),
                "the zones"
            )
            : null;
    }

    private static SourceTable Branches(TableSchema schema, IReadOnlyList<BranchRow> rows, string source) =>
        Made(
            schema,
            rows,
            source,
            [(schema.Columns[0].Name, row => row.Id), ("from", row => row.From), ("to", row => row.To)],
            [("x_pu", row => row.Reactance), ("limit_mw", row => row.LimitMw)]
        );

    private static SourceTable Made<T>(
        TableSchema schema,
        IReadOnlyList<T> rows,
        string source,
        (string Name, Func<T, string> Of)[] texts,
        (string Name, Func<T, double> Of)[] numbers
    )
        where T : IMadeRow =>
        new(
            Table.FromColumns(
                schema,
                [
                    .. texts.Select(column => (column.Name, (Array)rows.Select(column.Of).ToArray())),
                    .. numbers.Select(column => (column.Name, (Array)rows.Select(column.Of).ToArray())),
                ]
            ),
            source,
            row => rows[row].Place
        );

    private sealed record StepRow(string Place, string Unit, CostStep Step) : IMadeRow;
}
