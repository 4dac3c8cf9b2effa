namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Join prices are the duals of the LP in which each unit runs its commitment, stays off all day, or mixes the two:
/// the best of those choices, less the profit earned, is the larger of its LLOC and its MWP.
/// </summary>
internal sealed class JoinLp : IDisposable
{
    private const double SamePrice = 1e-7;

    private readonly ClearingProblem problem;
    private readonly Hourly<bool> on;
    private readonly Master master;
    private readonly Supply supply;
    private readonly int[] running;
    private readonly Dictionary<int, int> offColumns = [];
    private readonly Dictionary<int, List<(int Column, Bounds Range)>> stepsOf;
    private Solution? optimum;

    public JoinLp(Workspace work, Plan plan)
    {
        (problem, on, master) = (work.Problem, plan.On, new(work, 0, plan.Duals));
        running = [.. problem.Committable.Where(s => on.Of(s).Contains(true))];
        stepsOf = running.ToDictionary(s => s, _ => new List<(int, Bounds)>());
        supply = new(work, master) { OnEntered = Entered };
        foreach (var t in master.Hours)
        foreach (var s in problem.Committable)
            supply.Commit(s, t, on[s, t]);
    }

    /// <summary>Among the optimal prices, those nearest to the given ones. Nothing, if the LP has to dump energy.</summary>
    public Priced? Solve(Hourly<double> nearest)
    {
        supply.EnterNearest(10);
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

    public void Dispose() => master.Dispose();

    // The distance takes a column per location and hour. One tangent column stands for an hour's, until some price
    // there crosses its target, which is rare since most hours have one optimum.
    private void MoveTowards(Hourly<double> targets)
    {
        var tangents = new Dictionary<int, (int Column, double[] Signs)>();
        foreach (var t in master.Hours)
        {
            double[] signs =
            [
                .. master
                    .Prices(t)
                    .Select(
                        (price, z) =>
                            Math.Abs(price - targets[z, t]) > SamePrice ? Math.Sign(price - targets[z, t]) : 0.0
                    ),
            ];
            tangents[t] = (
                master.Model.AddColumn(Vectors.Dot(signs, targets.At(t)), new(0, 1), master.Rows(t).EntriesFor(signs)),
                signs
            );
        }
        bool HasCrossed(int t) =>
            master
                .Prices(t)
                .Select((price, z) => price - targets[z, t])
                .Where((off, z) => Math.Abs(off) - tangents[t].Signs[z] * off > 4 * SamePrice)
                .Any();
        for (var added = 1; added > 0; )
        {
            master.Solve(Strategy.Dual);
            added = AddAttractive();
            foreach (var t in added > 0 ? [] : tangents.Keys.Where(HasCrossed).ToList())
            {
                master.Model.SetColumnBounds(tangents[t].Column, Bounds.Exactly(0));
                tangents.Remove(t);
                for (var z = 0; z < targets.Items; z++, added++)
                    master.AddColumn(targets[z, t], Bounds.Within(1), z, t);
            }
        }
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
