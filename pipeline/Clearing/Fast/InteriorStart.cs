using GridClear.Pipeline.Clearing.Interior;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Brings a congested day's LP to its optimum through the interior, and hands the solver a basis. That takes some
/// dozens of dense factorisations, where the simplex takes a hundred thousand pivots. The solver has the last word.
/// </summary>
internal static class InteriorStart
{
    // In EUR. What would join a settled path costs it more steps than it later costs the simplex.
    private const double FirstBarrier = 50,
        SettledBarrier = 1e-2,
        LastBarrier = 1e-8;
    private const int MostSteps = 150,
        LinesPerStep = 16,
        SeedsPerLine = 5;
    private const double NearlyFull = 0.99;

    /// <summary>How many of a period's steps to start with. One that joins later holds up the path.</summary>
    public static int Seeds(ImmutableArray<PeriodDuals> start) =>
        SeedsPerLine * start.Sum(period => period.Lines.Length) / start.Length;

    /// <param name="addColumns">Adds what would gain more than so many EUR at the master's prices.</param>
    /// <returns>Whether it ran to its end. If it was stopped, the master holds an inner point.</returns>
    public static bool Run(Master master, Action<double> addColumns, Func<bool> mustStop)
    {
        if (master.Model is not RecordedModel model)
            return true;
        master.RefreshBounds();
        master.Box.Suspend();
        var point = new InteriorPoint(model, master.Box.StartDuals(), FirstBarrier);
        for (var step = 1; point.Step(master.Periods.Select(t => master.Rows(t).AsBlock())) is { } inner; step++)
        {
            master.Budget.Cancellation.ThrowIfCancellationRequested();
            master.Adopt(inner);
            var isSettled = point.Barrier < SettledBarrier;
            if (point.Barrier < LastBarrier || (isSettled && step == MostSteps))
            {
                master.Box.Resume();
                master.Box.Follow(inner, isStuck: false);
                HandOver(point, model, master.Budget);
                return true;
            }
            if (step == MostSteps)
                break;
            if (!isSettled)
            {
                addColumns(point.Barrier);
                foreach (var t in master.Periods)
                    master.Rows(t).WatchLoaded(inner, NearlyFull, 0, LinesPerStep);
            }
            if (mustStop())
                return false;
        }
        // The path led nowhere, so the simplex starts from where it would have anyway.
        master.Box.Resume();
        return true;
    }

    // Without the perturbed costs the basis stays feasible, and without the loosened rows it stays optimal. Dropping both at once
    // leaves it neither, which costs thousands of pivots.
    private static void HandOver(InteriorPoint point, RecordedModel model, Budget budget)
    {
        var (columns, rows) = point.Basis();
        Bounds[] exact = [.. Indices(rows.Length).Select(model.RowBounds)];
        for (var row = 0; row < exact.Length; row++)
            model.SetRowBounds(row, point.Loosened(row));
        model.StartFromBasis(columns, rows);
        budget.Finish(model, Strategy.Primal);
        for (var row = 0; row < exact.Length; row++)
            model.SetRowBounds(row, exact[row]);
    }
}
