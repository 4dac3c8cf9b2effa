using GridClear.Shared.Domain;
using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

internal sealed record ScheduleTables(
    TableSchema Dispatch,
    TableSchema Unserved,
    TableSchema Flows,
    TableSchema Exchanges
);

/// <summary>The tables that solves store. Hourly ones have a row per item and hour, items in the input's order.</summary>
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
        [Time, LineId, Number("flow_mw", "MW", "positive from `from` to `to`")]
    );

    public static readonly TableSchema Exchanges = new(
        "exchanges",
        "Trade between zones, under the coupling `ntc`.",
        [
            Time,
            Text("border", "two zones, as `north > south`"),
            Number("flow_mw", "MW", "positive from the first to the second"),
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

    public static readonly TableSchema Cuts = new("cuts", "The hours in which Euphemia bars a unit.", [Time, UnitId]);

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
        "Each unit's day at these prices.",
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

    public static readonly TableSchema HullPrices = Prices with
    {
        Name = "hull_prices",
        Meaning = "The duals of the relaxed optimum, where the allocation found it. They become the `ch` prices.",
    };

    public static readonly ScheduleTables Actual = new(Dispatch, Unserved, Flows, Exchanges),
        Relaxed = new(RelaxedDispatch, RelaxedUnserved, RelaxedFlows, RelaxedExchanges);

    public static Table Hourly(
        TableSchema schema,
        ImmutableArray<Hour> hours,
        IEnumerable<string> items,
        params Array[] values
    )
    {
        string[] labels = [.. hours.Select(hour => hour.ToString())],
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
