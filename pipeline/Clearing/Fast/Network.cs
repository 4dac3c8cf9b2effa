using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A flow that the market sets freely within its limits. A unit of it moves <c>Gain</c> MW.</summary>
internal sealed record Transfer(int From, int To, double Gain, Bounds Limits);

/// <summary>A line's flow per MW injected at each location, and per unit of each transfer.</summary>
internal sealed record ShiftFactors(double[] Locations, double[] Transfers);

/// <summary>
/// A design's network in the few rows that the fast method needs: a balance per area, transfers with loops that tie
/// them, and line limits as shift-factor rows, which are wanted only once violated.
/// </summary>
internal abstract class Network(int locations, Partition areas, ImmutableArray<Transfer> transfers)
{
    private const double NoFlow = 1e-6,
        NegligibleDual = 1e-10;

    public int Locations => locations;

    public Partition Areas => areas;

    public ImmutableArray<Transfer> Transfers => transfers;

    /// <summary>Weighted sums of transfers that must be zero.</summary>
    public virtual ImmutableArray<Entry[]> Loops => [];

    public static Network Of(ClearingProblem problem) =>
        problem.Topology.IsNodal ? new NodalNetwork(problem.Topology, new(problem.Day.Grid))
        : problem.Topology.Domain is { } domain ? new FlowBasedNetwork(problem.Topology, domain)
        : new BorderNetwork(problem.Topology.Locations, new(problem.Topology.Branches, problem.Topology.Angles));

    /// <summary>The limits of the lines whose flows follow from injections and transfers.</summary>
    public abstract Bounds[] Limits(int hour);

    public abstract ShiftFactors Factors(int line);

    /// <summary>The flows on those lines. The injections may be overwritten.</summary>
    public abstract void Flows(double[] injections, double[] transferred, double[] flows);

    /// <summary>The flow on every branch of the topology. The injections may be overwritten.</summary>
    public abstract double[] BranchFlows(double[] injections, double[] transferred);

    /// <summary>How many overloaded lines to take in at once. Most would no longer be overloaded once the worst are held.</summary>
    public static int LinesPerRound(int watched) => Math.Max(8, watched / 2);

    /// <summary>The lines whose flow exceeds a share of their limit by more than a margin, worst first.</summary>
    public IEnumerable<int> Loaded(
        Bounds[] limits,
        double[] injections,
        double[] transferred,
        double share,
        double margin
    )
    {
        var flows = new double[limits.Length];
        Flows(injections, transferred, flows);
        var loaded = new List<(double Slack, int Line)>();
        for (var l = 0; l < flows.Length; l++)
            if (flows[l] > share * limits[l].Upper + margin || flows[l] < share * limits[l].Lower - margin)
                loaded.Add(
                    ((flows[l] > 0 ? limits[l].Upper : -limits[l].Lower) / Math.Max(Math.Abs(flows[l]), NoFlow), l)
                );
        loaded.Sort();
        return loaded.Select(line => line.Line);
    }

    /// <summary>The prices that these duals give, and the most that the network could earn at them.</summary>
    public HourDuals Duals(Bounds[] limits, double[] byArea, double[] byLoop, IEnumerable<Entry> byLine)
    {
        var (prices, rent) = (new double[locations], 0.0);
        for (var z = 0; z < prices.Length; z++)
            prices[z] = byArea[areas.GroupOf[z]];
        double[] margins =
        [
            .. transfers.Select(transfer => transfer.Gain * (prices[transfer.To] - prices[transfer.From])),
        ];
        foreach (var (i, loop) in Loops.Index())
        foreach (var (k, weight) in loop)
            margins[k] += byLoop[i] * weight;
        Entry[] binding = [.. byLine.Where(line => Math.Abs(line.Value) > NegligibleDual)];
        foreach (var (line, dual) in binding)
        {
            rent += Most(-dual, limits[line]);
            Vectors.AddScaled(prices, dual, Factors(line).Locations);
            Vectors.AddScaled(margins, dual, Factors(line).Transfers);
        }
        for (var k = 0; k < margins.Length; k++)
            rent += Most(margins[k], transfers[k].Limits);
        return new(byArea, binding, prices, rent);
    }

