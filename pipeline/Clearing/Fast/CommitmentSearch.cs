using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Where a relaxation ended, for one on nearly the same problem to go on from.</summary>
internal sealed record RelaxedDuals(int Locations, ImmutableArray<PeriodDuals> Periods) : IWarmStart;

/// <summary>What a search has so far: its best schedule, its best bound, and the duals of its relaxation.</summary>
internal sealed record SearchState(Incumbent Best, double Bound, ImmutableArray<PeriodDuals> Duals)
{
    public Priced? Hull { get; init; }

    public string Search { get; init; } = Searches.Fast;
}

/// <summary>The steps of the fast method, each from one state to the next. The costly ones are taken only while the gap is open.</summary>
internal sealed class CommitmentSearch(Workspace work, Goal goal) : IDisposable
{
    private const int WindowHours = 4,
        WindowChoices = 100,
        LinkedWindowChoices = 30,
        Raises = 2;

    // The shares from which further dives count a unit as on.
    private static readonly double[] OtherThresholds = [0.55, 0.12];

    // An incumbent that lies so many gaps above the bound needs the whole relaxation, however it is improved.
    private const double BeyondLocalSearch = 4;

    // Shares of the gap: what an unpriced relaxation may leave, the end of a dive may lose, the periods' MILPs may
    // leave, and a window must save for the next to be tried.
    private const double RelaxationShare = 0.05,
        PricedDiveShare = 0.02,
        UnpricedDiveShare = 0.1,
        InnerDiveShare = 1,
        PeriodShare = 0.2,
        WorthwhileShare = 0.05;

    // A solver takes nearly whole numbers for whole, which can leave its bound this far short.
    private const double IntegerRounding = 1e-6;

    private readonly ClearingProblem problem = work.Problem;
    private readonly Budget budget = work.Budget;

    // Where periods are linked, the dive's LP stays warm, and dispatches every later commitment.
    private DispatchLp? warm;

    /// <summary>A fault, if the problem proved to have no schedule.</summary>
    /// <exception cref="SolverException">No schedule was found, or the gap stayed open.</exception>
    public Result<Cleared> Run(Cleared? relaxation)
    {
        var bound = relaxation?.Bound ?? double.NegativeInfinity;
        var duals =
            relaxation?.WarmStart is RelaxedDuals start && start.Locations == problem.Topology.Locations
                ? start.Periods
                : PeriodLps.Estimate(work);
        var ascends = !work.LinksPeriods && (!goal.IsPriced || work.IsCongested(duals));
        var isInterior = work.LinksPeriods && work.SuitsInterior(duals);
        var state =
            ascends ? Ascended(bound, duals)
            : isInterior ? RoundedInside(bound, duals, ColumnGeneration.RoundUpFrom)
            : RelaxedAndRounded(bound, duals);
        if (!state.Best.IsFeasible && Stranded.Locate(work) is { } stranded)
            return stranded;
        if (ascends && IsOpen(state))
        {
            var rounded = RelaxedAndRounded(state.Bound, state.Duals);
            state = rounded with { Best = state.Best.OrBetter(rounded.Best) };
        }
        // With nothing to decide, the dispatch is the optimum.
        if (state.Best.IsFeasible && !Choices().Any())
            state = state with { Bound = state.Best.Cost };
        if (isInterior && problem.Topology.IsNodal && IsOpen(state, goal.RoughGap))
            state = RoundedOtherwise(state);
        if (IsOpen(state, goal.RoughGap))
            state = Narrowed(state);
        if (IsOpen(state, goal.RoughGap))
            state = Branched(state);
        return state.Best.IsFeasible && !IsOpen(state, goal.RoughGap + IntegerRounding)
            ? Finished(state)
            : throw new SolverException(state.Best.IsFeasible ? "its gap stayed open" : "it found no schedule");
    }

    public void Dispose() => warm?.Dispose();

    private Cleared Finished(SearchState state)
    {
        var schedule = state.Best.ToSchedule();
        var cost = problem.Cost(schedule);
        return new(
            schedule,
            cost,
            Math.Min(state.Bound, cost),
            budget.IsSpent ? DayStatus.TimeLimit : DayStatus.Ok,
            state.Search
        )
        {
            Hull = state.Hull,
            Ip =
                work.LinksPeriods && goal is { IsPriced: true, KeepsPrices: true }
                    ? PeriodDuals.Priced(problem, state.Best.Duals) with
                    {
                        Search = Searches.Fast,
                    }
                    : null,
            WarmStart = new RelaxedDuals(problem.Topology.Locations, state.Duals),
        };
    }

    private SearchState Ascended(double bound, ImmutableArray<PeriodDuals> start)
    {
        var ascent = new CoordinateAscent(work, CoordinateAscent.Raised(work, start, Raises));
        var state = new SearchState(ascent.Commit(), Math.Max(bound, ascent.Bound()), ascent.Duals);
        return IsOpen(state, BeyondLocalSearch * goal.Gap) ? state : Improved(state);
    }

    private SearchState RelaxedAndRounded(double bound, ImmutableArray<PeriodDuals> start)
    {
        var relaxation = new ColumnGeneration(work, start);
        warm?.Dispose();
        warm = relaxation.Dispatch;
        var isSolved = relaxation.Solve(
            (cost, proven) => !goal.IsPriced && cost - proven < ShareOfGap(RelaxationShare, proven),
            () => budget.IsSpent
        );
        var duals = relaxation.Duals;
        var hull = isSolved && goal is { IsPriced: true, KeepsPrices: true } ? relaxation.HullPrices() : null;
        bound = Math.Max(bound, relaxation.Bound);
        var on = relaxation.Dive(ShareOfGap(goal.IsPriced ? PricedDiveShare : UnpricedDiveShare, bound), () =>
            budget.IsSpent
        );
        var rounded = work.LinksPeriods
            ? relaxation.Dispatch.Recommit(on)
            : PeriodLps.Dispatch(work, on, relaxation.Duals);
        if (!work.LinksPeriods)
        {
            warm.Dispose();
            warm = null;
        }
        return Improved(new(rounded, bound, duals) { Hull = hull });
    }

