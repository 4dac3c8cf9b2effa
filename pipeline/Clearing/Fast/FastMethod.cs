using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Plain;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Column generation, a dive and local searches. Where that gives out, the plain method takes over, and the result says why.</summary>
internal sealed class FastMethod(int manyLines = Workspace.UsualManyLines) : IMethod
{
    public Result<Cleared> Clear(ClearingProblem problem, Goal goal, Budget budget, Cleared? relaxation = null)
    {
        try
        {
            if (relaxation is not null && Borders.Inherit(problem, relaxation, budget) is { } inherited)
                return inherited;
            var pools = new StoragePools(problem);
            using var search = new CommitmentSearch(new(pools.Problem, budget, manyLines), goal);
            return search
                .Run(relaxation)
                .Map(cleared =>
                    cleared with
                    {
                        Schedule = new(cleared.Schedule.On, pools.Spread(cleared.Schedule)),
                        Hull = cleared.Hull is { } hull ? Spread(pools, hull) : null,
                    }
                );
        }
        catch (SolverException failure)
        {
            return Diagnosed(problem, budget)
                ?? Plain(problem, failure)
                    .Clear(problem, goal, budget)
                    .Map(cleared => cleared with { Search = Searches.FallbackBecause(failure.Message) });
        }
    }

    public Priced IpPrices(ClearingProblem problem, ByPeriod<bool> on, Budget budget) =>
        OrElse(
            problem,
            budget,
            work => PeriodDuals.Priced(problem, IpDuals(work, on)),
            plain => plain.IpPrices(problem, on, budget)
        );

    public Priced HullPrices(ClearingProblem problem, Budget budget) =>
        OrElse(
            problem,
            budget,
            work =>
            {
                using var relaxation = new ColumnGeneration(work, PeriodLps.Estimate(work));
                relaxation.Solve();
                return relaxation.HullPrices() ?? throw new SolverException("its relaxation was out of balance");
            },
            plain => plain.HullPrices(problem, budget)
        );

    public Priced JoinPrices(ClearingProblem problem, ByPeriod<bool> on, ByPeriod<double> ipPrices, Budget budget) =>
        OrElse(
            problem,
            budget,
            work =>
            {
                using var join = new JoinLp(work, on, work.LinksPeriods ? PeriodLps.Estimate(work) : IpDuals(work, on));
                return join.Solve(nearest: ipPrices);
            },
            plain => plain.JoinPrices(problem, on, ipPrices, budget)
        );

    private static PlainMethod Plain(ClearingProblem problem, SolverException failure) =>
        PlainOutages.TooLarge(problem.Topology, problem.Periods) is { } reason
            ? throw new SolverException($"the fast method gave out, because {failure.Message}, and {reason}")
            : new();

    private static ImmutableArray<PeriodDuals> IpDuals(Workspace work, ByPeriod<bool> on)
    {
        Incumbent Whole()
        {
            using var dispatch = DispatchLp.Of(work, on, PeriodLps.Estimate(work));
            return dispatch.Recommit(on);
        }
        var dispatched = work.LinksPeriods ? Whole() : PeriodLps.Dispatch(work, on);
        return dispatched.IsFeasible ? dispatched.Duals : throw new SolverException("its dispatch was out of balance");
    }

    private static Priced Spread(StoragePools pools, Priced priced) =>
        priced.Relaxed is { } relaxed
            ? priced with
            {
                Relaxed = new(relaxed.On, pools.Spread(relaxed)) { Mixtures = relaxed.Mixtures },
            }
            : priced;

    private Result<Cleared>? Diagnosed(ClearingProblem problem, Budget budget)
    {
        try
        {
            return Stranded.Locate(new(problem, budget, manyLines)) is { } fault ? fault : (Result<Cleared>?)null;
        }
        catch (SolverException)
        {
            // The plain method has the last word, and its result records the first failure.
            return null;
        }
    }

    private Priced OrElse(
        ClearingProblem problem,
        Budget budget,
        Func<Workspace, Priced> fast,
        Func<PlainMethod, Priced> fallback
    )
    {
        try
        {
            var pools = new StoragePools(problem);
            return Spread(pools, fast(new(pools.Problem, budget, manyLines))) with { Search = Searches.Fast };
        }
        catch (SolverException failure)
        {
            return fallback(Plain(problem, failure)) with { Search = Searches.FallbackBecause(failure.Message) };
        }
    }
}
