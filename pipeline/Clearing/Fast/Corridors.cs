namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Border lines without their angles. Lines between the same two angles move as one transfer, and each loop that
/// remains needs its angle differences to sum to zero.
/// </summary>
internal sealed class Corridors
{
    private readonly (int Transfer, double Share)[] branchShares;

    public Corridors(ImmutableArray<Branch> branches, int angles)
    {
        branchShares = new (int, double)[branches.Length];
        var (transfers, edges) = (new List<Transfer>(), new List<(int From, int To, double Reactance)>());
        foreach (
            var parallel in Indices(branches.Length)
                .Where(b => !branches[b].IsControlled)
                .GroupBy(b =>
                    (
                        Math.Min(branches[b].FromAngle, branches[b].ToAngle),
                        Math.Max(branches[b].FromAngle, branches[b].ToAngle)
                    )
                )
        )
        {
            var first = branches[parallel.First()];
            var reactance = 1 / parallel.Sum(b => 1 / Math.Abs(branches[b].Reactance));
            foreach (var b in parallel)
                branchShares[b] = (
                    transfers.Count,
                    (branches[b].FromAngle == first.FromAngle ? 1 : -1) * reactance / branches[b].Reactance
                );
            transfers.Add(
                new(
                    first.From,
                    first.To,
                    parallel.Sum(b => reactance / branches[b].Reactance),
                    Bounds.Within(parallel.Min(b => branches[b].Limits.Upper / Math.Abs(branchShares[b].Share)))
                )
            );
            edges.Add((first.FromAngle, first.ToAngle, reactance));
        }
        foreach (var (b, controlled) in branches.Index().Where(branch => branch.Item.IsControlled))
        {
            branchShares[b] = (transfers.Count, 1);
            transfers.Add(new(controlled.From, controlled.To, 1, controlled.Limits));
        }
        Transfers = [.. transfers];
        Loops = [.. FindLoops(edges, angles)];
    }

    public ImmutableArray<Transfer> Transfers { get; }

    public ImmutableArray<Entry[]> Loops { get; }

    public double[] BranchFlows(double[] transfers) =>
        Array.ConvertAll(branchShares, branch => branch.Share * transfers[branch.Transfer]);

    // Writes each angle as a sum over the transfers of a spanning tree. Every other transfer closes a loop.
    private static IEnumerable<Entry[]> FindLoops(List<(int From, int To, double Reactance)> edges, int angles)
    {
        var touching = Indices(edges.Count)
            .SelectMany(k => new[] { (Angle: edges[k].From, k), (Angle: edges[k].To, k) })
            .ToLookup(end => end.Angle, end => end.k);
        var (sums, used) = (new Entry[]?[angles], new bool[edges.Count]);
        foreach (var root in touching.Select(ends => ends.Key).Where(root => sums[root] is null))
        {
            var queue = new Queue<(int Angle, Entry[] Sum)>([(root, sums[root] = [])]);
            while (queue.TryDequeue(out var here))
                foreach (var k in touching[here.Angle].Where(k => !used[k]))
                {
                    used[k] = true;
                    var (there, step) =
                        edges[k].From == here.Angle
                            ? (edges[k].To, -edges[k].Reactance)
                            : (edges[k].From, edges[k].Reactance);
                    Entry[] sum = [.. here.Sum, new(k, step)];
                    if (sums[there] is { } known)
                        yield return Scaled([
                            .. sum.Except(known),
                            .. known.Except(sum).Select(term => term with { Value = -term.Value }),
                        ]);
                    else
                        queue.Enqueue((there, sums[there] = sum));
                }
        }
    }

    private static Entry[] Scaled(Entry[] loop)
    {
        var smallest = loop.Min(term => Math.Abs(term.Value));
        return [.. loop.Select(term => term with { Value = term.Value / smallest })];
    }
}
