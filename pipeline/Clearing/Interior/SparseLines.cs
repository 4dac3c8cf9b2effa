namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>The rows or the columns of a sparse matrix, in one array.</summary>
internal sealed class SparseLines
{
    private readonly int[] starts;
    private readonly Entry[] entries;

    /// <summary>A line's entries keep the order in which they are given.</summary>
    public SparseLines(int count, List<(int Line, Entry Entry)> all)
    {
        starts = new int[count + 1];
        foreach (var (line, _) in all)
            starts[line + 1]++;
        for (var line = 0; line < count; line++)
            starts[line + 1] += starts[line];
        var next = starts.ToArray();
        entries = new Entry[all.Count];
        foreach (var (line, entry) in all)
            entries[next[line]++] = entry;
    }

    public int Count => starts.Length - 1;

    public ReadOnlySpan<Entry> this[int line] => entries.AsSpan(starts[line], starts[line + 1] - starts[line]);

    /// <summary>Adds the lines up, each with its weight.</summary>
    public void AddCombination(double[] weights, Span<double> sum)
    {
        for (var line = 0; line < starts.Length - 1; line++)
        for (var i = starts[line]; i < starts[line + 1]; i++)
            sum[entries[i].Index] += entries[i].Value * weights[line];
    }

    /// <summary>Adds each line's product with a vector.</summary>
    public void AddProducts(ReadOnlySpan<double> vector, double[] byLine)
    {
        for (var line = 0; line < starts.Length - 1; line++)
        for (var i = starts[line]; i < starts[line + 1]; i++)
            byLine[line] += entries[i].Value * vector[entries[i].Index];
    }
}
