using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace GridClear.Pipeline.Verifying;

/// <summary>The audit's own DC power flow. The first bus of each island takes up its imbalance.</summary>
internal sealed class AuditedFlow
{
    private readonly Partition buses;
    private readonly int[] references;
    private readonly (int From, int To, double Susceptance)[] lines;
    private readonly Lazy<SparseLU> factors;

    public AuditedFlow(Grid grid)
    {
        buses = grid.Buses();
        var islandOf = grid.Islands().GroupOf;
        references = [.. Indices(islandOf.Length).DistinctBy(n => islandOf[n]).Select(n => buses.GroupOf[n])];
        lines =
        [
            .. grid.Lines.Select(line =>
                (buses.GroupOf[line.From], buses.GroupOf[line.To], line.IsCoupler ? 0 : 1 / line.Reactance)
            ),
        ];
        factors = new(Factorise);
    }

    /// <summary>The flow on each line, which is zero on links and on lines without reactance.</summary>
    public double[] Of(IEnumerable<(int Node, double Mw)> injections)
    {
        var byBus = new double[buses.Count];
        foreach (var (node, mw) in injections)
            byBus[buses.GroupOf[node]] += mw;
        foreach (var bus in references)
            byBus[bus] = 0;
        var angles = new double[buses.Count];
        // A solve uses the factorisation's own scratch space.
        lock (factors)
            factors.Value.Solve(byBus, angles);
        return Array.ConvertAll(lines, line => line.Susceptance * (angles[line.From] - angles[line.To]));
    }

    private SparseLU Factorise()
    {
        var matrix = new CoordinateStorage<double>(buses.Count, buses.Count, 4 * lines.Length + references.Length);
        var isReference = references.ToHashSet();
        foreach (var bus in references)
            matrix.At(bus, bus, 1);
        foreach (var (from, to, susceptance) in lines.Where(line => line.From != line.To && line.Susceptance != 0))
        foreach (var (own, other) in new[] { (from, to), (to, from) })
        {
            if (isReference.Contains(own))
                continue;
            matrix.At(own, own, susceptance);
            if (!isReference.Contains(other))
                matrix.At(own, other, -susceptance);
        }
        // CSparse cannot order a matrix of only a few rows.
        var ordering = buses.Count < 4 ? ColumnOrdering.Natural : ColumnOrdering.MinimumDegreeAtPlusA;
        return SparseLU.Create(SparseMatrix.OfIndexed(matrix), ordering, 0.5);
    }
}
