namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The steps of the fast method. The costly ones are taken only while the gap is open.</summary>
internal static class CommitmentSearch
{
    private const int StretchHours = 4,
        StretchSize = 100;

    /// <summary>Nothing, if no schedule was found that does without dumping.</summary>
    public static Cleared? Run(Workspace work, double gap, Cleared? looser)
    {
        var (problem, budget) = (work.Problem, work.Budget);
        if (looser is not null && FlowsIfItFits(work, looser.Schedule) is { } flows)
            return looser with
            {
                Schedule = looser.Schedule with { Flows = flows, Unserved = problem.Demand.Map(_ => 0.0) },
                Search = Searches.Inherited,
            };

        Tune.Log("start");
        using var relaxation = new ColumnGeneration(work, HourlyLps.Estimate(work));
        Tune.Log("estimate");
        var wasCutShort = !relaxation.Solve(isEnough: () => budget.IsSpent);
        var bound = Math.Max(relaxation.Bound, looser?.Bound ?? double.NegativeInfinity);
        Tune.Log($"bound {bound:F0}");
        var polish = new Polish(work, relaxation.Duals);
        var plan = HourlyLps.Dispatch(work, relaxation.Dive(() => budget.IsSpent), relaxation.Duals);
        void Show(string s) =>
            Tune.Log(
                $"{s} gap {100 * Gap.Of(plan.Cost, bound):F4}% unserved {plan.Hours.Sum(h => h.Unserved.Sum()):F1} mean price {plan.Hours.Average(h => h.Duals.Prices.Average()):F2}"
            );
        Show("dive");
        plan = polish.HourByHour(polish.ServeLoad(plan), _ => budget.IsSpent);
        Show("hourly");

        bool IsOpen() => !(plan.IsFeasible && Gap.IsMet(plan.Cost, bound, gap)) && !budget.IsSpent;
        for (var t = 0; t < problem.Hours && IsOpen(); t += StretchHours)
            plan = polish.Stretch(plan, t, StretchHours, StretchSize);
        List<(int, int)> choices = IsOpen()
            ?
            [
                .. from s in problem.Committable
                from t in Indices(problem.Hours)
                where problem.CanRun[s, t]
                select (s, t),
            ]
            : [];
        if (choices.Count > 0)
        {
            using var everything = new Neighbourhood(work, plan, choices);
            var (on, proven) = everything.Prove(gap);
            var other = HourlyLps.Recommit(work, plan, on);
            (plan, bound) = (polish.ServeLoad(other.Cost < plan.Cost ? other : plan), Math.Max(bound, proven));
        }
        if (!plan.IsFeasible)
            return null;
        var schedule = plan.ToSchedule();
        var cost = problem.Cost(schedule);
        return new(
            schedule,
            cost,
            Math.Min(bound, cost),
            wasCutShort || budget.IsSpent ? DayStatus.TimeLimit : DayStatus.Ok,
            choices.Count > 0 ? Searches.Branching : Searches.Fast
        );
    }

    // With the box around prices of zero, the cost of the LP measures the MW by which the borders fall short.
    private static Hourly<double>? FlowsIfItFits(Workspace work, Schedule national)
    {
        var problem = work.Problem;
        if (
            national.Unserved.Total() > 0
            || problem.Committable.Any(s => Indices(problem.Hours).Any(t => national.On[s, t] && !problem.CanRun[s, t]))
        )
            return null;
        using var master = new Master(work, 0, Enumerable.Repeat(HourDuals.Uniform(work.Network, 0), problem.Hours));
        for (var s = 0; s < problem.Units.Length; s++)
        for (var t = 0; t < problem.Hours; t++)
            master.Rows(t).Inject(problem.LocationOf(s), national.Output[s, t]);
        master.Solve(Strategy.Dual);
        return
            master.Solution.Objective < 1e-6
            && master.Hours.All(t => master.Rows(t).WatchOverloaded(master.Solution) == 0)
            ? Hourly.FromHours([.. master.Hours.Select(t => master.Rows(t).BranchFlows(master.Solution))])
            : null;
    }
}
