using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>Every island is an area. A phase shifter is a transfer between its line's ends, which also adds to that line's flow.</summary>
internal sealed class NodalNetwork(ClearingProblem problem, PowerFlow grid)
    : Network(problem, grid.Islands, [.. Transfer.OfLinks(problem.Topology), .. ShiftersOf(problem.Topology)])
{
    private readonly bool limitsVary = problem.Topology.Branches.Any(branch =>
        !branch.IsControlled && branch.Limits.Length > 1
    );
    private readonly Dictionary<int, Bounds[]> limits = [];
    private readonly Dictionary<int, ShiftFactors> known = [];

    private int FirstShifter => Transfers.Length - Topology.Shifters.Length;

    public override Bounds[] Limits(int t)
    {
        var period = limitsVary ? t : 0;
        return limits.TryGetValue(period, out var found) ? found : limits[period] = WeakestCircuits(period);
    }

    public override ShiftFactors Factors(int line)
    {
        if (known.TryGetValue(line, out var factors))
            return factors;
        var byNode = grid.ShiftFactors(line);
        double[] byTransfer =
        [
            .. Transfers.Select(transfer => transfer.Margin(byNode[transfer.From], byNode[transfer.To])),
        ];
        if (Topology.Shifters.IndexOf(line) is >= 0 and var own)
            byTransfer[FirstShifter + own] += 1;
        return known[line] = new(
            byNode,
            Array.ConvertAll(byTransfer, factor => Math.Abs(factor) < PowerFlow.NegligibleFactor ? 0 : factor)
        );
    }

    public override void Flows(double[] injections, double[] transferred, double[] flows)
    {
        grid.Flows(WithTransfers(injections, transferred), flows);
        AddShifts(transferred, flows);
    }

    public override BranchStates States(double[] injections, double[] transferred)
    {
        var flows = grid.AllFlows(WithTransfers(injections, transferred));
        AddShifts(transferred, flows);
        return WithControls(flows, transferred);
    }

    /// <summary>Writes what duals of the areas, followed by those of these lines, pay at each location and then for each transfer.</summary>
    public void Spread(ReadOnlySpan<double> duals, ReadOnlySpan<int> lines, Span<double> prices)
    {
        grid.WeightedFactors(lines, duals[Areas.Count..], prices);
        var areaOf = Areas.GroupOf.AsSpan();
        for (var z = 0; z < areaOf.Length; z++)
            prices[z] += duals[areaOf[z]];
        foreach (var (k, transfer) in Transfers.Index())
            prices[Locations + k] = transfer.Margin(prices[transfer.From], prices[transfer.To]);
        foreach (var (own, line) in Topology.Shifters.Index())
            if (lines.IndexOf(line) is >= 0 and var watched)
                prices[Locations + FirstShifter + own] += duals[Areas.Count + watched];
    }

    private static IEnumerable<Transfer> ShiftersOf(Topology topology) =>
        topology
            .Shifters.Select(b => topology.Branches[b])
            .Select(line => new Transfer(line.From, line.To, 1, 1, [line.Shifter?.Mw ?? default]));

    // Of parallel circuits, only the one that fills first needs a row.
    private Bounds[] WeakestCircuits(int t)
    {
        var branches = Topology.Branches;
        var all = new Bounds[branches.Length];
        var weakest = new Dictionary<(int, int), int>();
        double AngleAtLimit(int b) => branches[b].LimitsIn(t).Upper * Math.Abs(branches[b].Reactance);
        foreach (var (b, branch) in branches.Index())
        {
            all[b] = branch.Shifter is null ? Bounds.Free : branch.LimitsIn(t);
            var ends = (Math.Min(branch.From, branch.To), Math.Max(branch.From, branch.To));
            if (
                branch is { IsControlled: false, Shifter: null, Reactance: not 0 }
                && (!weakest.TryGetValue(ends, out var other) || AngleAtLimit(b) < AngleAtLimit(other))
            )
                weakest[ends] = b;
        }
        foreach (var b in weakest.Values)
            all[b] = branches[b].LimitsIn(t);
        return all;
    }

    private void AddShifts(double[] transferred, double[] flows)
    {
        for (var own = 0; own < Topology.Shifters.Length; own++)
            flows[Topology.Shifters[own]] += transferred[FirstShifter + own];
    }

    private double[] WithTransfers(double[] injections, double[] transferred)
    {
        for (var k = 0; k < transferred.Length; k++)
        {
            injections[Transfers[k].From] -= Transfers[k].Takes * transferred[k];
            injections[Transfers[k].To] += Transfers[k].Delivers * transferred[k];
        }
        return injections;
    }
}
