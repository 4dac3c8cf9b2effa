namespace GridClear.Pipeline.Verifying;

/// <summary>
/// The largest rent per hour, net of links' costs, that the network can earn at one period's prices: an LP in angles,
/// shifts and free flows.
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

    public RentLp(AuditedNetwork network, MarketData day, ISolver solver, CancellationToken cancellation)
    {
        this.network = network;
        this.cancellation = cancellation;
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

    public double Best(int period, double[] prices)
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
        foreach (var rate in ratings)
            rate(period);
        return -model.Solve(new() { Strategy = Strategy.Primal }, cancellation).RequireOptimal().Objective;
    }

    public void Dispose() => model.Dispose();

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

    // The columns stand in the order of a row's factors.
    private void AddNetPositions(AuditedDomain domain)
    {
        var balance = new List<Entry>();
        foreach (var zone in Indices(network.Design.Locations.Length))
        {
            var position = model.AddColumn(0, Bounds.Within(unlimited));
            earners.Add(new(prices => -prices[zone], [new(position, 1)]));
            balance.Add(new(position, 1));
        }
        foreach (var addFlow in new[] { AddForth, AddBack })
        foreach (var link in network.Lines)
        {
            var sent = addFlow(link);
            earners.Add(new(_ => -link.MarginalCost, [new(sent, 1)]));
            balance.Add(new(sent, link.Efficiency - 1));
        }
        model.AddRow(Bounds.Exactly(0), [.. balance]);
        foreach (var row in domain.Rows)
            AddRow(row.Room, [.. row.Factors.Select((factor, column) => new Entry(column, factor))]);
    }

    /// <summary>A flow in terms of columns, and what each MWh of it earns at given prices.</summary>
    private sealed record Earner(Func<double[], double> Margin, Entry[] Flow);
}
