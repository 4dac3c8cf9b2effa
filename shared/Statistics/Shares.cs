namespace GridClear.Shared.Statistics;

internal static class Shares
{
    /// <summary>Each item's share of its group, by weight. A group without weight is shared evenly.</summary>
    public static double[] Within(ImmutableArray<int> groupOf, double[] weights)
    {
        var sums = new double[groupOf.Max() + 1];
        var sizes = new int[sums.Length];
        foreach (var (item, group) in groupOf.Index())
        {
            sums[group] += weights[item];
            sizes[group]++;
        }
        return [.. groupOf.Select((group, item) => sums[group] > 0 ? weights[item] / sums[group] : 1.0 / sizes[group])];
    }
}
