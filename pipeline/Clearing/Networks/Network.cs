namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>A line's flow per MW injected at each location, and per unit of each transfer.</summary>
internal sealed record ShiftFactors(double[] Locations, double[] Transfers);

/// <summary>One period of a <see cref="NetworkSchedule"/>.</summary>
internal sealed record BranchStates(double[] Flows, double[] BackFlows, double[] Shifts)
{
    public static NetworkSchedule Stacked(IReadOnlyList<BranchStates> periods) =>
        new(
            ByPeriod.FromPeriods([.. periods.Select(period => period.Flows)]),
            ByPeriod.FromPeriods([.. periods.Select(period => period.BackFlows)]),
            ByPeriod.FromPeriods([.. periods.Select(period => period.Shifts)])
        );
}

/// <summary>
/// A design's network in the few rows that the fast method needs: a balance per area, transfers with loops that tie
/// them, and line limits as shift-factor rows, which are wanted only once violated.
/// </summary>
internal abstract class Network(ClearingProblem problem, Partition areas, ImmutableArray<Transfer> transfers)
{
    private const double NoFlow = 1e-6,
        NoMargin = 1e-6,
        NegligibleDual = 1e-10;

    public int Locations { get; } = problem.Topology.Locations;

    public Partition Areas => areas;

    public ImmutableArray<Transfer> Transfers => transfers;

    /// <summary>Weighted sums of transfers that must be zero.</summary>
    public virtual ImmutableArray<Entry[]> Loops => [];

    protected Topology Topology => problem.Topology;

    public static Network Of(ClearingProblem problem) =>
        problem.Topology.IsNodal ? new NodalNetwork(problem, new(problem.Data.Grid))
        : problem.Topology.Domain is { } domain ? new FlowBasedNetwork(problem, domain)
        : new BorderNetwork(problem, new(problem.Topology));

    /// <summary>How many overloaded lines to take in at once. Most would no longer be overloaded once the worst are held.</summary>
    public static int LinesPerRound(int watched) => Math.Max(8, watched / 2);

    /// <summary>The limits of the lines whose flows follow from injections and transfers.</summary>
    public abstract Bounds[] Limits(int t);

    public abstract ShiftFactors Factors(int line);

    /// <summary>The flows on those lines. The injections may be overwritten.</summary>
    public abstract void Flows(double[] injections, double[] transferred, double[] flows);

    /// <summary>The state of every branch of the topology. The injections may be overwritten.</summary>
    public abstract BranchStates States(double[] injections, double[] transferred);

    public double Cost(int transfer, int t) => transfers[transfer].CostPerMwh * problem.Horizon.Lengths[t];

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
    public PeriodDuals Duals(int t, Bounds[] limits, double[] byArea, double[] byLoop, IEnumerable<Entry> byLine)
    {
        var prices = new double[Locations];
        for (var z = 0; z < prices.Length; z++)
            prices[z] = byArea[areas.GroupOf[z]];
        double[] margins =
        [
            .. transfers.Select(
                (transfer, k) => transfer.Margin(prices[transfer.From], prices[transfer.To]) - Cost(k, t)
            ),
        ];
        foreach (var (i, loop) in Loops.Index())
        foreach (var (k, weight) in loop)
            margins[k] += byLoop[i] * weight;
        Entry[] binding = [.. byLine.Where(line => Math.Abs(line.Value) > NegligibleDual)];
        var rent = 0.0;
        foreach (var (line, dual) in binding)
        {
            rent += Most(-dual, limits[line]);
            Vectors.AddScaled(prices, dual, Factors(line).Locations);
            Vectors.AddScaled(margins, dual, Factors(line).Transfers);
        }
        for (var k = 0; k < margins.Length; k++)
            rent += Most(margins[k], transfers[k].LimitsIn(t));
        return new(byArea, binding, prices, rent);
    }

    /// <summary>Adds an injection's entries in the areas' balances and then on these lines. Transfers count as locations after the real ones.</summary>
    public void AddEntries(int location, double mw, ReadOnlySpan<ShiftFactors> lines, Span<double> entries)
    {
        var k = location - Locations;
        if (k < 0)
            entries[areas.GroupOf[location]] += mw;
        else
        {
            entries[areas.GroupOf[transfers[k].From]] -= mw * transfers[k].Takes;
            entries[areas.GroupOf[transfers[k].To]] += mw * transfers[k].Delivers;
        }
        for (var l = 0; l < lines.Length; l++)
            entries[areas.Count + l] += mw * (k < 0 ? lines[l].Locations[location] : lines[l].Transfers[k]);
    }

    /// <summary>Adds the links' flows to those of the lines.</summary>
    protected BranchStates WithControls(double[] flows, double[] transferred) =>
        new(flows, Transfer.ReadLinks(Topology, transferred, flows), Transfer.ReadShifts(Topology, transferred));

    // An optimal LP leaves a flow without a limit no margin, up to rounding. At other duals, it could earn without end.
    private static double Most(double margin, Bounds flow)
    {
        var mw = margin > 0 ? flow.Upper : flow.Lower;
        return double.IsFinite(mw) || Math.Abs(margin) > NoMargin ? margin * mw : 0;
    }
}
