using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace GridClear.Pipeline.Clustering;

/// <summary>The lowest eigenvectors of the grid's Laplacian, in which a line weighs less the more its ends' prices differ.</summary>
internal static class Spectrum
{
    private const int Iterations = 60,
        SpareVectors = 4;

    // The floor keeps a few nodes with odd prices from taking an eigenvector each. The shift makes the matrix regular.
    private const double LeastAffinity = 0.01,
        Shift = 1e-8;

    /// <summary>Each bus as a point whose coordinates are its entries in so many eigenvectors, lowest first.</summary>
    public static ImmutableArray<Point> Of(PriceGraph graph, int count)
    {
        var (size, random) = (graph.Buses.Length, new Random(0));
        var factors = SparseCholesky.Create(Laplacian(graph), ColumnOrdering.MinimumDegreeAtPlusA);
        double[][] basis =
        [
            .. Indices(Math.Min(size, count + SpareVectors))
                .Select(_ => Indices(size).Select(_ => random.NextDouble() - 0.5).ToArray()),
        ];
        for (var iteration = 0; iteration < Iterations; iteration++)
            foreach (var k in Indices(basis.Length))
            {
                var next = new double[size];
                factors.Solve(basis[k], next);
                // Twice, since the solve magnifies the lowest vectors so much that one pass leaves a trace of them.
                foreach (var lower in basis[..k].Concat(basis[..k]))
                    Vectors.AddScaled(next, -Vectors.Dot(next, lower), lower);
                var length = Math.Sqrt(Vectors.Dot(next, next));
                basis[k] = Array.ConvertAll(next, entry => entry / length);
            }
        return
        [
            .. graph.Buses.Select((bus, b) => bus with { At = [.. basis.Take(count).Select(vector => vector[b])] }),
        ];
    }

    private static CompressedColumnStorage<double> Laplacian(PriceGraph graph)
    {
        double[] distances = [.. graph.Edges.Select(edge => graph.Buses[edge.A].SquaredDistance(graph.Buses[edge.B]))];
        var (size, typical) = (
            graph.Buses.Length,
            distances.Where(distance => distance > 0).DefaultIfEmpty(1).Average()
        );
        var matrix = new CoordinateStorage<double>(size, size, size + 4 * distances.Length);
        foreach (var b in Indices(size))
            matrix.At(b, b, Shift);
        foreach (var ((a, b), distance) in graph.Edges.Zip(distances))
        {
            var affinity = Math.Max(LeastAffinity, Math.Exp(-distance / typical));
            matrix.At(a, a, affinity);
            matrix.At(b, b, affinity);
            matrix.At(a, b, -affinity);
            matrix.At(b, a, -affinity);
        }
        return SparseMatrix.OfIndexed(matrix);
    }
}
