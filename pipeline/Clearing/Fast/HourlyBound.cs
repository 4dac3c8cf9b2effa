namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// A bound above the relaxation's. Each hour is solved as a MILP of its own, in which a toll on being on stands for the
/// rules that link hours, and each unit is paid its tolls back for the allowed pattern that collects the most. Any
/// schedule pays at least the one and collects at most the other, so the bound holds for any tolls.
/// </summary>
internal static class HourlyBound
{
    private const int Nodes = 200;

    /// <returns>The bound, and the unit-hours in which the hours by themselves would rather differ from the plan.</returns>
    public static (double Bound, List<(int Unit, int Hour)> Disputed) Prove(
        Workspace work,
        Plan plan,
        ImmutableArray<HourDuals> hull,
        double negligible
    )
    {
        var (problem, tolls, disputed) = (work.Problem, Tolls(work, hull), new List<(int, int)>());
        var bound = Indices(problem.Units.Length).Sum(s => LeastNetOfTolls(problem, s, tolls.Of(s)));
        foreach (var t in Indices(problem.Hours))
        {
            List<(int Unit, int Hour)> choices =
            [
                .. problem.Committable.Where(s => problem.CanRun[s, t]).Select(s => (s, t)),
            ];
            if (choices.Count == 0)
            {
                bound += plan.Hours[t].Cost;
                continue;
            }
            using var hour = Neighbourhood.Tolled(work, plan, choices, tolls);
            var (on, least) = hour.Prove(
                new()
                {
                    Strategy = Strategy.LightBranching,
                    AbsoluteGap = negligible / problem.Hours,
                    NodeLimit = Nodes,
                }
            );
            bound += least;
            disputed.AddRange(choices.Where(choice => on[choice.Unit, t] != plan.On[choice.Unit, t]));
        }
        return (bound, disputed);
    }

    private static double LeastNetOfTolls(ClearingProblem problem, int s, ReadOnlySpan<double> tolls)
    {
        var (gain, on) = (tolls.ToArray(), problem.CanRun.Of(s).ToArray());
        for (var t = 0; t < gain.Length; t++)
            if (!on[t])
                gain[t] = double.NegativeInfinity;
        if (problem.IsDecided[s])
            Commitment.Best(problem.Units[s], gain, on);
        return Commitment.StartCosts(problem.Units[s], on) - gain.Where((_, t) => on[t]).Sum();
    }

    // The duals of each unit's own LP at the relaxation's prices. With these, the bound is at least the relaxation's.
    private static Hourly<double> Tolls(Workspace work, ImmutableArray<HourDuals> hull)
    {
        var problem = work.Problem;
        using var model = work.Budget.Solver.NewModel();
        var bounded = new Dictionary<int, (double[] Gain, int[] Rows)>();
        foreach (var s in problem.Committable)
        {
            double[] gain =
            [
                .. hull.Select(
                    (duals, t) => problem.CanRun[s, t] ? problem.Gain(s, t, duals.Prices[problem.LocationOf(s)]) : 0
                ),
            ];
            var wanted = Array.ConvertAll(gain, euros => euros > 0);
            if (Commitment.Allows(problem.Units[s], wanted) && Commitment.StartCosts(problem.Units[s], wanted) == 0)
                continue;
            var on = Array.ConvertAll(gain, euros => model.AddColumn(-euros, Bounds.Free));
            bounded[s] = (
                gain,
                [.. on.Select((column, t) => model.AddRow(new(0, problem.CanRun[s, t] ? 1 : 0), new Entry(column, 1)))]
            );
            Commitment.AddRows(model, problem.Units[s], on);
        }
        var solution = work.Budget.Finish(model);
        return Hourly.Create(problem.Units.Length, problem.Hours, (s, t) =>
            bounded.TryGetValue(s, out var unit) ? unit.Gain[t] + solution.Duals[unit.Rows[t]] : 0
        );
    }
}
