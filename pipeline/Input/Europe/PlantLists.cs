using GridClear.Pipeline.Input.OpenData;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>A thermal unit, or any other capacity whose place is known.</summary>
internal sealed record Plant(string Name, string Country, string Fuel, double Mw, Spot Spot)
{
    public double Built { get; init; } = Constants.UnknownYearBuilt;

    /// <summary>The year in which it closed; NaN if it has not.</summary>
    public double Closed { get; init; } = double.NaN;
    public bool IsReserve { get; init; }
    public bool IsOpenCycle { get; init; }
}

internal sealed record SitedPlant(Plant Plant, Site Site);

/// <summary>Reads the lists of plants, and connects what stood in a year to the grid.</summary>
internal static class PlantLists
{
    public static ImmutableArray<SitedPlant> Read(
        PinnedTables tables,
        int year,
        ImmutableArray<Site> sites,
        QualityLog log
    )
    {
        var postcodes = tables.ZippedRows(EuropeFiles.Postcodes, "zipcodes.de.csv");
        List<Plant> thermal = [.. GermanThermal(tables, postcodes, year), .. ForeignThermal(tables, year)];
        thermal.RemoveAll(plant => plant.Built > year);
        List<Plant> plants =
        [
            .. thermal,
            .. WindAndHydro(tables, year),
            .. PlantFacts.GermanOffshore.Select(farm => new Plant(
                "landing",
                AreaFacts.Germany,
                Fuels.Offshore,
                farm.Mw,
                farm.Landing
            )),
            .. GermanDistricts(tables, postcodes),
        ];
        var isPlaced = plants.Where(plant => plant.Mw > 0).ToLookup(plant => plant.Spot.IsKnown);
        log.Add("plants", "listed without a place, left out", isPlaced[false], plant => plant.Name, plant => plant.Mw);
        var sitesOf = sites
            .GroupBy(site => site.Bus.Region.Country)
            .ToDictionary(country => country.Key, country => country.ToList());
        var strongSitesOf = sitesOf.ToDictionary(
            country => country.Key,
            country => country.Value.FindAll(site => site.Bus.Kv >= GridFacts.HighKv)
        );
        SitedPlant Connected(Plant plant)
        {
            var isLarge = plant.Mw >= Constants.LargePlantMw || plant.Fuel == Fuels.Offshore;
            return new(plant, plant.Spot.Nearest((isLarge ? strongSitesOf : sitesOf)[plant.Country]));
        }
        return [.. isPlaced[true].Select(Connected)];
    }

    // The list gives each unit's status of 2026, so one that has closed since counts by its year of closing.
    private static IEnumerable<Plant> GermanThermal(PinnedTables tables, List<Record> postcodes, int year)
    {
        var spots = postcodes
            .GroupBy(row => row["zipcode"], SpotOf)
            .ToDictionary(
                same => same.Key,
                same => new Spot(same.Average(spot => spot.Lon), same.Average(spot => spot.Lat))
            );
        foreach (var row in tables.Rows(EuropeFiles.GermanPlants, "Postleitzahl"))
        {
            var closed = row.NumberOrNaN("Jahr_Stilllegung**");
            bool Is(string status) => row["Kraftwerksstatus"].Contains(status, StringComparison.OrdinalIgnoreCase);
            if (GermanFuel(row["Energietraeger"]) is not { } fuel || (Is("stillgelegt") && !(closed >= year)))
                continue;
            yield return new(
                row["Anzeigename"] is { Length: > 0 } name ? name : $"small plants in {row["Bundesland"]}",
                AreaFacts.Germany,
                fuel,
                row.NumberOrNaN("Nettonennleistung_MW"),
                spots.GetValueOrDefault(row["Postleitzahl"], new(double.NaN, double.NaN))
            )
            {
                Built = YearBuilt(row, "Jahr_Inbetriebnahme"),
                Closed = closed,
                // Much of the hard coal in the reserve of 2026 was in the market before.
                IsReserve = (Is("reserve") || Is("Betriebsmittel")) && fuel != Fuels.HardCoal,
                IsOpenCycle = row["Technologie_Stromerzeugung"] == "GasturbinenohneAbhitzekessel",
            };
        }
    }

