namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A split's borders seldom bind. What was solved for one zone and fits them is solved for the split too.</summary>
internal static class Borders
{
    public static Cleared? Inherit(Workspace work, Cleared national)
    {
        var (problem, schedule) = (work.Problem, national.Schedule);
        if (
            problem.Topology.Design.Kind != DesignKind.Split
            || FlowsFor(work, schedule.Output, schedule.Unserved) is not { } flows
        )
            return null;
        var served = problem.Demand.Map(_ => 0.0);
        var hull =
            national.Hull is { Relaxed: { } relaxed } priced
            && FlowsFor(work, relaxed.Output, relaxed.Unserved) is { } relaxedFlows
                ? priced with
                {
                    Prices = ByPeriod.Create(served.Items, problem.Hours, (_, t) => priced.Prices[0, t]),
                    Relaxed = relaxed with { Unserved = served, Flows = relaxedFlows },
                }
                : null;
        return national with
        {
            Schedule = schedule with { Unserved = served, Flows = flows },
            Hull = hull,
            Search = Searches.Inherited,
        };
    }

    // With the box around prices of zero, the cost of the LP measures the MW by which the borders fall short.
    private static ByPeriod<double>? FlowsFor(Workspace work, ByPeriod<double> output, ByPeriod<double> unserved)
    {
        if (unserved.Total() > 0)
            return null;
        var problem = work.Problem;
        var generation = output.SumBy(problem.Topology.Locations, problem.LocationOf);
        using var master = new Master(work, 0, Enumerable.Repeat(HourDuals.Uniform(work.Network, 0), problem.Hours));
        foreach (var z in Indices(generation.Items))
        foreach (var t in master.Hours)
            master.Rows(t).Inject(z, generation[z, t]);
        do master.Solve(Strategy.Dual);
        while (
            master.Solution.Objective < 1e-6
            && master.Hours.Sum(t => master.Rows(t).WatchOverloaded(master.Solution)) > 0
        );
        return master.Solution.Objective < 1e-6
            ? ByPeriod.FromPeriods([.. master.Hours.Select(t => master.Rows(t).BranchFlows(master.Solution))])
            : null;
    }
}
