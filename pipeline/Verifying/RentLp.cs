namespace GridClear.Pipeline.Verifying;

/// <summary>The largest congestion rent that any flows earn at an hour's prices: an LP in the angles.</summary>
internal sealed class RentLp : IDisposable
{
    private readonly AuditedNetwork network;
    private readonly CancellationToken cancellation;
    private readonly IModel model;
    private readonly Dictionary<int, int> angleColumn = [];
    private readonly double unlimited;

    public RentLp(AuditedNetwork network, MarketDay day, ISolver solver, CancellationToken cancellation)
    {
        (this.network, this.cancellation, model) = (network, cancellation, solver.NewModel());
        // Prices that are right earn nothing on a line without a limit, and wrong ones earn enough within this.
        unlimited = 100 * (day.Units.Sum(unit => unit.MaxMw) + day.Demand.Values.Sum(Math.Abs) / day.Hours.Length + 1);
        foreach (var (l, forward) in network.Tree)
            angleColumn[network.AngleOf[forward ? network.Lines[l].To : network.Lines[l].From]] = model.AddColumn(
                0,
                Bounds.Free
            );
        foreach (var (l, line) in network.Lines.Index())
            model.AddRow(Bounds.Within(Math.Min(network.Limits[l], unlimited)), FlowOf(line));
    }

    public double Best(double[] prices)
    {
        double Spread(Line line) => prices[network.LocationOf(line.To)] - prices[network.LocationOf(line.From)];
        if (network.Lines.All(line => Spread(line) == 0))
            return 0;
        var costs = new double[angleColumn.Count];
        foreach (var line in network.Lines)
        foreach (var (column, weight) in FlowOf(line))
            costs[column] -= weight * Spread(line);
        foreach (var (column, cost) in costs.Index())
            model.SetCost(column, cost);
        var onCouplers =
            network.Lines.Where(line => line.Reactance == 0).Sum(line => Math.Abs(Spread(line))) * unlimited;
        return onCouplers - model.Solve(new() { Strategy = Strategy.Primal }, cancellation).RequireOptimal().Objective;
    }

    public void Dispose() => model.Dispose();

    private Entry[] FlowOf(Line line) =>
        network.AngleOf[line.From] == network.AngleOf[line.To]
            ? []
            :
            [
                .. new Entry[]
                {
                    new(angleColumn.GetValueOrDefault(network.AngleOf[line.From], -1), 1 / line.Reactance),
                    new(angleColumn.GetValueOrDefault(network.AngleOf[line.To], -1), -1 / line.Reactance),
                }.Where(entry => entry.Index >= 0),
            ];
}
