namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>Says where and why a problem has no schedule.</summary>
internal static class Infeasibility
{
    private const double NoPower = 1e-7;

    // Where either would do, power that vanishes is the more likely explanation.
    private const double LackingWeight = 100;

    /// <summary>Finds the least power that would have to vanish or appear, and names its periods and places.</summary>
    public static Fault Locate(ClearingProblem problem, Budget budget)
    {
        using var elastic = PlainModel.Binary(problem, budget.Solver.NewModel());
        for (var j = 0; j < elastic.Model.ColumnCount; j++)
            elastic.Model.SetCost(j, 0);
        elastic.Model.Offset = 0;
        var forced = ForcedOutput(problem);
        var columns = ByPeriod.Create(problem.Topology.Locations, problem.Periods, (z, t) =>
            new[]
            {
                elastic.Supply(
                    z,
                    t,
                    -1,
                    new(problem.Demand[z, t] - problem.Unserved.Sheddable[z, t] - forced[z, t], 0)
                ),
                elastic.Supply(z, t, -LackingWeight, Bounds.AtMost(0)),
                elastic.Supply(z, t, LackingWeight, Bounds.AtLeast(0)),
            }
        );
        var least = elastic.Model.Solve(new() { RelativeGap = 0.01 }, budget.Cancellation);
        return least.Status == SolveStatus.Infeasible
            ? new(
                "",
                "no schedule exists, whatever is generated: fixed phase shifts overload a line, or a unit or storage cannot follow its own limits. Check shift_deg and the initial states."
            )
            : Explain(problem, columns.Map(slacks => -slacks.Sum(column => least.Values[column])));
    }

    /// <param name="surplus">The MW that would have to vanish, by location. Where it is negative, they would have to appear.</param>
    public static Fault Explain(ClearingProblem problem, ByPeriod<double> surplus)
    {
        var period = problem.Horizon.Lengths.All(hours => hours == 1) ? "hour" : "period";
        List<string> Places(int sign) =>
            [
                .. from t in Indices(problem.Periods)
                from z in Indices(surplus.Items)
                where sign * surplus[z, t] > NoPower
                select $"{Math.Abs(surplus[z, t]).Rounded(2)} MW at {problem.Topology.Design.Locations[z].Quoted()} in the {period} {problem.Horizon.Starts[t]}",
            ];
        if (Places(+1) is [_, ..] dumped)
        {
            var (cause, remedy) = Cause(problem);
            return new(
                "",
                $"no schedule exists, because {cause} has nowhere to go: {Words.Some(dumped)}. {remedy}, or raise the line limits."
            );
        }
        return Places(-1) is [_, ..] lacking
            ? new(
                "",
                $"no schedule exists, because power that a storage or a bid must take cannot be supplied: {Words.Some(lacking)}. Lower final_mwh, add generation, or raise the line limits."
            )
            : throw new SolverException("the solver calls a feasible problem infeasible");
    }

    private static (string Cause, string Remedy) Cause(ClearingProblem problem)
    {
        var units = problem.Data.Units;
        if (
            Indices(units.Length)
                .Any(s => units[s] is { IsCommittable: true, MustRun: false } && !problem.Units[s].IsFree)
        )
            return ("the least output of slow units, or negative demand,", "Raise redispatch.slow_from_h");
        if (problem.Topology.Branches.Any(branch => branch.Shifter is { SetDeg: not 0 }))
            return (
                "the flow that a phase shift drives, or output that cannot be turned down,",
                "Check shift_deg, floors and initial states"
            );
        return units.Any(unit => unit.MustRun || unit.MinProfile.Length > 0 || unit.Initial is not null)
            ? ("output that a floor, must_run or an initial state forces, or negative demand,", "Lower that output")
            : ("negative demand", "Enter it as a unit that can be curtailed");
    }

    // The most that units may be unable to avoid.
    private static ByPeriod<double> ForcedOutput(ClearingProblem problem) =>
        ByPeriod
            .Create(problem.Units.Length, problem.Periods, (s, t) =>
                problem.Units[s] is { CanStayOff: false } unit && unit.CanRun[t]
                    ? Math.Max(0, unit.Ramps is null ? unit.Curves[t].LeastMw : unit.Curves[t].MostMw)
                    : 0
            )
            .SumBy(problem.Topology.Locations, problem.LocationOf);
}
