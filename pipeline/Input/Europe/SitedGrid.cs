namespace GridClear.Pipeline.Input.Europe;

/// <summary>A substation's bus of the highest voltage. Only sites get load and plants.</summary>
/// <param name="Node">Its position in the grid.</param>
internal sealed record Site(int Node, string Area, Bus Bus)
{
    public Spot Spot { get; } = Bus.Spot;
}

/// <summary>The grid with each area's load shared over its sites.</summary>
internal sealed record SitedGrid(Grid Grid, ImmutableArray<Site> Sites)
{
    public static SitedGrid Of(MapGrid map, ImmutableArray<Region> regions, QualityLog log)
    {
        var highestKv = map
            .Buses.GroupBy(bus => bus.Station)
            .ToDictionary(station => station.Key, station => station.Max(bus => bus.Kv));
        ImmutableArray<Site> sites =
        [
            .. map
                .Buses.Select((bus, node) => new Site(node, map.Areas[node], bus))
                .Where(site => !site.Bus.IsJoint && site.Bus.Kv == highestKv[site.Bus.Station]),
        ];
        log.Add("load", "offshore platforms, given no load", sites.Where(site => site.Bus.IsAtSea), site =>
            $"n{site.Bus.Id}"
        );
        var people = PeopleAt(map, [.. sites.Where(site => !site.Bus.IsAtSea)], regions, log);
        var peopleIn = Indices(people.Length)
            .AggregateBy(node => map.Areas[node], 0.0, (sum, node) => sum + people[node])
            .ToDictionary();
        var nodes = map.Buses.Select(
            (bus, node) =>
                new Node(
                    new($"n{bus.Id}"),
                    bus.Region.Name,
                    Math.Round(bus.Spot.Lon, 4),
                    Math.Round(bus.Spot.Lat, 4),
                    bus.Kv,
                    Math.Round(people[node] / peopleIn[map.Areas[node]], 8),
                    map.Areas[node]
                )
        );
        return new(new([.. nodes], map.Lines), sites);
    }

    // Within a region, a site with more or stronger lines serves more people.
    private static double[] PeopleAt(MapGrid map, List<Site> sites, ImmutableArray<Region> regions, QualityLog log)
    {
        var strength = new double[map.Buses.Length];
        foreach (var line in map.Lines)
        {
            strength[line.From] += line.LimitMw;
            strength[line.To] += line.LimitMw;
        }
        var people = new double[map.Buses.Length];
        var sitesIn = sites.ToLookup(site => site.Bus.Region.Code);
        foreach (var region in regions)
        {
            List<Site> serving = sitesIn.Contains(region.Code)
                ? [.. sitesIn[region.Code]]
                : [region.Centre.Nearest(sites.FindAll(site => site.Bus.Region.Country == region.Country))];
            var total = serving.Sum(site => strength[site.Node]);
            foreach (var site in serving)
                people[site.Node] += region.People * strength[site.Node] / total;
        }
        log.Add(
            "load",
            "regions without a substation, served by the nearest",
            regions.Where(region => !sitesIn.Contains(region.Code)),
            region => region.Name
        );
        log.Add(
            "load",
            "regions without a population, given no load",
            regions.Where(region => region.People == 0),
            region => region.Name
        );
        return people;
    }
}
