using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Physics;
using NetTopologySuite.Triangulate;

namespace GridClear.Pipeline.Sampling;

/// <summary>Lays out the sample's substations and lines, and builds them for a system without much wind.</summary>
internal static class SampleGrid
{
    private const int Tries = 8,
        MostRounds = 30;
    private const double PlannedLoading = 0.76,
        PlannedWind = 0.12;

    public static SampleSystem Of(SampleSize size, Random random)
    {
        var stations = Stations(size.Substations, random);
        var weights = stations
            .Select(station => Country.Load(station.Place) * (0.6 + 0.8 * random.NextDouble()))
            .ToArray();
        int[] lower =
        [
            .. Indices(stations.Length).OrderByDescending(station => weights[station]).Take(size.Lower).Order(),
        ];
        var (lowerAt, scale) = (lower.Positions(), SampleSystem.PeakMw / weights.Sum());
        double Load(int station, double share) => Math.Round(share * scale * weights[station], 2);
        ImmutableArray<Level> levels =
        [
            .. Indices(stations.Length)
                .Select(station => new Level(station, 380, Load(station, lowerAt.ContainsKey(station) ? 0.3 : 1))),
            .. lower.Select(station => new Level(station, 220, Load(station, 0.7))),
        ];
        Corridor Line(int from, int to, int kv) =>
            new(
                from,
                to,
                kv,
                Math.Round(1.2 * stations[levels[from].Station].Place.KmTo(stations[levels[to].Station].Place), 1),
                size.Amperes * (10 + random.Next(6)) / 10
            );
        var neighbours = Neighbours(stations, random);
        return new(
            stations,
            levels,
            [
                .. Spanning(neighbours, stations.Length)
                    .Union(neighbours)
                    .Take(size.UpperLines)
                    .Select(pair => Line(pair.From, pair.To, 380)),
                .. neighbours
                    .Where(pair => lowerAt.ContainsKey(pair.From) && lowerAt.ContainsKey(pair.To))
                    .Take(size.LowerLines)
                    .Select(pair =>
                        Line(stations.Length + lowerAt[pair.From], stations.Length + lowerAt[pair.To], 220)
                    ),
                .. lower.Select(station => new Corridor(station, stations.Length + lowerAt[station], 380, 0, 0)),
            ],
            []
        );
    }

    /// <summary>Adds circuits until the peak can be served in a calm and in a breeze. Stronger wind then finds the grid too weak.</summary>
    public static SampleSystem Reinforced(SampleSystem system)
    {
        var (rules, cases) = (
            LineLimits.From(Settings.Defaults).Value,
            new[] { Injections(system, 0), Injections(system, PlannedWind) }
        );
        for (var round = 0; round < MostRounds; round++)
        {
            Branch[] branches =
            [
                .. system.Corridors.Select(line => new Branch(
                    "",
                    "",
                    line.IsTransformer ? BranchKind.Transformer : BranchKind.Line,
                    line.From,
                    line.To,
                    line.Kv,
                    line.XOhm
                )
                {
                    Bch = line.Bch,
                    LengthKm = line.Km,
                    CurrentA = line.Amperes,
                    RatingMw = line.RatedMva,
                }),
            ];
            var physics = new Physics.PowerFlow(
                new(
                    [.. system.Levels.Select(_ => new Node(new("")))],
                    [.. branches.Select(branch => new Line(new(""), branch.From, branch.To, branch.XPu, 0))]
                )
            );
            double[][] flows = [.. cases.Select(injections => physics.AllFlows(injections))];
            bool[] weak =
            [
                .. branches.Select(
                    (branch, at) => flows.Max(flow => Math.Abs(flow[at])) > PlannedLoading * rules.Of(branch).Least
                ),
            ];
            if (!weak.Contains(true))
                break;
            system = system with
            {
                Corridors =
                [
                    .. system.Corridors.Select(
                        (line, at) => weak[at] ? line with { Circuits = line.Circuits + 1 } : line
                    ),
                ],
            };
        }
        return system;
    }

    // Dispatchable plants share what the wind leaves, in proportion to their capacity.
    private static double[] Injections(SampleSystem system, double wind)
    {
        double[] injections = [.. system.Levels.Select(level => -level.LoadMw)];
        foreach (var plant in system.Plants.Where(plant => plant.Kind is UnitKind.OnshoreWind or UnitKind.OffshoreWind))
            injections[plant.Level] += wind * plant.Mw;
        var firm = system.Plants.Where(plant => !UnitKinds.Variable.Contains(plant.Kind)).ToList();
        var share = -injections.Sum() / firm.Sum(plant => plant.Mw);
        firm.ForEach(plant => injections[plant.Level] += share * plant.Mw);
        return injections;
    }

    // Each is the best of a few tries: far from the others, though less so where the load is.
    private static ImmutableArray<Station> Stations(int count, Random random)
    {
        var places = new List<Place>();
        while (places.Count < count)
            places.Add(
                Indices(Tries)
                    .Select(_ => Country.Anywhere(random))
                    .MaxBy(place =>
                        Math.Pow(Country.Load(place), 0.2) * places.Select(place.KmTo).DefaultIfEmpty().Min()
                    )
            );
        return
        [
            .. places
                .OrderByDescending(place => place.Lat)
                .GroupBy(Country.TownNear)
                .SelectMany(town => town.Select((place, at) => new Station($"{town.Key} {(at + 1).Digits()}", place))),
        ];
    }

    // The edges of the Delaunay triangulation, roughly from short to long.
    private static List<(int From, int To)> Neighbours(ImmutableArray<Station> stations, Random random)
    {
        var position = stations.Select(station => station.Place.Flat).Positions();
        var triangulation = new DelaunayTriangulationBuilder();
        triangulation.SetSites(position.Keys);
        return
        [
            .. triangulation
                .GetEdges(new())
                .Geometries.Select(edge =>
                    (From: edge.Coordinates.Min(end => position[end]), To: edge.Coordinates.Max(end => position[end]))
                )
                .Order()
                .Select(pair =>
                    (
                        pair,
                        Rank: stations[pair.From].Place.KmTo(stations[pair.To].Place)
                            * (1 + 0.5 * random.NextDouble())
                            * Math.Pow(Country.Load(stations[pair.From].Place), 0.15)
                    )
                )
                .OrderBy(edge => edge.Rank)
                .Select(edge => edge.pair),
        ];
    }

    // A spanning tree, and a second line for each substation that it leaves with one.
    private static List<(int From, int To)> Spanning(List<(int From, int To)> edges, int count)
    {
        var (tree, reached) = (new List<(int From, int To)>(), new HashSet<int> { 0 });
        while (reached.Count < count)
        {
            tree.Add(edges.Find(edge => reached.Contains(edge.From) != reached.Contains(edge.To)));
            reached.UnionWith([tree[^1].From, tree[^1].To]);
        }
        var ends = tree.SelectMany(edge => new[] { edge.From, edge.To })
            .CountBy(end => end)
            .Where(end => end.Value == 1)
            .Select(end => end.Key)
            .ToList();
        return
        [
            .. tree,
            .. ends.Select(end => edges.Find(edge => (edge.From == end || edge.To == end) && !tree.Contains(edge))),
        ];
    }
}
