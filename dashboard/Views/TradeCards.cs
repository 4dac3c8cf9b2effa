using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

/// <summary>What the areas trade in one design's market, on average or in one period.</summary>
/// <param name="period">A position among the periods of the results.</param>
internal sealed class TradeCards(Selection of, DesignResults results, int? period)
{
    private const string Signs =
        "Signs give each area's net position in the market, which is positive where it exports.";

    private Design Areas => field ??= Design.National(of.Grid);

    private double[] Positions => field ??= Shown(results.NetPositions(Areas));

    private List<(Border Border, double Mw)> Flows =>
        field ??= [
            .. from border in Borders.Of(results, Areas)
            where of.Region.Holds(Areas.Locations[border.From]) || of.Region.Holds(Areas.Locations[border.To])
            select (border, Shown(new(border.Flow.Length, [.. border.Flow]))[0]),
        ];

    /// <summary>A map of one area gives its net position in words, so that no node is hidden.</summary>
    public Chart WithNetPositions(Chart map) =>
        !of.Grid.HasAreas ? map
        : of.Region.Area is { } area
            ? map.Remarking(
                $"The net export of {area} in the market is {AreaLayers.Signed(Positions[Areas.Locations.IndexOf(area)])}."
            )
        : map.Remarking(Signs) with { Signs = Canvas.Of(of.Grid).NetPositions(Areas, Positions) };

    public Card[] Cards(string when) =>
        !of.Grid.HasAreas
            ? []
            :
            [
                new(
                    "trade",
                    $"Trade between areas under {results.Design.Name}",
                    Map,
                    $"{when}. Click a node to narrow the pages to its area."
                ),
                new(
                    "area-borders",
                    $"Flows across borders under {results.Design.Name}",
                    Table,
                    $"{when}. {ZonePage.BorderFlow}"
                ),
            ];

    private Chart Map()
    {
        var canvas = Canvas.Of(of.Grid);
        return canvas
            .Chart([
                .. canvas.Interconnectors(Areas),
                .. canvas
                    .Zones(Areas, n => of.Here.With("area", of.Grid.Nodes[n].Area))
                    .Select(dots => dots with { InLegend = false }),
            ])
            .Remarking($"{Signs} An arrow's width follows the net flow across that border.") with
        {
            Signs = canvas.NetPositions(Areas, Positions),
            Arrows = canvas.Arrows(Areas, Flows),
        };
    }

    private Listing Table() =>
        new(
            Report
                .Of(
                    "area_borders",
                    $"Flows between areas under {results.Design.Name}",
                    Flows.OrderByDescending(flow => Math.Abs(flow.Mw))
                )
                .Text("from", flow => Areas.Locations[flow.Mw < 0 ? flow.Border.To : flow.Border.From])
                .Text("to", flow => Areas.Locations[flow.Mw < 0 ? flow.Border.From : flow.Border.To])
                .Number(
                    "net flow",
                    "MW",
                    0,
                    flow => Math.Abs(flow.Mw),
                    "in the market; a link counts with what it sends"
                )
                .Number("lines and links", "", 0, flow => flow.Border.Lines)
                .Number(
                    "their limits",
                    "MW",
                    0,
                    flow => flow.Mw < 0 ? flow.Border.BackLimitMw : flow.Border.LimitMw,
                    "summed in that direction, after the security margin and averaged over time; this is not the NTC"
                )
                .ToTable()
        )
        {
            IfEmpty = "Nothing crosses a border.",
            Caption = Unexplained() is >= 1 and var mw
                ? $"An area's flows differ from its net position by up to {mw.Rounded()} MW. That is what links lose, or what a zonal schedule leaves out of balance in an island."
                : "",
        };

    private double Unexplained() =>
        of
            .Region.Locations(of.Grid, Areas)
            .Max(area =>
                Math.Abs(
                    Positions[area]
                        - Flows.Sum(flow =>
                            flow.Border.From == area ? flow.Mw
                            : flow.Border.To == area ? -flow.Mw
                            : 0
                        )
                )
            );

    private double[] Shown(ByPeriod<double> mw) => period is { } t ? mw.At(t) : results.Weights().Means(mw);
}
