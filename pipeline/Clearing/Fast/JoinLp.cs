using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Join prices are the duals of the LP in which each unit runs its commitment, stays off throughout if it may, or mixes
/// the two: the best of those choices, less the profit earned, is the larger of its LLOC and its MWP.
/// </summary>
internal sealed class JoinLp : IDisposable
{
    private const int Seeds = 10;
    private const double Touching = 1e-7;

    private readonly ClearingProblem problem;
    private readonly ByPeriod<bool> on;
    private readonly DispatchLp dispatch;
    private readonly Master master;
    private readonly int[] running;
    private readonly Dictionary<int, int> offColumns = [];
    private readonly Dictionary<int, List<(int Column, Bounds Range)>> stepsOf;
    private Solution? optimum;

    public JoinLp(Workspace work, ByPeriod<bool> on, ImmutableArray<PeriodDuals> start)
    {
        var isInterior = work.SuitsInterior(start);
        problem = work.Problem;
        this.on = on;
        running = [.. Indices(on.Items).Where(s => problem.Units[s].CanStayOff && on.Of(s).Contains(true))];
        stepsOf = running.ToDictionary(s => s, _ => new List<(int, Bounds)>());
        master = new(work, 0, start, isRecorded: isInterior);
        dispatch = new(work, master);
        dispatch.Supply.OnEntered = Entered;
        for (var s = 0; s < on.Items; s++)
            dispatch.Commit(s, on.Of(s));
        dispatch.Supply.EnterNearest(isInterior ? InteriorStart.Seeds(start) : Seeds);
    }

    /// <summary>Among the optimal prices, those nearest to the given ones.</summary>
    public Priced Solve(ByPeriod<double> nearest)
    {
        InteriorStart.Run(dispatch, _ => AddColumns(), mustStop: () => false);
        master.Converge(AddColumns);
        if (!dispatch.Read().All(period => period.IsBalanced))
            throw new SolverException("its dispatch was out of balance");
        master.Box.Close();
        // A line or ramp at its limit may carry a dual in another optimum, even if this one did without its row.
        foreach (var t in master.Periods)
            master.Rows(t).WatchLoaded(master.Solution, Loading.AllWithin(Touching), int.MaxValue);
        dispatch.Ramps.WatchWithin(master.Solution, Touching);
        master.Solve(Strategy.Dual);
        dispatch.Supply.ForbidImbalance();
        TangentCone.Enter(master.Model, optimum = master.Solution);
        MoveTowards(problem.PerMw(nearest));
        return PeriodDuals.Priced(problem, master.AllDuals);
    }

    public void Dispose() => dispatch.Dispose();

    private void MoveTowards(ByPeriod<double> targets)
    {
        PriceDistance[] distances = [.. master.Periods.Select(t => new PriceDistance(master, t, targets.At(t)))];
        do master.Solve(Strategy.Dual);
        while (AddColumns() > 0 || distances.Sum(distance => distance.Refine()) > 0);
    }

    private int AddColumns()
    {
        var added = dispatch.EnterSteps();
        var prices = PeriodDuals.PricesOf(master.AllDuals);
        var output = new double[problem.Periods];
        foreach (var s in running.Where(s => !offColumns.ContainsKey(s)))
        {
            var unit = problem.Units[s];
            var z = problem.LocationOf(s);
            if (unit.BestDispatch(prices.Of(z), on.Of(s), output) >= -1e-6)
                continue;
            double[] levels = [.. master.Periods.Select(t => dispatch.Supply.Level(s, t))];
            Entry[] lost = [.. levels.Select((mw, t) => new Entry(t, -mw))];
            var off = offColumns[s] = master.AddColumn(
                -unit.Cost(levels, on.Of(s)),
                Directions(new(0, 1)),
                z,
                lost,
                dispatch.Ramps.EntriesOfOff(s)
            );
            foreach (var (column, range) in stepsOf[s])
                Couple(column, range, off);
            added++;
        }
        return added;
    }

    private void Entered(int s, int column)
    {
        var range = master.Model.ColumnBounds(column);
        master.Model.SetColumnBounds(column, Directions(range));
        if (!stepsOf.TryGetValue(s, out var steps))
            return;
        steps.Add((column, range));
        if (offColumns.TryGetValue(s, out var off))
            Couple(column, range, off);
    }

    // A step shrinks as its unit goes off.
    private void Couple(int step, Bounds range, int off)
    {
        var width = range.Upper - range.Lower;
        var sign = range.Upper > 0 ? 1 : -1;
        var bounds = optimum is null
            ? Bounds.AtMost(width)
            : TangentCone.Around(sign * AtOptimum(step) + width * AtOptimum(off), Bounds.AtMost(width));
        master.Model.AddRow(bounds, new(step, sign), new(off, width));
    }

    private double AtOptimum(int column) =>
        optimum is not null && column < optimum.Values.Length ? optimum.Values[column] : 0;

    private Bounds Directions(Bounds range) => optimum is null ? range : TangentCone.Around(0, range);
}
