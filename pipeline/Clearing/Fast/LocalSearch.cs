using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Large-neighbourhood searches on an incumbent. Each stops on a gap or a node count, so that its result repeats.</summary>
/// <param name="hull">The relaxation's duals. What loses little at them is the most likely to belong in the optimum.</param>
internal sealed class LocalSearch(Workspace work, ImmutableArray<PeriodDuals> hull, Recommit recommit)
{
    private const int Candidates = 8,
        Nodes = 50;

    // A saving below this share of the whole cost is not searched for.
    private const double Negligible = 1e-5;

    private const double OverhangHours = 4,
        ShedsFrom = 0.99;

    private readonly ClearingProblem problem = work.Problem;
    private readonly int overhang = work.PeriodsIn(OverhangHours);

    public bool IsShortAnyway =>
        hull.Index().All(period => period.Item.Prices.Any(price => IsShortage(price, period.Index)));

    /// <summary>What starts and stops cost more if this period alone is switched. Infinite, if that is not allowed.</summary>
    public static double FlipCost(UnitResource unit, ReadOnlySpan<bool> on, int period)
    {
        const int OnStack = 1024;
        var flipped = on.Length <= OnStack ? stackalloc bool[on.Length] : new bool[on.Length];
        on.CopyTo(flipped);
        flipped[period] = !on[period];
        return unit.Allows(flipped)
            ? unit.Rules.SwitchCosts(flipped) - unit.Rules.SwitchCosts(on)
            : double.PositiveInfinity;
    }

    /// <summary>Decides again on the units that can switch in this period alone.</summary>
    public Incumbent Period(Incumbent incumbent, int t)
    {
        var negligible = Negligible * Math.Abs(incumbent.Cost) / problem.Periods;
        var flips = new List<(int Unit, double AtHull, double AtIp)>();
        foreach (var s in problem.FreeUnits)
        {
            var switches = FlipCost(problem.Units[s], incumbent.On.Of(s), t);
            if (double.IsFinite(switches))
                flips.Add(
                    (
                        s,
                        switches + FlipLoss(incumbent, s, t, hull[t]),
                        switches + FlipLoss(incumbent, s, t, incumbent.Periods[t].Duals)
                    )
                );
        }
        // By convexity, no set of flips saves more than they gain at the period's own prices.
        if (-flips.Sum(flip => Math.Min(flip.AtIp, 0)) <= negligible)
            return incumbent;
        double Size(int s) => problem.Units[s].Curves[t].MostMw;
        var chosen = flips
            .OrderBy(flip => flip.AtHull)
            .Take(Candidates)
            .Union(flips.OrderBy(flip => flip.AtHull / Size(flip.Unit)).Take(Candidates))
            .Union(
                flips.Where(flip => flip.AtIp < 0).OrderBy(flip => flip.AtIp / Size(flip.Unit)).Take(Candidates / 2)
            );
        return Try(incumbent, [.. chosen.Select(flip => new Choice(flip.Unit, t))], negligible);
    }

    /// <summary>Decides again on so many of the least settled choices in a time window, minimum times included.</summary>
    public Incumbent Window(Incumbent incumbent, int first, int periods, int size)
    {
        var ranked =
            from s in problem.FreeUnits
            from t in Indices(problem.Periods).Skip(first).Take(periods)
            let change = CheapestChange(incumbent, s, t)
            where double.IsFinite(change.Loss)
            orderby change.Loss
            select change;
        var free = new HashSet<Choice>();
        foreach (var change in ranked.TakeWhile(_ => free.Count < size))
            free.UnionWith(
                change.Flips.Where(flip => flip.Period >= first - overhang && flip.Period < first + periods + overhang)
            );
        return Try(
            incumbent,
            [.. free.OrderBy(choice => (choice.Unit, choice.Period))],
            Negligible * Math.Abs(incumbent.Cost) / 2
        );
    }

