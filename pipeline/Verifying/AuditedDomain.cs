using GridClear.Pipeline.Studies;
using Injections = (int Node, double Mw)[];

namespace GridClear.Pipeline.Verifying;

/// <summary>A flow-based domain, worked out again from its base case.</summary>
/// <remarks>
/// A period's trade is a list: each zone's net position, that of each further hub, what each link between zones sends
/// forth, and what each sends back.
/// </remarks>
internal sealed class AuditedDomain
{
    private readonly MarketData day;
    private readonly Design design;
    private readonly ImmutableArray<Hub> hubs;
    private readonly Partition islands;
    private readonly int[] links;
    private readonly double minRam;
    private readonly double threshold;

    /// <summary>For each island, the flows per MW of each of its hubs.</summary>
    private readonly double[][][] hubFlows;

    public AuditedDomain(
        Settings settings,
        MarketData day,
        Design design,
        AuditedNetwork physical,
        StoredSchedule baseCase,
        AuditedFlow flow
    )
    {
        this.day = day;
        this.design = design;
        Lines = physical.Lines;
        minRam = settings.Get(Keys.MinRam);
        // A line that sits on the threshold must not hang on rounding.
        threshold = settings.Get(Keys.CriticalThreshold) - 1e-9;
        hubs = Hub.Of(day.Grid, design);
        islands = day.Grid.Islands();
        links = [.. Indices(Lines.Length).Where(l => Lines[l].Angles is null && Crosses(l))];
        var hubsIn = hubs.ToLookup(hub => hub.Island, hub => flow.Of(hub.ShiftKey(day.Units)));
        hubFlows = [.. Indices(islands.Count).Select(island => hubsIn[island].ToArray())];

        var perMw = InjectionsPerMw();
        var flows = Array.ConvertAll(perMw, flow.Of);
        Factors = [.. Indices(Lines.Length).Select(l => Array.ConvertAll(flows, each => each[l]))];
        double FedInto(int island, Injections fed) =>
            fed.Where(at => islands.GroupOf[at.Node] == island).Sum(at => at.Mw);
        Balances = [.. Indices(islands.Count).Select(island => Array.ConvertAll(perMw, fed => FedInto(island, fed)))];
        Reference =
        [
            .. TradeOf(baseCase, physical.Design)
                .Select(
                    (trade, t) => Factors.Select((row, l) => baseCase.Transfers.Flows[l, t] - Dot(row, trade)).ToArray()
                ),
        ];
        Critical = [.. Indices(Lines.Length).Where(IsCritical)];
    }

    /// <summary>All of the grid's, links included.</summary>
    public ImmutableArray<Carrier> Lines { get; }

    /// <summary>The hubs whose net position is an exchange of its own.</summary>
    public IEnumerable<Hub> FurtherHubs => hubs.Where(hub => !hub.IsMain);

    /// <summary>For each line, its flow per MW of each part of the trade.</summary>
    public double[][] Factors { get; }

    /// <summary>For each island, what each part of the trade feeds into it. The sum must be zero.</summary>
    public double[][] Balances { get; }

    /// <summary>For each period, each line's flow without trade.</summary>
    public double[][] Reference { get; }

    public ImmutableArray<int> Critical { get; }

    public bool IsCritical(int line) => IsCritical(new OutagePair(line, line, Share: 0));

