using System.Runtime.InteropServices;
using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>
/// Every island has a balance. A phase shifter is a transfer between its line's ends, which also adds to that line's flow.
/// The rows are the lines, those under an outage, and the areas' held positions, which are numbered below zero.
/// </summary>
internal sealed class NodalNetwork(ClearingProblem problem, PowerFlow grid)
    : Network(
        problem,
        grid.Islands,
        [.. Transfer.OfLinks(problem.Topology), .. AreaRows.Departures(problem), .. ShiftersOf(problem.Topology)]
    )
{
    private readonly OutageScreen? screen = problem.Topology.Outages is { } outages ? new(outages, grid) : null;
    private readonly AreaRows? areas = problem.Topology.Held is { } held ? new(problem.Topology, held) : null;
    private readonly Dictionary<double[], int[]> weakest = [];
    private readonly Dictionary<int, ShiftFactors> known = [];
    private readonly List<int> spreadLines = [];
    private readonly List<double> spreadWeights = [];

    private int FirstShifter => Transfers.Length - Topology.Shifters.Length;

    public override Bounds Limit(int row, int t) =>
        areas is not null && row < 0 ? areas.Position(row, t)
        : screen is not null && screen.IsPair(row)
            ? Bounds.Within(screen.Rating * Topology.LineLimits(t)[screen.Pair(row).Line])
        : Topology.Branches[row].LimitsIn(t);

    public override ShiftFactors Factors(int row) =>
        known.TryGetValue(row, out var factors)
            ? factors
            : known[row] =
                areas is not null && row < 0 ? areas.Factors(row, Transfers)
                : screen is not null && screen.IsPair(row) ? FactorsOf(screen.Pair(row))
                : FactorsOf(row);

    public override BranchStates States(double[] injections, double[] transferred)
    {
        var flows = grid.AllFlows(WithTransfers(injections, transferred));
        AddShifts(transferred, flows);
        return WithControls(flows, transferred);
    }

    /// <summary>Writes what duals of the balances, followed by those of these rows, pay at each location and then for each transfer.</summary>
    public void Spread(ReadOnlySpan<double> duals, ReadOnlySpan<int> rows, Span<double> prices)
    {
        var byRow = duals[Balances.Count..];
        SpreadOverLines(rows, byRow);
        grid.WeightedFactors(CollectionsMarshal.AsSpan(spreadLines), CollectionsMarshal.AsSpan(spreadWeights), prices);
        var balanceOf = Balances.GroupOf.AsSpan();
        for (var z = 0; z < balanceOf.Length; z++)
            prices[z] += duals[balanceOf[z]];
        foreach (var (k, transfer) in Transfers.Index())
            prices[Locations + k] = transfer.Margin(prices[transfer.From], prices[transfer.To]);
        foreach (var (own, line) in Topology.Shifters.Index())
            for (var i = 0; i < spreadLines.Count; i++)
                prices[Locations + FirstShifter + own] += spreadLines[i] == line ? spreadWeights[i] : 0;
        for (var i = 0; i < rows.Length; i++)
        {
            if (rows[i] >= 0)
                continue;
            Vectors.AddScaled(prices[..Locations], byRow[i], Factors(rows[i]).Locations);
            Vectors.AddScaled(prices.Slice(Locations, Transfers.Length), byRow[i], Factors(rows[i]).Transfers);
        }
    }

    protected override List<Overload> Overloads(int t, double[] injections, double[] transferred, Loading loading)
    {
        var loaded = new List<Overload>();
        foreach (var row in areas?.Rows ?? [])
            if (Math.Abs(Factors(row).Activity(injections, transferred) - Limit(row, t).Upper) > loading.MarginMw)
                loaded.Add(Overload.OfEquation(row));
        var limits = Topology.LineLimits(t);
        var flows = new double[limits.Length];
        grid.Flows(WithTransfers(injections, transferred), flows);
        AddShifts(transferred, flows);
        if (!weakest.TryGetValue(limits, out var lines))
            lines = weakest[limits] = WeakestCircuits(limits);
        foreach (var l in lines)
            if (Math.Abs(flows[l]) - limits[l] > loading.LeastExcess(limits[l]))
                loaded.Add(Overload.Of(l, l, limits[l], Math.Abs(flows[l]) - limits[l]));
        screen?.AddLoaded(flows, limits, loading, null, loaded);
        return loaded;
    }

    private static IEnumerable<Transfer> ShiftersOf(Topology topology) =>
        topology
            .Shifters.Select(b => topology.Branches[b])
            .Select(line => new Transfer(line.From, line.To, 1, 1, [line.Shifter?.Mw ?? default]));

    private ShiftFactors FactorsOf(int line)
    {
        var byNode = grid.ShiftFactors(line);
        double[] byTransfer =
        [
            .. Transfers.Select(transfer => transfer.Margin(byNode[transfer.From], byNode[transfer.To])),
        ];
        if (Topology.Shifters.IndexOf(line) is >= 0 and var own)
            byTransfer[FirstShifter + own] += 1;
        return new(byNode, Array.ConvertAll(byTransfer, PowerFlow.Tidy));
    }

    private ShiftFactors FactorsOf(LineAfterOutage pair)
    {
        double[] After(double[] own, double[] lost)
        {
            var sum = new double[own.Length];
            for (var i = 0; i < sum.Length; i++)
                sum[i] = PowerFlow.Tidy(own[i] + pair.Factor * lost[i]);
            return sum;
        }
        var own = Factors(pair.Line);
        var lost = Factors(pair.Lost);
        return new(After(own.Locations, lost.Locations), After(own.Transfers, lost.Transfers));
    }

    // A row under an outage weighs on its own line, and by its factor on the lost one.
    private void SpreadOverLines(ReadOnlySpan<int> rows, ReadOnlySpan<double> duals)
    {
        spreadLines.Clear();
        spreadWeights.Clear();
        for (var i = 0; i < rows.Length; i++)
        {
            if (screen is not null && screen.IsPair(rows[i]))
            {
                var (line, lost, factor) = screen.Pair(rows[i]);
                spreadLines.AddRange(line, lost);
                spreadWeights.AddRange(duals[i], factor * duals[i]);
            }
            else if (rows[i] >= 0)
            {
                spreadLines.Add(rows[i]);
                spreadWeights.Add(duals[i]);
            }
        }
    }

    // Of parallel circuits, only the one that fills first needs a row.
    private int[] WeakestCircuits(double[] limits) =>
        [
            .. Indices(limits.Length)
                .Where(l => !Topology.Branches[l].IsControlled && double.IsFinite(limits[l]))
                .GroupBy(l => CorridorOf[l])
                .Select(circuits => circuits.MinBy(l => limits[l] * Math.Abs(Topology.Branches[l].Reactance))),
        ];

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
