using GridClear.Shared.Domain;
using static GridClear.Shared.Tables.Column;
using StorageColumn = GridClear.Shared.Tables.RecordTable<GridClear.Shared.Domain.Storage>;
using UnitColumn = GridClear.Shared.Tables.RecordTable<GridClear.Shared.Domain.Unit>;

namespace GridClear.Shared.Tables;

/// <summary>The tables of units and storages.</summary>
internal static class ResourceTables
{
    public static readonly RecordTable<Unit> Units = new(
        "units",
        "Generating units and demand bids.",
        Text("unit", "identifier"),
        Text("node", "where it stands"),
        UnitColumn.Text(Text("fuel", "fuel, for reports").Optional(), (unit, text) => unit with { Fuel = text }),
        UnitColumn.Text(Text("plant_type", "plant type, for reports").Optional(), (unit, text) =>
            unit with
            {
                PlantType = text,
            }
        ),
        UnitColumn.Number(
            Signed("p_min_mw", "MW", "least output when on; below zero, the unit may buy down to this").Optional(0),
            (unit, mw) => unit with { MinMw = mw }
        ),
        UnitColumn.Number(Amount("p_max_mw", "MW", "capacity"), (unit, mw) => unit with { MaxMw = mw }),
        UnitColumn.Number(Signed("marginal_cost", "EUR/MWh", "cost of output"), (unit, cost) =>
            unit with
            {
                MarginalCost = cost,
            }
        ),
        UnitColumn.Number(Signed("no_load_cost", "EUR/h", "cost of each hour on").Optional(0), (unit, cost) =>
            unit with
            {
                NoLoadCost = cost,
            }
        ),
        UnitColumn.Number(
            Amount("min_up_h", "h", "least time on after a start; rounded up to whole periods").Optional(0),
            (unit, hours) => unit with { MinUpHours = hours }
        ),
        UnitColumn.Number(
            Amount("curtailment_cost", "EUR/MWh", "compensation for output that redispatch takes away").Optional(0),
            (unit, cost) => unit with { CurtailmentCost = cost }
        ),
        UnitColumn.Text(
            Text("profile", "column of `availability.csv` that scales its capacity").Optional(),
            (unit, text) => unit with { Profile = text }
        ),
        UnitColumn.Number(Amount("start_cost", "EUR", "cost of each start").Optional(0), (unit, cost) =>
            unit with
            {
                StartCost = cost,
            }
        ),
        UnitColumn.Number(
            Amount("min_down_h", "h", "least time off after a stop; rounded up to whole periods").Optional(0),
            (unit, hours) => unit with { MinDownHours = hours }
        ),
        UnitColumn.Text(
            Text("fuel_price", "column of `fuel_prices.csv` that, times `heat_rate`, adds to `marginal_cost`")
                .Optional(),
            (unit, text) => unit with { FuelPrice = text }
        ),
        UnitColumn.Number(Signed("heat_rate", "", "multiplies the fuel price").Optional(1), (unit, rate) =>
            unit with
            {
                HeatRate = rate,
            }
        ),
        UnitColumn.Text(
            Text(
                    "min_profile",
                    "column of `availability.csv` that gives the least output, as a share of `p_max_mw`, or of `p_min_mw` where that is negative"
                )
                .Optional(),
            (unit, text) => unit with { MinProfile = text }
        ),
        UnitColumn.Number(Flag("must_run", "1: on in every period in which it can run"), (unit, flag) =>
            unit with
            {
                MustRun = flag == 1,
            }
        ),
        UnitColumn.Number(Limit("ramp_up_mw_h", "MW/h", "the fastest rise of output while it is on"), (unit, rate) =>
            unit with
            {
                RampUpMwPerHour = rate,
            }
        ),
        UnitColumn.Number(Limit("ramp_down_mw_h", "MW/h", "the fastest fall of output while it is on"), (unit, rate) =>
            unit with
            {
                RampDownMwPerHour = rate,
            }
        ),
        UnitColumn.Number(Limit("start_mw", "MW", "the most output in the first period of a run"), (unit, mw) =>
            unit with
            {
                StartMw = mw,
            }
        ),
        UnitColumn.Number(Limit("stop_mw", "MW", "the most output in the last period before a stop"), (unit, mw) =>
            unit with
            {
                StopMw = mw,
            }
        ),
        UnitColumn.Number(Amount("stop_cost", "EUR", "cost of each stop").Optional(0), (unit, cost) =>
            unit with
            {
                StopCost = cost,
            }
        ),
        UnitColumn.Number(
            Signed("initial_h", "h", "how long it has been on before the first period, or off if negative").Optional(),
            (unit, hours) => hours == 0 ? unit : unit with { Initial = new(hours > 0, Math.Abs(hours), double.NaN) }
        ),
        UnitColumn.Number(
            Signed("initial_mw", "MW", "its output before the first period").Optional(),
            WithInitialOutput
        )
    );

