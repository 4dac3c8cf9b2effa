using static GridClear.Pipeline.Clearing.Interior.Panel;

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>A period's dense rows, in which every column is a multiple of its location's entries.</summary>
internal sealed record RowBlock(
    int[] Rows,
    IEnumerable<(int Column, int Location, double Mw)> Injections,
    Action<int, Span<double>> WriteEntries
);

/// <summary>A vector over the dense rows that is zero outside these whole strips.</summary>
internal readonly record struct Strips(int Start, ReadOnlyMemory<double> Values);

/// <summary>A location's entries in one block, padded with zeros to whole strips.</summary>
internal sealed record Site(int Block, int Location, int Start, double[] Values);

/// <summary>
/// An LP's matrix: columns that inject at sites of dense blocks, and the sparse rows that remain. A sparse row may only
/// tie columns of one location together.
/// </summary>
internal sealed class BlockMatrix
{
    private readonly int rowCount;

    public BlockMatrix(RecordedModel model, IEnumerable<RowBlock> blocks)
    {
        var slots = new List<int>();
        var sites = new List<Site>();
        var injections = new List<(int, Entry)>();
        foreach (var block in blocks)
        {
            var start = slots.Count / Strip * Strip;
            var siteOf = new Dictionary<int, int>();
            foreach (var (column, location, mw) in block.Injections)
            {
                if (siteOf.TryAdd(location, sites.Count))
                {
                    sites.Add(
                        new(Blocks, location, start, new double[InWholeStrips(slots.Count + block.Rows.Length) - start])
                    );
                    block.WriteEntries(location, sites[^1].Values.AsSpan(slots.Count - start));
                }
                injections.Add((column, new(siteOf[location], mw)));
            }
            slots.AddRange(block.Rows);
            Blocks++;
        }
        rowCount = model.RowCount;
        DenseRows = [.. slots];
        Sites = [.. sites];
        Injections = new(model.ColumnCount, injections);
        (SparseRows, GroupOfRow) = Ordered(model);
        var ties = new List<(int, Entry)>();
        for (var slot = 0; slot < SparseRows.Length; slot++)
            foreach (var (column, value) in model.Rows[SparseRows[slot]])
                ties.Add((column, new(slot, value)));
        Ties = new(model.ColumnCount, ties);
    }

    public int Blocks { get; }

    public int Size => InWholeStrips(DenseRows.Length);

    /// <summary>The model's row in each dense slot.</summary>
    public int[] DenseRows { get; }

    /// <summary>The model's row in each sparse slot. Those that share columns lie together, in the order of time.</summary>
    public int[] SparseRows { get; }

    public int[] GroupOfRow { get; }

    /// <summary>In the order of their blocks.</summary>
    public Site[] Sites { get; }

    /// <summary>Each column's MW by site.</summary>
    public SparseLines Injections { get; }

    /// <summary>Each column's entries by sparse slot.</summary>
    public SparseLines Ties { get; }

    public double[] DenseTimes(double[] x)
    {
        var bySite = new double[Sites.Length];
        var product = new double[Size];
        Injections.AddCombination(x, bySite);
        for (var s = 0; s < Sites.Length; s++)
            Vectors.AddScaled(product.AsSpan(Sites[s].Start, Sites[s].Values.Length), bySite[s], Sites[s].Values);
        return product;
    }

    public double[] DenseTransposedTimes(double[] bySlot)
    {
        var bySite = new double[Sites.Length];
        for (var s = 0; s < Sites.Length; s++)
            bySite[s] = Vectors.LongDot(Sites[s].Values, bySlot.AsSpan(Sites[s].Start));
        var product = new double[Injections.Count];
        Injections.AddProducts(bySite, product);
        return product;
    }

    public double[] Times(double[] x)
    {
        var sparse = new double[SparseRows.Length];
        Ties.AddCombination(x, sparse);
        return ByRow(DenseTimes(x), sparse);
    }

    public double[] TransposedTimes(double[] y)
    {
        var product = DenseTransposedTimes(InDenseSlots(y));
        Ties.AddProducts(InSparseSlots(y), product);
        return product;
    }

    public double[] InDenseSlots(double[] byRow, double padding = 0)
    {
        var bySlot = new double[Size];
        for (var slot = 0; slot < bySlot.Length; slot++)
            bySlot[slot] = slot < DenseRows.Length ? byRow[DenseRows[slot]] : padding;
        return bySlot;
    }

    public double[] InSparseSlots(double[] byRow) => Array.ConvertAll(SparseRows, row => byRow[row]);

    public double[] ByRow(double[] dense, double[] sparse)
    {
        var byRow = new double[rowCount];
        for (var slot = 0; slot < DenseRows.Length; slot++)
            byRow[DenseRows[slot]] = dense[slot];
        for (var slot = 0; slot < SparseRows.Length; slot++)
            byRow[SparseRows[slot]] = sparse[slot];
        return byRow;
    }

    private static int InWholeStrips(int rows) => (rows + Strip - 1) / Strip * Strip;

    private (int[] Rows, int[] Groups) Ordered(RecordedModel model)
    {
        int[] rows = [.. model.Rows.Keys];
        var rowOfColumn = new int[model.ColumnCount];
        var shared = new List<(int, int)>();
        var latest = new int[rows.Length];
        for (var i = 0; i < rows.Length; i++)
            foreach (var (column, _) in model.Rows[rows[i]])
            {
                if (rowOfColumn[column] > 0)
                    shared.Add((i, rowOfColumn[column] - 1));
                rowOfColumn[column] = i + 1;
                if (Injections[column] is [var first, ..])
                    latest[i] = Math.Max(latest[i], Sites[first.Index].Block);
            }
        var groupOf = Partition.Joining(rows.Length, shared).GroupOf;
        var keys = new long[rows.Length];
        for (var i = 0; i < rows.Length; i++)
            keys[i] = ((long)groupOf[i] * Blocks + latest[i]) * rows.Length + i;
        Array.Sort(keys, rows);
        return (rows, Array.ConvertAll(keys, key => (int)(key / rows.Length / Blocks)));
    }
}
