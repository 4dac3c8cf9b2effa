using static GridClear.Pipeline.Clearing.Interior.Panel;

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>Dense rows in which every column is a multiple of its location's entries.</summary>
internal sealed record RowBlock(
    int[] Rows,
    IEnumerable<(int Column, int Location, double Mw)> Injections,
    Action<int, Span<double>> WriteEntries
);

/// <summary>A location's entries in one block, padded with zeros to whole strips.</summary>
internal readonly record struct Site(int Block, int Start, double[] Values);

/// <summary>An LP's matrix: columns that inject at sites of dense blocks, and the sparse rows that remain.</summary>
internal sealed class BlockMatrix
{
    public BlockMatrix(RecordedModel model, IEnumerable<RowBlock> blocks)
    {
        var (slots, sites) = (new List<int>(), new List<Site>());
        Columns = [.. Indices(model.ColumnCount).Select(_ => new List<Entry>())];
        foreach (var (b, block) in blocks.Index())
        {
            var (start, siteOf) = (slots.Count / Strip * Strip, new Dictionary<int, int>());
            foreach (var (column, location, mw) in block.Injections)
            {
                if (siteOf.TryAdd(location, sites.Count))
                {
                    sites.Add(new(b, start, new double[InWholeStrips(slots.Count + block.Rows.Length) - start]));
                    block.WriteEntries(location, sites[^1].Values.AsSpan(slots.Count - start));
                }
                Columns[column].Add(new(siteOf[location], mw));
            }
            slots.AddRange(block.Rows);
        }
        (DenseRows, Sites) = ([.. slots], [.. sites]);
        SparseRows = [.. model.Rows.Select(row => (row.Key, row.Value.ToArray()))];
    }

    public int Size => InWholeStrips(DenseRows.Length);

    /// <summary>The model's row in each dense slot.</summary>
    public int[] DenseRows { get; }

    public Site[] Sites { get; }

    /// <summary>Each column's MW by site.</summary>
    public List<Entry>[] Columns { get; }

    public (int Row, Entry[] Entries)[] SparseRows { get; }

    public double[] DenseTimes(double[] x)
    {
        var (bySite, product) = (new double[Sites.Length], new double[Size]);
        for (var j = 0; j < Columns.Length; j++)
            foreach (var (site, mw) in Columns[j])
                bySite[site] += mw * x[j];
        for (var s = 0; s < Sites.Length; s++)
            Vectors.AddScaled(product.AsSpan(Sites[s].Start, Sites[s].Values.Length), bySite[s], Sites[s].Values);
        return product;
    }

    public double[] DenseTransposedTimes(double[] bySlot)
    {
        var bySite = Array.ConvertAll(Sites, site => Vectors.LongDot(site.Values, bySlot.AsSpan(site.Start)));
        var product = new double[Columns.Length];
        for (var j = 0; j < Columns.Length; j++)
            foreach (var (site, mw) in Columns[j])
                product[j] += mw * bySite[site];
        return product;
    }

    public double[] Times(double[] x)
    {
        var product = ByRow(DenseTimes(x));
        foreach (var (row, entries) in SparseRows)
        foreach (var (j, value) in entries)
            product[row] += value * x[j];
        return product;
    }

    public double[] TransposedTimes(double[] y)
    {
        var product = DenseTransposedTimes(BySlot(y));
        foreach (var (row, entries) in SparseRows)
        foreach (var (j, value) in entries)
            product[j] += value * y[row];
        return product;
    }

    public double[] BySlot(double[] byRow, double padding = 0) =>
        [.. DenseRows.Select(row => byRow[row]), .. Enumerable.Repeat(padding, Size - DenseRows.Length)];

    /// <summary>Zero in the sparse rows.</summary>
    public double[] ByRow(double[] bySlot)
    {
        var byRow = new double[DenseRows.Length + SparseRows.Length];
        foreach (var (slot, row) in DenseRows.Index())
            byRow[row] = bySlot[slot];
        return byRow;
    }

    private static int InWholeStrips(int rows) => (rows + Strip - 1) / Strip * Strip;
}
