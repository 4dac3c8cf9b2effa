namespace GridClear.Pipeline.Clearing;

/// <summary>What the runner lends a stage: a solver, the time that is left, and a way to be stopped.</summary>
internal sealed record Budget(ISolver Solver, Func<double> SecondsLeft, CancellationToken Cancellation)
{
    public bool IsSpent => SecondsLeft() <= 0;

    public static Budget Unlimited(ISolver solver) =>
        new(solver, () => double.PositiveInfinity, CancellationToken.None);

    public Solution SolveInTime(IModel model, SolveOptions options) =>
        model.Solve(options with { TimeLimitSeconds = SecondsLeft() }, Cancellation);

    /// <summary>Solves a linear programme that no result can do without, so the time limit does not stop it.</summary>
    public Solution Finish(IModel model, Strategy strategy = Strategy.Default) =>
        model.Solve(new() { Strategy = strategy }, Cancellation).RequireOptimal();
}
