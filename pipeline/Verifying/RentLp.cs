namespace GridClear.Pipeline.Verifying;

/// <summary>The largest congestion rent that any flows earn at an hour's prices: an LP in angles and free flows.</summary>
internal sealed class RentLp : IDisposable
{
    private readonly AuditedNetwork network;
    private readonly CancellationToken cancellation;
    private readonly IModel model;
    private readonly double unlimited;

    /// <summary>For each thing that earns: the locations between which it does, and its flow in terms of columns.</summary>
    private readonly List<(int From, int To, Entry[] Flow)> earners = [];

    public RentLp(AuditedNetwork network, MarketData day, ISolver solver, CancellationToken cancellation)
    {
        (this.network, this.cancellation, model) = (network, cancellation, solver.NewModel());
        // Prices that are right earn nothing on a line without a limit, and wrong ones earn enough within this.
        unlimited = 100 * (day.Units.Sum(unit => unit.MaxMw) + day.Demand.Values.Sum(Math.Abs) / day.Periods + 1);
        if (network.Domain is { } domain)
            AddNetPositions(domain);
        else
            AddCarriers();
    }

    public double Best(int hour, double[] prices)
    {
        if (earners.TrueForAll(earner => prices[earner.To] == prices[earner.From]))
            return 0;
        var costs = new double[model.ColumnCount];
        foreach (var (from, to, flow) in earners)
        foreach (var (column, weight) in flow)
            costs[column] -= weight * (prices[to] - prices[from]);
        foreach (var (column, cost) in costs.Index())
            model.SetCost(column, cost);
        foreach (var (i, row) in (network.Domain?.Rows ?? []).Index())
            model.SetRowBounds(i, row.Room[hour]);
        return -model.Solve(new() { Strategy = Strategy.Primal }, cancellation).RequireOptimal().Objective;
    }

    public void Dispose() => model.Dispose();

    private Bounds Limits(Carrier carrier) =>
        new(Math.Max(carrier.Lower, -unlimited), Math.Min(carrier.Upper, unlimited));

    private void AddCarriers()
    {
        var angle = network.Tree.ToDictionary(step => step.New, _ => model.AddColumn(0, Bounds.Free));
        foreach (var carrier in network.Carriers)
        {
            if (carrier.Angles is not { Reactance: not 0 } ends)
            {
                earners.Add((carrier.From, carrier.To, [new(model.AddColumn(0, Limits(carrier)), 1)]));
                continue;
            }
            Entry[] terms =
                ends.From == ends.To
                    ? []
                    :
                    [
                        new(angle.GetValueOrDefault(ends.From, -1), 1 / ends.Reactance),
                        new(angle.GetValueOrDefault(ends.To, -1), -1 / ends.Reactance),
                    ];
            earners.Add((carrier.From, carrier.To, Array.FindAll(terms, term => term.Index >= 0)));
            model.AddRow(Limits(carrier), earners[^1].Flow);
        }
    }

    // Net positions sum to zero, so each zone may as well export to the first.
    private void AddNetPositions(AuditedDomain domain)
    {
        var zones = network.Design.Locations.Length;
        foreach (var zone in Indices(zones))
            earners.Add((zone, 0, [new(model.AddColumn(0, Bounds.Within(zone == 0 ? 0 : unlimited)), 1)]));
        foreach (var link in network.Lines)
            model.AddColumn(0, Limits(link));
        foreach (var row in domain.Rows)
            model.AddRow(
                Bounds.Free,
                [.. row.Factors.Select((factor, j) => new Entry(j, j < zones ? factor - row.Factors[0] : factor))]
            );
    }
}
