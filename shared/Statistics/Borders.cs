using GridClear.Shared.Domain;

namespace GridClear.Shared.Statistics;

/// <summary>A border, with its zones in the order in which a positive flow passes them.</summary>
/// <param name="LimitMw">The sum of its lines' limits in that direction, averaged over time.</param>
/// <param name="Flow">A link counts with what it sends, before its losses.</param>
internal sealed record Border(int From, int To, int Lines, double LimitMw, double BackLimitMw, double[] Flow);

internal static class Borders
{
    /// <summary>What the market sends across each border of these zones, which need not be the design's own.</summary>
    public static ImmutableArray<Border> Of(DesignResults results, Design zones)
    {
        var (run, zone) = (results.Run, zones.LocationOfNode);
        var lines = run.System.Grid.Lines;
        var across = zones
            .LinesIn(run.System.Grid)
            .ToLookup(l =>
                (
                    From: Math.Min(zone[lines[l].From], zone[lines[l].To]),
                    To: Math.Max(zone[lines[l].From], zone[lines[l].To])
                )
            );
        var pairs = across
            .Select(border => border.Key)
            .Union(Exchanges(results, zones, results.Days[0]).Keys)
            .Order()
            .ToList();
        if (pairs.Count == 0)
            return [];
        var flows = Series.Over(results.Days, day =>
        {
            var (traded, exchanges) = (results.TradedFlows(day), Exchanges(results, zones, day));
            double Over(IEnumerable<int> some, int from, int t) =>
                some.Sum(l => zone[lines[l].From] == from ? traded[l, t] : -traded[l, t]);
            // An exchange stands for a border's AC lines, and its links come on top.
            return ByPeriod.Create(pairs.Count, traded.Periods, (b, t) =>
                exchanges.TryGetValue(pairs[b], out var exchange)
                    ? exchange[t] + Over(across[pairs[b]].Where(l => lines[l].IsLink), pairs[b].From, t)
                    : Over(across[pairs[b]], pairs[b].From, t)
            );
        });
        var crossing = zones.LinesIn(run.System.Grid);
        var position = crossing.Positions();
        var limits = results.Weights().Means(LineLimits.Over(run, results.Days, [.. crossing.Select(l => lines[l])]));
        double Limit(IEnumerable<int> some, int from) =>
            some.Sum(l => limits[2 * position[l] + (zone[lines[l].From] == from ? 0 : 1)]);
        return
        [
            .. pairs.Select(
                (pair, b) =>
                    new Border(
                        pair.From,
                        pair.To,
                        across[pair].Count(),
                        Limit(across[pair], pair.From),
                        Limit(across[pair], pair.To),
                        flows.Row(b)
                    )
            ),
        ];
    }

    // The design's exchanges make up these borders only if each of its zones lies within one of these.
    private static Dictionary<(int From, int To), double[]> Exchanges(DesignResults results, Design zones, DateOnly day)
    {
        var design = results.Design;
        var within = design.LocationOfNode.Zip(zones.LocationOfNode).Distinct().ToList();
        if (within.Count > design.Locations.Length)
            return [];
        var zoneOf = within.ToDictionary();
        var sums = new Dictionary<(int From, int To), double[]>();
        foreach (var exchange in Transfers.Exchanges(results.Run.Market(results.Run.Entry(day, design.Name)), design))
        {
            var from = zoneOf[exchange.From];
            var to = zoneOf[exchange.To];
            if (from == to)
                continue;
            var border = (Math.Min(from, to), Math.Max(from, to));
            sums.TryAdd(border, new double[exchange.NetMw.Length]);
            foreach (var (t, mw) in exchange.NetMw.Index())
                sums[border][t] += from < to ? mw : -mw;
        }
        return sums;
    }
}