    /// <summary>Tries the starts and stops that pay at the prices of periods in which load is shed or the balance is not met.</summary>
    public Incumbent ServeLoad(Incumbent incumbent)
    {
        Incumbent? before = null;
        while (!ReferenceEquals(incumbent, before) && !work.Budget.IsSpent)
        {
            before = incumbent;
            foreach (
                var t in Indices(problem.Periods)
                    .Where(t => !incumbent.Periods[t].IsBalanced || ShedsNeedlessly(incumbent, t))
            )
            {
                var helpful = (
                    from s in problem.FreeUnits
                    where problem.Units[s].CanRun[t]
                    let gain = -FlipLoss(incumbent, s, t, incumbent.Periods[t].Duals)
                    where gain > 0
                    let change = CheapestChange(incumbent, s, t)
                    where double.IsFinite(change.Loss)
                    select (Change: change, Gain: gain)
                ).ToList();
                var chosen = helpful
                    .OrderBy(option => option.Change.Loss)
                    .Take(Candidates)
                    .Union(helpful.OrderBy(option => option.Change.Loss / option.Gain).Take(Candidates));
                incumbent = Try(incumbent, [.. chosen.SelectMany(option => option.Change.Flips)], negligible: 1e-6);
            }
        }
        return incumbent;
    }

    /// <summary>Decides again on the given choices, with whatever else their minimum times would have to change.</summary>
    public Incumbent Around(Incumbent incumbent, IEnumerable<Choice> disputed)
    {
        foreach (var window in disputed.GroupBy(flip => flip.Period / overhang))
            incumbent = Try(
                incumbent,
                [.. window.Union(window.SelectMany(flip => CheapestChange(incumbent, flip.Unit, flip.Period).Flips))],
                Negligible * Math.Abs(incumbent.Cost) / 2
            );
        return incumbent;
    }

    private Incumbent Try(Incumbent incumbent, IReadOnlyList<Choice> free, double negligible)
    {
        if (free.Count == 0)
            return incumbent;
        using var neighbourhood = Neighbourhood.Of(work, incumbent, free);
        var on = neighbourhood.Search(
            incumbent,
            new()
            {
                Strategy = Strategy.LightBranching,
                AbsoluteGap = negligible,
                NodeLimit = Nodes,
            }
        );
        return on == incumbent.On ? incumbent : incumbent.OrBetter(recommit(incumbent, on));
    }

    // Where the relaxation sheds too, no start is worth its cost.
    private bool ShedsNeedlessly(Incumbent incumbent, int t) =>
        incumbent.Periods[t].Unserved.Where((mw, z) => mw > 1e-6 && !IsShortage(hull[t].Prices[z], t)).Any();

    private bool IsShortage(double price, int t) => price >= ShedsFrom * problem.Unserved.Price(t);

    private double FlipLoss(Incumbent incumbent, int s, int t, PeriodDuals duals) =>
        (incumbent.On[s, t] ? 1 : -1) * problem.Units[s].Gain(t, duals.Prices[problem.LocationOf(s)]);

    /// <summary>The best pattern that differs in this period, and what the unit loses by it at the relaxation's prices.</summary>
    private (double Loss, Choice[] Flips) CheapestChange(Incumbent incumbent, int s, int period)
    {
        const double Inertia = 1e-3;
        var unit = problem.Units[s];
        var on = incumbent.On;
        if (!unit.CanRun[period])
            return (double.PositiveInfinity, []);

        // Periods beyond the reach of its minimum times stay, so that the search spans few.
        var reach = Math.Max(overhang, Math.Max(unit.Rules.UpUntil[0], unit.Rules.DownUntil[0]));
        var gain = new double[problem.Periods];
        for (var t = 0; t < gain.Length; t++)
            gain[t] =
                Math.Abs(t - period) < reach
                    ? unit.Gain(t, hull[t].Prices[problem.LocationOf(s)]) + (on[s, t] ? Inertia : -Inertia)
                : on[s, t] ? CoordinateAscent.Force / 100
                : double.NegativeInfinity;
        gain[period] = on[s, period] ? double.NegativeInfinity : CoordinateAscent.Force;
        var pattern = new bool[problem.Periods];
        if (double.IsNegativeInfinity(unit.BestPattern(gain, pattern)) || pattern[period] == on[s, period])
            return (double.PositiveInfinity, []);
        Choice[] flips = [.. Indices(problem.Periods).Where(t => pattern[t] != on[s, t]).Select(t => new Choice(s, t))];
        var switches = unit.Rules.SwitchCosts(pattern) - unit.Rules.SwitchCosts(on.Of(s));
        return (flips.Sum(flip => FlipLoss(incumbent, s, flip.Period, hull[flip.Period])) + switches, flips);
    }
}
