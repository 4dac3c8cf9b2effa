namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Local searches on a plan. Each stops on a gap or a node count, so that its result repeats.</summary>
internal sealed class Polish(Workspace work, ImmutableArray<HourDuals> hull)
{
    public static int PerHour = (int)Tune.Get("k", 16),
        Nodes = (int)Tune.Get("nodes", 50),
        PerDay = (int)Tune.Get("kday", 300);

    private readonly ClearingProblem problem = work.Problem;
    private readonly Hourly<double> hullPrices = HourlyLps.Prices(hull).Prices;

    /// <summary>Re-decides, hour by hour, the units that can switch in that hour alone.</summary>
    public Plan HourByHour(Plan plan, Func<Plan, bool> isEnough)
    {
        var negligible = Tune.Get("habs", 1e-5) * Math.Abs(plan.Cost) / problem.Hours;
        foreach (var t in Indices(problem.Hours))
        {
            if (isEnough(plan))
                break;
            var prices = plan.Hours[t].Duals.Prices;
            var on = plan.On;
            var flips = problem
                .Committable.Where(s =>
                    problem.CanRun[s, t] && double.IsFinite(Commitment.FlipCost(problem.Units[s], on.Of(s), t))
                )
                .Select(s => (Unit: s, Starts: Commitment.FlipCost(problem.Units[s], on.Of(s), t)))
                .Select(flip =>
                    (
                        flip.Unit,
                        AtHull: flip.Starts + FlipLoss(on, flip.Unit, t, hull[t].Prices),
                        AtIp: flip.Starts + FlipLoss(on, flip.Unit, t, prices)
                    )
                )
                .ToList();
            // By convexity, no set of flips saves more than they gain at the hour's own prices.
            if (-flips.Sum(flip => Math.Min(flip.AtIp, 0)) <= negligible)
                continue;
            var chosen = flips
                .OrderBy(flip => flip.AtHull)
                .Take(PerHour / 2)
                .Union(flips.OrderBy(flip => flip.AtHull / problem.Units[flip.Unit].MaxMw).Take(PerHour / 2))
                .Union(
                    flips
                        .Where(flip => flip.AtIp < 0)
                        .OrderBy(flip => flip.AtIp / problem.Units[flip.Unit].MaxMw)
                        .Take(PerHour / 4)
                );
            plan = Try(
                plan,
                [.. chosen.Select(flip => (flip.Unit, t))],
                new()
                {
                    Strategy = Strategy.LightBranching,
                    AbsoluteGap = negligible,
                    NodeLimit = Nodes,
                }
            );
        }
        return plan;
    }

    /// <summary>Re-decides the least settled unit-hours in a stretch of the day, minimum up times included.</summary>
    public Plan Stretch(Plan plan, int first, int hours, int size)
    {
        var ranked = (
            from s in problem.Committable
            from t in Enumerable.Range(first, Math.Min(hours, problem.Hours - first))
            where problem.CanRun[s, t]
            select (Unit: s, Hour: t, Loss: Regret(plan.On, s, t, hullPrices))
        )
            .OrderBy(flip => flip.Loss.Loss)
            .ToList();
        var free = new SortedSet<(int Unit, int Hour)>();
        foreach (var (s, _, (_, pattern)) in ranked.TakeWhile(_ => free.Count < size))
            free.UnionWith(
                Indices(problem.Hours)
                    .Where(t => pattern[t] != plan.On[s, t] && t >= first - 4 && t < first + hours + 4)
                    .Select(t => (s, t))
            );
        return free.Count == 0
            ? plan
            : Try(
                plan,
                [.. free],
                new()
                {
                    Strategy = Tune.Get("heavy", 0) > 0 ? Strategy.Default : Strategy.LightBranching,
                    RelativeGap = Tune.Get("sgap", 5e-6),
                    NodeLimit = Nodes,
                }
            );
    }

    /// <summary>Tries the starts that pay at the prices of hours in which load is shed or energy is dumped.</summary>
    public Plan ServeLoad(Plan plan)
    {
        while (plan.Hours.Any(hour => hour.Dumped > 1e-6 || hour.Unserved.Any(mw => mw > 1e-6)) && !work.Budget.IsSpent)
        {
            var before = plan;
            foreach (
                var t in Indices(problem.Hours)
                    .Where(t => plan.Hours[t].Dumped > 1e-6 || plan.Hours[t].Unserved.Any(mw => mw > 1e-6))
            )
            {
                var on = plan.On;
                var starts = problem
                    .Committable.Where(s => problem.CanRun[s, t] && FlipLoss(on, s, t, plan.Hours[t].Duals.Prices) < 0)
                    .Select(s =>
                        (
                            Unit: s,
                            Regret: Regret(on, s, t, hullPrices),
                            Gain: -FlipLoss(on, s, t, plan.Hours[t].Duals.Prices)
                        )
                    )
                    .Where(start => double.IsFinite(start.Regret.Loss))
                    .ToList();
                var chosen = starts
                    .OrderBy(start => start.Regret.Loss)
                    .Take(PerHour / 2)
                    .Union(starts.OrderBy(start => start.Regret.Loss / start.Gain).Take(PerHour / 2));
                List<(int, int)> free =
                [
                    .. chosen.SelectMany(start =>
                        Indices(problem.Hours)
                            .Where(i => start.Regret.Pattern[i] != on[start.Unit, i])
                            .Select(i => (start.Unit, i))
                    ),
                ];
                if (free.Count > 0)
                    plan = Try(plan, free, new() { Strategy = Strategy.LightBranching, NodeLimit = Nodes });
            }
            if (ReferenceEquals(plan, before))
                break;
        }
        return plan;
    }

    private Plan Try(Plan plan, IReadOnlyList<(int Unit, int Hour)> free, SolveOptions options)
    {
        using var neighbourhood = new Neighbourhood(work, plan, free);
        return plan.OrBetter(HourlyLps.Recommit(work, plan, neighbourhood.Search(options)));
    }

    private double FlipLoss(Hourly<bool> on, int s, int t, double[] prices) =>
        (on[s, t] ? 1 : -1) * problem.Gain(s, t, prices[problem.LocationOf(s)]);

    /// <summary>The best pattern that differs in this hour, and what the unit loses by it at these prices.</summary>
    private (double Loss, bool[] Pattern) Regret(Hourly<bool> on, int s, int hour, Hourly<double> prices)
    {
        const double Force = 1e12;
        Span<double> gain = stackalloc double[problem.Hours];
        var pattern = new bool[problem.Hours];
        for (var t = 0; t < gain.Length; t++)
            gain[t] = problem.Gain(s, t, prices[problem.LocationOf(s), t]);
        Span<double> forced = stackalloc double[problem.Hours];
        for (var t = 0; t < gain.Length; t++)
            forced[t] = gain[t] + (on[s, t] ? 1e-3 : -1e-3);
        forced[hour] = on[s, hour] ? double.NegativeInfinity : Force;
        Commitment.Best(problem.Units[s], forced, pattern);
        var loss =
            pattern[hour] == on[s, hour]
                ? double.PositiveInfinity
                : Commitment.StartCosts(problem.Units[s], pattern) - Commitment.StartCosts(problem.Units[s], on.Of(s));
        for (var t = 0; t < gain.Length; t++)
            if (pattern[t] != on[s, t])
                loss += on[s, t] ? gain[t] : -gain[t];
        return (loss, pattern);
    }
}
