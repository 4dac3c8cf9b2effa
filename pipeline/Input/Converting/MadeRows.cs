using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Converting;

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
        Made(
            InputTables.Lines,
            rows,
            source,
            [
                ("line", row => row.Id),
                ("from", row => row.From),
                ("to", row => row.To),
                ("profile", row => row.Profile),
            ],
            [
                ("x_pu", row => row.Reactance),
                ("limit_mw", row => row.LimitMw),
                ("shift_deg", row => row.ShiftDeg),
                ("shift_range_deg", row => row.ShiftRangeDeg),
            ]
        );

    public static SourceTable Links(IReadOnlyList<BranchRow> rows, string source) =>
        Made(
            InputTables.Links,
            rows,
            source,
            [
                ("link", row => row.Id),
                ("from", row => row.From),
                ("to", row => row.To),
                ("profile", row => row.Profile),
                ("back_profile", row => row.BackProfile),
            ],
            [
                ("limit_mw", row => row.LimitMw),
                ("back_limit_mw", row => row.BackLimitMw),
                ("efficiency", row => row.Efficiency),
                ("marginal_cost", row => row.MarginalCost),
            ]
        );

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
                ("min_profile", row => row.MinProfile),
                ("fuel_price", row => row.FuelPrice),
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
                ("must_run", row => row.MustRun ? 1 : 0),
                ("ramp_up_mw_h", row => row.RampUpMwPerHour),
                ("ramp_down_mw_h", row => row.RampDownMwPerHour),
                ("start_mw", row => row.StartMw),
                ("stop_mw", row => row.StopMw),
                ("stop_cost", row => row.StopCost),
                ("initial_h", row => row.InitialHours),
                ("initial_mw", row => row.InitialMw),
            ]
        );

    public static SourceTable? Storage(IReadOnlyList<StorageRow> rows, string source) =>
        rows.Count == 0
            ? null
            : Made(
                InputTables.Storage,
                rows,
                source,
                [
                    ("storage", row => row.Id),
                    ("node", row => row.Node),
                    ("fuel", row => row.Fuel),
                    ("inflow", row => row.Inflow),
                ],
                [
                    ("discharge_mw", row => row.DischargeMw),
                    ("charge_mw", row => row.ChargeMw),
                    ("energy_mwh", row => row.EnergyMwh),
                    ("charge_efficiency", row => row.ChargeEfficiency),
                    ("discharge_efficiency", row => row.DischargeEfficiency),
                    ("loss_per_h", row => row.LossPerHour),
                    ("marginal_cost", row => row.MarginalCost),
                    ("initial_mwh", row => row.InitialMwh),
                    ("final_mwh", row => row.FinalMwh),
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
