using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>A row's activity per MW of each zone's net position, and per MW fed in at each end of the market's branches.</summary>
internal sealed record DomainRow(string Kind, string Id, double[] Zones, (double AtFrom, double AtTo)[] Links);

/// <summary>
/// The rows of a flow-based domain: its critical lines, by their position; those under an outage, as the screen numbers
/// them; and the balance of each island but the first, by the negative of its number. An instance serves one thread.
/// </summary>
internal sealed class DomainRows
{
    // A line that sits on the threshold must not hang on the rounding of a solve.
    private const double Rounding = 1e-9;

    private readonly FlowDomain domain;
    private readonly ImmutableArray<Line> lines;
    private readonly ILookup<int, Feed> hubsIn;
    private readonly int[] critical;
    private readonly OutageScreen? screen;

    public DomainRows(FlowDomain domain)
    {
        this.domain = domain;
        lines = domain.Grid.Lines;
        hubsIn = domain.Hubs.ToLookup(hub => hub.Island);
        screen = domain.Nodal.Outages is { } outages ? new(outages, new PowerFlow(domain.Grid)) : null;
        critical =
        [
            .. Indices(lines.Length)
                .Where(l =>
                    !lines[l].IsLink && domain.Nodal.Branches[l].Limits.Any(each => double.IsFinite(each.Upper))
                )
                .Where(l => IsCritical(new(l, l, 0))),
        ];
    }

    public IEnumerable<int> Balances => Indices(domain.Islands.Count).Skip(1).Select(island => -island);

    public IEnumerable<int> All =>
        Balances.Concat(critical).Concat(screen?.AllRows().Where(row => IsCritical(screen.Pair(row))) ?? []);

    public bool IsUnderOutage(int row) => screen?.IsPair(row) == true;

    /// <summary>The line of a row. Without an outage, it takes no share of any lost line's flow.</summary>
    public LineAfterOutage LineOf(int row) =>
        screen is not null && screen.IsPair(row) ? screen.Pair(row) : new(row, row, 0);

    public double LimitOf(int row, int t) =>
        (IsUnderOutage(row) ? screen?.Rating ?? 1 : 1) * domain.Nodal.LineLimits(t)[LineOf(row).Line];

    public Bounds Room(int row, int t) =>
        row < 0 ? Bounds.Exactly(0) : domain.Room(LimitOf(row, t), LineOf(row).Flow(domain.Reference[t]));

    public DomainRow Row(int row)
    {
        DomainRow Of(string kind, string id, Func<Feed, double> factor) =>
            new(
                kind,
                id,
                [.. domain.Hubs.Take(domain.Design.Locations.Length).Select(factor)],
                [.. domain.Links.Select(link => (factor(link.From), factor(link.To)))]
            );
        if (row < 0)
            return Of("island", (-row).Digits(), feed => feed.Island == -row ? 1 : 0);
        var line = LineOf(row);
        var id = lines[line.Line].Id.Text + (IsUnderOutage(row) ? $" without {lines[line.Lost].Id.Text}" : "");
        return Of("critical_line", id, feed => PowerFlow.Tidy(line.Flow(feed.Flows)));
    }

    public List<Overload> Loaded(int t, double[] positions, (double AtFrom, double AtTo)[] fed, Loading loading)
    {
        List<Overload> loaded =
        [
            .. Balances
                .Where(row => Math.Abs(Surplus(-row, positions, fed)) > loading.MarginMw)
                .Select(Overload.OfEquation),
        ];
        var traded = domain.Traded(positions, fed);
        var flows = domain.Reference[t].ToArray();
        Vectors.AddScaled(flows, 1, traded);
        var limits = domain.Nodal.LineLimits(t);
        // A row is exceeded only if its line is overloaded, and trade takes more than the share that is always open.
        double Excess(double flow, double trade, double limit) =>
            Math.Max(
                Math.Min(flow - limit, trade - domain.MinRam * limit),
                Math.Min(-flow - limit, -trade - domain.MinRam * limit)
            );
        foreach (var l in critical)
        {
            var excess = Excess(flows[l], traded[l], limits[l]);
            if (double.IsFinite(limits[l]) && excess > loading.LeastExcess(limits[l]))
                loaded.Add(Overload.Of(l, l, limits[l], excess));
        }
        double ExcessOf(LineAfterOutage pair, double flow, double limit)
        {
            var excess = Excess(flow, pair.Flow(traded), limit);
            return excess > loading.LeastExcess(limit) && IsCritical(pair) ? excess : double.NegativeInfinity;
        }
        screen?.AddLoaded(flows, limits, loading, ExcessOf, loaded);
        return loaded;
    }

    private double Surplus(int island, double[] positions, (double AtFrom, double AtTo)[] fed)
    {
        double In(Feed feed, double mw) => feed.Island == island ? mw : 0;
        return positions.Select((mw, z) => In(domain.Hubs[z], mw)).Sum()
            + domain.Links.Zip(fed, (link, mw) => In(link.From, mw.AtFrom) + In(link.To, mw.AtTo)).Sum();
    }

    // A line across a border, or one on which enough of a trade between two hubs of its island flows.
    private bool IsCritical(LineAfterOutage pair)
    {
        var line = lines[pair.Line];
        if (domain.Design.LocationOfNode[line.From] != domain.Design.LocationOfNode[line.To])
            return true;
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        var count = 0;
        foreach (var hub in hubsIn[domain.Islands.GroupOf[line.From]])
        {
            least = Math.Min(least, pair.Flow(hub.Flows));
            most = Math.Max(most, pair.Flow(hub.Flows));
            count++;
        }
        return count > 1 && most - least >= domain.Threshold - Rounding;
    }
}
