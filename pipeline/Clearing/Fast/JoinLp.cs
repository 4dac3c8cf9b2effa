using GridClear.Pipeline.Clearing.Interior;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Join prices are the duals of the LP in which each unit runs its commitment, stays off all day, or mixes the two:
/// the best of those choices, less the profit earned, is the larger of its LLOC and its MWP.
/// </summary>
internal sealed class JoinLp : IDisposable
{
    private const int Seeds = 10;

    private readonly ClearingProblem problem;
    private readonly ByPeriod<bool> on;
    private readonly Master master;
    private readonly Supply supply;
    private readonly int[] running;
    private readonly Dictionary<int, int> offColumns = [];
    private readonly Dictionary<int, List<(int Column, Bounds Range)>> stepsOf;
    private Solution? optimum;

    public JoinLp(Workspace work, Plan plan)
    {
        var isCongested = work.IsCongested(plan.Duals);
        (problem, on, master) = (work.Problem, plan.On, new(work, 0, plan.Duals, isApproached: isCongested));
        running = [.. problem.Committable.Where(s => on.Of(s).Contains(true))];
        stepsOf = running.ToDictionary(s => s, _ => new List<(int, Bounds)>());
        supply = new(work, master) { OnEntered = Entered };
        foreach (var t in master.Hours)
        foreach (var s in problem.Committable)
            supply.Commit(s, t, on[s, t]);
        supply.EnterNearest(isCongested ? Approach.Seeds(plan.Duals) : Seeds);
    }

    /// <summary>Among the optimal prices, those nearest to the given ones. Nothing, if the LP has to dump energy.</summary>
    public Priced? Solve(ByPeriod<double> nearest)
    {
        Approach.Run(master, _ => AddAttractive(), mustStop: () => false);
        master.Converge(AddAttractive);
        if (master.Hours.Any(t => supply.Read(t).Dumped > 1e-6))
            return null;
        master.Box.Close();
        // A line at its limit may carry a dual in another optimum, even if this one did without its row.
        foreach (var t in master.Hours)
            master.Rows(t).WatchLoaded(master.Solution, 1, -1e-7, int.MaxValue);
        master.Solve(Strategy.Dual);
        supply.ForbidDumping();
        TangentCone.Enter(master.Model, optimum = master.Solution);
        MoveTowards(nearest);
        return HourlyLps.Prices(master.AllDuals);
    }

    public void Dispose()
    {
        supply.Dispose();
        master.Dispose();
    }

    private void MoveTowards(ByPeriod<double> targets)
    {
        PriceDistance[] distances = [.. master.Hours.Select(t => new PriceDistance(master, t, targets.At(t)))];
        do master.Solve(Strategy.Dual);
        while (AddAttractive() > 0 || distances.Sum(distance => distance.Refine()) > 0);
    }

    private int AddAttractive()
    {
        var added = supply.EnterAttractive();
        var levels = new Entry[problem.Hours];
        foreach (var s in running.Where(s => !offColumns.ContainsKey(s)))
        {
            var (z, cost, revenue) = (problem.LocationOf(s), Commitment.StartCosts(problem.Units[s], on.Of(s)), 0.0);
            for (var t = 0; t < levels.Length; t++)
            {
                levels[t] = new(t, -supply.Level(s, t));
                cost += problem.Cost(s, t, supply.Level(s, t), on[s, t]);
                revenue += master.Prices(t)[z] * supply.Level(s, t);
            }
            if (revenue >= cost - 1e-6)
                continue;
            var off = offColumns[s] = master.AddColumn(-cost, Directions(new(0, 1)), z, levels);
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
        var (width, sign) = (range.Upper - range.Lower, range.Upper > 0 ? 1 : -1);
        var bounds = optimum is null
            ? Bounds.AtMost(width)
            : TangentCone.Around(sign * AtOptimum(step) + width * AtOptimum(off), Bounds.AtMost(width));
        master.Model.AddRow(bounds, new(step, sign), new(off, width));
    }

    private double AtOptimum(int column) =>
        optimum is not null && column < optimum.Values.Length ? optimum.Values[column] : 0;

    private Bounds Directions(Bounds range) => optimum is null ? range : TangentCone.Around(0, range);
}
