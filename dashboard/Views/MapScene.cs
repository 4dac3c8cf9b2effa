using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

/// <summary>Designs side by side on one scale, in one period or over all. A period reads only its own problem.</summary>
/// <param name="period">A position on the selection's timeline.</param>
internal sealed class MapScene(
    Selection of,
    string[] designs,
    PricingRule rule,
    NodeLayer layer,
    ScheduleStage stage,
    int? period
)
{
    private readonly Dictionary<(string, ScheduleStage), ImmutableArray<LineUse>> uses = [];
    private readonly Dictionary<string, TradeCards> trades = [];

    private Canvas Canvas => field ??= Canvas.Of(of.Grid, of.Region);

    private Dictionary<string, CappedPrices> Prices =>
        field ??= Each(results => results.Prices(of.RuleOf(results, rule), of.Region));

    private Dictionary<string, double[]> Changes =>
        field ??= Each(results =>
            !results.IsRedispatched ? new double[of.Grid.Nodes.Length]
            : Place is { } place ? Change(results).At(place.Period)
            : results.Means(Change)
        );

    private (DateOnly Problem, int Period)? Place => period is { } t ? of.Time.PlaceOf(t) : null;

    public string Note(string design) =>
        (
            period is { } t
                ? Timeline.Label(of.Time.Starts[t])
                : $"Averages over all {of.Time.Noun}s, and each line's peak loading"
        )
        + (layer == NodeLayer.Price ? $" · {of.RuleOf(Results(design), rule).Word()} prices" : "")
        + (
            Results(design).IsRedispatched ? ""
            : layer == NodeLayer.Zone ? " · every node is a zone of its own"
            : " · needs no redispatch"
        );

    public Address Opening(string key, string id) => of.Here.Without("node", "line").With(key, id);

    public Table Congested(string design) =>
        Congestion.Lines(
            of.Grid,
            Uses(design, ScheduleStage.Market),
            Uses(design, ScheduleStage.Redispatch),
            of.Region
        );

    public Card[] Outages(string design) =>
        OutageCards.Of(of, Results(design), Place?.Period, id => Opening("line", id));

    public Card[] Trade(string design) =>
        TradeOf(design)
            .Cards(period is { } t ? Timeline.Label(of.Time.Starts[t]) : $"Averages over all {of.Time.Noun}s");

    public Chart Draw(string design)
    {
        Address Open(int node) => Opening("node", of.Grid.Nodes[node].Id.Text);
        var (lines, zones) = (
            Canvas.Loadings(Uses(design, stage), l => Opening("line", of.Grid.Lines[l].Id.Text)),
            of.Run.Design(design)
        );
        var map = layer switch
        {
            NodeLayer.Price => Canvas.Chart([.. lines, PriceDots(zones, Open)]).Capped(Prices[design]),
            NodeLayer.Zone when zones.Kind == DesignKind.Nodal => Canvas.Chart([.. lines, Canvas.Plain(Open)]),
            NodeLayer.Zone => Canvas.Chart([.. lines, .. Canvas.Zones(zones, Open)]),
            NodeLayer.Redispatch => Canvas
                .Chart([.. lines, .. Canvas.Redispatch(Changes[design], Changes.Values.Max(Largest), Open)])
                .Remarking(
                    $"A disc's area follows the change in output at its node. The largest here is {Largest(Changes[design]).Rounded()} MW."
                ),
        };
        return TradeOf(design).WithNetPositions(map);
    }

    private TradeCards TradeOf(string design) =>
        trades.TryGetValue(design, out var known) ? known : trades[design] = new(of, Results(design), Place?.Period);

    private double Largest(double[] change) => Canvas.Shown.Max(n => Math.Abs(change[n]));

    // A period is coloured on the scale of its whole problem, so that colours keep their meaning while the slider moves.
    private Trace PriceDots(Design design, Func<int, Address> open)
    {
        (double Low, double High) Range(string name, CappedPrices prices) =>
            Layers.Range(
                of.Region.Locations(of.Grid, of.Run.Design(name))
                    .SelectMany(location =>
                        period is null ? [prices.Weights.Mean(prices.Values.Of(location))] : prices.Values.Row(location)
                    )
            );
        var ranges = Prices.Select(prices => Range(prices.Key, prices.Value)).ToList();
        var now = Place is { } place ? Prices[design.Name].Values.At(place.Period) : Prices[design.Name].Means();
        return Canvas.Shaded(
            Canvas.Shown,
            n => now[design.LocationOfNode[n]],
            (ranges.Min(range => range.Low), ranges.Max(range => range.High)),
            "price",
            open
        );
    }

    private DesignResults Results(string design) =>
        DesignResults.Of(of.Run, Place is { } place ? [place.Problem] : of.Days, design);

    private Dictionary<string, T> Each<T>(Func<DesignResults, T> read) =>
        designs.Distinct().ToDictionary(design => design, design => read(Results(design)));

    private ByPeriod<double> Change(DesignResults results) =>
        Output(results, ScheduleStage.Redispatch).Minus(Output(results, ScheduleStage.Market));

    private ByPeriod<double> Output(DesignResults results, ScheduleStage when) =>
        results.Output(when, of.Grid.Nodes.Length, p => of.Participants[p].Node);

    private ImmutableArray<LineUse> Uses(string design, ScheduleStage when)
    {
        var key = (design, design == "nodal" ? ScheduleStage.Market : when);
        return uses.TryGetValue(key, out var known)
            ? known
            : uses[key] = Place is { } place
                ? new LineLoads(of.Run, of.Run.Entry(place.Problem, design), when).UsesAt(place.Period)
                : Congestion.Uses(Results(design), when);
    }
}
