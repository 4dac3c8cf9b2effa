using GridClear.Shared.Statistics;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Clustering;

/// <summary>A split, and the one that stands for it when only the earlier or only the later days are known.</summary>
internal sealed record Candidate(Split Split, (Split Earlier, Split Later)? FoundOnHalves);

/// <summary>How well splits follow nodal prices, and how much the found ones hang on the days that they were found on.</summary>
internal static class SplitScores
{
    /// <summary>The share of the variance between nodes, period by period, that lies between zones.</summary>
    public static double Explained(Split split, IReadOnlyList<Point> prices) =>
        1 - Point.Scatter(prices, split.ZoneOfNode) / Point.Scatter(prices);

    /// <summary>The share of nodes that stay in their zone, with zones paired by their largest overlap first.</summary>
    public static double NodesKept(Split a, Split b)
    {
        var (kept, ofA, ofB) = (0.0, new HashSet<int>(), new HashSet<int>());
        foreach (
            var (zones, nodes) in a
                .ZoneOfNode.Zip(b.ZoneOfNode)
                .CountBy(zones => zones)
                .OrderByDescending(overlap => overlap.Value)
        )
            if (!ofA.Contains(zones.First) && ofB.Add(zones.Second) && ofA.Add(zones.First))
                kept += nodes;
        return kept / a.ZoneOfNode.Length;
    }

    /// <summary>Of the lines that are a border in either split, the share that is one in both.</summary>
    public static double BordersKept(Grid grid, Split a, Split b)
    {
        var (first, second) = (Design.Of(a).LinesIn(grid), Design.Of(b).LinesIn(grid));
        return (double)first.Intersect(second).Count() / first.Union(second).Count();
    }

    public static Table Table(Grid grid, IEnumerable<Candidate> candidates, NodalPrices prices)
    {
        double Stability(Candidate candidate, Func<Split, Split, double> measure) =>
            candidate.FoundOnHalves is var (earlier, later) ? 100 * measure(earlier, later) : double.NaN;
        return Report
            .Of("zones", "Price variation between nodes that each split explains", candidates)
            .Text("split", candidate => candidate.Split.Name)
            .Number("zones", "", 0, candidate => candidate.Split.Zones.Length)
            .Number("smallest", "nodes", 0, candidate =>
                candidate.Split.ZoneOfNode.CountBy(zone => zone).Min(zone => zone.Value)
            )
            .Number("explained", "%", 1, candidate => 100 * Explained(candidate.Split, prices.All))
            .If(prices.HasHalves, report => report
                    .Number("on unseen days", "%", 1, candidate =>
                    {
                        var (earlier, later) = candidate.FoundOnHalves ?? (candidate.Split, candidate.Split);
                        return 100
                            * (
                                1
                                - (
                                    Point.Scatter(prices.Later, earlier.ZoneOfNode)
                                    + Point.Scatter(prices.Earlier, later.ZoneOfNode)
                                ) / Point.Scatter(prices.All)
                            );
                    })
                    .Number("nodes kept", "%", 1, candidate => Stability(candidate, NodesKept))
                    .Number("borders kept", "%", 1, candidate =>
                        Stability(candidate, (a, b) => BordersKept(grid, a, b))
                    ))
            .ToTable();
    }
}
