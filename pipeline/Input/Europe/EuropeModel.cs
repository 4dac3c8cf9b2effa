using GridClear.Pipeline.Input.Zoning;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The stages from the published grid, the lists of plants and a year's record to the plain tables.</summary>
internal static class EuropeModel
{
    public static ImmutableArray<Table> Tables(
        PinnedTables pinned,
        YearRecord record,
        FuelQuotes quotes,
        YearPeriods periods,
        Settings settings,
        QualityLog log
    )
    {
        var regions = Regions.Read(pinned);
        var sited = SitedGrid.Of(MapGrid.Read(pinned, regions, log), regions, log);
        var plants = PlantLists.Read(pinned, periods.Year, sited.Sites, log);
        var fuelCosts = quotes.Costs(settings);
        var profiled = new ProfiledFleet(periods, record.ControlAreas, settings, log);
        var thermal = new ThermalFleet(periods, fuelCosts, settings, log);
        FleetPart FleetOf(AreaRecord area)
        {
            var own = AreaPlants.In(area.Area, sited, plants);
            return FleetPart.Join(
                profiled.Of(area, own),
                thermal.Of(area, own),
                HydroStorages.Of(area, own, periods, settings)
            );
        }
        var fleet = FleetPart.Join([
            .. record.Areas.Select(FleetOf),
            thermal.Availability,
            Trade.OutsideUnits(sited.Sites, settings),
        ]);
        var grid = Reinforcement.Of(sited.Grid, fleet, record.Areas, settings, log);
        RecordSizes(fleet, grid, log);

        var used = fleet.Units.SelectMany(unit => new[] { unit.Profile, unit.MinProfile }).ToHashSet();
        var gasCost = fuelCosts.Single(fuel => fuel.Name == Fuels.Gas).Values;
        return
        [
            EuropeTables.Nodes(grid),
            EuropeTables.Lines(grid),
            EuropeTables.Links(Trade.Links(grid), grid),
            EuropeTables.Units(fleet.Units, grid),
            EuropeTables.Storages(fleet.Storages, grid),
            EuropeTables.Zones(grid),
            EuropeTables.Series(
                InputTables.Demand,
                periods,
                record.Areas.Select(area => new NamedSeries(area.Area, area.Load)),
                decimals: 0
            ),
            EuropeTables.Series(
                InputTables.Availability,
                periods,
                fleet.Profiles.Where(profile => used.Contains(profile.Name)),
                decimals: 4
            ),
            EuropeTables.Series(
                InputTables.FuelPrices,
                periods,
                [.. fuelCosts, .. Trade.Prices(record.OutsidePrices, gasCost, periods, settings)],
                decimals: 2
            ),
            EuropeTables.Series(InputTables.Inflows, periods, fleet.Inflows, decimals: 0),
            Trade.Capacities(grid, settings),
        ];
    }

    private static void RecordSizes(FleetPart fleet, Grid grid, QualityLog log)
    {
        void Record(string finding, IEnumerable<Lump> lumps) =>
            log.Add("fleet", finding, lumps, lump => grid.Nodes[lump.Node].Id.Text, lump => lump.Mw);
        foreach (var same in fleet.Units.GroupBy(unit => (grid.Nodes[unit.Node].Area, unit.Fuel, unit.PlantType)))
            Record(
                $"{same.Key.Fuel} in {same.Key.Area}: {(same.Key.PlantType.Length > 0 ? same.Key.PlantType : "units that follow observed output")}",
                same.Select(unit => new Lump(unit.Node, unit.MaxMw))
            );
        foreach (var same in fleet.Storages.GroupBy(storage => (grid.Nodes[storage.Node].Area, storage.Fuel)))
            Record(
                $"{same.Key.Fuel} in {same.Key.Area}: storages",
                same.Select(storage => new Lump(storage.Node, storage.DischargeMw))
            );
        log.Add("zones", GermanSplits.Caveat, GermanSplits.All, split => split.Name);
    }
}
