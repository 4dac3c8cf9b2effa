using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

internal static class NodePage
{
    public static View Of(Zoning zoning, int node)
    {
        var (of, results, rule, _, stage) = zoning;
        return new(
            $"Node {Layers.Name(of.Grid.Nodes[node])}",
            "Click a unit or a line to see its hours, or an hour to see it on the map."
        )
        {
            Cards =
            [
                new("node-price", $"Hourly {rule.Word()} price here, by design", () =>
                    Price(of, node, of.Run.Designs, rule, t => of.AtHour(t).With("node", of.Grid.Nodes[node].Id.Text))
                ),
                new("node-dispatch", $"Generation under {results.Design.Name} {zoning.Schedule}, and demand", () =>
                    Dispatch.WithDemand(of, results, stage, n => n == node)
                ),
                new Card("units", $"Its units under {results.Design.Name}", () =>
                    UnitList(of, results, rule, node).Linking("unit", id => zoning.Open("unit", id))
                ).Wide(),
                new("lines", "Its lines", () => Lines(of, node)),
                new("hours", "Its hours", () => Hours(zoning, node)),
            ],
        };
    }

    public static Chart Price(
        Selection of,
        int node,
        IEnumerable<string> designs,
        PricingRule rule,
        Func<int, Address> atHour
    )
    {
        var prices = designs
            .Select(of.Results)
            .Select(results =>
                (
                    results.Design.Name,
                    Capped: CappedPrices.Of(results.PriceAt(node, of.RuleOf(results, rule)), of.Run.PriceCap)
                )
            )
            .ToList();
        return of
            .Time.Chart(
                "price (EUR/MWh)",
                prices.Select(design =>
                    of.Time.Line(design.Name, of.Colours.Design(design.Name), design.Capped.Values.Values)
                ),
                atHour
            )
            .Capped(of.Run.PriceCap, prices.Average(design => design.Capped.CappedShare));
    }

    public static Listing UnitList(Selection of, DesignHours results, PricingRule rule, int node) =>
        UpliftPage.UnitList(
            of,
            UnitUplifts
                .Of(of.Run, of.Days, results.Design.Name, of.RuleOf(results, rule))
                .Where(day => day.Unit.Node == node)
        ) with
        {
            IfEmpty = "No unit stands here.",
        };

    private static Listing Lines(Selection of, int node) =>
        new Listing(
            Report
                .Of(
                    "lines_of_node",
                    "The node's lines",
                    of.Grid.Lines.Where(line => line.From == node || line.To == node)
                )
                .Text("line", line => line.Id.Text)
                .Text("kind", line => line.IsLink ? "DC link" : "AC")
                .Text("leads to", line => of.Grid.Nodes[line.From == node ? line.To : line.From].Id.Text)
                .Number(
                    "limit",
                    "MW",
                    0,
                    line => line.UsableMw(of.Run.SecurityMargin),
                    "after the security margin; empty for none"
                )
                .ToTable()
        )
        {
            IfEmpty = "No line ends here.",
        }
            .Linking("line", of.OfLine)
            .Linking("leads to", id => of.Here.Without("zone").With("node", id));

    private static Listing Hours(Zoning zoning, int node)
    {
        var (of, results) = (zoning.Of, zoning.Results);
        var (price, demand) = (
            results.PriceAt(node, of.RuleOf(results, zoning.Rule)),
            results.Demand(1, n => n == node ? 0 : -1)
        );
        var output = results.Output(zoning.Stage, 1, s => of.Units[s].Node == node ? 0 : -1);
        return new Listing(
            Report
                .Of("hours_of_node", "The node's hours", Indices(price.Periods))
                .Text("hour", t => Timeline.Label(of.Time.Hours[t]))
                .Number("price", "EUR/MWh", 2, t => price[0, t], $"the {zoning.Priced}, uncapped")
                .Number("demand", "MW", 1, t => demand[0, t])
                .Number("output", "MW", 1, t => output[0, t], zoning.Schedule)
                .ToTable()
        ).LinkingRows("hour", of.AtHour);
    }
}
