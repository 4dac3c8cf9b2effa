using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

/// <summary>The paper's figures on how nodal prices vary.</summary>
internal static class NodalPriceCards
{
    public static IEnumerable<Card> Of(Selection of, PricingRule rule)
    {
        if (!of.Run.Designs.Contains("nodal"))
            return [];
        var (prices, nodes) = (
            new Lazy<CappedPrices>(() => of.Results("nodal").Prices(rule, of.Region)),
            of.Region.Nodes(of.Grid)
        );
        return
        [
            new(
                "sorted",
                $"Nodes sorted by their average {rule.Word()} price",
                () => Sorted(of, rule, prices.Value),
                $"The adder is national's {Costs.Adder}{(of.Grid.HasAreas ? " in each area" : "")}, which consumers pay on top. Click a node to open it."
            ),
            new("deviation-map", "Deviation of each node's price over time", () =>
            {
                var (canvas, deviations) = (Canvas.Of(of.Grid, of.Region), prices.Value.Deviations());
                return canvas.Chart([
                    .. canvas.Wires(),
                    canvas.Shaded(
                        nodes,
                        n => deviations[n],
                        Layers.Range(nodes.Select(n => deviations[n])),
                        "deviation",
                        of.OfNode
                    ),
                ]);
            }),
            new(
                "across-nodes",
                $"Deviation across nodes, {of.Time.Noun} by {of.Time.Noun}",
                () => Histogram(of, "hours", ZonePrices.AcrossNodes(prices.Value.Values, nodes), of.Time.Weights),
                "It is high when congestion pulls nodal prices apart."
            ),
            new(
                "across-hours",
                "Deviation over time, node by node",
                () =>
                    Histogram(
                        of,
                        "nodes",
                        [.. prices.Value.Deviations().Where((_, n) => of.Holds(n))],
                        PeriodWeights.Alike
                    ),
                "It is high at nodes whose price swings over time."
            ),
        ];
    }

    private static Chart Sorted(Selection of, PricingRule rule, CappedPrices prices)
    {
        var means = prices.Means();
        var order = of.Region.Nodes(of.Grid).OrderBy(n => means[n]).ToList();
        List<Trace> traces =
        [
            Trace.Of(
                Mark.Line,
                "nodal",
                of.Colours.Design("nodal"),
                order.Index(),
                node => node.Index + 1.0,
                node => means[node.Item]
            ) with
            {
                Size = order.Count <= 30 ? 7 : 0,
                Tips = [.. order.Select(n => $"{Layers.Name(of.Grid.Nodes[n])}\n{means[n].Rounded(2)} EUR/MWh")],
                Link = i => of.OfNode(order[i]),
            },
        ];
        if (of.Run.Designs.Contains("national"))
            traces.AddRange(National(of, rule));
        var twentieths = Distribution.Quantiles([.. order.Select(n => means[n])], 20);
        return new Chart("nodes, from the cheapest to the dearest", "average price (EUR/MWh)", traces)
        {
            Caption =
                $"The 5th and 95th percentiles are {twentieths[1].Rounded(2)} and {twentieths[19].Rounded(2)} EUR/MWh.",
        }.Capped(prices);
    }

    // A step for each area, as wide as it has nodes.
    private static Trace[] National(Selection of, PricingRule rule)
    {
        var national = of.Results("national");
        var means = national.Prices(rule).Means();
        double[] adders = of.Grid.HasAreas
            ?
            [
                .. AreaAccounts
                    .Days(of.Run, of.Days, rule)
                    .Where(day => day.Design == "national")
                    .Select(day => day.Adder),
            ]
            : [Costs.ByDesign(of.Run, of.Days).First(cost => cost.Design == "national").Adder];
        Trace Steps(string name, Func<int, double> priceIn)
        {
            double[] sorted =
            [
                .. of.Region.Nodes(of.Grid).Select(n => priceIn(national.Design.LocationOfNode[n])).Order(),
            ];
            var corners = Indices(sorted.Length)
                .Where(i => i == 0 || i == sorted.Length - 1 || sorted[i - 1] != sorted[i + 1]);
            return Trace.Of(Mark.Line, name, of.Colours.Design("national"), corners, i => i + 1.0, i => sorted[i]) with
            {
                Width = 1.5,
                Size = sorted.Length == 1 ? 7 : 0,
            };
        }
        return
        [
            Steps("national", area => means[area]),
            Steps("national with adder", area => means[area] + adders[area]) with
            {
                IsDashed = true,
            },
        ];
    }

    private static Chart Histogram(Selection of, string items, double[] deviations, PeriodWeights weights)
    {
        var bands = Bands.Over(deviations.Min(), deviations.Max());
        var shares = bands.Shares(deviations, weights);
        Trace Marked(string name, double at) =>
            new(Mark.Line, $"{name} {at.Rounded(2)}", Palette.Ink, [at, at], [0, shares.Max(band => band.Percent)])
            {
                Width = 1.5,
            };
        return new(
            "standard deviation (EUR/MWh)",
            $"share of {items} (%)",
            [
                Trace.Of(
                    Mark.Bar,
                    items,
                    of.Colours.Design("nodal"),
                    shares,
                    band => band.Middle,
                    band => band.Percent
                ) with
                {
                    InLegend = false,
                },
                Marked("mean", weights.Mean(deviations)),
                Marked("median", weights.Median([.. deviations])) with
                {
                    IsDashed = true,
                },
            ]
        );
    }
}
