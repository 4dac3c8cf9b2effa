namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>A row's flow per MW injected at each location, and per unit of each transfer.</summary>
internal sealed record ShiftFactors(double[] Locations, double[] Transfers)
{
    public double Activity(ReadOnlySpan<double> injections, ReadOnlySpan<double> transferred) =>
        Vectors.LongDot(Locations, injections) + Vectors.Dot(Transfers, transferred);
}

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
/// A design's network in the few rows that the fast method needs: balances, transfers with loops that tie them, and
/// numbered shift-factor rows, such as line limits, which are wanted only once violated.
/// </summary>
internal abstract class Network(ClearingProblem problem, Partition balances, ImmutableArray<Transfer> transfers)
{
    private const double NoMargin = 1e-6,
        NegligibleDual = 1e-10;

    public int Locations { get; } = problem.Topology.Locations;

    /// <summary>The locations that share a balance.</summary>
    public Partition Balances => balances;

    public ImmutableArray<Transfer> Transfers => transfers;

    /// <summary>Weighted sums of transfers that must be zero.</summary>
    public virtual ImmutableArray<Entry[]> Loops => [];

    public virtual bool HasRows => true;

    protected Topology Topology => problem.Topology;

    /// <summary>For each line of the grid, a number that it shares with the circuits that always carry a multiple of its flow.</summary>
    protected int[] CorridorOf => field ??= NumberCorridors(problem.Data.Grid);

    public static Network Of(ClearingProblem problem) =>
        problem.Topology.IsNodal ? new NodalNetwork(problem, new(problem.Data.Grid))
        : problem.Topology.Domain is { } domain ? new FlowBasedNetwork(problem, new(domain))
        : new BorderNetwork(problem, new(problem.Topology));

    /// <summary>How many overloaded lines to take in at once. Most would no longer be overloaded once the worst are held.</summary>
    public static int LinesPerRound(int watched) => Math.Max(8, watched / 2);

    public abstract Bounds Limit(int row, int t);

    public abstract ShiftFactors Factors(int row);

    /// <summary>The state of every branch of the topology. The injections may be overwritten.</summary>
    public abstract BranchStates States(double[] injections, double[] transferred);

    public double Cost(int transfer, int t) => transfers[transfer].CostPerMwh * problem.Horizon.Lengths[t];

    /// <summary>The loaded rows, worst first. The injections may be overwritten.</summary>
    public IEnumerable<int> Loaded(int t, double[] injections, double[] transferred, Loading loading)
    {
        var loaded = Overloads(t, injections, transferred, loading);
        loaded.Sort((a, b) => (a.Headroom, a.Row).CompareTo((b.Headroom, b.Row)));
        var wanted = loading.IsExhaustive
            ? loaded
            : loaded.DistinctBy(each => each.Line == Overload.NoLine ? each.Row : CorridorOf[each.Line]);
        return wanted.Select(each => each.Row);
    }

    /// <summary>The prices that these duals give, and the most that the network could earn at them.</summary>
    public PeriodDuals Duals(int t, double[] byBalance, double[] byLoop, IEnumerable<Entry> byLine)
    {
        var prices = new double[Locations];
        for (var z = 0; z < prices.Length; z++)
            prices[z] = byBalance[balances.GroupOf[z]];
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
            rent += Most(-dual, Limit(line, t));
            Vectors.AddScaled(prices, dual, Factors(line).Locations);
            Vectors.AddScaled(margins, dual, Factors(line).Transfers);
        }
        for (var k = 0; k < margins.Length; k++)
            rent += Most(margins[k], transfers[k].LimitsIn(t));
        return new(byBalance, binding, prices, rent);
    }

    /// <summary>Adds an injection's entries in the balances and then on these lines. Transfers count as locations after the real ones.</summary>
    public void AddEntries(int location, double mw, ReadOnlySpan<ShiftFactors> lines, Span<double> entries)
    {
        var k = location - Locations;
        if (k < 0)
            entries[balances.GroupOf[location]] += mw;
        else
        {
            entries[balances.GroupOf[transfers[k].From]] -= mw * transfers[k].Takes;
            entries[balances.GroupOf[transfers[k].To]] += mw * transfers[k].Delivers;
        }
        for (var l = 0; l < lines.Length; l++)
            entries[balances.Count + l] += mw * (k < 0 ? lines[l].Locations[location] : lines[l].Transfers[k]);
    }

    protected abstract List<Overload> Overloads(int t, double[] injections, double[] transferred, Loading loading);

    /// <summary>Adds the links' flows to those of the lines.</summary>
    protected BranchStates WithControls(double[] flows, double[] transferred) =>
        new(flows, Transfer.ReadLinks(Topology, transferred, flows), Transfer.ReadShifts(Topology, transferred));

    private static int[] NumberCorridors(Grid grid)
    {
        var ends = grid
            .Lines.Select(
                (line, l) => (Math.Min(line.From, line.To), Math.Max(line.From, line.To), line.IsShifter ? l : -1)
            )
            .ToList();
        var first = ends.Positions();
        return [.. ends.Select(corridor => first[corridor])];
    }

    // An optimal LP leaves a flow without a limit no margin, up to rounding. At other duals, it could earn without end.
    private static double Most(double margin, Bounds flow)
    {
        var mw = margin > 0 ? flow.Upper : flow.Lower;
        return double.IsFinite(mw) || Math.Abs(margin) > NoMargin ? margin * mw : 0;
    }
}
