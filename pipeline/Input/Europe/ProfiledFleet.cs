namespace GridClear.Pipeline.Input.Europe;

/// <summary>The units that can give what was observed: wind, solar, rivers, biomass, nuclear and the rest.</summary>
internal sealed class ProfiledFleet(
    YearPeriods periods,
    ImmutableArray<ControlAreaOutput> controlAreas,
    Settings settings,
    QualityLog log
)
{
    public FleetPart Of(AreaRecord area, AreaPlants plants) =>
        FleetPart.Join(
            from fuel in PlantFacts.Bids
            let output = OutputOf(area, fuel.Fuel)
            where output.Max() > Constants.LeastPeakMw
            from part in Parts(area.Area, fuel.Fuel, output, plants)
            select Lumps(fuel.Fuel, fuel.Bids, part.Output, part.Plants)
        );

    // Only Germany has a list of its biomass plants. Abroad they run like the rest.
    private double[] OutputOf(AreaRecord area, string fuel) =>
        (fuel, IsAbroad: area.Area != AreaFacts.Germany) switch
        {
            (Fuels.Nuclear, _) => periods.Daily(area.Output[fuel], Enumerable.Max),
            (Fuels.Other, IsAbroad: true) => area.Output[fuel].Plus(area.Output[Fuels.Biomass]),
            (Fuels.Biomass, IsAbroad: true) => periods.Each(_ => 0),
            _ => area.Output[fuel],
        };

    private IEnumerable<(NamedSeries Output, AreaPlants Plants)> Parts(
        string area,
        string fuel,
        double[] output,
        AreaPlants plants
    )
    {
        var name = Fuels.ProfileName(area, fuel);
        if (area != AreaFacts.Germany)
            return [(new(name, output), plants)];
        var factor = fuel switch
        {
            Fuels.Offshore => Assumptions.OffshoreBeforeCurtailment.In(settings),
            Fuels.Onshore => Assumptions.OnshoreBeforeCurtailment.In(settings),
            _ => 1,
        };
        if (factor != 1)
            log.Add(
                "series",
                $"mean curtailed output added to {fuel} in {area}",
                1,
                Math.Round((factor - 1) * output.Average(), 1),
                area
            );
        var regional = controlAreas.Where(control => control.Fuel == fuel).ToList();
        if (regional.Count == 0)
            return [(new(name, output.Times(factor)), plants)];
        return regional.Select(control =>
            (
                new NamedSeries($"{name}-{control.ControlArea}", control.Mw.Times(factor)),
                plants.Where(sited =>
                    sited.Plant.Fuel == fuel
                    && AreaFacts.ControlAreaOf(sited.Site.Bus.Region.Code) == control.ControlArea
                )
            )
        );
    }

    /// <summary>The nodes take the bids in turn, largest first. A curtailed unit is paid the subsidy that its bid reflects.</summary>
    private FleetPart Lumps(string fuel, ImmutableArray<double> bids, NamedSeries output, AreaPlants plants)
    {
        var peak = output.Values.Max();
        if (peak == 0)
            return new();
        var profile = output with { Values = output.Values.Times(1 / peak) };
        var floor = fuel switch
        {
            Fuels.Nuclear => new NamedSeries(
                $"{profile.Name}-min",
                profile.Values.Times(Assumptions.NuclearFloor.In(settings))
            ),
            Fuels.Other => profile,
            _ => null,
        };
        var units = plants
            .Spread(fuel, peak)
            .OrderByDescending(lump => lump.Mw)
            .Select(
                (lump, rank) =>
                    new Unit(default, lump.Node, lump.Mw, bids[rank % bids.Length])
                    {
                        Fuel = fuel,
                        CurtailmentCost = Math.Max(0, -bids[rank % bids.Length]),
                        Profile = profile.Name,
                        MinProfile = floor?.Name ?? "",
                    }
            );
        return new() { Units = [.. units], Profiles = [.. new[] { profile, floor }.OfType<NamedSeries>().Distinct()] };
    }
}
