using GridClear.Pipeline.Clearing.Interior;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Brings an LP over the whole horizon to its optimum through the interior, and hands the solver a basis. That takes some
/// dozens of dense factorisations, where the simplex takes a hundred thousand pivots. The solver has the last word.
/// </summary>
internal static class InteriorStart
{
    // In EUR for an hour. What would join a settled path costs it more steps than it later costs the simplex.
    private const double FirstBarrier = 50,
        FirstLinkedBarrier = 100,
        SettledBarrier = 1e-2,
        LastBarrier = 1e-6;
    private const int MostSteps = 300,
        LinesPerStep = 16,
        LeastSeeds = 30,
        SeedsPerLine = 5;
    private const double NearlyFull = 0.99;

    // A row is dropped with this share of its limit to spare, once the barrier gives it a smaller dual, in EUR/MWh.
    private const double SlackShare = 0.1,
        SlackDual = 1;

    /// <summary>How many of a period's steps to start with. One that joins later holds up the path.</summary>
    public static int Seeds(ImmutableArray<PeriodDuals> start) =>
        Math.Max(LeastSeeds, SeedsPerLine * start.Sum(period => period.Lines.Length) / start.Length);

    /// <summary>Follows the path to its end, if the LP is one that suits it.</summary>
    /// <param name="addColumns">Adds what would gain more than so many EUR at the master's prices.</param>
    /// <returns>False, if it was stopped. The master then holds an inner point.</returns>
    public static bool Run(DispatchLp dispatch, Action<double> addColumns, Func<bool> mustStop)
    {
        if (dispatch.Master.Model is not RecordedModel model)
            return true;
        var master = dispatch.Master;
        var point = Follow(dispatch, LastBarrier, addColumns, mustStop);
        master.Box.Resume();
        // After a path that led nowhere, the simplex starts from where it would have anyway.
        if (point is null)
            return !mustStop();
        master.Box.Follow(master.Solution, isStuck: false);
        HandOver(point, model, master.Budget);
        return true;
    }

    /// <summary>Follows the path from the master's duals, and leaves the master at an inner point.</summary>
    /// <returns>Nothing, unless it reached the last barrier.</returns>
    public static InteriorPoint? Follow(
        DispatchLp dispatch,
        double lastBarrier,
        Action<double> addColumns,
        Func<bool> mustStop
    )
    {
        var master = dispatch.Master;
        var hours = dispatch.HoursPerPeriod;
        master.RefreshBounds();
        master.Box.Suspend();
        // Without storages and ramps, the start is close already, and nearly all the lines that it watches bind.
        var startsFar = dispatch.LinksPeriods;
        var point = new InteriorPoint(
            (RecordedModel)master.Model,
            dispatch.RowDuals(),
            hours * (startsFar ? FirstLinkedBarrier : FirstBarrier),
            hours
        )
        {
            MayStartHigher = startsFar,
        };
        for (var step = 1; step <= MostSteps; step++)
        {
            master.Budget.Cancellation.ThrowIfCancellationRequested();
            if (point.Step([.. master.Periods.Select(t => master.Rows(t).AsBlock())]) is not { } inner)
                return null;
            var barrier = point.Barrier / hours;
            // Early points overload many lines that end up slack, and a step costs the cube of the rows.
            if (startsFar && barrier >= SettledBarrier)
                foreach (var t in master.Periods)
                    master.Rows(t).DropSlack(inner, SlackShare, leastMw: barrier / SlackDual);
            master.Adopt(inner);
            if (barrier < lastBarrier || (barrier < SettledBarrier && step == MostSteps))
                return point;
            if (barrier >= SettledBarrier)
            {
                addColumns(point.Barrier);
                foreach (var t in master.Periods)
                    master.Rows(t).WatchLoaded(inner, new(NearlyFull, 0), LinesPerStep);
                dispatch.Ramps.WatchBroken(inner);
            }
            if (mustStop())
                return null;
        }
        return null;
    }

    // Without the perturbed costs the basis stays feasible, and without the loosened rows it stays optimal. Dropping both
    // at once leaves it neither, which costs thousands of pivots.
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
