namespace GridClear.Pipeline.Clearing.Pivoting;

/// <summary>The explicit inverse of a small dense basis, with a row for each of the basis's columns.</summary>
internal sealed class BasisInverse
{
    private readonly List<double[]> rows = [];
    private int capacity = 16;

    public ReadOnlySpan<double> Row(int slot) => rows[slot].AsSpan(0, rows.Count);

    public double[] Times(ReadOnlySpan<double> column)
    {
        var product = new double[rows.Count];
        for (var slot = 0; slot < product.Length; slot++)
            product[slot] = Vectors.LongDot(Row(slot), column);
        return product;
    }

    /// <summary>Adds a row with these entries to the basis, and a column that is -1 in that row alone.</summary>
    public void Extend(ReadOnlySpan<double> entries)
    {
        if (rows.Count == capacity)
        {
            capacity *= 2;
            for (var slot = 0; slot < rows.Count; slot++)
                rows[slot] = [.. rows[slot], .. new double[rows.Count]];
        }
        var added = new double[capacity];
        for (var slot = 0; slot < rows.Count; slot++)
            Vectors.AddScaled(added.AsSpan(0, rows.Count), entries[slot], Row(slot));
        added[rows.Count] = -1;
        rows.Add(added);
    }

    public void Replace(int slot, ReadOnlySpan<double> column)
    {
        var shares = Times(column);
        foreach (ref var value in rows[slot].AsSpan(0, rows.Count))
            value /= shares[slot];
        for (var other = 0; other < rows.Count; other++)
            if (other != slot && shares[other] != 0)
                Vectors.AddScaled(rows[other].AsSpan(0, rows.Count), -shares[other], Row(slot));
    }
}
