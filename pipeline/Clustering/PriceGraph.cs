namespace GridClear.Pipeline.Clustering;

/// <summary>Buses as points in the space of their prices, weighted by their nodes, and the lines between them.</summary>
internal sealed record PriceGraph(ImmutableArray<Point> Buses, ImmutableArray<(int A, int B)> Edges)
{
    /// <summary>Clusters cut into their connected pieces.</summary>
    public Partition Pieces(IReadOnlyList<int> clusterOf) =>
        Partition.Joining(Buses.Length, Edges.Where(edge => clusterOf[edge.A] == clusterOf[edge.B]));

    /// <summary>Connected pieces of about the least size, whatever the prices, cut from the leaves of a spanning forest.</summary>
    public Partition EvenPieces(int leastNodes)
    {
        var neighbours = Edges
            .Concat(Edges.Select(edge => (A: edge.B, B: edge.A)))
            .ToLookup(edge => edge.A, edge => edge.B);
        var (seen, tree, pending) = (
            new HashSet<int>(),
            new List<(int Bus, int Parent)>(),
            new Stack<(int Bus, int Parent)>(Indices(Buses.Length).Select(b => (b, -1)))
        );
        while (pending.TryPop(out var step))
        {
            if (!seen.Add(step.Bus))
                continue;
            if (step.Parent >= 0)
                tree.Add(step);
            foreach (var next in neighbours[step.Bus])
                pending.Push((next, step.Bus));
        }
        var (below, kept) = (Buses.Select(bus => bus.Weight).ToArray(), new List<(int, int)>());
        foreach (var (bus, parent) in Enumerable.Reverse(tree).Where(step => below[step.Bus] < leastNodes))
        {
            below[parent] += below[bus];
            kept.Add((bus, parent));
        }
        return Partition.Joining(Buses.Length, kept);
    }

    /// <summary>
    /// Merges pieces with the neighbour that is nearest in price: first those that are too small, then any, until so
    /// many zones are left. Nothing, if that count cannot be reached.
    /// </summary>
    public Partition? Merge(Partition pieces, int count, int leastNodes)
    {
        var means = Indices(Buses.Length)
            .GroupBy(b => pieces.GroupOf[b], b => Buses[b])
            .ToDictionary(piece => piece.Key, piece => Point.MeanOf([.. piece]));
        var zoneOf = pieces.GroupOf.ToArray();
        while (means.Count >= count)
        {
            var smallest = means.MinBy(zone => (zone.Value.Weight, zone.Key));
            var isTiny = smallest.Value.Weight < leastNodes;
            if (!isTiny && means.Count == count)
                return Pieces(zoneOf);
            var borders = Edges
                .Select(edge => (A: zoneOf[edge.A], B: zoneOf[edge.B]))
                .Where(border =>
                    border.A != border.B && (!isTiny || border.A == smallest.Key || border.B == smallest.Key)
                )
                .Distinct()
                .ToList();
            if (borders.Count == 0)
                return null;
            var (kept, gone) = borders.MinBy(border => means[border.A].MergingCost(means[border.B]));
            means[kept] = Point.MeanOf([means[kept], means[gone]]);
            means.Remove(gone);
            zoneOf.AsSpan().Replace(gone, kept);
        }
        return null;
    }
}