    public static readonly RecordTable<Storage> Storages = new(
        "storage",
        "Optional. Pumped storage, batteries and reservoirs.",
        Text("storage", "identifier, which no unit may share"),
        Text("node", "where it stands"),
        StorageColumn.Text(Text("fuel", "kind, for reports").Optional(), (storage, text) =>
            storage with
            {
                Fuel = text,
            }
        ),
        StorageColumn.Number(Amount("discharge_mw", "MW", "the most that it gives to the grid"), (storage, mw) =>
            storage with
            {
                DischargeMw = mw,
            }
        ),
        StorageColumn.Number(Amount("charge_mw", "MW", "the most that it takes from the grid"), (storage, mw) =>
            storage with
            {
                ChargeMw = mw,
            }
        ),
        StorageColumn.Number(Amount("energy_mwh", "MWh", "its highest level"), (storage, mwh) =>
            storage with
            {
                EnergyMwh = mwh,
            }
        ),
        StorageColumn.Number(
            Efficiency("charge_efficiency", "the share of what it takes that reaches its level"),
            (storage, share) => storage with { ChargeEfficiency = share }
        ),
        StorageColumn.Number(
            Efficiency("discharge_efficiency", "the share of what leaves its level that reaches the grid"),
            (storage, share) => storage with { DischargeEfficiency = share }
        ),
        StorageColumn.Number(
            Number("loss_per_h", "", "the share of its level that it loses in an hour").Optional(0).Between(0, 1),
            (storage, share) => storage with { LossPerHour = share }
        ),
        StorageColumn.Number(
            Signed("marginal_cost", "EUR/MWh", "cost of what it discharges").Optional(0),
            (storage, cost) => storage with { MarginalCost = cost }
        ),
        StorageColumn.Text(
            Text("inflow", "column of `inflows.csv` that, times `inflow_share`, flows into it").Optional(),
            (storage, text) => storage with { Inflow = text }
        ),
        StorageColumn.Number(Amount("inflow_share", "", "multiplies the inflow").Optional(1), (storage, share) =>
            storage with
            {
                InflowShare = share,
            }
        ),
        StorageColumn.Number(
            Amount("initial_mwh", "MWh", "its level before the first period; without it, the storage is cyclic")
                .Optional(),
            (storage, mwh) => storage with { Ends = new(mwh, mwh) }
        ),
        StorageColumn.Number(
            Amount("final_mwh", "MWh", "its least level after the last period; without it, `initial_mwh`").Optional(),
            (storage, mwh) => storage.Ends is { } ends ? storage with { Ends = ends with { FinalMwh = mwh } } : storage
        )
    );

    // An output without hours says that the unit has long been on, or long off if it can be and gave nothing.
    private static Unit WithInitialOutput(Unit unit, double mw) =>
        unit with
        {
            Initial = unit.Initial is { } state
                ? state with
                {
                    OutputMw = mw,
                }
                : new(mw != 0 || !unit.IsCommittable, double.PositiveInfinity, mw),
        };
}
