namespace GridClear.Pipeline.Input.Europe;

/// <summary>
/// Pumped storages and reservoirs, as strong as the year's peak output. Those of one area differ only in scale, and are
/// not rounded, so that a zonal market can clear them as one.
/// </summary>
internal static class HydroStorages
{
    public static FleetPart Of(AreaRecord area, AreaPlants plants, YearPeriods periods, Settings settings)
    {
        List<Lump> Spread(string fuel) =>
            area.Output[fuel].Max() is var peak && peak > Constants.LeastPeakMw ? plants.Spread(fuel, peak) : [];
        var reservoirs = Spread(Fuels.Reservoir);
        var reservoirsMw = reservoirs.Sum(lump => lump.Mw);
        return new()
        {
            Storages =
            [
                .. Spread(Fuels.Pumped).Select(lump => Pumped(lump, settings)),
                .. reservoirs.Select(lump => Reservoir(lump, area.Area, lump.Mw / reservoirsMw)),
            ],
            Inflows =
                reservoirs.Count > 0
                    ? [new(area.Area, periods.Daily(area.Output[Fuels.Reservoir], Enumerable.Average))]
                    : [],
        };
    }

    private static Storage Pumped(Lump lump, Settings settings) =>
        new(default, lump.Node, lump.Mw, lump.Mw, lump.Mw * Assumptions.StorageHours.In(settings))
        {
            Fuel = Fuels.Pumped,
            ChargeEfficiency = Assumptions.StorageEfficiency.In(settings),
            DischargeEfficiency = Assumptions.StorageEfficiency.In(settings),
            MarginalCost = Constants.PumpedStorageCost,
        };

    private static Storage Reservoir(Lump lump, string inflow, double share) =>
        new(default, lump.Node, lump.Mw, 0, lump.Mw * Constants.ReservoirHours)
        {
            Fuel = Fuels.Reservoir,
            Inflow = inflow,
            InflowShare = share,
        };
}
