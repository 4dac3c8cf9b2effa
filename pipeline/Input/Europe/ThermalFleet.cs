namespace GridClear.Pipeline.Input.Europe;

/// <summary>The gas, coal, lignite and oil units. Yearly statistics of output size them; no single period's output does.</summary>
internal sealed class ThermalFleet
{
    private const string Available = "thermal";
    private const string AvailableUntilClosing = "thermal-closing";
    private const string SmallPlants = "small and CHP";

    // Less would be written as zero.
    private const double LeastMw = 0.05;

    private readonly YearPeriods periods;
    private readonly Settings settings;
    private readonly QualityLog log;
    private readonly Dictionary<string, double> meanFuelCost;

    /// <summary>From 0 in summer to 1 in winter.</summary>
    private readonly double[] cold;
    private readonly double[] availability;

    public ThermalFleet(YearPeriods periods, ImmutableArray<NamedSeries> fuelCosts, Settings settings, QualityLog log)
    {
        this.periods = periods;
        this.settings = settings;
        this.log = log;
        meanFuelCost = fuelCosts.ToDictionary(fuel => fuel.Name, fuel => fuel.Values.Average());
        cold = periods.Each(start =>
            (1 + Math.Cos(Math.Tau * (start.Local.DayOfYear - Constants.ColdestDay) / 365)) / 2
        );
        availability = Seasonal(
            Assumptions.SummerAvailability.In(settings),
            Assumptions.WinterAvailability.In(settings)
        );
    }

    /// <summary>The profiles that all areas share.</summary>
    public FleetPart Availability =>
        new()
        {
            Profiles =
            [
                new(Available, availability),
                new(
                    AvailableUntilClosing,
                    [
                        .. availability.Zip(periods.Starts, (share, start) =>
                            start.Local.Month <= Constants.LastMonthBeforeClosing ? share : 0
                        ),
                    ]
                ),
            ],
        };

    public FleetPart Of(AreaRecord area, AreaPlants plants) =>
        FleetPart.Join(
            from small in PlantFacts.SmallPlants
            where area.Output[small.Fuel].Quantile(Constants.PeakQuantile) > Constants.LeastThermalPeakMw
            select OfFuel(area, small.Fuel, small.Efficiency, plants)
        );

    private FleetPart OfFuel(AreaRecord area, string fuel, double smallEfficiency, AreaPlants plants)
    {
        var output = area.Output[fuel];
        var capacityMw =
            output.Quantile(Constants.PeakQuantile)
            * Assumptions.MarketCapacity.In(settings)
            / Assumptions.WinterAvailability.In(settings);
        var (market, reserve) = Chosen(plants.Plants.Where(sited => sited.Plant.Fuel == fuel), capacityMw);
        var largeMw = market.Sum(sited => sited.Plant.Mw);
        var smallMw = Math.Max(0, capacityMw - largeMw);

        // Small plants carry the must-run. Where they are too few, each large unit cedes the same share to them.
        var mustRun = MustRun(output);
        var neededMw = mustRun.Zip(availability, (mw, share) => mw / share).Max();
        var ceded = largeMw > 0 ? Math.Clamp((neededMw - smallMw) / largeMw, 0, 1) : 0;
        var listedSmall = plants.Where(sited =>
            area.Area == AreaFacts.Germany && sited.Plant.Mw < Constants.LargeUnitMw
        );
        var lumps = AreaPlants.ByNode([
            .. listedSmall.Spread(fuel, smallMw),
            .. market.Select(sited => new Lump(sited.Site.Node, ceded * sited.Plant.Mw)),
        ]);
        var lumpedMw = Math.Max(1, lumps.Sum(lump => lump.Mw));
        var floor = new NamedSeries(
            $"{Fuels.ProfileName(area.Area, fuel)}-min",
            [.. mustRun.Zip(availability, (mw, share) => Math.Min(mw / lumpedMw, share))]
        );
        log.Add(
            "plants",
            $"{fuel} in {area.Area}: large units that cede a share to the must-run",
            ceded > 0 ? market : [],
            sited => sited.Plant.Name,
            sited => ceded * sited.Plant.Mw
        );
        log.Add(
            "plants",
            $"{fuel} in {area.Area}: units beyond the market that have closed since, left out",
            reserve.Where(HasClosed),
            sited => sited.Plant.Name,
            sited => sited.Plant.Mw
        );
        List<Unit> units =
        [
            .. lumps.Select(lump => SmallUnit(lump, fuel, smallEfficiency, floor.Name)),
            .. market.Select(sited => LargeUnit(sited, (1 - ceded) * sited.Plant.Mw)),
            .. reserve.Where(sited => !HasClosed(sited)).Select(sited => InReserve(LargeUnit(sited, sited.Plant.Mw))),
        ];
        return new() { Units = [.. units.Where(unit => unit.MaxMw > LeastMw)], Profiles = [floor] };
    }

