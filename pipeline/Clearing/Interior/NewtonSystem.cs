using System.Runtime.InteropServices;

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>
/// Solves <c>scaling·x − Aᵀy = g</c> and <c>A x + give·y = h</c>. The sparse rows and the columns are eliminated
/// group by group, which leaves one dense matrix.
/// </summary>
internal sealed class NewtonSystem
{
    private readonly BlockMatrix matrix;
    private readonly double[] give;
    private readonly TiedColumns[] groups;
    private readonly DenseCholesky dense;

    public NewtonSystem(BlockMatrix matrix, double[] scaling, double[] give, DenseCholesky dense)
    {
        (this.matrix, this.give, this.dense) = (matrix, give, dense);
        groups = Group(scaling);
        dense.Reset(matrix.BySlot(give, padding: 1));
        foreach (var responses in ResponsesByBlocks())
            dense.Add(
                responses.Select(pair => (pair.Value, matrix.Sites[pair.Key.First], matrix.Sites[pair.Key.Second]))
            );
        dense.Factorise();
    }

    public (double[] X, double[] Y) Solve(double[] g, double[] h)
    {
        var x = g.ToArray();
        foreach (var (row, entries) in matrix.SparseRows)
        foreach (var (j, value) in entries)
            x[j] += value * h[row] / give[row];
        var bySlot = matrix.BySlot(h);
        Vectors.AddScaled(bySlot, -1, matrix.DenseTimes(Relaxed([.. x])));
        dense.Solve(bySlot);
        Vectors.AddScaled(x, 1, matrix.DenseTransposedTimes(bySlot));
        Relaxed(x);

        var y = matrix.ByRow(bySlot);
        foreach (var (row, entries) in matrix.SparseRows)
            y[row] = (h[row] - entries.Sum(entry => entry.Value * x[entry.Index])) / give[row];
        return (x, y);
    }

    private double[] Relaxed(double[] forces)
    {
        foreach (var group in groups)
            group.Solve(forces);
        return forces;
    }

    // Short columns come first, so that they stay short when the others are eliminated.
    private TiedColumns[] Group(double[] scaling)
    {
        var tied = Partition.Joining(
            scaling.Length,
            matrix.SparseRows.SelectMany(row => row.Entries.Select(entry => (row.Entries[0].Index, entry.Index)))
        );
        var members = Indices(scaling.Length).OrderBy(j => matrix.Columns[j].Count).ToLookup(j => tied.GroupOf[j]);
        TiedColumns[] all = [.. Indices(tied.Count).Select(g => new TiedColumns([.. members[g]], scaling))];
        foreach (var (row, entries) in matrix.SparseRows.Where(row => row.Entries.Length > 0))
            all[tied.GroupOf[entries[0].Index]].Tie(1 / give[row], entries);
        return all;
    }

    /// <summary>How many MW one site's injection rises with another's price, for each pair of blocks in the upper half.</summary>
    private Dictionary<(int First, int Second), double>[] ResponsesByBlocks()
    {
        var (sites, blocks) = (matrix.Sites, matrix.Sites.Length == 0 ? 0 : matrix.Sites[^1].Block + 1);
        Dictionary<(int, int), double>[] responses =
        [
            .. Indices(blocks * blocks).Select(_ => new Dictionary<(int, int), double>()),
        ];
        foreach (var group in groups)
            group.Respond(matrix.Columns, (first, second, response) =>
            {
                if (sites[first].Block <= sites[second].Block)
                    CollectionsMarshal.GetValueRefOrAddDefault(
                        responses[sites[first].Block * blocks + sites[second].Block],
                        (first, second),
                        out _
                    ) += response;
            });
        return responses;
    }
}
