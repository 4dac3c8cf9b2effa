using GridClear.Pipeline.Clearing.Plain;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Column generation, a dive and local searches. Where that gives out, the plain method takes over.</summary>
internal sealed class FastMethod(int manyLines = Workspace.UsualManyLines) : IMethod
{
    private readonly PlainMethod plain = new();

    public Result<Cleared> Clear(ClearingProblem problem, Goal goal, Budget budget, Cleared? looser = null) =>
        Attempt(() => new CommitmentSearch(new(problem, budget, manyLines), goal).Run(looser)) is { } found ? found
        : Attempt(() => Stranded.Locate(new(problem, budget, manyLines))) is { } fault ? fault
        : plain.Clear(problem, goal, budget).Map(cleared => cleared with { Search = Searches.Fallback });

    public Priced IpPrices(ClearingProblem problem, ByPeriod<bool> on, Budget budget) =>
        OrElse(
            () =>
                HourlyLps.Dispatch(new(problem, budget, manyLines), on) is { IsFeasible: true } plan
                    ? HourlyLps.Prices(plan.Duals)
                    : null,
            () => plain.IpPrices(problem, on, budget)
        );

    public Priced HullPrices(ClearingProblem problem, Budget budget) =>
        OrElse(
            () =>
            {
                var work = new Workspace(problem, budget, manyLines);
                using var relaxation = new ColumnGeneration(work, HourlyLps.Estimate(work));
                relaxation.Solve(double.NegativeInfinity, mustStop: () => false);
                return relaxation.HullPrices();
            },
            () => plain.HullPrices(problem, budget)
        );

    public Priced JoinPrices(ClearingProblem problem, ByPeriod<bool> on, ByPeriod<double> ipPrices, Budget budget) =>
        OrElse(
            () =>
            {
                var work = new Workspace(problem, budget, manyLines);
                using var join = new JoinLp(work, HourlyLps.Dispatch(work, on));
                return join.Solve(nearest: ipPrices);
            },
            () => plain.JoinPrices(problem, on, ipPrices, budget)
        );

    private static Priced OrElse(Func<Priced?> fast, Func<Priced> fallback) =>
        Attempt(fast) is { } priced
            ? priced with
            {
                Search = Searches.Fast,
            }
            : fallback() with
            {
                Search = Searches.Fallback,
            };

    private static T? Attempt<T>(Func<T?> solve)
        where T : class
    {
        try
        {
            return solve();
        }
        catch (SolverException)
        {
            return null;
        }
    }
}
