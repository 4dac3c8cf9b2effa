namespace GridClear.Dashboard.Maps;

/// <summary>Places nodes so that distances on the page follow distances in the grid, by stochastic descent on the stress.</summary>
internal static class Schematic
{
    private const int MostPivots = 40,
        Rounds = 30;

    public static Point[] Of(Grid grid)
    {
        var (count, random, neighbours) = (grid.Nodes.Length, new Random(1), Neighbours(grid));
        var points = Indices(count).Select(_ => new Point(random.NextDouble(), random.NextDouble())).ToArray();
        // Each node keeps its distance to its neighbours and to a few pivots, so that the work grows with the grid, not its square.
        var terms = Indices(Math.Min(count, MostPivots))
            .Select(i => (int)((long)i * count / Math.Min(count, MostPivots)))
            .SelectMany(pivot =>
                Hops(neighbours, pivot, count).Select((hops, node) => (A: pivot, B: node, Length: hops))
            )
            .Concat(grid.Lines.Select(line => (A: line.From, B: line.To, Length: 1)))
            .Where(term => term.A != term.B)
            .ToArray();
        var longest = terms.Select(term => term.Length).DefaultIfEmpty(1).Max();
        for (var round = 0; round < Rounds; round++)
        {
            var rate = Math.Pow(longest, 2) * Math.Pow(0.1 / Math.Pow(longest, 2), round / (Rounds - 1.0));
            random.Shuffle(terms);
            foreach (var (a, b, length) in terms)
            {
                var (dx, dy) = (points[a].X - points[b].X, points[a].Y - points[b].Y);
                var distance = Math.Max(double.Hypot(dx, dy), 1e-9);
                var pull = Math.Min(1, rate / length / length) * (distance - length) / distance / 2;
                (points[a], points[b]) = (
                    new(points[a].X - pull * dx, points[a].Y - pull * dy),
                    new(points[b].X + pull * dx, points[b].Y + pull * dy)
                );
            }
        }
        return points;
    }

    public static ILookup<int, int> Neighbours(Grid grid) =>
        grid
            .Lines.SelectMany(line => new[] { (line.From, line.To), (line.To, line.From) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);

    /// <summary>The nodes that can be reached from the sources, nearest first, each with the one before it.</summary>
    public static IEnumerable<(int Node, int From)> Spread(
        ILookup<int, int> neighbours,
        IReadOnlyCollection<int> sources
    )
    {
        var (seen, queue) = (sources.ToHashSet(), new Queue<int>(sources));
        while (queue.TryDequeue(out var from))
            foreach (var node in neighbours[from].Where(seen.Add))
            {
                queue.Enqueue(node);
                yield return (node, from);
            }
    }

    // Another island counts as lying just beyond the farthest node.
    private static int[] Hops(ILookup<int, int> neighbours, int pivot, int count)
    {
        var hops = new int[count];
        foreach (var (node, from) in Spread(neighbours, [pivot]))
            hops[node] = hops[from] + 1;
        var beyond = hops.Max() + 2;
        return Array.ConvertAll(hops, length => length == 0 ? beyond : length);
    }
}
