namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The steps of the fast method. The costly ones are taken only while the gap is open.</summary>
internal static class CommitmentSearch
{
    private const int StretchHours = 4,
        StretchSize = 100;

    // A solver takes nearly whole numbers for whole, which can leave its bound this far short.
    private const double IntegerRounding = 1e-6;

    /// <summary>Nothing, if it found no schedule that does without dumping, or could not close the gap.</summary>
    public static Cleared? Run(Workspace work, Goal goal, Cleared? looser)
    {
        var (problem, budget) = (work.Problem, work.Budget);
        if (looser is not null && Borders.Inherit(work, looser) is { } inherited)
            return inherited;

        Tune.Log("start");
        using var relaxation = new ColumnGeneration(work, HourlyLps.Estimate(work));
        Tune.Log("estimate");
        var isSolved = relaxation.Solve(isEnough: () =>
            budget.IsSpent || (!goal.IsPriced && relaxation.IsWithin(Tune.Get("enough", 0.03) * goal.Gap))
        );
        var hull = isSolved && goal.IsPriced ? relaxation.HullPrices() : null;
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

        bool IsOpen() => !(plan.IsFeasible && Gap.IsMet(plan.Cost, bound, goal.Gap)) && !budget.IsSpent;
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
            var (on, proven) = everything.Prove(goal.Gap);

            (plan, bound) = (
                polish.ServeLoad(plan.OrBetter(HourlyLps.Recommit(work, plan, on))),
                Math.Max(bound, proven)
            );
        }
        if (!plan.IsFeasible || !(budget.IsSpent || Gap.IsMet(plan.Cost, bound, goal.Gap + IntegerRounding)))
            return null;
        var schedule = plan.ToSchedule();
        var cost = problem.Cost(schedule);
        return new(
            schedule,
            cost,
            Math.Min(bound, cost),
            budget.IsSpent ? DayStatus.TimeLimit : DayStatus.Ok,
            choices.Count > 0 ? Searches.Branching : Searches.Fast
        )
        {
            Hull = hull,
        };
    }
}
