namespace GridClear.Pipeline.Verifying;

/// <summary>
/// The largest rent per hour, net of links' costs, that the network can earn at one period's prices: an LP in angles,
/// shifts and free flows. The limits after an outage join it as they are found to matter.
/// </summary>
internal sealed class RentLp : IDisposable
{
    private readonly AuditedNetwork network;
    private readonly CancellationToken cancellation;
    private readonly IModel model;
    private readonly double unlimited;
    private readonly List<Earner> earners = [];

    /// <summary>Each sets a limit that varies to that of a period.</summary>
    private readonly List<Action<int>> ratings = [];

    /// <summary>The flow on each line of the grid in terms of columns, less a domain's reference flow.</summary>
    private readonly List<Entry[]> lineFlows = [];
    private readonly HashSet<OutagePair> watched = [];
    private readonly int periods;

    public RentLp(AuditedNetwork network, MarketData day, ISolver solver, CancellationToken cancellation)
    {
        this.network = network;
        this.cancellation = cancellation;
        periods = day.Periods;
        model = solver.NewModel();
        // Prices that are right earn nothing on a line without a limit, and wrong ones earn enough within this.
        var capacity =
            day.Units.Sum(unit => unit.MaxMw - Math.Min(unit.MinMw, 0))
            + day.Storages.Sum(storage => storage.DischargeMw + storage.ChargeMw);
        unlimited = 100 * (capacity + day.Demand.Values.Sum(Math.Abs) / day.Periods + 1);
        if (network.Domain is { } domain)
            AddNetPositions(domain);
        else
            AddCarriers();
    }

    /// <summary>Adds the limits after outages that these flows reach, since prices are likely to come from those.</summary>
    public void Expect(Func<int, double[]> flowsIn)
    {
        if (network.OutageLimits is { } limits)
            foreach (var t in Indices(periods))
                Watch(limits, limits.Worst(t, flowsIn(t), -Audit.Megawatts));
    }

    /// <param name="enough">A rent that the network is known to reach, so that no further limit can take it lower.</param>
    public double Best(int period, double[] prices, double enough)
    {
        var costs = new double[model.ColumnCount];
        foreach (var earner in earners)
        {
            var margin = earner.Margin(prices);
            foreach (var (column, weight) in earner.Flow)
                costs[column] -= weight * margin;
        }
        if (Array.TrueForAll(costs, cost => cost == 0))
            return 0;
        foreach (var (column, cost) in costs.Index())
            model.SetCost(column, cost);
        for (var strategy = Strategy.Primal; ; strategy = Strategy.Dual)
        {
            foreach (var rate in ratings)
                rate(period);
            var best = model.Solve(new() { Strategy = strategy }, cancellation).RequireOptimal();
            if (
                network.OutageLimits is not { } limits
                || -best.Objective <= enough
                || !Watch(limits, limits.Worst(period, FlowsAt(best.Values, period), slack: 1e-6))
            )
                return -best.Objective;
        }
    }

    public void Dispose() => model.Dispose();

    private double[] FlowsAt(ImmutableArray<double> values, int t) =>
        network.Domain?.Flows(t, [.. values])
        ?? [.. lineFlows.Select(flow => flow.Sum(term => term.Value * values[term.Index]))];

    /// <returns>Whether any of them is new.</returns>
    private bool Watch(OutageLimits limits, IEnumerable<OutageLoad> loads)
    {
        var before = watched.Count;
        foreach (var pair in loads.Select(load => load.Pair).Where(watched.Add))
        {
            var terms = lineFlows[pair.Line]
                .Concat(lineFlows[pair.Outage].Select(term => term with { Value = pair.Share * term.Value }))
                .GroupBy(term => term.Index, (column, same) => new Entry(column, same.Sum(term => term.Value)));
            AddRow([.. Indices(periods).Select(t => limits.Room(pair, t))], [.. terms]);
        }
        return watched.Count > before;
    }

