using static GridClear.Pipeline.Input.Cgmes.CimClasses;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Units and loads. CIM gives all their powers as a load's: what feeds the grid is negative.</summary>
internal sealed class CimInjections
{
    private readonly CimModel model;
    private readonly Wiring wiring;
    private readonly ILookup<CimObject, CimObject> feeders;
    private readonly ILookup<CimObject?, CimObject> fuels;

    public CimInjections(CimModel model, Wiring wiring)
    {
        this.model = model;
        this.wiring = wiring;
        fuels = model.Referring("ThermalGeneratingUnit", "FossilFuel");
        // An inverter and its unit may refer to each other either way round.
        (CimObject? Unit, CimObject? Feeder)[] pairs =
        [
            .. model.All(Machines).Select(machine => (model.Follow(machine, "GeneratingUnit"), (CimObject?)machine)),
            .. model.All(Inverter).Select(inverter => (model.Follow(inverter, InverterUnit), (CimObject?)inverter)),
            .. model.All(InverterUnits).Select(unit => ((CimObject?)unit, model.Follow(unit, Inverter))),
        ];
        feeders = pairs
            .Distinct()
            .SelectMany(pair => pair is ({ } unit, { } feeder) ? new[] { (Unit: unit, Feeder: feeder) } : [])
            .ToLookup(pair => pair.Unit, pair => pair.Feeder);
        Loose = [.. model.All([.. Machines, Inverter]).Except(feeders.SelectMany(unit => unit))];
    }

    /// <summary>Machines and inverters that belong to no unit. Their power says what they are.</summary>
    private ImmutableArray<CimObject> Loose { get; }

    public ImmutableArray<GridUnit> AllUnits(QualityLog log)
    {
        CimObject[] units =
        [
            .. model.All(Units).Where(unit => !IsDrawingSource(unit)),
            .. Loose.Where(item => Power(item) < 0),
        ];
        log.Add(
            "grid",
            "units without a stated capacity, which take their output in SSH for it",
            units.Where(unit => double.IsNaN(Stated(unit)) && Capacity(unit) > 0),
            unit => unit.Name,
            Capacity
        );
        log.Add(
            "grid",
            "machines and inverters left out, with their rating: no unit and no power, as of a condenser",
            Loose.Where(item => !(Math.Abs(Power(item)) > 0)),
            item => item.Name,
            item => model.Number(item, "ratedS") is > 0 and var rating ? rating : 0
        );
        return [.. units.SelectMany(Parts)];
    }

    public ImmutableArray<GridLoad> AllLoads(QualityLog log)
    {
        CimObject[] drawing = [.. Loose.Where(item => Power(item) > 0), .. model.All(Source).Where(IsDrawingSource)];
        log.Add(
            "grid",
            "motors and other equipment that draws power, taken as loads",
            drawing,
            item => item.Name,
            Power
        );
        return
        [
            .. model
                .All(Loads)
                .Concat(drawing)
                .Select(load => new GridLoad(load.Name, wiring.BusOf(load), Power(load))),
        ];
    }

    private double Power(CimObject item) => model.Number(item, "p", "activePower", "pfixed");

    private bool IsDrawingSource(CimObject item) =>
        item.Class == Source && Power(item) > 0 && double.IsNaN(Stated(item));

    private CimObject[] FeedersOf(CimObject unit) =>
        unit.Class is Injection or Source or Inverter || Machines.Contains(unit.Class) ? [unit] : [.. feeders[unit]];

    private double Stated(CimObject unit)
    {
        // Exporters do not agree on the sign of a source's limits.
        if (unit.Class == Source)
            return CimLimits.FirstPositive(
                new[] { Math.Abs(model.Number(unit, "pMax")), -model.Number(unit, "pMin") }.Max()
            );
        var own = model.Number(unit, "maxOperatingP", "maxP", "ratedNetMaxP", "nominalP");
        return double.IsNaN(own) ? FeedersOf(unit).Sum(feeder => model.Number(feeder, "ratedS")) : own;
    }

    private double Capacity(CimObject unit) =>
        Stated(unit) is var stated && double.IsNaN(stated)
            ? FeedersOf(unit).Sum(feeder => -Power(feeder) is > 0 and var output ? output : 0)
            : stated;

    // A unit is shared among the buses of its connected machines: by their ratings if all have one, and else equally.
    private IEnumerable<GridUnit> Parts(CimObject unit)
    {
        var whole = new GridUnit(
            unit.Id,
            unit.Name,
            unit["description"] ?? "",
            unit.Class,
            Detail(unit),
            GridModel.Nowhere,
            Capacity(unit)
        );
        var live = FeedersOf(unit)
            .Select(feeder => (Bus: wiring.BusOf(feeder), Rating: model.Number(feeder, "ratedS")))
            .Where(feeder => feeder.Bus != GridModel.Nowhere && unit.IsInService)
            .ToList();
        if (!live.TrueForAll(feeder => feeder.Rating > 0))
            live = live.ConvertAll(feeder => feeder with { Rating = 1 });
        var total = live.Sum(feeder => feeder.Rating);
        return live.GroupBy(feeder => feeder.Bus, feeder => feeder.Rating)
            .Select(bus => whole with { Bus = bus.Key, MaxMw = whole.MaxMw * (bus.Sum() / total) })
            .DefaultIfEmpty(whole);
    }

    // Some exporters call every hydro unit a pump, though its machine can only generate.
    private bool Pumps(CimObject unit) =>
        model.Follow(unit, "HydroPowerPlant")?.Choice("hydroPlantStorageType") == "pumpedStorage"
        || (
            unit.Choice("energyConversionCapability") == "pumpAndGenerator"
            && (
                model.Number(unit, "minOperatingP") < 0
                || !feeders[unit].All(machine => machine.Choice("type") == "generator")
            )
        );

    private string Detail(CimObject unit) =>
        unit.Class switch
        {
            Wind => unit.Choice("windGenUnitType"),
            Hydro => Pumps(unit) ? "pumped" : "",
            Source => SourceDetail(model.Follow(unit, "EnergySchedulingType")?.Name ?? ""),
            _ => fuels[unit].Select(FuelDetail).Distinct().ToList() is [var only] ? only : "",
        };

    private static string SourceDetail(string type) =>
        Array.Find(["offshore", "onshore", "wind", "solar", "biomass"], word =>
            type.Contains(word, StringComparison.OrdinalIgnoreCase)
        ) ?? "";

    // CIM's list of fuels has no biomass, so exporters say it in the name.
    private static string FuelDetail(CimObject fuel) =>
        fuel.Name.StartsWith("bio", StringComparison.OrdinalIgnoreCase) ? "biomass" : fuel.Choice("fossilFuelType");
}