    private static bool HasClosed(SitedPlant sited) => double.IsFinite(sited.Plant.Closed);

    /// <summary>The newest large units fill the market, as long as half of the next one fits.</summary>
    private static (List<SitedPlant> Market, List<SitedPlant> Reserve) Chosen(
        IEnumerable<SitedPlant> plants,
        double capacityMw
    )
    {
        var large = plants
            .Where(sited => sited.Plant.Mw >= Constants.LargeUnitMw)
            .OrderBy(sited => sited.Plant.IsReserve)
            .ThenByDescending(sited => sited.Plant.Built)
            .ToList();
        var count = 0;
        var filledMw = 0.0;
        while (
            count < large.Count
            && large[count].Plant is { IsReserve: false } next
            && filledMw + next.Mw / 2 <= capacityMw
        )
        {
            filledMw += next.Mw;
            count++;
        }
        return (large[..count], large[count..]);
    }

    private double[] MustRun(double[] output)
    {
        var quantile = Assumptions.MustRunQuantile.In(settings);
        return Seasonal(
            periods.InMonths(output, 6, 7, 8).Quantile(quantile),
            periods.InMonths(output, 12, 1, 2).Quantile(quantile)
        );
    }

    private double[] Seasonal(double summer, double winter) => cold.Map(share => double.Lerp(summer, winter, share));

    private static Unit SmallUnit(Lump lump, string fuel, double efficiency, string floor) =>
        new(default, lump.Node, lump.Mw, Constants.SmallPlantCost)
        {
            Fuel = fuel,
            PlantType = SmallPlants,
            FuelPrice = fuel,
            HeatRate = 1 / efficiency,
            Profile = Available,
            MinProfile = floor,
        };

    private Unit LargeUnit(SitedPlant sited, double mw)
    {
        var plant = sited.Plant;
        var type = TypeOf(plant);
        var heatRate = 1 / type.EfficiencyOf(plant.Built);
        var unit = new Unit(default, sited.Site.Node, mw, type.Cost)
        {
            Fuel = plant.Fuel,
            PlantType = type.Name,
            FuelPrice = plant.Fuel,
            HeatRate = heatRate,
            Profile = plant.Closed == periods.Year ? AvailableUntilClosing : Available,
        };
        if (mw < Constants.LargeUnitMw)
            return unit;
        var noLoad = Assumptions.NoLoadShare.In(settings);
        // A ramp that spans the unit's whole range limits nothing.
        var ramp = type.RampPerHour < 1 - type.MinLoad ? type.RampPerHour * mw : double.PositiveInfinity;
        return unit with
        {
            MinMw = type.MinLoad * mw,
            HeatRate = (1 - noLoad) * heatRate,
            NoLoadCost = noLoad * heatRate * mw * meanFuelCost[plant.Fuel],
            StartCost = type.StartCostPerMw * mw,
            MinUpHours = type.MinUpHours,
            MinDownHours = type.MinDownHours,
            RampUpMwPerHour = ramp,
            RampDownMwPerHour = ramp,
        };
    }

    private Unit InReserve(Unit unit) =>
        unit with
        {
            PlantType = $"{unit.PlantType} reserve",
            MarginalCost = unit.MarginalCost + Assumptions.ReserveMarkup.In(settings),
        };

    private static ThermalType TypeOf(Plant plant) =>
        plant.Fuel switch
        {
            Fuels.Lignite => PlantFacts.Lignite,
            Fuels.HardCoal => PlantFacts.HardCoal,
            Fuels.Oil => PlantFacts.Oil,
            _ when plant.Built >= Constants.CombinedCycleFrom && !plant.IsOpenCycle => PlantFacts.CombinedCycle,
            _ => PlantFacts.GasPeaker,
        };
}
