namespace GridClear.Pipeline.Input.Europe;

/// <summary>The single numbers of the build that no study key changes.</summary>
internal static class Constants
{
    public static readonly Constant TransformerReactance = new(
        0.005,
        "a transformer's `x_pu`, as in PyPSA-Eur",
        Basis.Sourced
    );
    public static readonly Constant TransformerMw = new(
        2000,
        "a transformer's limit in MW, as in PyPSA-Eur",
        Basis.Sourced
    );
    public static readonly Constant LeastReactance = new(0.0001, "the least `x_pu` of a line");
    public static readonly Constant RegionReach = new(
        0.05,
        "degrees within which a bus without a country joins a region"
    );
    public static readonly Constant PopulationYear = new(2019, "the year of the population that shares load");
    public static readonly Constant LimitStepMw = new(10, "MW to which a raised limit is rounded up");

    public static readonly Constant LargePlantMw = new(400, "MW from which a plant connects at 380 kV");
    public static readonly Constant LargeUnitMw = new(
        100,
        "MW from which a thermal unit is switched on and off by itself"
    );
    public static readonly Constant LeastLumpMw = new(
        5,
        "MW below which a node's part of a fuel goes to the other nodes"
    );
    public static readonly Constant LeastLumpShare = new(
        0.01,
        "the share of a fuel from which a node keeps even a smaller part"
    );
    public static readonly Constant LeastPeakMw = new(10, "MW of peak output that an area needs to have a fuel");
    public static readonly Constant LeastThermalPeakMw = new(50, "the same for gas, coal, lignite and oil");
    public static readonly Constant PeakQuantile = new(
        0.999,
        "the quantile of a thermal fuel's output that counts as its peak",
        Basis.Tuned
    );
    public static readonly Constant UnknownYearBuilt = new(1985, "the year of a unit whose list gives none");
    public static readonly Constant CombinedCycleFrom = new(
        1990,
        "the year from which a gas unit is a CCGT, unless it is listed as open-cycle"
    );
    public static readonly Constant OldUnitYear = new(
        1970,
        "the year up to which a unit has its type's lower efficiency"
    );
    public static readonly Constant NewUnitYear = new(
        2015,
        "the year from which a unit has its type's higher efficiency"
    );
    public static readonly Constant LastMonthBeforeClosing = new(3, "the last month of a unit that closes in the year");
    public static readonly Constant ColdestDay = new(15, "the day of the year on which availability and must-run peak");
    public static readonly Constant SmallPlantCost = new(3, "EUR/MWh that small and CHP plants cost beside their fuel");

    public static readonly Constant ReservoirHours = new(24, "hours at full power that a reservoir holds");
    public static readonly Constant PumpedStorageCost = new(1, "EUR/MWh that a pumped storage's output costs");
    public static readonly Constant PumpingPerOutput = new(
        4.0 / 3,
        "pumping per MWh of pumped output, in an area's yearly balance"
    );

    public static readonly Constant CoalMwhPerTonne = new(6.98, "MWh in a tonne of hard coal");
    public static readonly Constant GasCarbon = new(0.202, "tonnes of CO2 per MWh of gas");
    public static readonly Constant CoalCarbon = new(0.34, "tonnes of CO2 per MWh of hard coal");
    public static readonly Constant LigniteCarbon = new(0.40, "tonnes of CO2 per MWh of lignite");
    public static readonly Constant OilCarbon = new(0.27, "tonnes of CO2 per MWh of oil");
}
