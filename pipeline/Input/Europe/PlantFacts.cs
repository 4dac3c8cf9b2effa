namespace GridClear.Pipeline.Input.Europe;

/// <summary>A type of large thermal unit.</summary>
/// <param name="Cost">In EUR/MWh, beside fuel and CO2.</param>
/// <param name="RampPerHour">As a share of capacity.</param>
internal sealed record ThermalType(
    string Name,
    double OldEfficiency,
    double NewEfficiency,
    double Cost,
    double MinLoad,
    double StartCostPerMw,
    double MinUpHours,
    double MinDownHours,
    double RampPerHour
)
{
    public double EfficiencyOf(double built) =>
        double.Lerp(
            OldEfficiency,
            NewEfficiency,
            Math.Clamp((built - Constants.OldUnitYear) / (Constants.NewUnitYear - Constants.OldUnitYear), 0, 1)
        );
}

/// <summary>What the lists of plants do not tell.</summary>
internal static class PlantFacts
{
    public static readonly ThermalType Lignite = new("Lignite", 0.33, 0.43, 3, 0.40, 60, 8, 8, 0.5);
    public static readonly ThermalType HardCoal = new("Hard coal", 0.35, 0.46, 4, 0.35, 70, 6, 6, 0.6);
    public static readonly ThermalType CombinedCycle = new("CCGT", 0.45, 0.59, 3, 0.40, 60, 4, 2, 1);
    public static readonly ThermalType GasPeaker = new("Gas peaker", 0.33, 0.40, 3, 0.25, 25, 1, 1, 1);
    public static readonly ThermalType Oil = new("Oil", 0.32, 0.38, 3, 0.25, 25, 1, 1, 1);

    public static readonly ImmutableArray<(string Fuel, double Efficiency)> SmallPlants =
    [
        (Fuels.Gas, 0.40),
        (Fuels.HardCoal, 0.35),
        (Fuels.Lignite, 0.33),
        (Fuels.Oil, 0.30),
    ];

    /// <summary>The fuels that follow their observed output, and their bids in EUR/MWh.</summary>
    public static readonly ImmutableArray<(string Fuel, ImmutableArray<double> Bids)> Bids =
    [
        (Fuels.Solar, [-5, -20, -100]),
        (Fuels.Onshore, [-1, -10, -40]),
        (Fuels.Offshore, [-1, -40]),
        (Fuels.River, [-5]),
        (Fuels.Biomass, [-20]),
        (Fuels.Other, [-20]),
        (Fuels.Nuclear, [0, 10, 20, 30, 40]),
    ];

    public static readonly ImmutableArray<(Spot Landing, double Mw)> GermanOffshore =
    [
        (new(7.19, 52.90), 2616),
        (new(7.39, 53.10), 1200),
        (new(7.22, 53.36), 1400),
        (new(9.33, 53.93), 2130),
        (new(13.65, 54.14), 1000),
        (new(12.27, 54.07), 336),
    ];

    /// <summary>Nuclear plants that the JRC lists as running.</summary>
    public static readonly ImmutableArray<(string Plant, int GoneFrom)> ClosedAbroad =
    [
        ("Mühleberg", 2020),
        ("FESSENHEIM", 2021),
        ("DOEL 3", 2023),
        ("TIHANGE 2", 2023),
    ];

    public static IEnumerable<FixedValue> All =>
        [
            .. new[] { Lignite, HardCoal, CombinedCycle, GasPeaker, Oil }.Select(Described),
            .. SmallPlants.Select(small => new FixedValue(
                $"{small.Fuel}: efficiency of small and CHP plants",
                small.Efficiency.Exact(),
                Basis.Assumed
            )),
            .. Bids.Select(fuel => new FixedValue(
                $"{fuel.Fuel}: bids in EUR/MWh",
                string.Join(", ", fuel.Bids.Select(Words.Exact)),
                Basis.Tuned
            )),
            .. GermanOffshore.Select(farm => new FixedValue(
                $"German offshore wind that lands near {farm.Landing}",
                $"{farm.Mw.Rounded()} MW",
                Basis.Assumed
            )),
            .. ClosedAbroad.Select(closed => new FixedValue(
                $"the first year without {closed.Plant}",
                closed.GoneFrom.Digits(),
                Basis.Assumed
            )),
        ];

    private static FixedValue Described(ThermalType type) =>
        new(
            $"{type.Name}: large units",
            $"efficiency {type.OldEfficiency.Exact()} to {type.NewEfficiency.Exact()}; {type.Cost.Exact()} EUR/MWh beside fuel; "
                + $"minimum load {type.MinLoad.Exact()}; {type.StartCostPerMw.Exact()} EUR/MW a start; "
                + $"{type.MinUpHours.Exact()} h up and {type.MinDownHours.Exact()} h down; ramp {type.RampPerHour.Exact()} an hour",
            Basis.Assumed
        );
}
