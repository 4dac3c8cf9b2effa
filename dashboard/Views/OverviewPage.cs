using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

internal static class OverviewPage
{
    public static View Of(Selection of)
    {
        var (costs, results) = (Costs.ByDesign(of.Run, of.Days), of.PickDesign());
        var chosen = of.PickRule();
        var rule = of.RuleOf(results, chosen);
        var areas = new AreaCards(of, chosen);
        return new(
            of.Run.Index.Name,
            (of.Region.IsWhole ? "" : "The answer and the key figures are for all areas together. ")
                + Verdict.Answer(costs)
        )
        {
            IsAnswer = true,
            Tiles = [.. Tiles(of, costs)],
            Cards =
            [
                new Card(
                    "ranges",
                    "Cost of each design, with its proven range",
                    () => Ranges(of, costs),
                    "The dot is the cost found, redispatch included. The whisker reaches to the proven lower bound. Designs whose ranges overlap are too close to call."
                ).OfAllAreas(of.Region),
                new(
                    "price-map",
                    $"Average {rule.Word()} price under {results.Design.Name}",
                    () => PriceMap(of, results, rule, of.Region.Nodes(of.Grid)),
                    $"Click a node to see its {of.Time.Noun}s and units."
                ),
                .. areas.Welfare(),
                .. of.Region.IsWhole ? [] : areas.Results(),
                CostsPage.Summary(of, costs),
            ],
        };
    }

    public static Chart PriceMap(Selection of, DesignResults results, PricingRule rule, int[] nodes)
    {
        var canvas = Canvas.Of(of.Grid, of.Region);
        var (means, cappedShare) = results.MeanPrices(rule, of.Region);
        double Mean(int node) => means[results.Design.LocationOfNode[node]];
        var chart = canvas.Chart([
            .. canvas.Wires(),
            canvas.Shaded(nodes, Mean, Layers.Range(nodes.Select(Mean)), "price", of.OfNode),
        ]);
        var isFlat = nodes.Length > 1 && nodes.Max(Mean) - nodes.Min(Mean) < 0.005;
        return (
            isFlat ? chart.Remarking($"It is {Mean(nodes[0]).Rounded(2)} EUR/MWh at all these nodes.") : chart
        ).Capped(of.Run.PriceCap, cappedShare);
    }

    private static Chart Ranges(Selection of, ImmutableArray<DesignCost> costs)
    {
        var (lowest, rows) = (costs.Min(cost => cost.Total), costs.OrderBy(cost => cost.Total).ToList());
        string Label(DesignCost cost) =>
            Euros(cost.Total)
            + (
                cost.Total > lowest && lowest > 0 ? $"\n +{Costs.Percent(cost.Total - lowest, lowest).Rounded(2)}%" : ""
            );
        Trace Excess(DesignCost cost) =>
            new(
                Mark.Line,
                cost.Design,
                of.Colours.Design(cost.Design) + "55",
                [cost.Design, cost.Design],
                [lowest, cost.Total]
            )
            {
                Width = 16,
                InLegend = false,
            };
        Trace Found(DesignCost cost) =>
            new(Mark.Dot, cost.Design, of.Colours.Design(cost.Design), [cost.Design], [cost.Total])
            {
                Size = 11,
                InLegend = false,
                Floors = [cost.Bound],
                Labels = [Label(cost)],
                Tips = [$"{cost.Design}\ncost {cost.Total.Rounded()} EUR\nbound {cost.Bound.Rounded()} EUR"],
                Link = _ => of.Here.To("/costs").With("design", cost.Design),
            };
        return new(
            new("") { Range = (rows.Count - 0.5, -0.5) },
            new("total cost (EUR per day)"),
            [.. rows.Select(Excess), .. rows.Select(Found)]
        )
        {
            Arrangement = Arrangement.Rows,
            Caption =
                costs.Length > 1
                    ? "Bars and percentages are the excess over the lowest cost, so the axis does not start at zero."
                    : "",
        };
    }

    private static IEnumerable<Tile> Tiles(Selection of, ImmutableArray<DesignCost> costs)
    {
        var (lowest, national) = (
            costs.Min(cost => cost.Total),
            costs.FirstOrDefault(cost => cost.Design == "national")
        );
        yield return new("Lowest daily cost", Euros(lowest), $"average of {of.Span}");
        if (national is not null && costs.FirstOrDefault(cost => cost.Design == "nodal") is { } nodal)
            yield return Saving("Nodal against national", nodal, national);
        if (
            national is not null
            && costs.Where(cost => of.Run.Design(cost.Design).Kind == DesignKind.Split).MinBy(cost => cost.Total)
                is { } split
        )
            yield return Saving("Splits against national, at best", split, national);
        yield return new(
            "Worst gap",
            $"{(100 * costs.Max(cost => cost.WorstGap)).Rounded(3)}%",
            $"between a {of.ProblemNoun}'s cost and its bound"
        );
    }

    private static Tile Saving(string label, DesignCost design, DesignCost national) =>
        design.Beats(national) || national.Beats(design)
            ? new(
                label,
                $"{Euros(Math.Abs(design.Total - national.Total))} {(design.Total < national.Total ? "less" : "more")}",
                "per day, and the sign is proven"
            )
            : new(label, "too close to call", "the proven ranges overlap");

    private static string Euros(double amount) =>
        Math.Abs(amount) >= 1e6 ? $"{(amount / 1e6).Rounded(2)} M EUR" : $"{amount.Rounded()} EUR";
}