    // With storages on a congested grid, every simplex solve takes thousands of pivots. So only the dispatch gets one.
    private SearchState RoundedInside(double bound, ImmutableArray<PeriodDuals> start, double roundUpFrom)
    {
        using var relaxation = new ColumnGeneration(work, start);
        if (!relaxation.Approach(() => budget.IsSpent))
            return RelaxedAndRounded(bound, start);
        var duals = relaxation.Duals;
        bound = Math.Max(bound, relaxation.Bound);
        var on = relaxation.DiveInside(roundUpFrom, ShareOfGap(InnerDiveShare, bound), () => budget.IsSpent);
        warm?.Dispose();
        warm = DispatchLp.Of(work, on, relaxation.Duals);
        var rounded = warm.Recommit(on);
        return Improved(new(rounded, bound, duals));
    }

    // On such a grid a window's MILP costs more than a whole dive, and cannot undo a run that was rounded the wrong way.
    private SearchState RoundedOtherwise(SearchState state)
    {
        foreach (var threshold in OtherThresholds.TakeWhile(_ => IsOpen(state)))
        {
            var other = RoundedInside(state.Bound, state.Duals, threshold);
            state = state with { Best = state.Best.OrBetter(other.Best), Bound = other.Bound };
        }
        return state;
    }

    private SearchState Improved(SearchState state)
    {
        var search = LocalSearchAt(state);
        // On a congested grid that is short anyway, these searches span most of the horizon and save little.
        if (!(state.Best.IsFeasible && work.IsCongested(state.Duals) && search.IsShortAnyway))
            state = state with { Best = search.ServeLoad(state.Best) };
        bool GoesOn() =>
            work.LinksPeriods ? IsOpen(state)
            : goal.IsPriced ? !budget.IsSpent
            : IsOpen(state, goal.Gap / 2);
        for (var t = 0; t < problem.Periods && GoesOn(); t++)
            state = state with { Best = search.Period(state.Best, t) };
        return state;
    }

    // The gap may lie in the incumbent or in the bound. Windows go on while they pay, and then the bound has its turn.
    private SearchState Narrowed(SearchState state)
    {
        var search = LocalSearchAt(state);
        var byPeriod = new PeriodBound(work, state.Duals);
        var length = work.PeriodsIn(WindowHours);
        var windows = new Queue<int[]>(
            Indices(problem.Periods)
                .Chunk(length)
                .OrderByDescending(periods => periods.Sum(t => byPeriod.Slack(state.Best, t)))
        );
        double SearchWindow()
        {
            var before = state.Best.Cost;
            state = state with
            {
                Best = search.Window(
                    state.Best,
                    windows.Dequeue()[0],
                    length,
                    (work.LinksPeriods ? LinkedWindowChoices : WindowChoices) * work.PeriodsIn(1)
                ),
            };
            return before - state.Best.Cost;
        }
        while (IsOpen(state) && windows.Count > 0)
            if (SearchWindow() <= ShareOfGap(WorthwhileShare, state.Bound))
                break;

        var disputed = new List<Choice>();
        foreach (var t in Indices(problem.Periods).OrderByDescending(t => byPeriod.Slack(state.Best, t)))
        {
            if (!state.Best.IsFeasible || !IsOpen(state))
                break;
            disputed.AddRange(byPeriod.Raise(state.Best.On, t, ShareOfGap(PeriodShare, state.Bound) / problem.Periods));
            state = state with { Bound = Math.Max(state.Bound, byPeriod.Value) };
        }
        if (IsOpen(state))
            state = state with { Best = search.Around(state.Best, disputed.OrderBy(flip => flip.Period)) };
        while (IsOpen(state) && windows.Count > 0)
            SearchWindow();
        return state;
    }

    private SearchState Branched(SearchState state)
    {
        List<Choice> choices = [.. Choices()];
        if (choices.Count == 0)
            return state;
        using var everything = Neighbourhood.Of(work, state.Best, choices);
        var (found, proven) = everything.Prove(new() { RelativeGap = goal.Gap }, goal.Baseline);
        return state with
        {
            Best = LocalSearchAt(state).ServeLoad(state.Best.OrBetter(Recommit(state.Best, found))),
            Bound = Math.Max(state.Bound, proven),
            Search = Searches.Branching,
        };
    }

    private IEnumerable<Choice> Choices() =>
        from s in problem.FreeUnits
        from t in Indices(problem.Periods)
        where problem.Units[s].CanRun[t]
        select new Choice(s, t);

    private LocalSearch LocalSearchAt(SearchState state) => new(work, state.Duals, Recommit);

    private Incumbent Recommit(Incumbent known, ByPeriod<bool> on) =>
        warm?.Recommit(on) ?? PeriodLps.Recommit(work, known, on);

    private double ShareOfGap(double share, double bound) => share * goal.Gap * Math.Abs(bound + goal.Baseline);

    private bool IsOpen(SearchState state) => IsOpen(state, goal.Gap);

    private bool IsOpen(SearchState state, double gap) =>
        !(state.Best.IsFeasible && Gap.IsMet(state.Best.Cost + goal.Baseline, state.Bound + goal.Baseline, gap))
        && !budget.IsSpent;
}
