using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Zoning;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>Writes the build's grid, fleet and series as plain tables.</summary>
internal static class EuropeTables
{
    // These tables get their places when they are checked.
    private const string Nowhere = "";

    public static Table Nodes(Grid grid) =>
        MadeRows
            .Nodes([.. grid.Nodes.Select(node => new NodeRow(Nowhere, node))], Nowhere)
            .Table.With("area", grid.Nodes.Select(node => node.Area).ToArray());

    public static Table Lines(Grid grid) => MadeRows.Lines(Branches(grid.Lines, grid), Nowhere).Table;

    public static Table Links(ImmutableArray<Line> links, Grid grid) =>
        MadeRows.Links(Branches(links, grid), Nowhere).Table;

    public static Table Units(ImmutableArray<Unit> units, Grid grid)
    {
        static double Mw(double mw) => double.IsFinite(mw) ? Math.Round(mw, 1) + 0.0 : double.NaN;
        UnitRow Row(Unit unit, int u) =>
            new(Nowhere, $"u{(u + 1).Digits()}", grid.Nodes[unit.Node].Id.Text, Mw(unit.MaxMw), unit.MarginalCost)
            {
                Fuel = unit.Fuel,
                PlantType = unit.PlantType,
                FuelPrice = unit.FuelPrice,
                Profile = unit.Profile,
                MinProfile = unit.MinProfile,
                MinMw = Mw(unit.MinMw),
                NoLoadCost = Math.Round(unit.NoLoadCost),
                StartCost = Math.Round(unit.StartCost),
                MinUpHours = unit.MinUpHours,
                MinDownHours = unit.MinDownHours,
                RampUpMwPerHour = Mw(unit.RampUpMwPerHour),
                RampDownMwPerHour = Mw(unit.RampDownMwPerHour),
                CurtailmentCost = unit.CurtailmentCost,
            };
        return MadeRows
            .Units([.. units.Select(Row)], Nowhere)
            .Table.With("heat_rate", units.Select(unit => Math.Round(unit.HeatRate, 3)).ToArray());
    }

    public static Table Storages(ImmutableArray<Storage> storages, Grid grid)
    {
        StorageRow Row(Storage storage, int s) =>
            new(Nowhere, $"s{(s + 1).Digits()}", grid.Nodes[storage.Node].Id.Text, storage.EnergyMwh)
            {
                Fuel = storage.Fuel,
                Inflow = storage.Inflow,
                DischargeMw = storage.DischargeMw,
                ChargeMw = storage.ChargeMw,
                ChargeEfficiency = storage.ChargeEfficiency,
                DischargeEfficiency = storage.DischargeEfficiency,
                MarginalCost = storage.MarginalCost,
            };
        return MadeRows
            .Storage([.. storages.Select(Row)], Nowhere)
            ?.Table.With("inflow_share", storages.Select(storage => storage.InflowShare).ToArray())
            ?? Table.Empty(InputTables.Storage);
    }

    /// <summary>The splits divide Germany with Luxembourg. Every other node stays in its area.</summary>
    public static Table Zones(Grid grid)
    {
        string[] ZonesOf(ZoneMap split) =>
            [
                .. grid.Nodes.Select(node =>
                    node.Area == AreaFacts.Germany ? node.Area + split.ZoneOf(node.Lon, node.Lat) : ""
                ),
            ];
        return new(
            InputTables.Zones.WithFurther(GermanSplits.All.Select(split => split.Name)),
            [grid.Nodes.Select(node => node.Id.Text).ToArray(), .. GermanSplits.All.Select(ZonesOf)]
        );
    }

    public static Table Series(
        TableSchema schema,
        YearPeriods periods,
        IEnumerable<NamedSeries> columns,
        int decimals
    ) =>
        SourceTable
            .OfHours(
                schema,
                periods.Starts,
                [.. columns.Select(column => (column.Name, column.Values.RoundedTo(decimals)))],
                schema.Name
            )
            .Table;

    private static List<BranchRow> Branches(ImmutableArray<Line> lines, Grid grid) =>
        [
            .. lines.Select(line => new BranchRow(
                Nowhere,
                line.Id.Text,
                grid.Nodes[line.From].Id.Text,
                grid.Nodes[line.To].Id.Text,
                line.Reactance,
                line.LimitMw
            )),
        ];
}
