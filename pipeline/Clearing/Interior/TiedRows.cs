namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>
/// The sparse rows' part of the normal equations, and its Cholesky factor. A row reaches back only as far as it shares
/// a column, which for a storage or a ramp is one period, so both are stored by their envelope.
/// </summary>
internal sealed class TiedRows
{
    // A pivot that has shrunk to this share of its diagonal is rounding noise: its row depends on earlier ones.
    private const double Dependent = 1e-14;

    private readonly int[] first,
        starts;
    private readonly double[] factor,
        inverseDiagonal;

    /// <param name="freedom">How far each column moves per unit of its reduced cost.</param>
    public TiedRows(SparseLines ties, double[] freedom, double[] regularisation)
    {
        first = new int[regularisation.Length];
        for (var row = 0; row < first.Length; row++)
            first[row] = row;
        for (var column = 0; column < ties.Count; column++)
            foreach (var entry in ties[column])
                first[entry.Index] = Math.Min(first[entry.Index], ties[column][0].Index);
        starts = new int[first.Length + 1];
        for (var row = 0; row < first.Length; row++)
            starts[row + 1] = starts[row] + row - first[row] + 1;
        factor = new double[starts[^1]];
        inverseDiagonal = new double[first.Length];
        for (var column = 0; column < ties.Count; column++)
        {
            var entries = ties[column];
            for (var a = 0; a < entries.Length; a++)
            for (var b = 0; b <= a; b++)
                factor[starts[entries[a].Index] + entries[b].Index - first[entries[a].Index]] +=
                    freedom[column] * entries[a].Value * entries[b].Value;
        }
        for (var row = 0; row < first.Length; row++)
            Factorise(row, regularisation[row]);
    }

    /// <summary>Overwrites a right-hand side with the solution.</summary>
    public void Solve(Span<double> x)
    {
        for (var row = 0; row < x.Length; row++)
            x[row] = (x[row] - Vectors.Dot(Before(row), x[first[row]..])) * inverseDiagonal[row];
        for (var row = x.Length - 1; row >= 0; row--)
        {
            x[row] *= inverseDiagonal[row];
            var before = Before(row);
            for (var k = 0; k < before.Length; k++)
                x[first[row] + k] -= before[k] * x[row];
        }
    }

    /// <summary>The same for one group of rows and many right-hand sides, which lie side by side.</summary>
    public void Solve(int firstRow, Span<double> sides, int width)
    {
        var rows = sides.Length / width;
        for (var i = 0; i < rows; i++)
        {
            var target = sides.Slice(i * width, width);
            var before = Before(firstRow + i);
            for (var k = 0; k < before.Length; k++)
                Vectors.AddScaled(target, -before[k], sides[((i - before.Length + k) * width)..]);
            Vectors.Scale(target, inverseDiagonal[firstRow + i]);
        }
        for (var i = rows - 1; i >= 0; i--)
        {
            var source = sides.Slice(i * width, width);
            var before = Before(firstRow + i);
            Vectors.Scale(source, inverseDiagonal[firstRow + i]);
            for (var k = 0; k < before.Length; k++)
                Vectors.AddScaled(sides.Slice((i - before.Length + k) * width, width), -before[k], source);
        }
    }

    private Span<double> Before(int row) => factor.AsSpan(starts[row], row - first[row]);

    private void Factorise(int row, double regularisation)
    {
        var own = Before(row);
        for (var k = 0; k < own.Length; k++)
        {
            var earlier = Before(first[row] + k);
            var shared = Math.Min(k, earlier.Length);
            own[k] =
                (own[k] - Vectors.LongDot(own[(k - shared)..k], earlier[^shared..])) * inverseDiagonal[first[row] + k];
        }
        var diagonal = factor[starts[row + 1] - 1] + regularisation;
        inverseDiagonal[row] = 1 / Math.Sqrt(Math.Max(diagonal - Vectors.LongDot(own, own), Dependent * diagonal));
    }
}
