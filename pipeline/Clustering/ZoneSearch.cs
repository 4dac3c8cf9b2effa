namespace GridClear.Pipeline.Clustering;

internal enum ClusteringMethod
{
    Kmeans,
    Spectral,
}

/// <summary>Divides a grid into connected zones whose nodes have similar prices.</summary>
internal sealed class ZoneSearch
{
    // Making clusters connected loses some, so a search also starts from a few more than it needs.
    private const int Starts = 20,
        MostExtraClusters = 4;

    private readonly int count;
    private readonly ILookup<int, int> nodesOfBus;
    private readonly ImmutableArray<int> busOfNode;
    private readonly ImmutableArray<(int A, int B)> edges;

    /// <param name="leastSize">The fewest nodes in a zone, as a share of an even division.</param>
    public ZoneSearch(Grid grid, int count, double leastSize)
    {
        (this.count, LeastNodes) = (count, Math.Max(1, (int)Math.Ceiling(leastSize * grid.Nodes.Length / count)));
        // A link makes neighbours only of what no line joins, so that a zone never hangs together by a corridor alone.
        var (islands, buses) = (grid.Islands().GroupOf, grid.Buses().GroupOf);
        List<(int From, int To)> ties =
        [
            .. grid
                .Lines.Where(line => !line.IsLink || islands[line.From] != islands[line.To])
                .Select(line => (line.From, line.To)),
        ];
        var partOf = Partition.Joining(grid.Nodes.Length, ties).GroupOf;
        var parts = Indices(grid.Nodes.Length).GroupBy(n => partOf[n]).ToLookup(part => part.Count() >= LeastNodes);
        (Parts, Strays) = (parts[true].Count(), [.. parts[false].Select(part => part.ToImmutableArray())]);
        var position = parts[true]
            .SelectMany(part => part)
            .Select(n => buses[n])
            .Distinct()
            .Index()
            .ToDictionary(bus => bus.Item, bus => bus.Index);
        busOfNode = [.. buses.Select(bus => position.GetValueOrDefault(bus, -1))];
        nodesOfBus = Indices(grid.Nodes.Length).Where(n => busOfNode[n] >= 0).ToLookup(n => busOfNode[n]);
        edges =
        [
            .. ties.Select(tie => (A: busOfNode[tie.From], B: busOfNode[tie.To]))
                .Where(edge => edge.A != edge.B)
                .Select(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B)))
                .Distinct(),
        ];
    }

    public int LeastNodes { get; }

    /// <summary>The unconnected parts of the grid that are large enough for a zone. Each needs its own.</summary>
    public int Parts { get; }

    /// <summary>The nodes of the other parts. Each part joins the zone whose prices are nearest.</summary>
    public ImmutableArray<ImmutableArray<int>> Strays { get; }

    public bool IsPossible =>
        Parts > 0 && GraphOf([.. busOfNode.Select(_ => new Point([], 1))]) is var graph && EvenZones(graph) is not null;

    /// <param name="prices">By node. The search must be possible.</param>
    public Split Find(ClusteringMethod method, IReadOnlyList<Point> prices, CancellationToken cancellation)
    {
        var graph = GraphOf(prices);
        var spectrum = method == ClusteringMethod.Spectral ? Spectrum.Of(graph, count + MostExtraClusters) : [];
        Partition? Attempt(int seed)
        {
            cancellation.ThrowIfCancellationRequested();
            var clusters = count + seed % (MostExtraClusters + 1);
            var points = method switch
            {
                ClusteringMethod.Kmeans => graph.Buses,
                ClusteringMethod.Spectral => [.. spectrum.Select(bus => bus with { At = [.. bus.At.Take(clusters)] })],
            };
            return graph.Merge(graph.Pieces(KMeans.Cluster(points, clusters, new(seed))), count, LeastNodes);
        }
        var best = Indices(Starts)
            .Select(Attempt)
            .OfType<Partition>()
            .MinBy(zones => Point.Scatter(graph.Buses, zones.GroupOf))
            ?? EvenZones(graph)
            ?? throw new InvalidOperationException("The search is not possible.");
        return Named($"{method.Word()}{count.Digits()}", best, graph, prices);
    }

    private Partition? EvenZones(PriceGraph graph) => graph.Merge(graph.EvenPieces(LeastNodes), count, LeastNodes);

    private PriceGraph GraphOf(IReadOnlyList<Point> prices) =>
        new([.. Indices(nodesOfBus.Count).Select(b => Point.MeanOf([.. nodesOfBus[b].Select(n => prices[n])]))], edges);

    // Zones are numbered from the cheapest up.
    private Split Named(string name, Partition zones, PriceGraph graph, IReadOnlyList<Point> prices)
    {
        Point[] means =
        [
            .. Indices(graph.Buses.Length)
                .GroupBy(b => zones.GroupOf[b], b => graph.Buses[b])
                .Select(zone => Point.MeanOf([.. zone])),
        ];
        int[] byPrice = [.. Indices(count).OrderBy(z => means[z].At.Sum())],
            zoneOf = [.. busOfNode.Select(b => b < 0 ? -1 : zones.GroupOf[b])];
        foreach (var part in Strays)
        {
            var nearest = KMeans.Nearest(Point.MeanOf([.. part.Select(n => prices[n])]), means);
            foreach (var n in part)
                zoneOf[n] = nearest;
        }
        return Split.Of(
            name,
            [.. zoneOf.Select(z => "z" + (Array.IndexOf(byPrice, z) + 1).Digits().PadLeft(count.Digits().Length, '0'))]
        );
    }
}
