namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Local searches on a plan. Each stops on a gap or a node count, so that its result repeats.</summary>
/// <param name="hull">The relaxation's duals. What loses little at them is the most likely to belong in the optimum.</param>
internal sealed class Polish(Workspace work, ImmutableArray<HourDuals> hull)
{
    private const int Candidates = 8,
        Nodes = 50;

    // A saving below this share of the day's cost is not searched for.
    private const double Negligible = 1e-5;

    private const int StretchOverhang = 4;
    private const double ShedsFrom = 0.99;

    private readonly ClearingProblem problem = work.Problem;

    public bool IsShortAnyway => hull.All(hour => hour.Prices.Any(IsShortage));

    /// <summary>Re-decides the units that can switch in this hour alone.</summary>
    public Plan Hour(Plan plan, int t)
    {
        var (negligible, flips) = (
            Negligible * Math.Abs(plan.Cost) / problem.Hours,
            new List<(int Unit, double AtHull, double AtIp)>()
        );
        foreach (var s in problem.Committable)
            if (
                problem.CanRun[s, t]
                && Commitment.FlipCost(problem.Units[s], plan.On.Of(s), t) is var starts
                && double.IsFinite(starts)
            )
                flips.Add(
                    (s, starts + FlipLoss(plan, s, t, hull[t]), starts + FlipLoss(plan, s, t, plan.Hours[t].Duals))
                );
        // By convexity, no set of flips saves more than they gain at the hour's own prices.
        if (-flips.Sum(flip => Math.Min(flip.AtIp, 0)) <= negligible)
            return plan;
        var chosen = flips
            .OrderBy(flip => flip.AtHull)
            .Take(Candidates)
            .Union(flips.OrderBy(flip => flip.AtHull / problem.Units[flip.Unit].MaxMw).Take(Candidates))
            .Union(
                flips
                    .Where(flip => flip.AtIp < 0)
                    .OrderBy(flip => flip.AtIp / problem.Units[flip.Unit].MaxMw)
                    .Take(Candidates / 2)
            );
        return Try(plan, [.. chosen.Select(flip => (flip.Unit, t))], negligible);
    }

    /// <summary>Re-decides so many of the least settled unit-hours in a stretch of the day, minimum times included.</summary>
    public Plan Stretch(Plan plan, int first, int hours, int size)
    {
        var ranked =
            from s in problem.Committable
            from t in Indices(problem.Hours).Skip(first).Take(hours)
            let change = CheapestChange(plan, s, t)
            where double.IsFinite(change.Loss)
            orderby change.Loss
            select change;
        var free = new SortedSet<(int Unit, int Hour)>();
        foreach (var change in ranked.TakeWhile(_ => free.Count < size))
            free.UnionWith(
                change.Flips.Where(flip =>
                    flip.Hour >= first - StretchOverhang && flip.Hour < first + hours + StretchOverhang
                )
            );
        return Try(plan, [.. free], Negligible * Math.Abs(plan.Cost) / 2);
    }

    /// <summary>Tries the starts and stops that pay at the prices of hours in which load is shed or energy is dumped.</summary>
    public Plan ServeLoad(Plan plan)
    {
        for (Plan? before = null; !ReferenceEquals(plan, before) && !work.Budget.IsSpent; )
        {
            before = plan;
            foreach (
                var t in Indices(problem.Hours).Where(t => plan.Hours[t].Dumped > 1e-6 || ShedsNeedlessly(plan, t))
            )
            {
                var helpful = (
                    from s in problem.Committable
                    where problem.CanRun[s, t]
                    let gain = -FlipLoss(plan, s, t, plan.Hours[t].Duals)
                    where gain > 0
                    let change = CheapestChange(plan, s, t)
                    where double.IsFinite(change.Loss)
                    select (Change: change, Gain: gain)
                ).ToList();
                var chosen = helpful
                    .OrderBy(option => option.Change.Loss)
                    .Take(Candidates)
                    .Union(helpful.OrderBy(option => option.Change.Loss / option.Gain).Take(Candidates));
                plan = Try(plan, [.. chosen.SelectMany(option => option.Change.Flips)], negligible: 1e-6);
            }
        }
        return plan;
    }

    /// <summary>Re-decides the given unit-hours, with whatever else their minimum times would have to change.</summary>
    public Plan Around(Plan plan, IEnumerable<(int Unit, int Hour)> disputed)
    {
        foreach (var stretch in disputed.GroupBy(flip => flip.Hour / StretchOverhang))
            plan = Try(
                plan,
                [.. stretch.Union(stretch.SelectMany(flip => CheapestChange(plan, flip.Unit, flip.Hour).Flips))],
                Negligible * Math.Abs(plan.Cost) / 2
            );
        return plan;
    }

    private Plan Try(Plan plan, IReadOnlyList<(int Unit, int Hour)> free, double negligible)
    {
        if (free.Count == 0)
            return plan;
        using var neighbourhood = Neighbourhood.Of(work, plan, free);
        var on = neighbourhood.Search(
            new()
            {
                Strategy = Strategy.LightBranching,
                AbsoluteGap = negligible,
                NodeLimit = Nodes,
            }
        );
        return on == plan.On ? plan : plan.OrBetter(HourlyLps.Recommit(work, plan, on));
    }

    // Where the relaxation sheds too, no start is worth its cost.
    private bool ShedsNeedlessly(Plan plan, int t) =>
        plan.Hours[t].Unserved.Where((mw, z) => mw > 1e-6 && !IsShortage(hull[t].Prices[z])).Any();

    private bool IsShortage(double price) => price >= ShedsFrom * problem.ValueOfLostLoad;

    private double FlipLoss(Plan plan, int s, int t, HourDuals duals) =>
        (plan.On[s, t] ? 1 : -1) * problem.Gain(s, t, duals.Prices[problem.LocationOf(s)]);

    /// <summary>The best pattern that differs in this hour, and what the unit loses by it at the relaxation's prices.</summary>
    private (double Loss, (int Unit, int Hour)[] Flips) CheapestChange(Plan plan, int s, int hour)
    {
        const double Inertia = 1e-3;
        if (!problem.CanRun[s, hour])
            return (double.PositiveInfinity, []);
        var (unit, on, pattern) = (problem.Units[s], plan.On, new bool[problem.Hours]);
        double[] gain =
        [
            .. hull.Select(
                (duals, t) => problem.Gain(s, t, duals.Prices[problem.LocationOf(s)]) + (on[s, t] ? Inertia : -Inertia)
            ),
        ];
        // Hours beyond the reach of its minimum times stay, so that the search spans few.
        foreach (
            var t in Indices(problem.Hours)
                .Where(t =>
                    Math.Abs(t - hour) >= Math.Max(StretchOverhang, Math.Max(unit.MinUpHours, unit.MinDownHours))
                )
        )
            gain[t] = on[s, t] ? Commitment.Force / 100 : double.NegativeInfinity;
        gain[hour] = on[s, hour] ? double.NegativeInfinity : Commitment.Force;
        Commitment.Best(unit, gain, pattern);
        (int Unit, int Hour)[] flips =
        [
            .. Indices(problem.Hours).Where(t => pattern[t] != on[s, t]).Select(t => (s, t)),
        ];
        return pattern[hour] == on[s, hour]
            ? (double.PositiveInfinity, [])
            : (
                flips.Sum(flip => FlipLoss(plan, s, flip.Hour, hull[flip.Hour]))
                    + Commitment.StartCosts(unit, pattern)
                    - Commitment.StartCosts(unit, on.Of(s)),
                flips
            );
    }
}