    public bool IsCritical(OutagePair pair)
    {
        var line = Lines[pair.Line];
        if (
            line.Angles is null
            || double.IsInfinity(day.Grid.Lines[pair.Line].LimitMw)
            || line.Angles.Value.Reactance == 0
        )
            return false;
        var byHub = hubFlows[islands.GroupOf[line.From]];
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var flows in byHub)
        {
            least = Math.Min(least, pair.After(flows));
            most = Math.Max(most, pair.After(flows));
        }
        return Crosses(pair.Line) || (byHub.Length > 1 && most - least >= threshold);
    }

    /// <summary>The flow that a line may have. Trade always gets its least share of the limit, either way.</summary>
    public Bounds Allowed(double limit, double reference) =>
        double.IsFinite(limit)
            ? new(Math.Min(-limit, reference - minRam * limit), Math.Max(limit, reference + minRam * limit))
            : Bounds.Free;

    /// <summary>The flow that trade may cause on a line.</summary>
    public Bounds Room(int line, int t)
    {
        var reference = Reference[t][line];
        var allowed = Allowed(Lines[line].Limits[t].Upper, reference);
        return new(allowed.Lower - reference, allowed.Upper - reference);
    }

    /// <param name="market">Its links between zones, then its further hubs.</param>
    public double[] Trade(int t, double[] positions, Transfers market) =>
        [
            .. positions,
            .. Indices(market.Carriers.Length).Skip(links.Length).Select(hub => market.Flows[hub, t]),
            .. Indices(links.Length).Select(link => market.Forth(link, t)),
            .. Indices(links.Length).Select(link => market.Back[link, t]),
        ];

    /// <summary>The flows that the domain reckons with.</summary>
    public double[] Flows(int t, double[] trade) => [.. Factors.Select((row, l) => Reference[t][l] + Dot(row, trade))];

    public IEnumerable<string> Violations(int t, double[] trade)
    {
        var time = day.Horizon.Starts[t];
        string Where(int island) =>
            islands.Count == 1
                ? ""
                : $" in the island of {day.Grid.Nodes[islands.GroupOf.IndexOf(island)].Id.Text.Quoted()}";
        foreach (var (island, surplus) in Balances.Select(balance => Dot(balance, trade)).Index())
            if (Math.Abs(surplus) > Audit.Megawatts)
                yield return $"output, demand and losses{Where(island)} at {time} are out of balance by {surplus.Rounded(2)} MW";
        foreach (var line in Critical)
        {
            var flow = Dot(Factors[line], trade);
            if (Audit.IsOutside(flow, Room(line, t)))
                yield return $"trade puts a flow of {flow.Rounded(2)} MW on {Lines[line].Id.Quoted()} at {time}, {Audit.Outside(Room(line, t))}";
        }
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private bool Crosses(int l) => design.LocationOfNode[Lines[l].From] != design.LocationOfNode[Lines[l].To];

    private Injections[] InjectionsPerMw()
    {
        Injections[] ofZone = [.. hubs.Where(hub => hub.IsMain).Select(hub => hub.ShiftKey(day.Units))];
        Injections Moved(Hub hub) => [.. hub.ShiftKey(day.Units), .. ofZone[hub.Zone].Select(at => (at.Node, -at.Mw))];
        Injections Sent(int from, int to, Carrier link) => [(from, -1), (to, link.Efficiency)];
        return
        [
            .. ofZone,
            .. FurtherHubs.Select(Moved),
            .. links.Select(l => Sent(Lines[l].From, Lines[l].To, Lines[l])),
            .. links.Select(l => Sent(Lines[l].To, Lines[l].From, Lines[l])),
        ];
    }

    // A link inside a zone counts in the net positions of the hubs at its ends.
    private IEnumerable<double[]> TradeOf(StoredSchedule baseCase, Design nodal)
    {
        var transfers = baseCase.Transfers;
        var injections = baseCase.Injections(day, nodal);
        var inside = transfers.Imports(injections.Items, l => Lines[l].Angles is null && !Crosses(l));
        double Position(Hub hub, int t) => hub.Nodes.Sum(n => injections[n, t] + inside[n, t]);
        return Indices(day.Periods)
            .Select(
                double[] (t) =>
                    [
                        .. hubs.GroupBy(hub => hub.Zone).Select(zone => zone.Sum(hub => Position(hub, t))),
                        .. FurtherHubs.Select(hub => Position(hub, t)),
                        .. links.Select(l => transfers.Forth(l, t)),
                        .. links.Select(l => transfers.Back[l, t]),
                    ]
            );
    }
}
