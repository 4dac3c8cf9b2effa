namespace GridClear.Dashboard.Views;

/// <summary>What stands in for the pages that need a redispatch, in a run of the market alone.</summary>
internal static class MarketOverviewPage
{
    public static View Of(Selection of)
    {
        var results = of.Results(of.Run.Designs[0]);
        var rule = of.PickRule();
        var costs = Costs.ByDesign(of.Run, of.Days)[0];
        return new(of.Run.Index.Name, NoRedispatchException.Explanation)
        {
            WayOut = new("See its prices against the observed ones", of.Here.To("/backtest")),
            Tiles =
            [
                new(
                    "Market cost, without redispatch",
                    $"{costs.Mean(day => day.Market).Rounded()} EUR",
                    $"per day, average of {of.Span}{(of.Grid.HasAreas ? ", all areas together" : "")}"
                ),
                new(
                    "Worst gap",
                    $"{(100 * costs.WorstGap).Rounded(3)}%",
                    $"between a {of.ProblemNoun}'s cost and its bound"
                ),
            ],
            Cards =
            [
                new Card("price-map", $"Average {rule.Word()} price under {results.Design.Name}", () =>
                    Unlinked(OverviewPage.PriceMap(of, results, rule, of.Region.Nodes(of.Grid)))
                ).Wide(),
            ],
        };
    }

    public static View Lacking(Selection of) =>
        new("This page needs a redispatch", NoRedispatchException.Explanation)
        {
            WayOut = new("See its prices against the observed ones", of.Here.To("/backtest")),
        };

    private static Chart Unlinked(Chart map) =>
        map with
        {
            Traces = [.. map.Traces.Select(trace => trace with { Link = null })],
        };
}
