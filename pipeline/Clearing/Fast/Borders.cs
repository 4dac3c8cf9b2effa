using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A split's borders seldom bind. What was solved for one zone and fits them is solved for the split too.</summary>
internal static class Borders
{
    private const double NoShortfall = 1e-6;

    public static Cleared? Inherit(ClearingProblem problem, Cleared national, Budget budget)
    {
        if (problem.Topology.Design.Kind != DesignKind.Split)
            return null;
        var work = new Workspace(problem, budget);
        if (Fitted(work, national.Schedule) is not { } dispatch)
            return null;
        ByPeriod<double> InEveryZone(ByPeriod<double> prices) =>
            ByPeriod.Create(problem.Topology.Locations, problem.Periods, (_, t) => prices[0, t]);
        var hull =
            national.Hull is { Relaxed: { } relaxed } priced && Fitted(work, relaxed) is { } relaxedDispatch
                ? priced with
                {
                    Prices = InEveryZone(priced.Prices),
                    Relaxed = new(relaxed.On, relaxedDispatch) { Mixtures = relaxed.Mixtures },
                }
                : null;
        return national with
        {
            Schedule = new(national.Schedule.On, dispatch),
            Hull = hull,
            Ip = national.Ip is { } ip ? ip with { Prices = InEveryZone(ip.Prices) } : null,
            Search = Searches.Inherited,
        };
    }

    // With the box around prices of zero, the cost of the LP measures the MW by which the borders fall short.
    private static Dispatch? Fitted(Workspace work, Dispatch national)
    {
        if (national.Unserved.Total() > 0)
            return null;
        var problem = work.Problem;
        var served = national with { Unserved = problem.Demand.Map(_ => 0.0) };
        var surplus = problem.NetPositions(served);
        using var master = new Master(
            work,
            0,
            Enumerable.Repeat(PeriodDuals.Uniform(work.Network, 0), problem.Periods)
        );
        foreach (var z in Indices(surplus.Items))
        foreach (var t in master.Periods)
            master.Rows(t).Inject(z, surplus[z, t] + problem.Demand[z, t]);
        do master.Solve(Strategy.Dual);
        while (master.Solution.Objective < NoShortfall && master.WatchViolated(master.Solution) > 0);
        if (master.Solution.Objective >= NoShortfall)
            return null;
        var flows = BranchStates.Stacked([.. master.Periods.Select(t => master.Rows(t).States(master.Solution))]);
        return new(served.Output, served.Storage, served.Unserved, flows);
    }
}
