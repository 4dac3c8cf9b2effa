using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>Hands the whole model to the solver, with the solver's defaults. It is the reference for the fast method.</summary>
internal sealed class PlainMethod : IMethod
{
    // Any schedule will do to start the columns of the convex hull from.
    private const double RoughGap = 0.5;

    public Result<Cleared> Clear(ClearingProblem problem, Goal goal, Budget budget, Cleared? relaxation = null)
    {
        using var whole = PlainModel.Binary(problem, budget.Solver.NewModel());
        whole.Model.Offset += goal.Baseline;
        var found = budget.SolveInTime(whole.Model, new() { RelativeGap = goal.Gap });
        if (found.Status == SolveStatus.Infeasible)
            return Infeasibility.Locate(problem, budget);
        if (found.Status == SolveStatus.TimeLimit && !(found.HasValues && double.IsFinite(found.Bound)))
            return new Fault(
                "",
                "the plain method had no schedule with a bound at the time limit. Raise solver.time_limit_s."
            );

        var on = whole.Read(found).On.Map(u => u > 0.5);
        using var dispatch = PlainModel.Fixed(problem, budget.Solver.NewModel(), on);
        var values = dispatch.Read(budget.Finish(dispatch.Model));
        var schedule = new Schedule(on, new StoragePools(problem).ProRata(values));
        var cost = problem.Cost(schedule);
        return new Cleared(
            schedule,
            cost,
            Math.Min(found.Bound - goal.Baseline, cost),
            found.Status == SolveStatus.Optimal ? DayStatus.Ok : DayStatus.TimeLimit,
            Searches.Plain
        );
    }

    public Priced IpPrices(ClearingProblem problem, ByPeriod<bool> on, Budget budget)
    {
        using var model = PlainModel.Fixed(problem, budget.Solver.NewModel(), on);
        var optimum = Optimum(model.Model, budget);
        if (!model.RampRows.Any())
            return PricedAt(problem, model.Duals(optimum), model.Read(optimum));

        // A ramp that is only just reached leaves the prices open. Those that ascribe least to the ramps are taken.
        TangentCone.Enter(model.Model, optimum);
        foreach (var row in model.RampRows)
            model.Model.SetRowBounds(row, Bounds.AtMost(model.Model.RowBounds(row).Upper + 1));
        return PricedAt(problem, model.Duals(Optimum(model.Model, budget)), model.Read(optimum));
    }

    public Priced HullPrices(ClearingProblem problem, Budget budget)
    {
        using var hull = new PlainHull(problem, budget.Solver);
        var (duals, relaxed) = hull.Solve(
            (model, strategy) => Optimum(model, budget, strategy),
            () =>
                Clear(problem, new(RoughGap), budget) is { IsOk: true } found ? found.Value.Schedule : throw OutOfTime()
        );
        return PricedAt(problem, duals, relaxed) with { Relaxed = relaxed };
    }

    public Priced JoinPrices(ClearingProblem problem, ByPeriod<bool> on, ByPeriod<double> ipPrices, Budget budget)
    {
        using var model = PlainModel.FixedOrOff(problem, budget.Solver.NewModel(), on);
        var optimum = Optimum(model.Model, budget);
        TangentCone.Enter(model.Model, optimum);
        // In the dual, such a column costs the distance from the IP price.
        var targets = problem.PerMw(ipPrices);
        foreach (var z in Indices(targets.Items))
        foreach (var t in Indices(problem.Periods))
            model.Supply(z, t, targets[z, t], Bounds.Within(1));
        return PricedAt(problem, model.Duals(Optimum(model.Model, budget)), model.Read(optimum));
    }

    private static Solution Optimum(IModel model, Budget budget, Strategy strategy = Strategy.Default) =>
        budget.SolveInTime(model, new() { Strategy = strategy }) is { Status: not SolveStatus.TimeLimit } solution
            ? solution.RequireOptimal()
            : throw OutOfTime();

    private static SolverException OutOfTime() =>
        new("the plain method had no prices at the time limit. Raise solver.time_limit_s");

    // At an LP's optimal duals, its own flows earn the most.
    private static Priced PricedAt(ClearingProblem problem, ByPeriod<double> duals, Dispatch optimum)
    {
        var prices = problem.PerMwh(duals);
        return new(prices, problem.Rent(optimum, prices) - problem.Topology.Cost(optimum.Network, problem.Horizon))
        {
            Search = Searches.Plain,
        };
    }
}
