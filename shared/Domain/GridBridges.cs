namespace GridClear.Shared.Domain;

internal static class GridBridges
{
    /// <summary>The positions of the lines whose loss would split an island.</summary>
    public static HashSet<int> Bridges(this Grid grid)
    {
        var lines = grid.Lines;
        var touching = Indices(lines.Length)
            .Where(l => !lines[l].IsLink)
            .SelectMany(l => new[] { (Node: lines[l].From, Line: l), (Node: lines[l].To, Line: l) })
            .ToLookup(end => end.Node, end => end.Line);
        int Beyond(int line, int node) => lines[line].From == node ? lines[line].To : lines[line].From;

        // A spanning forest, in which every line starts as a bridge.
        var depth = new int?[grid.Nodes.Length];
        var lineUp = new int[grid.Nodes.Length];
        var forest = new HashSet<int>();
        foreach (var root in Indices(depth.Length).Where(node => depth[node] is null))
        {
            depth[root] = 0;
            var queue = new Queue<int>([root]);
            while (queue.TryDequeue(out var node))
                foreach (var line in touching[node].Where(line => depth[Beyond(line, node)] is null))
                {
                    var next = Beyond(line, node);
                    depth[next] = depth[node] + 1;
                    lineUp[next] = line;
                    forest.Add(line);
                    queue.Enqueue(next);
                }
        }

        // Every other line closes a loop, and no line on a loop is a bridge.
        var bridges = forest.ToHashSet();
        foreach (var closing in Indices(lines.Length).Where(l => !lines[l].IsLink && !forest.Contains(l)))
        {
            var deeper = lines[closing].From;
            var other = lines[closing].To;
            while (deeper != other)
            {
                if (depth[deeper] < depth[other])
                    (deeper, other) = (other, deeper);
                bridges.Remove(lineUp[deeper]);
                deeper = Beyond(lineUp[deeper], deeper);
            }
        }
        return bridges;
    }
}
