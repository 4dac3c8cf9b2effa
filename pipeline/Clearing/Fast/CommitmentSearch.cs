namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Where a relaxation ended, for one on nearly the same problem to go on from.</summary>
internal sealed record RelaxedDuals(int Locations, ImmutableArray<HourDuals> Hours) : IWarmStart;

/// <summary>The steps of the fast method. The costly ones are taken only while the gap is open.</summary>
internal sealed class CommitmentSearch(Workspace work, Goal goal)
{
    private const int StretchHours = 4,
        StretchSize = 100;

    private const int Raises = 2;

    // A plan that lies so many gaps above the bound needs the day's relaxation, however it is polished.
    private const double BeyondPolish = 4;

    // Shares of the gap: what an unpriced relaxation may leave, the end of a dive may lose, hourly MILPs may leave,
    // and a stretch must save for the next to be tried.
    private const double RelaxationShare = 0.05,
        PricedDiveShare = 0.02,
        UnpricedDiveShare = 0.1,
        HourlyShare = 0.2,
        WorthwhileShare = 0.05;

    // A solver takes nearly whole numbers for whole, which can leave its bound this far short.
    private const double IntegerRounding = 1e-6;

    private readonly ClearingProblem problem = work.Problem;
    private readonly Budget budget = work.Budget;
    private double bound = double.NegativeInfinity;

    /// <summary>A fault, if the day proved to have no schedule. Nothing, if none was found or the gap stayed open.</summary>
    public Result<Cleared>? Run(Cleared? looser) =>
        looser is not null && Borders.Inherit(work, looser) is { } inherited ? inherited : Search(looser);

    private Result<Cleared>? Search(Cleared? looser)
    {
        bound = looser?.Bound ?? double.NegativeInfinity;
        var duals =
            looser?.WarmStart is RelaxedDuals start && start.Locations == problem.Topology.Locations
                ? start.Hours
                : HourlyLps.Estimate(work);
        var (plan, hull) = (default(Plan), default(Priced));
        if (!goal.IsPriced || work.IsCongested(duals))
            (plan, duals) = Sweep(duals);
        if (plan is { IsFeasible: false } && Stranded.Locate(work) is { } stranded)
            return stranded;
        if (plan is null || IsOpen(plan, goal.Gap))
        {
            (var rounded, duals, hull) = RelaxAndRound(duals);
            plan = plan?.OrBetter(rounded) ?? rounded;
        }
        if (IsOpen(plan, goal.Gap))
            plan = Narrowed(plan, duals);
        var mustBranch = IsOpen(plan, goal.Gap);
        if (mustBranch)
            plan = new Polish(work, duals).ServeLoad(BranchOnEverything(plan));
        if (!plan.IsFeasible || IsOpen(plan, goal.Gap + IntegerRounding))
            return null;

        var schedule = plan.ToSchedule();
        var cost = problem.Cost(schedule);
        return new Cleared(
            schedule,
            cost,
            Math.Min(bound, cost),
            budget.IsSpent ? DayStatus.TimeLimit : DayStatus.Ok,
            mustBranch ? Searches.Branching : Searches.Fast
        )
        {
            Hull = hull,
            WarmStart = new RelaxedDuals(problem.Topology.Locations, duals),
        };
    }

    private (Plan Plan, ImmutableArray<HourDuals> Duals) Sweep(ImmutableArray<HourDuals> start)
    {
        var sweeps = new Sweeps(work, Sweeps.Raised(work, start, Raises));
        bound = Math.Max(bound, sweeps.Bound());
        var rounded = sweeps.Commit();
        return (IsOpen(rounded, BeyondPolish * goal.Gap) ? rounded : Polished(rounded, sweeps.Duals), sweeps.Duals);
    }

    private Plan Polished(Plan rounded, ImmutableArray<HourDuals> duals)
    {
        var polish = new Polish(work, duals);
        // On a congested grid that is short anyway, these searches span most of the day and save little.
        var plan =
            rounded.IsFeasible && work.IsCongested(duals) && polish.IsShortAnyway ? rounded : polish.ServeLoad(rounded);
        for (var t = 0; t < problem.Hours && (goal.IsPriced ? !budget.IsSpent : IsOpen(plan, goal.Gap / 2)); t++)
            plan = polish.Hour(plan, t);
        return plan;
    }

    private (Plan Plan, ImmutableArray<HourDuals> Duals, Priced? Hull) RelaxAndRound(ImmutableArray<HourDuals> start)
    {
        using var relaxation = new ColumnGeneration(work, start);
        var isSolved = relaxation.Solve(goal.IsPriced ? double.NegativeInfinity : RelaxationShare * goal.Gap, () =>
            budget.IsSpent
        );
        var needsHull = goal.IsPriced && problem.Topology.Design.Kind != DesignKind.Euphemia;
        var (duals, hull) = (relaxation.Duals, isSolved && needsHull ? relaxation.HullPrices() : null);
        bound = Math.Max(bound, relaxation.Bound);
        var on = relaxation.Dive(ShareOfGap(goal.IsPriced ? PricedDiveShare : UnpricedDiveShare), () => budget.IsSpent);
        return (Polished(HourlyLps.Dispatch(work, on, relaxation.Duals), duals), duals, hull);
    }

    // The gap may lie in the plan or in the bound. Stretches go on while they pay, and then the bound has its turn.
    private Plan Narrowed(Plan plan, ImmutableArray<HourDuals> duals)
    {
        var (polish, hourly) = (new Polish(work, duals), new HourlyBound(work, duals));
        var stretches = new Queue<int[]>(
            Indices(problem.Hours).Chunk(StretchHours).OrderByDescending(hours => hours.Sum(t => hourly.Slack(plan, t)))
        );
        for (
            var before = double.PositiveInfinity;
            before - plan.Cost > ShareOfGap(WorthwhileShare) && IsOpen(plan, goal.Gap) && stretches.Count > 0;

        )
            (before, plan) = (plan.Cost, polish.Stretch(plan, stretches.Dequeue()[0], StretchHours, StretchSize));

        var disputed = new List<(int Unit, int Hour)>();
        foreach (
            var t in Indices(problem.Hours)
                .OrderByDescending(t => hourly.Slack(plan, t))
                .TakeWhile(_ => plan.IsFeasible && IsOpen(plan, goal.Gap))
        )
        {
            disputed.AddRange(hourly.Raise(plan, t, ShareOfGap(HourlyShare) / problem.Hours));
            bound = Math.Max(bound, hourly.Value);
        }
        if (IsOpen(plan, goal.Gap))
            plan = polish.Around(plan, disputed.OrderBy(flip => flip.Hour));
        while (IsOpen(plan, goal.Gap) && stretches.Count > 0)
            plan = polish.Stretch(plan, stretches.Dequeue()[0], StretchHours, StretchSize);
        return plan;
    }

    private Plan BranchOnEverything(Plan plan)
    {
        List<(int, int)> choices =
        [
            .. from s in problem.Committable from t in Indices(problem.Hours) where problem.CanRun[s, t] select (s, t),
        ];
        if (choices.Count == 0)
            return plan;
        using var everything = Neighbourhood.Of(work, plan, choices);
        var (found, proven) = everything.Prove(new() { RelativeGap = goal.Gap });
        bound = Math.Max(bound, proven);
        return plan.OrBetter(HourlyLps.Recommit(work, plan, found));
    }

    private double ShareOfGap(double share) => share * goal.Gap * Math.Abs(bound);

    private bool IsOpen(Plan plan, double gap) =>
        !(plan.IsFeasible && Gap.IsMet(plan.Cost, bound, gap)) && !budget.IsSpent;
}
