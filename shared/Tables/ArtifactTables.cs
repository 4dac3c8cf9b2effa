using GridClear.Shared.Domain;
using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

internal sealed record ScheduleTables(
    TableSchema Dispatch,
    TableSchema Unserved,
    TableSchema Flows,
    TableSchema Exchanges,
    TableSchema StorageLevels,
    TableSchema BackFlows,
    TableSchema Shifts
);

/// <summary>The tables that solves store. Most have a row per item and period, items in the input's order.</summary>
internal static class ArtifactTables
{
    private static readonly Column Time = InputTables.TimeColumn,
        UnitId = Text("unit", "the unit"),
        LineId = Text("line", "the line");
    private static readonly Column Location = Text("location", "a node, a zone, or `all`"),
        Output = Number("output_mw", "MW", "output");

    public static readonly TableSchema Dispatch = new(
        "dispatch",
        "What each unit does.",
        [Time, UnitId, Output, Integer("on", "1 or 0; always 1 for a unit that is not committable")]
    );

    public static readonly TableSchema Flows = new(
        "flows",
        "Flows on the lines in that model.",
        [
            Time,
            LineId,
            Number(
                "flow_mw",
                "MW",
                "positive from `from` to `to`; on a link, what is sent forth less what is sent back"
            ),
        ]
    );

    public static readonly TableSchema BackFlows = new(
        "back_flows",
        "What is sent back on the links in that model that have losses or a cost, if there are any.",
        [Time, LineId, Number("back_mw", "MW", "what a link sends from `to` to `from`")]
    );

    public static readonly TableSchema Shifts = new(
        "shifts",
        "The setting of the phase shifters in that model, if there are any.",
        [Time, LineId, Number("shift_deg", "degrees", "phase shift")]
    );

    public static readonly TableSchema StorageLevels = new(
        "storage_levels",
        "What each storage does, if there are any.",
        [
            Time,
            Text("storage", "the storage"),
            Number("charge_mw", "MW", "taken from the grid"),
            Number("discharge_mw", "MW", "given to the grid"),
            Number("spill_mw", "MW", "inflow that is let go"),
            Number("level_mwh", "MWh", "level at the end of the period"),
        ]
    );

    public static readonly TableSchema Exchanges = new(
        "exchanges",
        "Trade between zones, under the coupling `ntc`. Under `flow-based`, the net position that a zone has in each further island that it spans.",
        [
            Time,
            Text(
                "border",
                "two zones, as `north > south`; or a zone and its first node in the further island, as `DK2 @ n1`"
            ),
            Number("flow_mw", "MW", "positive from the first to the second, or into that island"),
        ]
    );

    public static readonly TableSchema Unserved = new(
        "unserved",
        "Demand that is not served.",
        [Time, Location, Number("unserved_mw", "MW", "unserved demand")]
    );

    public static readonly TableSchema PhysicalFlows = Flows with
    {
        Name = "physical_flows",
        Meaning = "The flows that a zonal schedule would cause, on all lines.",
    };

    public static readonly TableSchema BindingOutages = new(
        "binding_outages",
        "The lines that would be at their limit after an outage, if there are any. One circuit stands for its identical twins.",
        [
            Time,
            LineId,
            Text("outage", "the line that is lost"),
            Number(
                "flow_mw",
                "MW",
                "the flow after the loss; in a flow-based market, the flow that its domain reckons with"
            ),
            Number("limit_mw", "MW", "the limit after the margin, times the outage rating"),
        ]
    );

    public static readonly TableSchema Departures = new(
        "departures",
        "Under `redispatch.scope = area`: by how much each area leaves the net position that the market gave it.",
        [
            Time,
            Text("area", "the area"),
            Number("departure_mw", "MW", "positive where it exports more than in the market"),
        ]
    );

    public static readonly TableSchema Cuts = new("cuts", "The periods in which Euphemia bars a unit.", [Time, UnitId]);