    private Bounds Finite(Bounds limits) => new(Math.Max(limits.Lower, -unlimited), Math.Min(limits.Upper, unlimited));

    private int AddColumn(Bounds[] limits)
    {
        var column = model.AddColumn(0, Finite(limits[0]));
        if (Array.Exists(limits, limit => limit != limits[0]))
            ratings.Add(t => model.SetColumnBounds(column, Finite(limits[t])));
        return column;
    }

    private void AddRow(Bounds[] limits, Entry[] entries)
    {
        var row = model.AddRow(Finite(limits[0]), entries);
        if (Array.Exists(limits, limit => limit != limits[0]))
            ratings.Add(t => model.SetRowBounds(row, Finite(limits[t])));
    }

    private int AddForth(Carrier carrier) =>
        AddColumn([.. carrier.Limits.Select(limit => carrier.HasTwoFlows ? limit with { Lower = 0 } : limit)]);

    private int AddBack(Carrier carrier) =>
        AddColumn([.. carrier.Limits.Select(limit => new Bounds(0, carrier.HasTwoFlows ? -limit.Lower : 0))]);

    private void AddCarriers()
    {
        var angle = network.Tree.ToDictionary(step => step.New, _ => model.AddColumn(0, Bounds.Free));
        foreach (var carrier in network.Carriers)
        {
            double Forth(double[] prices) =>
                carrier.Efficiency * prices[carrier.To] - prices[carrier.From] - carrier.MarginalCost;
            double Back(double[] prices) =>
                carrier.Efficiency * prices[carrier.From] - prices[carrier.To] - carrier.MarginalCost;
            if (carrier.Angles is { Reactance: not 0 } ends)
            {
                earners.Add(new(Forth, FlowOf(carrier, ends, angle)));
                AddRow([.. carrier.Limits], earners[^1].Flow);
            }
            else
                earners.Add(new(Forth, [new(AddForth(carrier), 1)]));
            lineFlows.Add(earners[^1].Flow);
            if (carrier.HasTwoFlows)
                earners.Add(new(Back, [new(AddBack(carrier), 1)]));
        }
    }

    /// <param name="angle">The column of each angle but the references, which are zero.</param>
    private Entry[] FlowOf(Carrier line, AngleLaw ends, Dictionary<int, int> angle)
    {
        var terms = new List<Entry>();
        if (ends.From != ends.To && angle.TryGetValue(ends.From, out var from))
            terms.Add(new(from, 1 / ends.Reactance));
        if (ends.From != ends.To && angle.TryGetValue(ends.To, out var to))
            terms.Add(new(to, -1 / ends.Reactance));
        if (line.ShiftEffect != 0)
            terms.Add(new(model.AddColumn(0, line.Shifts), -line.ShiftEffect / ends.Reactance));
        return [.. terms];
    }

    // The columns stand in the order of a domain's trade.
    private void AddNetPositions(AuditedDomain domain)
    {
        static Entry[] Terms(double[] factors) => [.. factors.Select((factor, column) => new Entry(column, factor))];
        foreach (var zone in Indices(network.Design.Locations.Length))
            earners.Add(new(prices => -prices[zone], [new(model.AddColumn(0, Bounds.Within(unlimited)), 1)]));
        foreach (var _ in domain.FurtherHubs)
            model.AddColumn(0, Bounds.Within(unlimited));
        foreach (var addFlow in new[] { AddForth, AddBack })
        foreach (var link in network.Lines)
            earners.Add(new(_ => -link.MarginalCost, [new(addFlow(link), 1)]));
        foreach (var balance in domain.Balances)
            model.AddRow(Bounds.Exactly(0), Terms(balance));
        lineFlows.AddRange(domain.Factors.Select(Terms));
        foreach (var line in domain.Critical)
            AddRow([.. Indices(periods).Select(t => domain.Room(line, t))], lineFlows[line]);
    }

    /// <summary>A flow in terms of columns, and what each MWh of it earns at given prices.</summary>
    private sealed record Earner(Func<double[], double> Margin, Entry[] Flow);
}