    private static string? GermanFuel(string carrier) =>
        carrier switch
        {
            "Erdgas" or "Waerme" => Fuels.Gas,
            "Steinkohle" => Fuels.HardCoal,
            "Braunkohle" => Fuels.Lignite,
            "Mineraloelprodukte" => Fuels.Oil,
            "Kernenergie" => Fuels.Nuclear,
            _ => null,
        };

    private static IEnumerable<Plant> ForeignThermal(PinnedTables tables, int year)
    {
        bool IsGone(string name) =>
            PlantFacts.ClosedAbroad.Any(closed =>
                year >= closed.GoneFrom && name.Contains(closed.Plant, StringComparison.Ordinal)
            );
        foreach (var row in tables.Rows(EuropeFiles.ForeignPlants, "eic_g").DistinctBy(row => row["eic_g"]))
            if (
                row["status_g"] == "COMMISSIONED"
                && row["country"] != "Germany"
                && AreaFacts.CountryOf(row["country"]) is { } country
                && Fuels.OfProductionType(row["type_g"])
                    is (Fuels.Gas or Fuels.HardCoal or Fuels.Lignite or Fuels.Oil or Fuels.Nuclear)
                        and var fuel
                && !IsGone(row["name_p"])
            )
                yield return new(
                    row["name_g"],
                    country,
                    fuel,
                    row.NumberOrNaN("capacity_g"),
                    new(row.NumberOrNaN("lon"), row.NumberOrNaN("lat"))
                )
                {
                    Built = YearBuilt(row, "year_commissioned"),
                };
    }

    // Luxembourg is left out, since its one large plant, Vianden, is also listed under Germany.
    private static IEnumerable<Plant> WindAndHydro(PinnedTables tables, int year)
    {
        foreach (var row in tables.Rows(EuropeFiles.WindAndHydro, "Technology"))
        {
            var isGerman = row["Country"] == "Germany";
            var fuel = row["Technology"] switch
            {
                "Onshore" when !isGerman => Fuels.Onshore,
                "Offshore" when !isGerman => Fuels.Offshore,
                "Run-Of-River" => Fuels.River,
                "Reservoir" => Fuels.Reservoir,
                "Pumped Storage" => Fuels.Pumped,
                _ => null,
            };
            if (
                fuel is not null
                && row["Country"] != "Luxembourg"
                && AreaFacts.CountryOf(row["Country"]) is { } country
                && !(row.NumberOrNaN("DateIn") > year)
            )
                yield return new(
                    row["Name"],
                    country,
                    fuel,
                    row.NumberOrNaN("Capacity"),
                    new(row.NumberOrNaN("lon"), row.NumberOrNaN("lat"))
                );
        }
    }

    /// <summary>Each district's solar, wind and biomass, spread evenly over the places of its postcodes.</summary>
    private static IEnumerable<Plant> GermanDistricts(PinnedTables tables, List<Record> postcodes)
    {
        (string Heading, string Fuel)[] kinds =
        [
            ("pv", Fuels.Solar),
            ("wind_on", Fuels.Onshore),
            ("biomass", Fuels.Biomass),
        ];
        var spotsIn = postcodes.ToLookup(row => row["community_code"], SpotOf);
        return from district in tables.Rows(EuropeFiles.GermanRenewables, "ags")
            where IsDistrict(district.Id)
            let spots = spotsIn[district.Id[..5]].Distinct().ToList()
            from kind in kinds
            let mw = district.NumberOrNaN(kind.Heading) / 1000
            from spot in spots
            select new Plant(district.Id, AreaFacts.Germany, kind.Fuel, mw / spots.Count, spot);
    }

    // The table mixes states, districts and municipalities. Hamburg and Berlin are both state and district.
    private static bool IsDistrict(string key) =>
        key is "02000000" or "11000000" || (key is [_, _, _, _, _, '0', '0', '0'] && key[2..5] != "000");

    private static Spot SpotOf(Record postcode) =>
        new(postcode.NumberOrNaN("longitude"), postcode.NumberOrNaN("latitude"));

    private static double YearBuilt(Record row, string heading) =>
        row.NumberOrNaN(heading) is var year && double.IsFinite(year) ? year : Constants.UnknownYearBuilt;
}
