namespace GridClear.Pipeline.Clearing.Plain;

internal static class Infeasibility
{
    /// <summary>Finds the least forced output that would have to vanish, and names its hours and places.</summary>
    public static Fault Locate(ClearingProblem problem, Budget budget)
    {
        using var elastic = new PlainModel(problem, budget.Solver).Binary();
        for (var j = 0; j < elastic.Model.ColumnCount; j++)
            elastic.Model.SetCost(j, 0);
        elastic.Model.Offset = 0;
        var held = Held(problem);
        var dumped = ByPeriod.Create(problem.Topology.Locations, problem.Hours, (z, t) =>
            elastic.Supply(z, t, -1, new(problem.Demand[z, t] - problem.Sheddable[z, t] - held[z, t], 0))
        );
        var least = elastic.Model.Solve(new() { RelativeGap = 0.01 }, budget.Cancellation).RequireOptimal();
        return Explain(problem, dumped.Map(column => -least.Values[column]));
    }

    public static Fault Explain(ClearingProblem problem, ByPeriod<double> dumped)
    {
        var (cause, remedy) =
            Held(problem).Total() > 0
                ? ("the least output of slow units, or negative demand,", "Raise redispatch.slow_from_h")
                : ("negative demand", "Enter it as a unit that can be curtailed");
        var places = (
            from t in Indices(problem.Hours)
            from z in Indices(dumped.Items)
            let surplus = dumped[z, t]
            where surplus > 1e-7
            select $"{surplus.Rounded(2)} MW at {problem.Topology.Design.Locations[z].Quoted()} in the hour {problem.Day.Horizon.Starts[t]}"
        ).ToList();
        return places.Count == 0
            ? throw new SolverException("the solver calls a feasible day infeasible")
            : new(
                "",
                $"no schedule exists, because {cause} has nowhere to go: {Words.Some(places)}. {remedy}, or raise the line limits."
            );
    }

    private static ByPeriod<double> Held(ClearingProblem problem) =>
        ByPeriod
            .Create(problem.Units.Length, problem.Hours, (s, t) =>
                !problem.IsDecided[s] && problem.CanRun[s, t] ? problem.Units[s].MinMw : 0
            )
            .SumBy(problem.Topology.Locations, problem.LocationOf);
}
