namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// A bound above the relaxation's. Each hour is solved as a MILP of its own, in which a toll on being on stands for the
/// rules that link hours, and each unit is paid its tolls back for the allowed pattern that collects the most. Any
/// schedule pays at least the one and collects at most the other, so the bound holds for any tolls.
/// </summary>
internal sealed class HourlyBound
{
    private const int Nodes = 200;

    private readonly Workspace work;
    private readonly ByPeriod<double> tolls;
    private readonly double paidBack;
    private readonly double[] least;

    public HourlyBound(Workspace work, ImmutableArray<HourDuals> hull)
    {
        var problem = work.Problem;
        (this.work, tolls) = (work, Tolls(work, hull));
        paidBack = Indices(problem.Units.Length).Sum(s => LeastNetOfTolls(problem, s, tolls.Of(s)));
        least = [.. hull.Select(Relaxed)];
    }

    public double Value => paidBack + least.Sum();

    /// <summary>The part of a plan's gap that lies in this hour.</summary>
    public double Slack(Plan plan, int t) =>
        plan.Hours[t].Cost + work.Problem.Committable.Sum(s => plan.On[s, t] ? tolls[s, t] : 0) - least[t];

    /// <returns>The units that the hour by itself would rather commit otherwise than the plan.</returns>
    public IEnumerable<(int Unit, int Hour)> Raise(Plan plan, int t, double negligible)
    {
        List<(int Unit, int Hour)> choices =
        [
            .. work.Problem.Committable.Where(s => work.Problem.CanRun[s, t]).Select(s => (s, t)),
        ];
        if (choices.Count == 0)
        {
            least[t] = plan.Hours[t].Cost;
            return [];
        }
        using var hour = Neighbourhood.Tolled(work, plan, choices, tolls);
        var (on, proven) = hour.Prove(
            new()
            {
                Strategy = Strategy.LightBranching,
                AbsoluteGap = negligible,
                NodeLimit = Nodes,
            }
        );
        least[t] = Math.Max(least[t], proven);
        return choices.Where(choice => on[choice.Unit, t] != plan.On[choice.Unit, t]);
    }

    // An hour's Lagrangian bound, which stands until its MILP is solved.
    private double Relaxed(HourDuals duals, int t)
    {
        var problem = work.Problem;
        double Least(int s)
        {
            var gain = problem.Gain(s, t, duals.Prices[problem.LocationOf(s)]) - tolls[s, t];
            return problem.Cost(s, t, 0, on: false)
                - (problem.IsDecided[s] || !problem.CanRun[s, t] ? Math.Max(0, gain) : gain);
        }
        return duals.ValueOfDemand(problem, t) + Indices(problem.Units.Length).Sum(Least);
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
    private static ByPeriod<double> Tolls(Workspace work, ImmutableArray<HourDuals> hull)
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
        return ByPeriod.Create(problem.Units.Length, problem.Hours, (s, t) =>
            bounded.TryGetValue(s, out var unit) ? unit.Gain[t] + solution.Duals[unit.Rows[t]] : 0
        );
    }
}
