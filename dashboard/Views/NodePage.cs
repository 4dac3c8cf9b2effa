using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

internal static class NodePage
{
    public static View Of(Zoning zoning, int node)
    {
        var (of, results, rule, _, stage) = zoning;
        return new(
            $"Node {Layers.Name(of.Grid.Nodes[node])}",
            $"Click a unit or a line to see its {of.Time.Noun}s, or {of.Time.OnePeriod} to see it on the map."
        )
        {
            Cards =
            [
                new("node-price", of.Time.Periodic($"{rule.Word()} price here, by design"), () =>
                    Price(of, node, of.Run.Designs, rule, t => of.AtPeriod(t).With("node", of.Grid.Nodes[node].Id.Text))
                ),
                new("node-dispatch", $"Generation under {results.Design.Name} {zoning.Schedule}, and demand", () =>
                    Dispatch.WithDemand(of, results, stage, n => n == node)
                ),
                new Card("units", $"Its {Residents(of, node)} under {results.Design.Name}", () =>
                    UnitList(of, results, rule, node)
                        .Linking("unit", id =>
                            zoning.Open(of.Storages.Any(storage => storage.Id.Text == id) ? "storage" : "unit", id)
                        )
                ).Wide(),
                new("lines", "Its lines", () => Lines(of, node)),
                new("hours", $"Its {of.Time.Noun}s", () => Periods(zoning, node)),
            ],
        };
    }

    public static string Residents(Selection of, int node) =>
        of.Storages.Any(storage => storage.Node == node) ? "units and storages" : "units";

    public static Chart Price(
        Selection of,
        int node,
        IEnumerable<string> designs,
        PricingRule rule,
        Func<int, Address> atPeriod
    )
    {
        var prices = designs
            .Select(of.Results)
            .Select(results =>
                (
                    results.Design.Name,
                    Capped: CappedPrices.Of(
                        results.PriceAt(node, of.RuleOf(results, rule)),
                        of.Time.Weights,
                        of.Run.PriceCap
                    )
                )
            )
            .ToList();
        return of
            .Time.Chart(
                "price (EUR/MWh)",
                prices.Select(design =>
                    of.Time.Line(design.Name, of.Colours.Design(design.Name), design.Capped.Values.Values)
                ),
                atPeriod
            )
            .Capped(of.Run.PriceCap, prices.Average(design => design.Capped.CappedShare));
    }

    public static Listing UnitList(Selection of, DesignResults results, PricingRule rule, int node) =>
        UpliftPage.UnitList(
            of,
            UnitUplifts
                .Of(of.Run, of.Days, results.Design.Name, of.RuleOf(results, rule))
                .Where(day => day.Participant.Node == node)
        ) with
        {
            IfEmpty = "No unit stands here.",
        };

    private static Listing Lines(Selection of, int node)
    {
        var lines = of.Grid.Lines.Where(line => line.From == node || line.To == node).ToList();
        var limits = of.Time.Weights.Means(LineLimits.Over(of.Run, of.Days, lines));
        double Outward(int l) => limits[2 * l + (lines[l].From == node ? 0 : 1)];
        double Inward(int l) => limits[2 * l + (lines[l].From == node ? 1 : 0)];
        return new Listing(
            Report
                .Of("lines_of_node", "The node's lines", Indices(lines.Count))
                .Text("line", l => lines[l].Id.Text)
                .Text("kind", l => lines[l].IsLink ? "DC link"
                    : lines[l].IsShifter ? "AC with phase shifter"
                    : "AC")
                .Text("leads to", l => of.Grid.Nodes[lines[l].From == node ? lines[l].To : lines[l].From].Id.Text)
                .Number(
                    "limit",
                    "MW",
                    0,
                    Outward,
                    "away from this node, after the security margin and averaged over time; empty for none"
                )
                .If(Indices(lines.Count).Any(l => Inward(l) != Outward(l)), report =>
                    report.Number("limit back", "MW", 0, Inward, "towards this node")
                )
                .ToTable()
        )
        {
            IfEmpty = "No line ends here.",
        }
            .Linking("line", of.OfLine)
            .Linking("leads to", id => of.Here.Without("zone").With("node", id));
    }

    private static Listing Periods(Zoning zoning, int node)
    {
        var (of, results) = (zoning.Of, zoning.Results);
        var (price, demand) = (
            results.PriceAt(node, of.RuleOf(results, zoning.Rule)),
            results.Demand(1, n => n == node ? 0 : -1)
        );
        var output = results.Output(zoning.Stage, 1, p => of.Participants[p].Node == node ? 0 : -1);
        return new Listing(
            of.Time.Table("hours_of_node", "The node's periods")
                .Number("price", "EUR/MWh", 2, t => price[0, t], $"the {zoning.Priced}, uncapped")
                .Number("demand", "MW", 1, t => demand[0, t])
                .Number(
                    "output",
                    "MW",
                    1,
                    t => output[0, t],
                    $"{zoning.Schedule}, less what storages charge and demand bids buy"
                )
                .ToTable()
        ).LinkingRows("hour", of.AtPeriod);
    }
}
