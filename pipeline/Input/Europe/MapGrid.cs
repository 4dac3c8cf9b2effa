using System.Text.RegularExpressions;
using GridClear.Pipeline.Input.OpenData;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>A bus of the ENTSO-E map, in its region.</summary>
/// <param name="IsAtSea">Whether it is the platform of an offshore wind farm.</param>
internal sealed record Bus(string Id, string Station, double Kv, Spot Spot, Region Region, bool IsJoint, bool IsAtSea);

/// <summary>The AC grid of the modelled countries, as the ENTSO-E map draws it.</summary>
/// <param name="Areas">The area of each bus.</param>
/// <param name="Lines">Circuits and transformers, between positions in <paramref name="Buses"/>.</param>
internal sealed partial record MapGrid(
    ImmutableArray<Bus> Buses,
    ImmutableArray<string> Areas,
    ImmutableArray<Line> Lines
)
{
    public static MapGrid Read(PinnedTables tables, ImmutableArray<Region> regions, QualityLog log)
    {
        var regionsOf = regions.ToLookup(region => region.Country);
        var buses = tables
            .MapRows(EuropeFiles.Buses)
            .Where(row => row.NumberOrNaN("voltage") >= GridFacts.LowKv && row["dc"] == "f")
            .Select(row => BusOf(row, regions, regionsOf))
            .OfType<Bus>()
            .ToList();
        var position = buses.Select(bus => bus.Id).Positions();
        bool IsWithin(Record row) =>
            position.ContainsKey(row["bus0"]) && position.ContainsKey(row["bus1"]) && row["bus0"] != row["bus1"];
        var routes = tables.MapRows(EuropeFiles.Lines).FindAll(IsWithin);
        var transformers = tables.MapRows(EuropeFiles.Transformers).FindAll(IsWithin);
        List<Line> lines =
        [
            .. routes.SelectMany(row => CircuitsOf(row, position)),
            .. transformers.Select(row =>
                Branch($"t{row.Id}", row, position, Constants.TransformerReactance, Constants.TransformerMw)
            ),
        ];
        log.Add(
            "grid",
            "routes of another voltage than 220 or 380 kV, left out",
            routes.Where(row => CircuitOf(row) is null),
            row => $"l{row.Id}"
        );
        log.Add(
            "grid",
            "routes that the map shows as under construction, kept",
            routes.Where(row => row["under_construction"] == "True"),
            row => $"l{row.Id}"
        );
        log.Add("grid", "transformers, given a standard reactance and limit", transformers, row => $"t{row.Id}");
        return Synchronous(buses, lines, log);
    }

    private static MapGrid Synchronous(List<Bus> buses, List<Line> lines, QualityLog log)
    {
        var island = Partition.Joining(buses.Count, lines.Select(line => (line.From, line.To))).GroupOf;
        var nordic = island[buses.FindIndex(bus => bus.Id == GridFacts.GreatBelt.FromBus)];
        var continental = island[buses.FindIndex(bus => bus.Id == GridFacts.GreatBelt.ToBus)];
        var isKept = Indices(buses.Count).ToLookup(b => island[b] == nordic || island[b] == continental);
        log.Add("grid", "buses that no AC line joins to the continent or to Zealand, left out", isKept[false], b =>
            $"n{buses[b].Id}"
        );
        string AreaOf(int b) =>
            buses[b].Region.Country != AreaFacts.Denmark ? buses[b].Region.Country
            : island[b] == nordic ? AreaFacts.EastDenmark
            : AreaFacts.WestDenmark;
        var position = isKept[true].Positions();
        return new(
            [.. isKept[true].Select(b => buses[b])],
            [.. isKept[true].Select(AreaOf)],
            [
                .. lines
                    .Where(line => position.ContainsKey(line.From))
                    .Select(line => line with { From = position[line.From], To = position[line.To] }),
            ]
        );
    }

    // Joints have no country, so they must lie in or close to a region.
    private static Bus? BusOf(Record row, ImmutableArray<Region> regions, ILookup<string, Region> regionsOf)
    {
        var spot = new Spot(row.Number("x"), row.Number("y"));
        var tag = CountryTag().Match(row["tags"]);
        var country = AreaFacts.CountryOf(tag.Groups[1].Value);
        if (tag.Success && country is null)
            return null;
        var (region, distance) = Regions.Nearest(spot, country is null ? regions : regionsOf[country]);
        if (country is null && distance >= Constants.RegionReach)
            return null;
        var isAtSea = row["symbol"] == "Wind farm" && distance >= Constants.RegionReach;
        return new(row.Id, row["station_id"], row.Number("voltage"), spot, region, row["symbol"] == "joint", isAtSea);
    }

    private static Circuit? CircuitOf(Record route) =>
        GridFacts.Circuits.FirstOrDefault(circuit => circuit.Kv == route.NumberOrNaN("voltage"));

    private static IEnumerable<Line> CircuitsOf(Record route, Dictionary<string, int> position)
    {
        if (CircuitOf(route) is not { } circuit)
            return [];
        var ohm = circuit.OhmPerKm * route.Number("length") / 1000;
        var reactance = Math.Round(Math.Max(ohm * 100 / (circuit.Kv * circuit.Kv), Constants.LeastReactance), 6);
        return Indices((int)route.Number("circuits"))
            .Select(c => Branch($"l{route.Id}-{(c + 1).Digits()}", route, position, reactance, circuit.Mw));
    }

    private static Line Branch(string id, Record row, Dictionary<string, int> position, double reactance, double mw) =>
        new(new(id), position[row["bus0"]], position[row["bus1"]], reactance, mw);

    [GeneratedRegex(@"'country'=>'(\w+)'")]
    private static partial Regex CountryTag();
}
