namespace GridClear.Pipeline.Verifying;

/// <summary>The most that a storage can earn at given prices: an LP in its flows and levels.</summary>
internal sealed class StorageLp : IDisposable
{
    private readonly IModel model;
    private readonly int[] charge;
    private readonly int[] discharge;
    private readonly double[] costPerMw;

    public StorageLp(AuditedStorage limits, Horizon horizon, ISolver solver)
    {
        var storage = limits.Storage;
        var last = horizon.Count - 1;
        model = solver.NewModel();
        int[] Columns(Func<int, Bounds> bounds) =>
            [.. Indices(horizon.Count).Select(t => model.AddColumn(0, bounds(t)))];
        charge = Columns(_ => new(0, storage.ChargeMw));
        discharge = Columns(_ => new(0, storage.DischargeMw));
        costPerMw = [.. horizon.Lengths.Select(hours => hours * storage.MarginalCost)];
        var level = Columns(t => new(t == last ? storage.Ends?.FinalMwh ?? 0 : 0, storage.EnergyMwh));
        var opening = model.AddColumn(0, storage.Ends is { } ends ? Bounds.Exactly(ends.InitialMwh) : Bounds.Free);
        if (storage.Ends is null)
            model.AddRow(Bounds.Exactly(0), new(opening, 1), new(level[last], -1));
        // The row's value is the inflow that is not spilled.
        foreach (var (t, hours) in horizon.Lengths.Index())
            model.AddRow(
                new(0, hours * limits.Inflow(t)),
                new(level[t], 1),
                new(t == 0 ? opening : level[t - 1], -limits.Kept(t)),
                new(charge[t], -hours * storage.ChargeEfficiency),
                new(discharge[t], hours / storage.DischargeEfficiency)
            );
    }

    /// <param name="revenuePerMw">Each period's price times its length.</param>
    public double Best(ReadOnlySpan<double> revenuePerMw, CancellationToken cancellation)
    {
        for (var t = 0; t < revenuePerMw.Length; t++)
        {
            model.SetCost(charge[t], revenuePerMw[t]);
            model.SetCost(discharge[t], costPerMw[t] - revenuePerMw[t]);
        }
        return -model.Solve(new() { Strategy = Strategy.Primal }, cancellation).RequireOptimal().Objective;
    }

    public void Dispose() => model.Dispose();
}
