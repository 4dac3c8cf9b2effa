namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Solves a day without an LP over all of it, whose cost grows with the cube of the lines that bind. Each hour is
/// solved in turn, with a toll on being on: what that costs the unit in the other hours, at their present prices.
/// </summary>
internal sealed class Sweeps
{
    private const double Indifferent = 1e-4,
        RoundUpFrom = 0.3;

    private readonly Workspace work;
    private readonly ClearingProblem problem;
    private readonly HourDuals[] duals;
    private readonly Dictionary<int, double[]> gains;

    public Sweeps(Workspace work, ImmutableArray<HourDuals> start)
    {
        (this.work, problem, duals) = (work, work.Problem, [.. start]);
        gains = problem.Committable.ToDictionary(s => s, _ => new double[problem.Hours]);
        foreach (var t in Indices(problem.Hours))
            Adopt(t, duals[t]);
    }

    public ImmutableArray<HourDuals> Duals => [.. duals];

    public static ImmutableArray<HourDuals> Raised(Workspace work, ImmutableArray<HourDuals> start, int times)
    {
        var sweeps = new Sweeps(work, start);
        for (var i = 0; i < times; i++)
            sweeps.Raise();
        return sweeps.Duals;
    }

    /// <summary>The Lagrangian bound: what demand pays at the prices, less the most that units and network could earn.</summary>
    public double Bound()
    {
        var (priced, output, on) = (HourlyLps.Prices(Duals), new double[problem.Hours], new bool[problem.Hours]);
        return duals.Select((hour, t) => hour.ValueOfDemand(problem, t)).Sum()
            - Indices(problem.Units.Length)
                .Sum(s => problem.BestResponse(s, priced.Prices.Of(problem.LocationOf(s)), output, on));
    }

    /// <summary>Gives each hour the prices that raise the bound most while the other hours keep theirs.</summary>
    public void Raise()
    {
        foreach (var t in Indices(problem.Hours).Reverse().TakeWhile(_ => !work.Budget.IsSpent))
            Adopt(t, HourlyLps.Guess(work, t, duals[t], s => Commitment.Toll(problem.Units[s], gains[s], [], t)).Duals);
    }

    /// <summary>Commits hour after hour, each within what the earlier ones allow.</summary>
    public Plan Commit()
    {
        var (on, tolls, hours) = (
            problem.CanRun.Values.ToArray(),
            new double[problem.Units.Length],
            new List<HourDuals>()
        );
        foreach (var t in Indices(problem.Hours))
        {
            foreach (var s in gains.Keys)
                tolls[s] = Commitment.Toll(problem.Units[s], gains[s], on.AsSpan(s * problem.Hours, t), t);
            var hour = HourlyLps.Guess(work, t, duals[t], s => tolls[s]);
            foreach (var s in gains.Keys)
            {
                var net = problem.Gain(s, t, hour.Duals.Prices[problem.LocationOf(s)]) - tolls[s];
                on[s * problem.Hours + t] =
                    Math.Abs(net) > Indifferent ? net > 0 : hour.Output[s] > RoundUpFrom * problem.Units[s].MinMw;
            }
            hours.Add(hour.Duals);
        }
        return HourlyLps.Dispatch(work, new(problem.Hours, on.Frozen()), [.. hours]);
    }

    private void Adopt(int t, HourDuals hour)
    {
        duals[t] = hour;
        foreach (var (s, gain) in gains)
            gain[t] = problem.Gain(s, t, hour.Prices[problem.LocationOf(s)]);
    }
}
