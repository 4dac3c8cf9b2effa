using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Input.Series;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>POMATO's German plants, brought to ERAA's capacities for 2025, with the paper's costs.</summary>
internal sealed class OpenFleet(Settings settings, Omissions omissions)
{
    /// <param name="Fuel">As POMATO names it.</param>
    /// <param name="Totals">The rows of ERAA's capacities that it is brought to.</param>
    private sealed record Group(string Fuel, UnitKind Kind, params string[] Totals);

    private const double WasteMinStable = 0.3,
        WasteMinUpHours = 2;

    private static readonly Group[] Groups =
    [
        new("hard coal", UnitKind.Thermal, "Hard Coal"),
        new("lignite", UnitKind.Thermal, "Lignite"),
        new("gas", UnitKind.Thermal, "Gas"),
        new("oil", UnitKind.Thermal, "Oil"),
        new("waste", UnitKind.OtherNonRes, "Others non-renewable"),
        new("biomass", UnitKind.Biomass, "Others renewable"),
        new("hydro", UnitKind.Hydro, "Hydro - Run of River", "Hydro - Reservoir"),
        new("sun", UnitKind.Solar, "Solar PV"),
        new("wind", UnitKind.OnshoreWind, "Wind Onshore"),
    ];

    private static readonly (string Node, double Share)[] Landings =
    [
        ("n5665", 3 / 11.0),
        ("n5650", 3 / 11.0),
        ("n5733", 3 / 11.0),
        ("n5551", 0.1),
        ("n5545", 2 / 11.0 - 0.1),
    ];

    // The minimum outputs that the paper prints for Germany, where they differ from ENTSO-E's standard ones.
    private static readonly Dictionary<string, double> GermanMinStable = new()
    {
        ["Hard coal/old 1"] = 0.2988,
        ["Hard coal/old 2"] = 0.3633,
        ["Hard coal/new"] = 0.2793,
        ["Lignite/old 1"] = 0.378,
        ["Lignite/old 2"] = 0.4363,
    };

    private readonly CostAssumptions costs = new(settings);

    public List<UnitRow> Of(List<Record> plants, List<Record> capacities)
    {
        double Total(params string[] types) =>
            capacities
                .Where(row => types.Contains(row["production_type"]))
                .Sum(row => row.Number("power_capacity") + row.Number("power_capacity_turbine"));
        var german = plants.FindAll(plant => plant["zone"] == "DE" && plant["technology"] != "wind offshore");
        var kept = german.FindAll(plant =>
            plant["technology"] is not ("psp" or "geothermal") && Groups.Any(group => group.Fuel == plant["fuel"])
        );
        omissions.Add(
            "fleet",
            "plants abroad, left out",
            plants.Where(plant => plant["zone"] != "DE"),
            plant => plant.Id,
            Mw
        );
        omissions.Add(
            "fleet",
            "nuclear, pumped storage and geothermal plants, left out",
            german.Except(kept),
            plant => plant.Id,
            Mw
        );
        omissions.Add(
            "fleet",
            "ERAA's batteries and demand response, left out",
            capacities.Where(row => row["production_type"] is "Batteries" or "Demand Side Response capacity"),
            row => row["production_type"],
            row => row.Number("power_capacity") + row.Number("power_capacity_injection")
        );
        return
        [
            .. Groups.SelectMany(group =>
                Scaled(group, kept.FindAll(plant => plant["fuel"] == group.Fuel), Total(group.Totals))
            ),
            .. Landings.Select(
                (landing, i) =>
                    Unit(
                        new(
                            "offshore wind",
                            $"offshore{(i + 1).Digits()}",
                            landing.Node,
                            landing.Share * Total("Wind Offshore"),
                            0
                        ),
                        UnitKind.OffshoreWind
                    )
            ),
        ];
    }

    private static double Mw(Record plant) => plant.Number("g_max");

    // Where ERAA has less of a fuel than there was in 2020, its oldest plants have closed.
    private IEnumerable<UnitRow> Scaled(Group group, List<Record> plants, double total)
    {
        var sum = 0.0;
        var running = plants
            .OrderByDescending(plant => plant.Number("commissioned"))
            .TakeWhile(plant => (sum += Mw(plant)) - Mw(plant) < total)
            .ToHashSet();
        var factor = total / running.Sum(Mw);
        omissions.Add(
            "fleet",
            $"{group.Fuel}: the oldest plants, closed",
            plants.Except(running),
            plant => plant.Id,
            Mw
        );
        omissions.Add(
            "fleet",
            $"{group.Fuel}: scaled by {factor.Rounded(3)} to ERAA's capacity",
            running,
            plant => plant.Id,
            plant => factor * Mw(plant)
        );
        return plants
            .Where(running.Contains)
            .Select(plant =>
                new UnitRow(plant.Place, plant.Id, plant["node"], factor * Mw(plant), 0) is var unit
                && group.Kind == UnitKind.Thermal
                    ? Thermal(unit, TypeOf(plant))
                    : Unit(unit, group.Kind)
            );
    }

    private static PlantType TypeOf(Record plant) => StandardTypes.All.Single(type => type.Name == TypeName(plant));

    private static string TypeName(Record plant) =>
        (plant["fuel"], plant["technology"] == "ccgt", plant.Number("commissioned")) switch
        {
            ("hard coal", _, var year) => year < 1980 ? "Hard coal/old 1"
            : year < 2006 ? "Hard coal/old 2"
            : "Hard coal/new",
            ("lignite", _, var year) => year < 1981 ? "Lignite/old 1"
            : year < 1997 ? "Lignite/old 2"
            : "Lignite/new",
            ("gas", true, var year) => year < 1991 ? "Gas/CCGT old 1"
            : year < 2006 ? "Gas/CCGT old 2"
            : "Gas/CCGT new",
            ("gas", false, var year) => year < 1986 ? "Gas/conventional old 1" : "Gas/conventional old 2",
            _ => "Light oil/-",
        };

    private UnitRow Thermal(UnitRow unit, PlantType type)
    {
        var (min, startsCount) = (
            unit.MaxMw * GermanMinStable.GetValueOrDefault(type.Name, type.MinStable),
            settings.Get(Keys.StartCosts) == true
        );
        return unit with
        {
            Fuel = type.Fuel,
            PlantType = type.Type,
            MinMw = min,
            MarginalCost = costs.WithNoise(costs.Marginal(type), UnitKind.Thermal, unit.Id),
            NoLoadCost = costs.Fixed(type) is { } cost ? PaperCosts.NoLoad(cost, min) : 0,
            MinUpHours = type.MinUpHours,
            MinDownHours = startsCount ? type.MinDownHours : 0,
            StartCost = startsCount ? unit.MaxMw * (type.StartEurPerMw + costs.StartFuel(type)) : 0,
        };
    }

    private UnitRow Unit(UnitRow unit, UnitKind kind)
    {
        var (profile, isWaste) = (WeatherKinds.Of(kind.Label()) ?? "", kind == UnitKind.OtherNonRes);
        return unit with
        {
            Fuel = kind.Label(),
            MarginalCost = costs.WithNoise(costs.Marginal(kind), kind, unit.Id),
            CurtailmentCost = profile.Length > 0 ? Math.Max(0, costs.Marginal(kind)) : 0,
            Profile = profile,
            MinMw = isWaste ? WasteMinStable * unit.MaxMw : 0,
            MinUpHours = isWaste ? WasteMinUpHours : 0,
        };
    }
}
