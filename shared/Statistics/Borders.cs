using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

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

    private static Dictionary<(int From, int To), double[]> Exchanges(DesignResults results, Design zones, DateOnly day)
    {
        var market = results.Run.Market(results.Run.Entry(day, results.Design.Name));
        if (zones.Name != results.Design.Name || !market.Has(ArtifactTables.Exchanges))
            return [];
        var (table, names) = (market.Read(ArtifactTables.Exchanges), zones.Locations);
        var rows = Indices(table.RowCount)
            .ToLookup(row => table.Texts("border")[row], row => table.Numbers("flow_mw")[row]);
        return (
            from a in Indices(names.Length)
            from b in Indices(names.Length).Skip(a + 1)
            let name = $"{names[a]} > {names[b]}"
            where rows.Contains(name)
            select ((a, b), rows[name].ToArray())
        ).ToDictionary();
    }
}
