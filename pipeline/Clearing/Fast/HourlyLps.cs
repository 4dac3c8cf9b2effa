using System.Diagnostics;
using GridClear.Pipeline.Clearing.Pivoting;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A commitment with the optimal dispatch of each hour.</summary>
internal sealed record Plan(ByPeriod<bool> On, ImmutableArray<HourDispatch> Hours, double StartCosts)
{
    public double Cost { get; } = StartCosts + Hours.Sum(hour => hour.Cost);

    public bool IsFeasible => Hours.All(hour => hour.Dumped < 1e-6);

    public ImmutableArray<HourDuals> Duals => [.. Hours.Select(hour => hour.Duals)];

    public Plan OrBetter(Plan other) =>
        (other.IsFeasible == IsFeasible ? other.Cost < Cost - 1e-6 : other.IsFeasible) ? other : this;

    public Schedule ToSchedule() =>
        new(On, Stack(hour => hour.Output), Stack(hour => hour.Unserved), Stack(hour => hour.Flows));

    private ByPeriod<double> Stack(Func<HourDispatch, double[]> part) => ByPeriod.FromPeriods([.. Hours.Select(part)]);
}

/// <summary>Without minimum up times, or with commitments fixed, the hours separate into one small LP each.</summary>
internal static class HourlyLps
{
    private const int Seeds = 40;

    /// <summary>Prices close to the convex hull prices, and the lines that bind.</summary>
    public static ImmutableArray<HourDuals> Estimate(Workspace work) =>
        InTurn(work, (t, start) => Guess(work, t, start, toll: _ => 0).Duals, duals => duals);

    public static Plan Dispatch(Workspace work, ByPeriod<bool> on) =>
        PlanOf(work, on, InTurn(work, (t, start) => Solve(work, t, start, on), hour => hour.Duals));

    public static Plan Dispatch(Workspace work, ByPeriod<bool> on, ImmutableArray<HourDuals> start) =>
        PlanOf(work, on, [.. start.Select((duals, t) => Solve(work, t, duals, on))]);

    /// <summary>Dispatches only the hours whose commitment differs from the plan's.</summary>
    public static Plan Recommit(Workspace work, Plan plan, ByPeriod<bool> on) =>
        PlanOf(
            work,
            on,
            [.. plan.Hours.Select((hour, t) => Differs(plan.On, on, t) ? Solve(work, t, hour.Duals, on) : hour)]
        );

    public static Priced Prices(ImmutableArray<HourDuals> duals) =>
        new(ByPeriod.FromPeriods([.. duals.Select(hour => hour.Prices)]), duals.Sum(hour => hour.BestRent));

    private static Plan PlanOf(Workspace work, ByPeriod<bool> on, ImmutableArray<HourDispatch> hours) =>
        new(on, hours, work.Problem.StartCosts(on, Indices(on.Items)));

    private static bool Differs(ByPeriod<bool> before, ByPeriod<bool> after, int t)
    {
        for (var s = 0; s < before.Items; s++)
            if (before[s, t] != after[s, t])
                return true;
        return false;
    }

    // Each hour starts from the duals of the one before.
    private static ImmutableArray<T> InTurn<T>(
        Workspace work,
        Func<int, HourDuals, T> solve,
        Func<T, HourDuals> dualsOf
    )
    {
        var hours = new List<T>();
        foreach (var t in Indices(work.Problem.Hours))
            hours.Add(
                solve(t, t == 0 ? HourDuals.Uniform(work.Network, MeritOrderPrice(work.Problem)) : dualsOf(hours[^1]))
            );
        return [.. hours];
    }

    private static double MeritOrderPrice(ClearingProblem problem)
    {
        var (left, price) = (problem.Demand.At(0).Sum(), 0.0);
        foreach (
            var s in Indices(problem.Units.Length).OrderBy(s => problem.Units[s].MarginalCost).TakeWhile(_ => left > 0)
        )
            (left, price) = (left - problem.Day.MaxOutput[s, 0], problem.Units[s].MarginalCost);
        return price;
    }

    /// <summary>Good enough to steer by, with a toll on each unit for being on. No result is read from it.</summary>
    public static HourGuess Guess(Workspace work, int t, HourDuals start, Func<int, double> toll)
    {
        var (hour, reached) = BySolver(work, t, start, toll, untilCongested: true);
        if (hour is null && CongestedHour.Solve(work, t, reached, toll) is { } guess)
            return guess;
        hour ??= Finished(work, t, reached, toll);
        return new(hour.Duals, hour.Output);
    }

    private static HourDispatch Solve(Workspace work, int t, HourDuals start, ByPeriod<bool> on)
    {
        double Toll(int s) => Offer.TollThatSettles(on[s, t]);
        var (hour, reached) = BySolver(work, t, start, Toll, untilCongested: true);
        return hour ?? Finished(work, t, CongestedHour.Solve(work, t, reached, Toll)?.Duals ?? reached, Toll);
    }

    private static HourDispatch Finished(Workspace work, int t, HourDuals start, Func<int, double> toll) =>
        BySolver(work, t, start, toll, untilCongested: false).Hour ?? throw new UnreachableException();

    private static (HourDispatch? Hour, HourDuals Reached) BySolver(
        Workspace work,
        int t,
        HourDuals start,
        Func<int, double> toll,
        bool untilCongested
    )
    {
        bool IsOver(HourDuals duals) => untilCongested && work.IsCongested(duals);
        if (IsOver(start))
            return (null, start);
        using var master = new Master(work, t, [start]);
        using var supply = new Supply(work, master);
        foreach (var s in work.Problem.Committable)
            supply.Add(s, t, Offer.Of(work.Problem, s, t, toll(s)));
        supply.EnterNearest(Seeds + work.MarginalSteps(start));
        var isSolved = master.Converge(supply.EnterAttractive, _ => IsOver(master.AllDuals[0]));
        return (isSolved ? supply.Read(t) : null, master.AllDuals[0]);
    }
}
