using GridClear.Dashboard.Maps;

namespace GridClear.Dashboard.Views;

/// <summary>Designs side by side on one scale, in one hour or over all. An hour reads only its own day.</summary>
internal sealed class MapScene(
    Selection of,
    string[] designs,
    PricingRule rule,
    NodeLayer layer,
    ScheduleStage stage,
    LocalTime? hour
)
{
    private readonly Dictionary<(string, ScheduleStage), ImmutableArray<LineUse>> uses = [];

    private Canvas Canvas => Canvas.Of(of.Grid);

    private Dictionary<string, CappedPrices> Prices =>
        field ??= Each(results => results.Prices(of.RuleOf(results, rule)));

    private Dictionary<string, double[]> Changes =>
        field ??= Each(results =>
            results.IsRedispatched
                ? results.Means(day =>
                    Now(Output(day, ScheduleStage.Redispatch).Minus(Output(day, ScheduleStage.Market)))
                )
                : new double[of.Grid.Nodes.Length]
        );

    public string Note(string design) =>
        (hour is null ? "Averages over all hours, and each line's peak loading" : Timeline.Label(hour.Value))
        + (layer == NodeLayer.Price ? $" · {of.RuleOf(Results(design), rule).Word()} prices" : "")
        + (
            Results(design).IsRedispatched ? ""
            : layer == NodeLayer.Zone ? " · every node is a zone of its own"
            : " · needs no redispatch"
        );

    public Address Opening(string key, string id) => of.Here.Without("node", "line").With(key, id);

    public Table Congested(string design) =>
        Congestion.Lines(of.Grid, Uses(design, ScheduleStage.Market), Uses(design, ScheduleStage.Redispatch));

    public Chart Draw(string design)
    {
        Address Open(int node) => Opening("node", of.Grid.Nodes[node].Id.Text);
        var (lines, zones) = (
            Canvas.Loadings(Uses(design, stage), l => Opening("line", of.Grid.Lines[l].Id.Text)),
            of.Run.Design(design)
        );
        return layer switch
        {
            NodeLayer.Price => Canvas.Chart([.. lines, PriceDots(zones, Open)]).Capped(Prices[design]),
            NodeLayer.Zone when zones.Kind == DesignKind.Nodal => Canvas.Chart([.. lines, Canvas.Plain(Open)]),
            NodeLayer.Zone => Canvas.Chart([.. lines, .. Canvas.Zones(zones, Open)]),
            NodeLayer.Redispatch => Canvas
                .Chart([
                    .. lines,
                    .. Canvas.Redispatch(Changes[design], Changes.Values.Max(change => change.Max(Math.Abs)), Open),
                ])
                .Remarking(
                    $"A disc's area follows the change in output at its node. The largest here is {Changes[design].Max(Math.Abs).Rounded()} MW."
                ),
        };
    }

    // An hour is coloured on the scale of its whole day, so that colours keep their meaning while the slider moves.
    private Trace PriceDots(Design design, Func<int, Address> open)
    {
        var ranges = Prices
            .Values.Select(prices => Layers.Range(hour is null ? prices.Values.Means() : prices.Values.Values))
            .ToList();
        var now = Now(Prices[design.Name].Values).Means();
        return Canvas.Shaded(
            [.. Indices(of.Grid.Nodes.Length)],
            n => now[design.LocationOfNode[n]],
            (ranges.Min(range => range.Low), ranges.Max(range => range.High)),
            "price",
            open
        );
    }

    private DesignHours Results(string design) =>
        DesignHours.Of(of.Run, hour is { } one ? [one.Date] : of.Days, design);

    private Dictionary<string, T> Each<T>(Func<DesignHours, T> read) =>
        designs.Distinct().ToDictionary(design => design, design => read(Results(design)));

    private ByPeriod<double> Output(DesignHours results, ScheduleStage when) =>
        results.Output(when, of.Grid.Nodes.Length, s => of.Units[s].Node);

    private ImmutableArray<LineUse> Uses(string design, ScheduleStage when)
    {
        var key = (design, design == "nodal" ? ScheduleStage.Market : when);
        return uses.TryGetValue(key, out var known)
            ? known
            : uses[key] = hour is null
                ? Congestion.Uses(Results(design), when)
                : Congestion.Uses(of.Run, Now(Results(design).Flows(when)));
    }

    private ByPeriod<double> Now(ByPeriod<double> hourly) =>
        hour is { } one ? new(1, hourly.At(of.Run.System.HorizonOf(one.Date).Starts.IndexOf(one)).Frozen()) : hourly;
}