    /// <summary>Adds an injection's entries in the areas' balances and then on these lines. Transfers count as locations after the real ones.</summary>
    public void AddEntries(int location, double mw, ReadOnlySpan<ShiftFactors> lines, Span<double> entries)
    {
        var k = location - locations;
        if (k < 0)
            entries[areas.GroupOf[location]] += mw;
        else
        {
            entries[areas.GroupOf[transfers[k].From]] -= mw * transfers[k].Gain;
            entries[areas.GroupOf[transfers[k].To]] += mw * transfers[k].Gain;
        }
        for (var l = 0; l < lines.Length; l++)
            entries[areas.Count + l] += mw * (k < 0 ? lines[l].Locations[location] : lines[l].Transfers[k]);
    }

    // An optimal LP leaves a flow without a limit no margin, up to rounding.
    private static double Most(double margin, Bounds flow) =>
        (margin > 0 ? flow.Upper : flow.Lower) is var mw && double.IsFinite(mw) ? margin * mw : 0;

    protected static ImmutableArray<Transfer> Links(Topology topology) =>
        [
            .. topology
                .Branches.Where(branch => branch.IsControlled)
                .Select(link => new Transfer(link.From, link.To, 1, link.Limits)),
        ];
}

/// <summary>Every island is an area, and every DC link a transfer.</summary>
internal sealed class NodalNetwork(Topology topology, PowerFlow grid)
    : Network(topology.Locations, grid.Islands, Links(topology))
{
    private readonly Bounds[] limits =
    [
        .. topology.Branches.Select(branch => branch.IsControlled ? Bounds.Free : branch.Limits),
    ];
    private readonly Dictionary<int, ShiftFactors> known = [];

    public override Bounds[] Limits(int hour) => limits;

    public override ShiftFactors Factors(int line)
    {
        if (known.TryGetValue(line, out var factors))
            return factors;
        var byNode = grid.ShiftFactors(line);
        return known[line] = new(byNode, [.. Transfers.Select(link => byNode[link.To] - byNode[link.From])]);
    }

    public override void Flows(double[] injections, double[] transferred, double[] flows) =>
        grid.Flows(WithLinks(injections, transferred), flows);

    public override double[] BranchFlows(double[] injections, double[] transferred)
    {
        var flows = grid.AllFlows(WithLinks(injections, transferred));
        transferred.CopyTo(flows, flows.Length - transferred.Length);
        return flows;
    }

    /// <summary>Writes what duals of the areas, followed by those of these lines, pay at each location and then for each transfer.</summary>
    public void Spread(ReadOnlySpan<double> duals, ReadOnlySpan<int> lines, Span<double> prices)
    {
        grid.WeightedFactors(lines, duals[Areas.Count..], prices);
        var areaOf = Areas.GroupOf.AsSpan();
        for (var z = 0; z < areaOf.Length; z++)
            prices[z] += duals[areaOf[z]];
        foreach (var (k, link) in Transfers.Index())
            prices[Locations + k] = prices[link.To] - prices[link.From];
    }

    private double[] WithLinks(double[] injections, double[] transferred)
    {
        for (var k = 0; k < transferred.Length; k++)
        {
            injections[Transfers[k].From] -= transferred[k];
            injections[Transfers[k].To] += transferred[k];
        }
        return injections;
    }
}

/// <summary>All zones are one area, whose net positions the critical lines limit.</summary>
internal sealed class FlowBasedNetwork(Topology topology, FlowDomain domain)
    : Network(topology.Locations, new(1, new int[topology.Locations].Frozen()), Links(topology))
{
    public override Bounds[] Limits(int hour) => domain.Room.At(hour);

    public override ShiftFactors Factors(int line) => new(domain.Lines[line].Zones, domain.Lines[line].Links);

    public override void Flows(double[] injections, double[] transferred, double[] flows)
    {
        for (var l = 0; l < flows.Length; l++)
            flows[l] = Vectors.Dot(domain.Lines[l].Zones, injections) + Vectors.Dot(domain.Lines[l].Links, transferred);
    }

    public override double[] BranchFlows(double[] injections, double[] transferred) => transferred;
}

/// <summary>Every zone is an area, and all trade goes by transfers.</summary>
internal sealed class BorderNetwork(int zones, Corridors corridors)
    : Network(zones, new(zones, [.. Indices(zones)]), corridors.Transfers)
{
    public override ImmutableArray<Entry[]> Loops => corridors.Loops;

    public override Bounds[] Limits(int hour) => [];

    public override ShiftFactors Factors(int line) => throw new ArgumentOutOfRangeException(nameof(line));

    public override void Flows(double[] injections, double[] transferred, double[] flows) { }

    public override double[] BranchFlows(double[] injections, double[] transferred) =>
        corridors.BranchFlows(transferred);
}
