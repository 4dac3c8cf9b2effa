namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A commitment with the optimal dispatch of each hour.</summary>
internal sealed record Plan(Hourly<bool> On, ImmutableArray<HourDispatch> Hours, double StartCosts)
{
    public double Cost { get; } = StartCosts + Hours.Sum(hour => hour.Cost);

    public bool IsFeasible => Hours.All(hour => hour.Dumped < 1e-6);

    public ImmutableArray<HourDuals> Duals => [.. Hours.Select(hour => hour.Duals)];

    public Plan OrBetter(Plan other) =>
        (other.IsFeasible == IsFeasible ? other.Cost < Cost - 1e-6 : other.IsFeasible) ? other : this;

    public Schedule ToSchedule() =>
        new(On, Stack(hour => hour.Output), Stack(hour => hour.Unserved), Stack(hour => hour.Flows));

    private Hourly<double> Stack(Func<HourDispatch, double[]> part) => Hourly.FromHours([.. Hours.Select(part)]);
}

/// <summary>Without minimum up times, or with commitments fixed, the hours separate into one small LP each.</summary>
internal static class HourlyLps
{
    private const int Seeds = 40;

    /// <summary>Prices close to the convex hull prices, and the lines that bind.</summary>
    public static ImmutableArray<HourDuals> Estimate(Workspace work) =>
        [.. InTurn(work, (supply, s, t) => supply.Relax(s, t, toll: 0)).Select(hour => hour.Duals)];

    public static Plan Dispatch(Workspace work, Hourly<bool> on) => PlanOf(work, on, InTurn(work, Committing(on)));

    public static Plan Dispatch(Workspace work, Hourly<bool> on, ImmutableArray<HourDuals> start) =>
        PlanOf(work, on, [.. start.Select((duals, t) => Solve(work, t, duals, Committing(on)))]);

    /// <summary>Dispatches only the hours whose commitment differs from the plan's.</summary>
    public static Plan Recommit(Workspace work, Plan plan, Hourly<bool> on) =>
        PlanOf(
            work,
            on,
            [
                .. plan.Hours.Select(
                    (hour, t) => Differs(plan.On, on, t) ? Solve(work, t, hour.Duals, Committing(on)) : hour
                ),
            ]
        );

    public static Priced Prices(ImmutableArray<HourDuals> duals) =>
        new(Hourly.FromHours([.. duals.Select(hour => hour.Prices)]), duals.Sum(hour => hour.BestRent));

    private static Plan PlanOf(Workspace work, Hourly<bool> on, ImmutableArray<HourDispatch> hours) =>
        new(on, hours, work.Problem.StartCosts(on, Indices(on.Items)));

    private static bool Differs(Hourly<bool> before, Hourly<bool> after, int t)
    {
        for (var s = 0; s < before.Items; s++)
            if (before[s, t] != after[s, t])
                return true;
        return false;
    }

    private static Action<Supply, int, int> Committing(Hourly<bool> on) =>
        (supply, s, t) => supply.Commit(s, t, on[s, t]);

    // Each hour starts from the duals of the one before.
    private static ImmutableArray<HourDispatch> InTurn(Workspace work, Action<Supply, int, int> offer)
    {
        var hours = new List<HourDispatch>();
        foreach (var t in Indices(work.Problem.Hours))
            hours.Add(
                Solve(
                    work,
                    t,
                    t == 0 ? HourDuals.Uniform(work.Network, MeritOrderPrice(work.Problem)) : hours[^1].Duals,
                    offer
                )
            );
        return [.. hours];
    }

    private static double MeritOrderPrice(ClearingProblem problem)
    {
        var (left, price) = (problem.Demand.At(0).Sum(), 0.0);
        foreach (
            var s in Indices(problem.Units.Length).OrderBy(s => problem.Units[s].MarginalCost).TakeWhile(_ => left > 0)
        )
            (left, price) = (left - problem.Day.MaxOutput[s, 0], problem.Units[s].MarginalCost);
        return price;
    }

    public static HourDispatch Solve(Workspace work, int t, HourDuals start, Action<Supply, int, int> offer)
    {
        using var master = new Master(work, t, [start]);
        var supply = new Supply(work, master);
        foreach (var s in work.Problem.Committable)
            offer(supply, s, t);
        supply.EnterNearest(Seeds);
        master.Converge(supply.EnterAttractive);
        return supply.Read(t);
    }
}
