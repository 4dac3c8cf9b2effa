using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>A unit with its kind, and what decided that.</summary>
/// <param name="Fuel">Of a thermal unit: its fuel or its plant type, or empty if it may take any.</param>
internal sealed record Classified(GridUnit Unit, UnitKind Kind, string Fuel, string By, PlantMatch? Match = null)
{
    public PlantType? Type { get; init; }

    public bool MayBe(PlantType type) =>
        Fuel.Length == 0
        || Fuel.Bare() == type.Fuel.Bare()
        || Fuel.Bare() == type.Key
        || (Fuel == "oil" && type.Fuel.Bare() is "lightoil" or "heavyoil");
}

/// <summary>Gives each unit of the grid its kind.</summary>
internal static class KindRules
{
    private const string ByClass = "class";

    /// <param name="stated">What the user's table says, by unit.</param>
    /// <param name="totals">The workbooks' capacity of biomass and of other non-RES, where they state one.</param>
    public static ImmutableArray<Classified> Classify(
        ImmutableArray<GridUnit> units,
        RegisterIndex register,
        IReadOnlyDictionary<string, (UnitKind Kind, string Fuel)> stated,
        IReadOnlyDictionary<UnitKind, double> totals,
        double tolerance
    ) =>
        ByTotals(
            [
                .. units.Select(unit =>
                    stated.TryGetValue(unit.Id, out var given)
                        ? new(unit, given.Kind, given.Fuel, "table of kinds")
                        : Of(unit, register)
                ),
            ],
            totals,
            tolerance
        );

    private static Classified Of(GridUnit unit, RegisterIndex register)
    {
        var match = register.Match(unit, kind => Allows(unit.Family, kind));
        var listed =
            match is not null && Allows(unit.Family, match.Plant.Kind)
                ? new Classified(
                    unit,
                    match.Plant.Kind,
                    match.Plant.Fuel,
                    match.ById ? "register identifier" : "register name",
                    match
                )
                : null;
        Classified Own(UnitKind kind, string fuel = "", string by = ByClass) => new(unit, kind, fuel, by, match);
        return (unit.Family, unit.Detail) switch
        {
            (CimClasses.Wind, "offshore") => Own(UnitKind.OffshoreWind),
            (CimClasses.Wind, "onshore") => Own(UnitKind.OnshoreWind),
            (CimClasses.Wind, _) => listed ?? Own(UnitKind.OnshoreWind, by: "default"),
            (CimClasses.Solar, _) => Own(UnitKind.Solar),
            (CimClasses.Battery, _) => Own(UnitKind.Storage),
            (CimClasses.Hydro, "pumped") => Own(UnitKind.PumpedStorage),
            (CimClasses.Hydro, _) => listed ?? Own(UnitKind.Hydro),
            (CimClasses.Nuclear, _) => Own(UnitKind.Thermal, "Nuclear"),
            (CimClasses.Thermal, "biomass") => Own(
                UnitKind.Biomass,
                by: unit.Class == CimClasses.Source ? ByClass : "FossilFuel"
            ),
            (CimClasses.Thermal, _) when listed is { Kind: UnitKind.Biomass } or { Fuel.Length: > 0 } => listed,
            (CimClasses.Thermal, _) => FuelOf(unit.Detail) is { } fuel
                ? Own(UnitKind.Thermal, fuel, "FossilFuel")
                : Own(UnitKind.Thermal, by: "class, any fuel"),
            _ => listed ?? Own(UnitKind.Unknown, by: "default"),
        };
    }

    private static bool Allows(string cimClass, UnitKind kind) =>
        cimClass switch
        {
            CimClasses.Wind => kind is UnitKind.OnshoreWind or UnitKind.OffshoreWind,
            CimClasses.Solar => kind is UnitKind.Solar,
            CimClasses.Hydro => kind is UnitKind.Hydro or UnitKind.PumpedStorage,
            CimClasses.Thermal or CimClasses.Nuclear => kind
                is UnitKind.Thermal
                    or UnitKind.Biomass
                    or UnitKind.OtherNonRes,
            _ => kind is not UnitKind.Unknown,
        };

    private static string? FuelOf(string fossilFuel) =>
        fossilFuel switch
        {
            "coal" or "hardCoal" => "Hard coal",
            "lignite" or "brownCoal" => "Lignite",
            "gas" => "Gas",
            "oil" => "oil",
            "oilShale" => "Oil shale",
            _ => null,
        };

    // As in the paper, a class whose summed capacity matches a total is of that kind: alone, or with the other class.
    private static ImmutableArray<Classified> ByTotals(
        ImmutableArray<Classified> units,
        IReadOnlyDictionary<UnitKind, double> totals,
        double tolerance
    )
    {
        double Mw(Func<Classified, bool> counts) => units.Where(counts).Sum(unit => unit.Unit.MaxMw);
        UnitKind[] options = [UnitKind.Unknown, .. totals.Keys.Order()];
        var choices = options.SelectMany(
            _ => options,
            (plain, injection) =>
                new Func<Classified, UnitKind>(unit =>
                    unit.Kind != UnitKind.Unknown || unit.By != "default" ? unit.Kind
                    : unit.Unit.Class == CimClasses.Injection ? injection
                    : plain
                )
        );
        // A total may or may not include the units that are known to be of its kind.
        double Miss(Func<Classified, UnitKind> choice, UnitKind kind) =>
            Mw(unit => choice(unit) == kind && unit.Kind != kind) is > 0 and var added
                ? Math.Min(
                    Math.Abs(added - totals[kind]),
                    Math.Abs(added + Mw(unit => unit.Kind == kind) - totals[kind])
                ) / totals[kind]
                : 0;
        var best = choices
            .Where(choice => totals.Keys.All(kind => Miss(choice, kind) <= tolerance))
            .OrderBy(choice =>
                (Mw(unit => choice(unit) == UnitKind.Unknown), totals.Keys.Sum(kind => Miss(choice, kind)))
            )
            .First();
        return
        [
            .. units.Select(unit =>
                best(unit) == unit.Kind ? unit : unit with { Kind = best(unit), By = "summed capacity" }
            ),
        ];
    }
}
