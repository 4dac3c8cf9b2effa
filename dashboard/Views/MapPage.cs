using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

internal enum NodeLayer
{
    Price,
    Zone,
    Redispatch,
}

internal static class MapPage
{
    public static View Of(Selection of)
    {
        var (choices, first) = (of.Choices, of.PickDesign());
        var others = of.Run.Designs.Remove(first.Design.Name);
        var versus = choices.Pick(
            "versus",
            "Beside",
            ["", .. of.Run.Designs],
            design => design,
            design => design.Length > 0 ? design : "nothing",
            others.Contains("nodal") ? "nodal" : others.FirstOrDefault("")
        );
        var rule = of.PickRule();
        var nodes = choices.Pick<NodeLayer>("nodes", "Nodes by", layer => layer.Word());
        var stage = choices.Pick<ScheduleStage>("lines", "Line loading", stage =>
            stage == ScheduleStage.Market ? "before redispatch" : "after redispatch"
        );
        var period = choices.Find("hour", of.Time.Starts.Select(start => start.ToString()));
        var (node, line) = (
            choices.Find("node", of.Grid.Nodes.Select(node => node.Id.Text)),
            choices.Find("line", of.Grid.Lines.Select(line => line.Id.Text))
        );
        string[] designs = versus.Length > 0 ? [first.Design.Name, versus] : [first.Design.Name];
        var scene = new MapScene(of, designs, rule, nodes, stage, period);
        Address AtPeriod(int t) => of.Here.With("hour", of.Time.Starts[t].ToString());
        return new(
            "Map",
            $"Before redispatch, a zonal schedule may overload lines. Click a node or the middle of a line to see its {of.Time.Noun}s."
        )
        {
            Slider = new(period + 1 ?? 0, of.Time.Starts.Length, position =>
                position == 0
                    ? new($"all {of.Time.Noun}s", of.Here.Without("hour"))
                    : new(Timeline.Label(of.Time.Starts[position - 1]), AtPeriod(position - 1))
            ),
            Cards =
            [
                .. designs.Select(
                    (design, side) =>
                        new Card(side == 0 ? "map" : "map-beside", design, () => scene.Draw(design), scene.Note(design))
                        {
                            IsWide = designs.Length == 1,
                            FollowsSlider = true,
                        }
                ),
                .. node is { } n ? NodeCards(of, n, designs, rule, AtPeriod) : [],
                .. line is { } l ? LineCards.Of(of, l, designs, AtPeriod) : [],
                .. scene.Trade(first.Design.Name),
                new Card(
                    "congested",
                    $"Lines that bind or are overloaded under {first.Design.Name}, in {(period is null ? "any" : "this")} {of.Time.Noun}",
                    () =>
                        new Listing(scene.Congested(first.Design.Name))
                        {
                            IfEmpty = "No line reaches its limit.",
                        }.Linking("line", id => scene.Opening("line", id))
                ).Wide(),
                .. scene.Outages(first.Design.Name),
            ],
        };
    }

    private static Card[] NodeCards(
        Selection of,
        int node,
        string[] designs,
        PricingRule rule,
        Func<int, Address> atPeriod
    ) =>
        [
            new("detail", $"Price at {Layers.Name(of.Grid.Nodes[node])}", () =>
                NodePage.Price(of, node, designs.Distinct(), rule, atPeriod)
            )
            {
                IsWide = true,
                IsDetail = true,
            },
            new Card("node-units", $"Its {NodePage.Residents(of, node)} under {designs[0]}", () =>
                NodePage.UnitList(of, of.Results(designs[0]), rule, node)
            ).Wide(),
        ];
}
