namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>
/// Border lines without their angles. Lines between the same two angles move as one transfer, but for phase shifters,
/// and each loop that remains needs its angle differences to sum to zero.
/// </summary>
internal sealed class Corridors
{
    private readonly (int Transfer, double Share)[] lineShares;

    public Corridors(Topology topology)
    {
        var branches = topology.Branches;
        lineShares = new (int, double)[branches.Length];
        var transfers = Transfer.OfLinks(topology).ToList();
        var bundles = Indices(branches.Length)
            .Where(b => !branches[b].IsControlled)
            .GroupBy(b =>
                (
                    Math.Min(branches[b].FromAngle, branches[b].ToAngle),
                    Math.Max(branches[b].FromAngle, branches[b].ToAngle),
                    Shifter: topology.Shifters.IndexOf(b)
                )
            )
            .ToList();
        var firstShifter = transfers.Count + bundles.Count;
        var edges = new List<Edge>();
        foreach (var parallel in bundles)
        {
            var first = branches[parallel.First()];
            var reactance = 1 / parallel.Sum(b => 1 / Math.Abs(branches[b].Reactance));
            foreach (var b in parallel)
                lineShares[b] = (
                    transfers.Count,
                    (branches[b].FromAngle == first.FromAngle ? 1 : -1) * reactance / branches[b].Reactance
                );
            Entry[] shift =
                parallel.Key.Shifter < 0 ? [] : [new(firstShifter + parallel.Key.Shifter, -first.Reactance)];
            edges.Add(new(first.FromAngle, first.ToAngle, [new(transfers.Count, reactance), .. shift]));

            var moved = parallel.Sum(b => reactance / branches[b].Reactance);
            var limits = Indices(parallel.Max(b => branches[b].Limits.Length))
                .Select(t =>
                    Bounds.Within(parallel.Min(b => branches[b].LimitsIn(t).Upper / Math.Abs(lineShares[b].Share)))
                );
            transfers.Add(new(first.From, first.To, moved, moved, [.. limits]));
        }
        transfers.AddRange(
            topology.Shifters.Select(b => new Transfer(0, 0, 0, 0, [branches[b].Shifter?.Mw ?? default]))
        );
        Transfers = [.. transfers];
        Loops = [.. FindLoops(edges, topology.Angles)];
    }

    public ImmutableArray<Transfer> Transfers { get; }

    public ImmutableArray<Entry[]> Loops { get; }

    /// <summary>By branch, and zero for a link.</summary>
    public double[] LineFlows(double[] transferred) =>
        Array.ConvertAll(lineShares, line => line.Share * transferred[line.Transfer]);

    // Writes each angle as a sum over the transfers of a spanning tree. Every other edge closes a loop.
    private static IEnumerable<Entry[]> FindLoops(List<Edge> edges, int angles)
    {
        var touching = Indices(edges.Count)
            .SelectMany(k => new[] { (Angle: edges[k].From, k), (Angle: edges[k].To, k) })
            .ToLookup(end => end.Angle, end => end.k);
        var sums = new Entry[]?[angles];
        var used = new bool[edges.Count];
        foreach (var root in touching.Select(ends => ends.Key).Where(root => sums[root] is null))
        {
            var queue = new Queue<(int Angle, Entry[] Sum)>([(root, sums[root] = [])]);
            while (queue.TryDequeue(out var here))
                foreach (var k in touching[here.Angle].Where(k => !used[k]))
                {
                    used[k] = true;
                    var (there, step) =
                        edges[k].From == here.Angle
                            ? (edges[k].To, Negated(edges[k].Drop))
                            : (edges[k].From, edges[k].Drop);
                    Entry[] sum = [.. here.Sum, .. step];
                    if (sums[there] is { } known)
                        yield return Scaled([.. sum.Except(known), .. Negated(known.Except(sum))]);
                    else
                        queue.Enqueue((there, sums[there] = sum));
                }
        }
    }

    private static Entry[] Negated(IEnumerable<Entry> terms) =>
        [.. terms.Select(term => term with { Value = -term.Value })];

    // The smallest weight becomes 1, unless the largest would then be too large for the solver.
    private static Entry[] Scaled(Entry[] loop)
    {
        const double WidestRatio = 1e5;
        var divisor = Math.Max(
            loop.Min(term => Math.Abs(term.Value)),
            loop.Max(term => Math.Abs(term.Value)) / WidestRatio
        );
        return [.. loop.Select(term => term with { Value = term.Value / divisor })];
    }

    /// <param name="Drop">The fall of the angle along it, in terms of transfers.</param>
    private sealed record Edge(int From, int To, Entry[] Drop);
}
