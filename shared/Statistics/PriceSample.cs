using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>A design's capped prices in a region, each with the weight that statistics give it.</summary>
/// <remarks>
/// Locations count alike, as in the paper. With areas a zone counts by its nodes, or else splitting one area would
/// move the mean of all even if no price moved.
/// </remarks>
internal sealed class PriceSample
{
    private readonly int[] counts;
    private readonly int periods;

    public PriceSample(DesignResults results, PricingRule rule, Region region)
    {
        var (run, days, design) = results;
        var grid = run.System.Grid;
        var time = results.Weights();
        var locations = region.Locations(grid, design);
        var nodesIn = region.Nodes(grid).CountBy(n => design.LocationOfNode[n]).ToDictionary();
        counts = Array.ConvertAll(locations, location => grid.HasAreas ? nodesIn[location] : 1);
        periods = time.Lengths.Length;
        Weights = counts.All(count => count == 1)
            ? time
            : new([.. counts.SelectMany(count => time.Lengths.Select(hours => count * hours))]);
        Values = Read(run, days, design.Name, rule, locations);
        CappedShare = CappedPrices.Cut(Values, Weights, run.PriceCap);
    }

    /// <summary>A location's periods lie together. A study has millions, so a caller may reorder them when it is done.</summary>
    public double[] Values { get; }

    public PeriodWeights Weights { get; }

    public double CappedShare { get; }

    public double[] MeanByPeriod()
    {
        var means = new double[periods];
        var all = (double)counts.Sum();
        for (var i = 0; i < Values.Length; i++)
            means[i % periods] += counts[i / periods] / all * Values[i];
        return means;
    }

    // Unlike Series.Over, it holds the prices only once.
    private static double[] Read(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        string design,
        PricingRule rule,
        int[] locations
    )
    {
        var starts = new int[days.Count + 1];
        foreach (var (d, day) in days.Index())
            starts[d + 1] = starts[d] + run.System.HorizonOf(day).Count;
        var all = new double[locations.Length * starts[^1]];
        Series.OnAllCores(days.Count, d =>
        {
            var prices = run.Prices(run.Entry(days[d], design), rule);
            foreach (var (i, location) in locations.Index())
                prices.Of(location).CopyTo(all.AsSpan(i * starts[^1] + starts[d]));
        });
        return all;
    }
}
