using System.Diagnostics;
using GridClear.Pipeline.Clearing.Networks;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>One small LP for each period. Storages have no choice in them, and nothing ties one period's output to the next.</summary>
internal static class PeriodLps
{
    private const int Seeds = 40;

    /// <summary>Prices close to the convex hull prices, and the lines that bind.</summary>
    public static ImmutableArray<PeriodDuals> Estimate(Workspace work)
    {
        var flat = work.Problem.Storages.IsEmpty ? work : work.For(PassingInflowOn(work.Problem));
        return InTurn(
            flat,
            (t, start) => Guess(flat, t, start, s => Offer.Of(work.Problem.Units[s], t, multiplier: 0)).Duals,
            duals => duals
        );
    }

    /// <summary>The optimal dispatch, where nothing links the periods.</summary>
    public static Incumbent Dispatch(Workspace work, ByPeriod<bool> on) =>
        Incumbent.Of(work.Problem, on, InTurn(work, (t, start) => Solve(work, t, start, on), period => period.Duals));

    public static Incumbent Dispatch(Workspace work, ByPeriod<bool> on, ImmutableArray<PeriodDuals> start) =>
        Incumbent.Of(work.Problem, on, [.. start.Select((duals, t) => Solve(work, t, duals, on))]);

    /// <summary>Dispatches only the periods whose commitment differs from the known one's.</summary>
    public static Incumbent Recommit(Workspace work, Incumbent known, ByPeriod<bool> on) =>
        Incumbent.Of(
            work.Problem,
            on,
            [
                .. known.Periods.Select(
                    (period, t) => Differs(known.On, on, t) ? Solve(work, t, period.Duals, on) : period
                ),
            ]
        );

    /// <summary>Good enough to steer by. No result is read from it.</summary>
    public static PeriodGuess Guess(Workspace work, int t, PeriodDuals start, Func<int, Offer> offerOf)
    {
        var (period, reached) = BySolver(work, t, start, offerOf, untilCongested: true);
        if (period is null && CongestedPeriod.Solve(work, t, reached, offerOf) is { } guess)
            return guess;
        period ??= Finished(work, t, reached, offerOf);
        return new(period.Duals, period.Output);
    }

    // Reservoirs can carry a tenth of the load, so prices without them would be far off. An area whose storages have no
    // choice may be unable to keep its net position, so it is not held to it.
    private static ClearingProblem PassingInflowOn(ClearingProblem problem)
    {
        var passed = ByPeriod
            .Create(problem.Storages.Length, problem.Periods, (k, t) =>
                Math.Min(
                    problem.Storages[k].Storage.DischargeMw,
                    problem.Storages[k].Storage.DischargeEfficiency * problem.Storages[k].InflowMw[t]
                )
            )
            .SumBy(problem.Topology.Locations, problem.LocationOfStorage);
        return problem with
        {
            Topology = problem.Topology.Held is null ? problem.Topology : problem.Topology with { Held = null },
            Demand = ByPeriod.Create(passed.Items, problem.Periods, (z, t) => problem.Demand[z, t] - passed[z, t]),
        };
    }

    private static bool Differs(ByPeriod<bool> before, ByPeriod<bool> after, int t)
    {
        for (var s = 0; s < before.Items; s++)
            if (before[s, t] != after[s, t])
                return true;
        return false;
    }

    // Each period starts from the duals of the one before.
    private static ImmutableArray<T> InTurn<T>(
        Workspace work,
        Func<int, PeriodDuals, T> solve,
        Func<T, PeriodDuals> dualsOf
    )
    {
        var periods = new List<T>();
        foreach (var t in Indices(work.Problem.Periods))
            periods.Add(
                solve(
                    t,
                    t == 0 ? PeriodDuals.Uniform(work.Network, MeritOrderPrice(work.Problem)) : dualsOf(periods[^1])
                )
            );
        return [.. periods];
    }

    private static double MeritOrderPrice(ClearingProblem problem)
    {
        var left = problem.Demand.At(0).Sum();
        var price = 0.0;
        var curves = problem.Units.Select(unit => unit.Curves[0]).Where(curve => !curve.Segments.IsEmpty);
        foreach (var curve in curves.OrderBy(curve => curve.Segments[0].Price).TakeWhile(_ => left > 0))
        {
            left -= curve.MostMw;
            price = curve.Segments[0].Price;
        }
        return price;
    }

    private static PeriodDispatch Solve(Workspace work, int t, PeriodDuals start, ByPeriod<bool> on)
    {
        Offer Settled(int s) => Offer.Settled(work.Problem.Units[s].Curves[t], on[s, t]);
        var (period, reached) = BySolver(work, t, start, Settled, untilCongested: true);
        return period ?? Finished(work, t, CongestedPeriod.Solve(work, t, reached, Settled)?.Duals ?? reached, Settled);
    }

    private static PeriodDispatch Finished(Workspace work, int t, PeriodDuals start, Func<int, Offer> offerOf) =>
        BySolver(work, t, start, offerOf, untilCongested: false).Period ?? throw new UnreachableException();

    private static (PeriodDispatch? Period, PeriodDuals Reached) BySolver(
        Workspace work,
        int t,
        PeriodDuals start,
        Func<int, Offer> offerOf,
        bool untilCongested
    )
    {
        bool IsOver(PeriodDuals duals) => untilCongested && work.IsCongested(duals);
        if (IsOver(start))
            return (null, start);
        using var master = new Master(work, t, [start]);
        using var supply = new Supply(work, master);
        for (var s = 0; s < work.Problem.Units.Length; s++)
            supply.Add(s, t, offerOf(s));
        supply.EnterNearest(Seeds + work.MarginalSteps(start));
        var isSolved = master.Converge(() => supply.Price().Added, _ => IsOver(master.Duals(t)));
        return (isSolved ? supply.Read(t) : null, master.Duals(t));
    }
}
