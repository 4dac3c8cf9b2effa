namespace GridClear.Pipeline.Clearing.Plain;

internal static class Infeasibility
{
    /// <summary>Finds the least negative demand that would have to vanish, and names its hours and places.</summary>
    public static Fault Locate(ClearingProblem problem, Budget budget)
    {
        using var elastic = new PlainModel(problem, budget.Solver).Binary();
        for (var j = 0; j < elastic.Model.ColumnCount; j++)
            elastic.Model.SetCost(j, 0);
        elastic.Model.Offset = 0;
        var dumped = Hourly.Create(problem.Topology.Locations, problem.Hours, (z, t) =>
            elastic.Supply(z, t, -1, new(problem.Demand[z, t] - problem.Sheddable[z, t], 0))
        );
        var least = elastic.Model.Solve(new() { RelativeGap = 0.01 }, budget.Cancellation).RequireOptimal();
        var places = (
            from t in Indices(problem.Hours)
            from z in Indices(dumped.Items)
            let surplus = -least.Values[dumped[z, t]]
            where surplus > 1e-7
            select $"{surplus.Rounded(2)} MW at {problem.Topology.Design.Locations[z].Quoted()} in the hour {problem.Day.Hours[t]}"
        ).ToList();
        return places.Count == 0
            ? throw new SolverException("the solver calls a feasible day infeasible")
            : new(
                "",
                $"no schedule exists, because negative demand has nowhere to go: {Words.Some(places)}. Enter it as a unit that can be curtailed, or raise the line limits."
            );
    }
}
