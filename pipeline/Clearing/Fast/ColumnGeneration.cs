using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The LP over mixtures of each unit's schedules, solved over those of the few units that prices leave undecided.</summary>
internal sealed class ColumnGeneration : IDisposable
{
    /// <summary>The share from which a dive usually counts a unit as on.</summary>
    public const double RoundUpFrom = 0.3;

    private const int Seeds = 10,
        DiveRounds = 12,
        SolvesPerDiveRound = 2,
        Raises = 2;

    // In EUR/MWh.
    private const double Nudge = 0.05,
        WideNudge = 0.1;
    private const double WideBox = 10,
        FixedShare = 0.34;

    // At an inner point with this barrier, a unit that is this near to on or off counts as whole.
    private const double NearBarrier = 0.3,
        WholeInside = 0.05,
        InnerFixedShare = 0.5;
    private const int InnerDiveRounds = 5;

    // A round of the dive only has to point the way, so it may leave rows unmet by this much.
    private const double DiveSlackMw = 20;

    private readonly Workspace work;
    private readonly ClearingProblem problem;
    private readonly Master master;
    private readonly int[] settled;
    private readonly List<ScheduleColumns> undecided;

    public ColumnGeneration(Workspace work, ImmutableArray<PeriodDuals> start)
    {
        this.work = work;
        problem = work.Problem;
        var isInterior = work.SuitsInterior(start);
        if (isInterior && !work.LinksPeriods)
            start = CoordinateAscent.Raised(work, start, Raises);
        master = new(work, 0, start, isInterior ? WideBox : 1, isInterior);
        Dispatch = new(work, master);
        settled = [.. Indices(problem.Units.Length).Except(problem.FreeUnits)];
        foreach (var s in settled)
            Dispatch.Commit(s, problem.Units[s].CanRun.AsSpan());
        Dispatch.Supply.EnterNearest(isInterior ? InteriorStart.Seeds(start) : Seeds);
        var prices = PeriodDuals.PricesOf(start);
        undecided = [.. problem.FreeUnits.Select(s => new ScheduleColumns(problem, master, s, prices))];
        // Units that set these prices are indifferent at them, so a nudge either way brings in their other choice.
        var size = (isInterior ? WideNudge : Nudge) * problem.Horizon.Lengths.Min();
        foreach (var nudge in new[] { size, -size })
            PriceUnits(prices.Map(price => price + nudge), [], negligible: 0);
    }

    /// <summary>The LP's linear part. After a dive, it is the dispatch of that commitment.</summary>
    public DispatchLp Dispatch { get; }

    /// <summary>The best Lagrangian bound so far. It holds for any schedule, whether or not the LP is solved.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public ImmutableArray<PeriodDuals> Duals => Dispatch.Duals;

    /// <summary>Solves the relaxation to optimality, or until its cost is near enough to the bound. Tells which.</summary>
    public bool Solve(Func<double, double, bool> isNearEnough, Func<bool> mustStop) =>
        InteriorStart.Run(Dispatch, negligible => PriceAndBound(negligible), mustStop)
        && master.Converge(
            () => PriceAndBound(negligible: 0),
            isFeasible => mustStop() || (isFeasible && isNearEnough(master.Solution.Objective, Bound))
        );

    /// <summary>Only comes near the optimum, through the interior. That is enough for a bound and a rounding.</summary>
    /// <returns>False, if the path was stopped, or led to no bound.</returns>
    public bool Approach(Func<bool> mustStop)
    {
        if (InteriorStart.Follow(Dispatch, NearBarrier, negligible => PriceAndBound(negligible), mustStop) is null)
            return false;
        PriceAndBound(negligible: double.PositiveInfinity);
        return double.IsFinite(Bound);
    }

    public void Solve() => Solve((_, _) => false, mustStop: () => false);

    /// <summary>The duals of the solved LP with its optimum, or nothing if that is out of balance.</summary>
    public Priced? HullPrices()
    {
        var periods = Dispatch.Read();
        if (!periods.All(period => period.IsBalanced))
            return null;
        var relaxed = new RelaxedSchedule(problem.AllOn.Map(on => on ? 1.0 : 0), PeriodDispatch.Stacked(periods));
        return PeriodDuals.Priced(problem, Duals) with
        {
            Relaxed = relaxed.Mixing(undecided.SelectMany(unit => unit.Mixture()), s => problem.Units[s].LinksOutput),
            Search = Searches.Fast,
        };
    }

