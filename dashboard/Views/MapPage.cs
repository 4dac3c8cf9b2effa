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
        var hour = choices.Find("hour", of.Time.Hours.Select(hour => hour.ToString()));
        var (node, line) = (
            choices.Find("node", of.Grid.Nodes.Select(node => node.Id.Text)),
            choices.Find("line", of.Grid.Lines.Select(line => line.Id.Text))
        );
        string[] designs = versus.Length > 0 ? [first.Design.Name, versus] : [first.Design.Name];
        var scene = new MapScene(of, designs, rule, nodes, stage, hour is { } t ? of.Time.Hours[t] : null);
        Address AtHour(int t) => of.Here.With("hour", of.Time.Hours[t].ToString());
        return new(
            "Map",
            "Before redispatch, a zonal schedule may overload lines. Click a node or the middle of a line to see its hours."
        )
        {
            Slider = new(hour + 1 ?? 0, of.Time.Hours.Length, position =>
                position == 0
                    ? new("all hours", of.Here.Without("hour"))
                    : new(Timeline.Label(of.Time.Hours[position - 1]), AtHour(position - 1))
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
                .. node is { } n ? NodeCards(of, n, designs, rule, AtHour) : [],
                .. line is { } l ? new[] { LineCard(of, l, designs, AtHour) } : [],
                new Card(
                    "congested",
                    $"Lines that bind or are overloaded under {first.Design.Name}, {(hour is null ? "in any hour" : "in this hour")}",
                    () =>
                        new Listing(scene.Congested(first.Design.Name))
                        {
                            IfEmpty = "No line reaches its limit.",
                        }.Linking("line", id => scene.Opening("line", id))
                ).Wide(),
            ],
        };
    }

    private static Card[] NodeCards(
        Selection of,
        int node,
        string[] designs,
        PricingRule rule,
        Func<int, Address> atHour
    ) =>
        [
            new("detail", $"Price at {Layers.Name(of.Grid.Nodes[node])}", () =>
                NodePage.Price(of, node, designs.Distinct(), rule, atHour)
            )
            {
                IsWide = true,
                IsDetail = true,
            },
            new Card("node-units", $"Its units under {designs[0]}", () =>
                NodePage.UnitList(of, of.Results(designs[0]), rule, node)
            ).Wide(),
        ];

    private static Card LineCard(Selection of, int l, string[] designs, Func<int, Address> atHour)
    {
        var (line, time) = (of.Grid.Lines[l], of.Time);
        var limit = line.UsableMw(of.Run.SecurityMargin);
        IEnumerable<Trace> Flows(DesignHours results)
        {
            var (name, colour) = (results.Design.Name, of.Colours.Design(results.Design.Name));
            if (results.IsRedispatched)
                yield return time.Line(
                    $"{name} before redispatch",
                    colour,
                    results.FlowOn(l, ScheduleStage.Market).Values
                ) with
                {
                    IsDashed = true,
                };
            yield return time.Line(name, colour, results.FlowOn(l, ScheduleStage.Redispatch).Values);
        }
        Trace Limit(int sign) =>
            time.Line("limit", Palette.Grey, [.. time.Hours.Select(_ => sign * limit)]) with
            {
                InLegend = sign > 0,
                Width = 1,
            };
        return new Card(
            "detail",
            $"Flow on {(line.IsLink ? "DC link" : "line")} {line.Id.Text}",
            () =>
                time.Chart(
                    "flow (MW)",
                    [
                        .. designs.Distinct().Select(of.Results).SelectMany(Flows),
                        .. double.IsFinite(limit) ? new[] { Limit(1), Limit(-1) } : [],
                    ],
                    atHour
                ) with
                {
                    Decimals = 1,
                },
            $"Positive from {Layers.Name(of.Grid.Nodes[line.From])} to {Layers.Name(of.Grid.Nodes[line.To])}."
        )
        {
            IsWide = true,
            IsDetail = true,
        };
    }
}
