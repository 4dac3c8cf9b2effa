using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Dual coordinate ascent, for a problem whose output is not linked over time. It needs no LP over the whole horizon,
/// whose cost grows with the cube of the lines that bind. Each period is solved in turn, with a Lagrange multiplier on
/// being on: what that costs the unit in the other periods, at their present prices.
/// </summary>
internal sealed class CoordinateAscent
{
    /// <summary>A gain that outweighs any real one, and so puts a period into the best pattern if that is allowed.</summary>
    public const double Force = 1e10;

    private const double Indifferent = 1e-4,
        RoundUpFrom = 0.3;

    private readonly Workspace work;
    private readonly ClearingProblem problem;
    private readonly PeriodDuals[] duals;
    private readonly Dictionary<int, double[]> gains;

    public CoordinateAscent(Workspace work, ImmutableArray<PeriodDuals> start)
    {
        this.work = work;
        problem = work.Problem;
        duals = [.. start];
        gains = problem.FreeUnits.ToDictionary(s => s, _ => new double[problem.Periods]);
        foreach (var t in Indices(problem.Periods))
            Adopt(t, duals[t]);
    }

    public ImmutableArray<PeriodDuals> Duals => [.. duals];

    public static ImmutableArray<PeriodDuals> Raised(Workspace work, ImmutableArray<PeriodDuals> start, int times)
    {
        var ascent = new CoordinateAscent(work, start);
        for (var i = 0; i < times; i++)
            ascent.Raise();
        return ascent.Duals;
    }

    /// <summary>The Lagrangian bound: what demand pays at the prices, less the most that units and network could earn.</summary>
    public double Bound()
    {
        var prices = PeriodDuals.PricesOf(duals);
        var output = new double[problem.Periods];
        var on = new bool[problem.Periods];
        return duals.Select((period, t) => period.ValueOfDemand(problem, t)).Sum()
            - problem.Units.Select((unit, s) => unit.BestResponse(prices.Of(problem.LocationOf(s)), output, on)).Sum();
    }

    /// <summary>Gives each period the prices that raise the bound most while the others keep theirs.</summary>
    public void Raise()
    {
        foreach (var t in Indices(problem.Periods).Reverse().TakeWhile(_ => !work.Budget.IsSpent))
            Adopt(t, Guess(t, s => Multiplier(s, [], t)).Duals);
    }

    /// <summary>Commits period after period, each within what the earlier ones allow.</summary>
    public Incumbent Commit()
    {
        var on = problem.AllOn.Values.ToArray();
        var multipliers = new double[problem.Units.Length];
        var reached = new List<PeriodDuals>();
        foreach (var t in Indices(problem.Periods))
        {
            foreach (var s in gains.Keys)
                multipliers[s] = Multiplier(s, on.AsSpan(s * problem.Periods, t), t);
            var period = Guess(t, s => multipliers[s]);
            foreach (var s in gains.Keys)
            {
                var unit = problem.Units[s];
                var net = unit.Gain(t, period.Duals.Prices[problem.LocationOf(s)]) - multipliers[s];
                on[s * problem.Periods + t] =
                    Math.Abs(net) > Indifferent ? net > 0 : period.Output[s] > RoundUpFrom * unit.Curves[t].LeastMw;
            }
            reached.Add(period.Duals);
        }
        return PeriodLps.Dispatch(work, new(problem.Periods, on.Frozen()), [.. reached]);
    }

    private PeriodGuess Guess(int t, Func<int, double> multiplier) =>
        PeriodLps.Guess(work, t, duals[t], s =>
            Offer.Of(problem.Units[s], t, problem.Units[s].IsFree ? multiplier(s) : 0)
        );

    // Infinite, if there is no choice.
    private double Multiplier(int s, ReadOnlySpan<bool> settled, int t)
    {
        var unit = problem.Units[s];
        return !unit.CanRun[t] ? double.PositiveInfinity
            : unit.Rules.LinksPeriods
                ? BestElsewhere(unit, gains[s], settled, t, false) - BestElsewhere(unit, gains[s], settled, t, true)
            : 0;
    }

    private static double BestElsewhere(
        UnitResource unit,
        ReadOnlySpan<double> gain,
        ReadOnlySpan<bool> settled,
        int period,
        bool isOn
    )
    {
        const int OnStack = 256;
        var forced = gain.Length <= OnStack ? stackalloc double[gain.Length] : new double[gain.Length];
        var on = gain.Length <= OnStack ? stackalloc bool[gain.Length] : new bool[gain.Length];
        gain.CopyTo(forced);
        for (var t = 0; t < settled.Length; t++)
            forced[t] = settled[t] ? Force : double.NegativeInfinity;
        forced[period] = isOn ? Force : double.NegativeInfinity;
        if (double.IsNegativeInfinity(unit.BestPattern(forced, on)) || on[period] != isOn || !on.StartsWith(settled))
            return double.NegativeInfinity;
        var value = -unit.Rules.SwitchCosts(on);
        for (var t = settled.Length; t < on.Length; t++)
            value += on[t] && t != period ? gain[t] : 0;
        return value;
    }

    private void Adopt(int t, PeriodDuals period)
    {
        duals[t] = period;
        foreach (var (s, gain) in gains)
            gain[t] = problem.Units[s].Gain(t, period.Prices[problem.LocationOf(s)]);
    }
}