    /// <summary>Fixes the largest fractional units, lets the others respond, and repeats. It uses the relaxation up.</summary>
    /// <param name="negligible">The dive ends once rounding all the rest up would cost less than this.</param>
    public ByPeriod<bool> Dive(double negligible, Func<bool> mustStop)
    {
        var on = problem.AllOn.Values.ToArray();
        for (
            var round = 0;
            round < DiveRounds
                && !mustStop()
                && FixSome(on, ScheduleColumns.Whole, FixedShare, RoundUpFrom, negligible);
            round++
        )
        {
            var solves = 0;
            master.Converge(
                () => Price(negligible: 0).Added,
                isFeasible => (++solves >= SolvesPerDiveRound && isFeasible) || mustStop(),
                slack: DiveSlackMw
            );
        }
        // Nothing responds to the last rounding, so it goes up: too much capacity costs less than too little.
        foreach (var unit in undecided)
            Fix(on, unit, ScheduleColumns.AnyShare, isInLp: work.LinksPeriods);
        return new(problem.Periods, on.Frozen());
    }

    /// <summary>The same from one inner point to the next. Each round costs a path, so there are fewer.</summary>
    public ByPeriod<bool> DiveInside(double roundUpFrom, double negligible, Func<bool> mustStop)
    {
        var on = problem.AllOn.Values.ToArray();
        for (
            var round = 0;
            round < InnerDiveRounds
                && !mustStop()
                && FixSome(on, WholeInside, InnerFixedShare, roundUpFrom, negligible);
            round++
        )
        {
            Dispatch.Supply.EnterNearest(Seeds);
            Approach(mustStop);
        }
        foreach (var unit in undecided)
            Fix(on, unit, roundUpFrom, isInLp: false);
        return new(problem.Periods, on.Frozen());
    }

    public void Dispose() => Dispatch.Dispose();

    // Fixes a share of the units that are further than this from on or off, unless rounding them all would lose little.
    private bool FixSome(bool[] on, double whole, double share, double roundUpFrom, double negligible)
    {
        var fractional = undecided
            .Where(unit => unit.IsFractional(whole))
            .OrderByDescending(unit => unit.Unit.Curves.Max(curve => curve.MostMw))
            .ToList();
        var prices = PeriodDuals.PricesOf(master.AllDuals);
        if (
            fractional.Count == 0
            || fractional.Sum(unit =>
                unit.RoundingLoss(prices.Of(unit.Location), Math.Max(whole, ScheduleColumns.AnyShare))
            ) < negligible
        )
            return false;
        foreach (var unit in fractional.Take((int)Math.Ceiling(share * fractional.Count)))
        {
            Fix(on, unit, roundUpFrom, isInLp: true);
            undecided.Remove(unit);
        }
        return true;
    }

    private void Fix(bool[] on, ScheduleColumns unit, double threshold, bool isInLp)
    {
        var pattern = unit.Rounded(threshold);
        pattern.CopyTo(on, unit.Index * problem.Periods);
        if (!isInLp)
            return;
        unit.Withdraw();
        Dispatch.Commit(unit.Index, pattern);
    }

    private int PriceAndBound(double negligible)
    {
        var (added, gain) = Price(negligible);
        if (work.LinksPeriods)
            gain += Dispatch.ProfitBeyondSteps(PeriodDuals.PricesOf(master.AllDuals), settled);
        Bound = Math.Max(Bound, master.ReferenceValue() - gain);
        return added;
    }

    /// <summary>How many columns have a negative reduced cost, and what all supply would gain over its reference.</summary>
    private (int Added, double Gain) Price(double negligible)
    {
        var steps = Dispatch.Supply.Price();
        var units = PriceUnits(PeriodDuals.PricesOf(master.AllDuals), master.Solution.Values, negligible);
        return (steps.Added + units.Added, steps.Gain + units.Gain);
    }

    private (int Added, double Gain) PriceUnits(ByPeriod<double> prices, ImmutableArray<double> mix, double negligible)
    {
        var added = 0;
        var gain = 0.0;
        foreach (var unit in undecided)
            gain += unit.Price(prices.Of(unit.Location), mix, negligible, ref added);
        return (added, gain);
    }
}
