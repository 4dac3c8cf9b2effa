using static GridClear.Pipeline.Clearing.Interior.Panel;

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>A sum of a diagonal and of outer products, which is then factorised in place. Only its upper half is stored.</summary>
internal sealed class DenseCholesky(int strips)
{
    // A pivot that has shrunk to this share of its diagonal is rounding noise: its row depends on earlier ones.
    private const double Dependent = 1e-14;

    private readonly double[][] rows = [.. Indices(strips).Select(s => new double[Strip * Strip * (strips - s)])];
    private readonly Panel panel = new(strips),
        partner = new(strips);

    // The strip from which on a strip's rows are zero.
    private readonly int[] reach = new int[strips];

    public int Size => strips * Strip;

    public void Reset(ReadOnlySpan<double> diagonal)
    {
        for (var s = 0; s < strips; s++)
        {
            Array.Clear(rows[s]);
            reach[s] = s + 1;
        }
        for (var i = 0; i < strips * Strip; i++)
            Row(i)[i % Strip] = i < diagonal.Length ? diagonal[i] : 1;
    }

    /// <summary>Adds a weighted outer product to the batch. It is fastest if those of one batch cover the same strips.</summary>
    public void Add(double weight, Strips left, Strips right)
    {
        panel.Add(left.Start / Strip, left.Values.Span, weight);
        partner.Add(right.Start / Strip, right.Values.Span);
        if (panel.Count == Depth)
            EndBatch();
    }

    public void EndBatch() => Apply(partner, 0, +1);

    public void Factorise()
    {
        double[] diagonal = [.. Indices(strips * Strip).Select(i => Row(i)[i % Strip])];
        for (var s = 0; s < strips; s++)
        {
            panel.AddProducts(panel, rows[s], s, -1);
            reach[s] = Math.Max(reach[s], panel.Extent.To);
            for (var i = 0; i < Strip; i++)
            {
                var row = Row(s * Strip + i);
                for (var k = 0; k < i; k++)
                    Vectors.AddScaled(row, -Row(s * Strip + k)[i], Row(s * Strip + k));
                var scale = row[i] > Dependent * diagonal[s * Strip + i] ? 1 / Math.Sqrt(row[i]) : 0;
                row[..i].Clear();
                foreach (ref var value in row)
                    value *= scale;
                panel.Add(s, row);
            }
            if (panel.Count == Depth)
                Apply(panel, s + 1, -1);
        }
        panel.Clear();
    }

    /// <summary>Overwrites a right-hand side with the solution, which is zero in every dependent row.</summary>
    public void Solve(Span<double> x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            var row = Row(i)[(i % Strip)..];
            x[i] = row[0] == 0 ? 0 : x[i] / row[0];
            Vectors.AddScaled(x[(i + 1)..(i + row.Length)], -x[i], row[1..]);
        }
        for (var i = x.Length - 1; i >= 0; i--)
        {
            var row = Row(i)[(i % Strip)..];
            x[i] = row[0] == 0 ? 0 : (x[i] - Vectors.LongDot(row[1..], x[(i + 1)..])) / row[0];
        }
    }

    // From the start of its strip on the diagonal, to its reach.
    private Span<double> Row(int i) =>
        rows[i / Strip].AsSpan(i % Strip * Strip * (strips - i / Strip), Strip * (reach[i / Strip] - i / Strip));

    private void Apply(Panel right, int firstStrip, double sign)
    {
        for (var s = Math.Max(firstStrip, panel.Extent.From); s < panel.Extent.To; s++)
        {
            panel.AddProducts(right, rows[s], s, sign);
            reach[s] = Math.Max(reach[s], right.Extent.To);
        }
        right.Clear();
        panel.Clear();
    }
}