    public static readonly TableSchema Rounds = new(
        "rounds",
        "Euphemia's rounds. Round 0 is the national schedule.",
        [
            Integer("round", "its number"),
            Number("market_eur", "EUR", "cost of its schedule"),
            Integer("losing_units", "units that lose money at its prices"),
            Number("mwp_eur", "EUR", "what they lose"),
        ]
    );

    public static readonly TableSchema Prices = new(
        "prices",
        "Prices, uncapped.",
        [Time, Location, Number("price", "EUR/MWh", "price")]
    );

    public static readonly TableSchema UnitUplift = new(
        "unit_uplift",
        "Each unit's result over the problem at these prices, then each storage's.",
        [
            UnitId,
            Number("profit_eur", "EUR", "profit"),
            Number("gloc_eur", "EUR", "global lost opportunity cost"),
            Number("lloc_eur", "EUR", "local lost opportunity cost"),
            Number("mwp_eur", "EUR", "make-whole payment"),
        ]
    );

    public static readonly TableSchema RelaxedDispatch = new(
        "relaxed_dispatch",
        "The relaxed optimum, which proves `ch` prices optimal. It stands in the allocation if that found it, and else in the pricing.",
        [Time, UnitId, Output, Number("on", "", "from 0 to 1")]
    );

    public static readonly TableSchema RelaxedFlows = Flows with
    {
        Name = "relaxed_flows",
        Meaning = "Flows in the relaxed optimum.",
    };

    public static readonly TableSchema RelaxedExchanges = Exchanges with
    {
        Name = "relaxed_exchanges",
        Meaning = "Exchanges in the relaxed optimum.",
    };

    public static readonly TableSchema RelaxedUnserved = Unserved with
    {
        Name = "relaxed_unserved",
        Meaning = "Unserved demand in the relaxed optimum.",
    };

    public static readonly TableSchema RelaxedStorageLevels = StorageLevels with
    {
        Name = "relaxed_storage_levels",
        Meaning = "Storages in the relaxed optimum.",
    };

    public static readonly TableSchema RelaxedBackFlows = BackFlows with
    {
        Name = "relaxed_back_flows",
        Meaning = "What links send back in the relaxed optimum.",
    };

    public static readonly TableSchema RelaxedShifts = Shifts with
    {
        Name = "relaxed_shifts",
        Meaning = "Phase shifts in the relaxed optimum.",
    };

    public static readonly TableSchema HullSchedules = new(
        "hull_schedules",
        "The whole schedules that the relaxed optimum mixes, for each unit that is partly on and whose ramps, `start_mw` or `stop_mw` can bind. A schedule's rows lie together.",
        [.. Dispatch.Columns, Number("weight", "", "the schedule's share; a unit's shares sum to 1")]
    );

    public static readonly TableSchema HullPrices = Prices with
    {
        Name = "hull_prices",
        Meaning = "The duals of the relaxed optimum, where the allocation found it. They become the `ch` prices.",
    };

    public static readonly TableSchema DispatchPrices = Prices with
    {
        Name = "dispatch_prices",
        Meaning = "The duals of the dispatch, where storage or ramps link its periods. They become the `ip` prices.",
    };

    public static readonly ScheduleTables Actual =
            new(Dispatch, Unserved, Flows, Exchanges, StorageLevels, BackFlows, Shifts),
        Relaxed =
            new(
                RelaxedDispatch,
                RelaxedUnserved,
                RelaxedFlows,
                RelaxedExchanges,
                RelaxedStorageLevels,
                RelaxedBackFlows,
                RelaxedShifts
            );

    public static Table ByPeriod(TableSchema schema, Horizon horizon, IEnumerable<string> items, params Array[] values)
    {
        string[] labels = [.. horizon.Starts.Select(start => start.ToString())],
            times = new string[values[0].Length],
            names = new string[values[0].Length];
        foreach (var (i, item) in items.Index())
        {
            labels.CopyTo(times, i * labels.Length);
            names.AsSpan(i * labels.Length, labels.Length).Fill(item);
        }
        return new(schema, [times, names, .. values]);
    }
}
