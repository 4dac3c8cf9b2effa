namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>Hands the whole model to the solver, with the solver's defaults. It is the reference for the fast method.</summary>
internal sealed class PlainMethod : IMethod
{
    public Result<Cleared> Clear(ClearingProblem problem, Goal goal, Budget budget, Cleared? looser = null)
    {
        using var whole = new PlainModel(problem, budget.Solver).Binary();
        var found = budget.SolveInTime(whole.Model, new() { RelativeGap = goal.Gap });
        if (found.Status == SolveStatus.Infeasible)
            return Infeasibility.Locate(problem, budget);
        if (found.Status == SolveStatus.TimeLimit && !(found.HasValues && double.IsFinite(found.Bound)))
            return new Fault(
                "",
                "the plain method had no schedule with a bound at the time limit. Raise solver.time_limit_s."
            );

        var on = whole.Read(found).On.Map(u => u > 0.5);
        using var dispatch = new PlainModel(problem, budget.Solver).Fixed(on);
        var values = dispatch.Read(budget.Finish(dispatch.Model));
        var schedule = new Schedule(on, values.Output, values.Unserved, values.Flows);
        var cost = problem.Cost(schedule);
        return new Cleared(
            schedule,
            cost,
            Math.Min(found.Bound, cost),
            found.Status == SolveStatus.Optimal ? DayStatus.Ok : DayStatus.TimeLimit,
            Searches.Plain
        );
    }

    public Priced IpPrices(ClearingProblem problem, ByPeriod<bool> on, Budget budget)
    {
        using var model = new PlainModel(problem, budget.Solver).Fixed(on);
        var optimum = Optimum(model, budget);
        return PricedAt(problem, model.Prices(optimum), model.Read(optimum));
    }

    public Priced HullPrices(ClearingProblem problem, Budget budget)
    {
        using var model = new PlainModel(problem, budget.Solver);
        var optimum = Optimum(model, budget);
        var relaxed = model.Read(optimum);
        return PricedAt(problem, model.Prices(optimum), relaxed) with { Relaxed = relaxed };
    }

    public Priced JoinPrices(ClearingProblem problem, ByPeriod<bool> on, ByPeriod<double> ipPrices, Budget budget)
    {
        using var model = new PlainModel(problem, budget.Solver).FixedOrOff(on);
        var optimum = Optimum(model, budget);
        TangentCone.Enter(model.Model, optimum);
        // In the dual, such a column costs |p - p_ip|.
        foreach (var z in Indices(ipPrices.Items))
        foreach (var t in Indices(problem.Hours))
            model.Supply(z, t, ipPrices[z, t], Bounds.Within(1));
        return PricedAt(problem, model.Prices(Optimum(model, budget)), model.Read(optimum));
    }

    private static Solution Optimum(PlainModel model, Budget budget) =>
        budget.SolveInTime(model.Model, new()) is { Status: not SolveStatus.TimeLimit } solution
            ? solution.RequireOptimal()
            : throw new SolverException("the plain method had no prices at the time limit. Raise solver.time_limit_s");

    // At an LP's optimal duals, its own flows earn the largest rent.
    private static Priced PricedAt(ClearingProblem problem, ByPeriod<double> prices, RelaxedSchedule optimum) =>
        new(prices, problem.Rent(optimum.Output, optimum.Unserved, prices)) { Search = Searches.Plain };
}
