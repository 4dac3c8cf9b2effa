using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>Multiplies demand, or the sizes or costs of a fuel's units and storages.</summary>
internal static class Scaling
{
    private static readonly string[] UnitSizes =
    [
        "p_max_mw",
        "p_min_mw",
        "no_load_cost",
        "start_cost",
        "stop_cost",
        "ramp_up_mw_h",
        "ramp_down_mw_h",
        "start_mw",
        "stop_mw",
        "initial_mw",
    ];
    private static readonly string[] StorageSizes =
    [
        "discharge_mw",
        "charge_mw",
        "energy_mwh",
        "initial_mwh",
        "final_mwh",
    ];

    /// <summary>The factor of each fuel, from a family of keys. It is 1 for a fuel that they do not name.</summary>
    public static Func<string, double> ByFuel(
        StudyKey<double> key,
        PlainTables tables,
        Settings settings,
        Findings findings
    )
    {
        var known = tables
            .Units.Texts("fuel")
            .Union(tables.Storage.Texts("fuel"))
            .Where(fuel => fuel.Length > 0)
            .Order(StringComparer.Ordinal)
            .ToList();
        var factors = new Dictionary<string, double>();
        foreach (var (fuel, factor, place) in settings.Family(key))
            if (!known.Exists(name => name.Bare() == fuel.Bare()))
                findings.Fault(
                    place,
                    $"no unit or storage has the fuel {fuel.Quoted()}. {(known.Count == 0 ? "Give the units a fuel column." : Spelling.Suggest(fuel, known, $"Choose among {Words.Some(known, 15)}."))}"
                );
            else if (!factors.TryAdd(fuel.Bare(), factor))
                findings.Fault(place, $"the fuel {fuel.Quoted()} is scaled twice, in two spellings. Keep one.");
        return fuel => factors.GetValueOrDefault(fuel.Bare(), 1);
    }

    public static PlainTables Demand(PlainTables tables, double factor) =>
        tables with
        {
            Demand = Times(
                tables.Demand,
                _ => factor,
                tables.Demand.Declared.Columns.Skip(1).Select(column => column.Name)
            ),
        };

    /// <summary>Each plant becomes a larger or smaller copy of itself, with the same costs per MW.</summary>
    public static PlainTables Sizes(PlainTables tables, Func<string, double> ofFuel)
    {
        var ofUnit = ByRow(tables.Units, ofFuel);
        var ofStorage = ByRow(tables.Storage, ofFuel);
        var ofStep = ByStep(tables, ofUnit);
        var storage = Times(tables.Storage, ofStorage, StorageSizes);
        return tables with
        {
            Units = Times(tables.Units, ofUnit, UnitSizes),
            // The steps of a unit without capacity would all begin at zero.
            CostSteps = Times(tables.CostSteps, ofStep, "above_mw").Where(row => ofStep(row) > 0),
            Storage = Times(storage, Naming(storage, "inflow", ofStorage), "inflow_share"),
        };
    }

    /// <summary>Every part of the cost per MWh changes alike.</summary>
    public static PlainTables Costs(PlainTables tables, Func<string, double> ofFuel)
    {
        var ofUnit = ByRow(tables.Units, ofFuel);
        var units = Times(tables.Units, ofUnit, "marginal_cost");
        return tables with
        {
            // Units of other fuels may share the fuel price, so that stays as it is.
            Units = Times(units, Naming(units, "fuel_price", ofUnit), "heat_rate"),
            CostSteps = Times(tables.CostSteps, ByStep(tables, ofUnit), "extra_cost"),
            Storage = Times(tables.Storage, ByRow(tables.Storage, ofFuel), "marginal_cost"),
        };
    }

    private static Func<int, double> ByRow(Table table, Func<string, double> ofFuel)
    {
        double[] factors = [.. table.Texts("fuel").Select(ofFuel)];
        return row => factors[row];
    }

    private static Func<int, double> ByStep(PlainTables tables, Func<int, double> ofUnit)
    {
        var rowOfUnit = tables.Units.Texts("unit").Positions();
        return row => ofUnit(rowOfUnit[tables.CostSteps.Texts("unit")[row]]);
    }

    /// <summary>The factor, but only for rows that name a series in this column.</summary>
    private static Func<int, double> Naming(Table table, string column, Func<int, double> factor) =>
        row => table.Texts(column)[row].Length > 0 ? factor(row) : 1;

    private static Table Times(Table table, Func<int, double> factorOfRow, params IEnumerable<string> columns) =>
        columns.Aggregate(table, (scaled, column) =>
            scaled.With(column, scaled.Numbers(column).Select((value, row) => value * factorOfRow(row)).ToArray())
        );
}
