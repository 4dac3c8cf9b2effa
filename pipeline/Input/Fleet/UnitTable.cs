using GridClear.Pipeline.Input.Cgmes;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>Gives classified units their costs and limits, as the plain table of units.</summary>
internal static class UnitTable
{
    public static Table Of(
        ImmutableArray<Classified> units,
        ImmutableArray<Bus> nodes,
        CostAssumptions costs,
        bool withStarts
    )
    {
        (string, Array) Texts(string name, Func<Classified, string> value) => (name, units.Select(value).ToArray());
        (string, Array) Numbers(string name, Func<Classified, double> value) =>
            (name, units.Select(unit => Math.Round(value(unit), 6)).ToArray());
        (string, Array) Thermal(string name, Func<PlantType, double, double> value) =>
            Numbers(name, unit => unit.Type is { } type ? OrZero(value(type, unit.Unit.MaxMw)) : 0);
        static bool IsVariable(Classified unit) => UnitKinds.Variable.Contains(unit.Kind);
        return Table.FromColumns(
            InputTables.Units,
            Texts("unit", unit => unit.Unit.IdInTables),
            Texts("node", unit => nodes[unit.Unit.Bus].Id),
            Texts("fuel", unit => unit.Type?.Fuel ?? unit.Kind.Label()),
            Texts("plant_type", unit => unit.Type?.Type ?? ""),
            Texts("profile", unit => IsVariable(unit) ? unit.Kind.Profile() : ""),
            Numbers("p_max_mw", unit => unit.Unit.MaxMw),
            Numbers("marginal_cost", unit =>
                costs.WithNoise(
                    unit.Type is { } type ? costs.Marginal(type) : costs.Marginal(unit.Kind),
                    unit.Kind,
                    unit.Unit.Id
                )
            ),
            Numbers("curtailment_cost", unit => IsVariable(unit) ? Math.Max(0, costs.Marginal(unit.Kind)) : 0),
            Thermal("p_min_mw", (type, mw) => type.MinStable * mw),
            Thermal("no_load_cost", (type, mw) =>
                costs.Fixed(type) is { } spread ? PaperCosts.NoLoad(spread, type.MinStable * mw) : 0
            ),
            Thermal("min_up_h", (type, _) => type.MinUpHours),
            Thermal("min_down_h", (type, _) => withStarts ? type.MinDownHours : 0),
            Thermal("start_cost", (type, mw) =>
                withStarts ? mw * (OrZero(type.StartEurPerMw) + OrZero(costs.StartFuel(type))) : 0
            )
        );
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;
}
