using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>How nodal prices vary inside one zone of a split.</summary>
internal sealed record ZoneSpread(
    string Split,
    string Zone,
    PricingRule Rule,
    int Nodes,
    double Congestion,
    double Time
);

internal static class ZonePrices
{
    public const string CongestionBased = "deviation of nodal prices across the zone's nodes, averaged over time",
        TimeBased = "deviation of each node's nodal price over time, averaged over the zone's nodes";

    /// <summary>The areas, or the whole grid as one zone, and then the run's splits.</summary>
    public static ImmutableArray<Design> Splits(StoredRun run) =>
        [
            .. run.System.Designs.Where(design =>
                design.Kind == DesignKind.National
                || (design.Kind == DesignKind.Split && run.Designs.Contains(design.Name))
            ),
        ];

    public static int[] NodesOf(Design zones, int zone) =>
        [.. Indices(zones.LocationOfNode.Length).Where(n => zones.LocationOfNode[n] == zone)];

    /// <summary>For each period, the deviation across these nodes.</summary>
    public static double[] AcrossNodes(ByPeriod<double> prices, int[] nodes)
    {
        var (means, squares) = (MeanOver(prices, nodes), new double[prices.Periods]);
        foreach (var node in nodes)
        {
            var row = prices.Of(node);
            for (var t = 0; t < row.Length; t++)
                squares[t] += (row[t] - means[t]) * (row[t] - means[t]);
        }
        return Array.ConvertAll(squares, sum => Math.Sqrt(sum / nodes.Length));
    }

    /// <summary>For each period, the mean of these locations, which may repeat.</summary>
    public static double[] MeanOver(ByPeriod<double> prices, IReadOnlyCollection<int> locations)
    {
        var means = new double[prices.Periods];
        foreach (var (location, count) in locations.CountBy(location => location))
        {
            var row = prices.Of(location);
            var share = (double)count / locations.Count;
            for (var t = 0; t < row.Length; t++)
                means[t] += share * row[t];
        }
        return means;
    }

    /// <summary>Empty unless nodal was run and priced by that rule.</summary>
    public static ImmutableArray<ZoneSpread> Spreads(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        PricingRule rule,
        Region region = default
    )
    {
        if (!Prices.Priced(run).Contains(("nodal", rule)))
            return [];
        var prices = DesignResults.Of(run, days, "nodal").Prices(rule);
        var overTime = prices.Deviations();
        return
        [
            .. from split in Splits(run)
            from zone in region.Locations(run.System.Grid, split)
            let nodes = NodesOf(split, zone)
            select new ZoneSpread(
                split.Name,
                split.Locations[zone],
                rule,
                nodes.Length,
                prices.Weights.Mean(AcrossNodes(prices.Values, nodes)),
                nodes.Average(n => overTime[n])
            ),
        ];
    }

    public static Table Deviations(IEnumerable<ZoneSpread> spreads) =>
        Report
            .Of("zone_deviations", "Congestion-based and time-based deviation of capped nodal prices", spreads)
            .Text("split", row => row.Split)
            .Text("zone", row => row.Zone)
            .Text("rule", row => row.Rule.Word())
            .Number("nodes", "", 0, row => row.Nodes)
            .Number("congestion-based", "EUR/MWh", 2, row => row.Congestion, CongestionBased)
            .Number("time-based", "EUR/MWh", 2, row => row.Time, TimeBased)
            .ToTable();

    /// <summary>Each zone's own price, in the designs that have zones.</summary>
    public static Table Levels(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        IEnumerable<PricingRule> rules,
        Region region = default
    ) =>
        Report
            .Of(
                "zone_prices",
                "Average and deviation of each zone's capped price",
                from rule in rules
                from split in Splits(run)
                where Prices.Priced(run).Contains((split.Name, rule))
                let prices = new DesignResults(run, days, split).Prices(rule)
                from zone in region.Locations(run.System.Grid, split)
                select (
                    Split: split.Name,
                    Zone: split.Locations[zone],
                    Rule: rule,
                    Prices: prices.Values.Row(zone),
                    prices.Weights
                )
            )
            .Text("split", row => row.Split)
            .Text("zone", row => row.Zone)
            .Text("rule", row => row.Rule.Word())
            .Number("mean", "EUR/MWh", 2, row => row.Weights.Mean(row.Prices))
            .Number("deviation", "EUR/MWh", 2, row => row.Weights.Deviation(row.Prices), "standard deviation over time")
            .ToTable();

    /// <summary>Each node's mean and deviation under nodal pricing: the numbers behind the maps and sorted curves.</summary>
    public static Table Nodes(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Prices
            .Priced(run)
            .Where(priced => priced.Design == "nodal")
            .Aggregate(
                Report
                    .Of(
                        "node_prices",
                        "Average and deviation of each node's capped nodal price",
                        run.Designs.Contains("nodal") ? Indices(run.System.Grid.Nodes.Length) : []
                    )
                    .Text("node", n => run.System.Grid.Nodes[n].Id.Text),
                (report, priced) =>
                {
                    var prices = DesignResults.Of(run, days, priced.Design).Prices(priced.Rule);
                    var means = prices.Means();
                    var deviations = prices.Deviations();
                    return report
                        .Number($"{priced.Rule.Word()} mean", "EUR/MWh", 2, n => means[n])
                        .Number($"{priced.Rule.Word()} deviation", "EUR/MWh", 2, n => deviations[n]);
                }
            )
            .ToTable();
}
