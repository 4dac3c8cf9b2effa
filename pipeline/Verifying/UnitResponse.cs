namespace GridClear.Pipeline.Verifying;

/// <summary>
/// The most that a unit can earn at given prices. A dynamic programme goes forward through the periods, and keeps
/// for each run that may be under way its profit so far as a function of its latest output, which is exact under ramps.
/// </summary>
internal sealed class UnitResponse
{
    private const double Never = double.NegativeInfinity;

    private readonly AuditedUnit limits;
    private readonly Unit unit;

    /// <summary>Each period's own profit when on.</summary>
    private readonly ProfitCurve[] gains;

    /// <summary>Beyond any output, either way. It stands in for a limit that is not given.</summary>
    private readonly double far;

    /// <param name="revenuePerMw">Each period's price times its length.</param>
    public UnitResponse(AuditedUnit limits, ReadOnlySpan<double> revenuePerMw)
    {
        this.limits = limits;
        unit = limits.Unit;
        far = 1 + unit.MaxMw + Math.Abs(unit.MinMw);
        gains = new ProfitCurve[limits.Periods];
        for (var t = 0; t < gains.Length; t++)
            gains[t] = limits.CanRun(t) ? Gain(t, revenuePerMw[t]) : ProfitCurve.Empty;
    }

    public double WithAnyCommitment() => Best(mayBeOn: _ => true, mayBeOff: t => !limits.MustBeOn(t));

    public double WithCommitment(ImmutableArray<double> on) => Best(mayBeOn: t => on[t] > 0, mayBeOff: t => on[t] <= 0);

    private ProfitCurve Gain(int t, double revenuePerMw)
    {
        (double, double) Corner(double mw) => (mw, revenuePerMw * mw - limits.RunningCost(t, on: 1, mw));
        var (least, most) = (limits.Least(t), limits.Most(t));
        var corners = new (double, double)[unit.CostSteps.Length + 2];
        corners[0] = Corner(least);
        for (var k = 0; k < unit.CostSteps.Length; k++)
            corners[k + 1] = Corner(Math.Clamp(unit.CostSteps[k].AboveMw, least, most));
        corners[^1] = Corner(most);
        return new(corners);
    }

    private double Best(Func<int, bool> mayBeOn, Func<int, bool> mayBeOff)
    {
        // The best profit of being off, by the first period in which the unit may start again.
        var off = new double[gains.Length + 1];
        Array.Fill(off, Never);
        var runs = new List<Run>();
        // A free beginning is both states at once, since to start or stop in the first period then gains nothing.
        if (unit.Initial is not { IsOn: true })
            off[limits.FirstFreePeriod] = 0;
        if (unit.Initial is not { IsOn: false })
            runs.Add(new(limits.FirstFreePeriod, BeforeFirstPeriod()));

        for (var t = 0; t < gains.Length; t++)
        {
            var started = off[t] - unit.StartCost;
            if (mayBeOff(t))
            {
                var rested = Math.Max(t + 1, limits.After(t, unit.MinDownHours));
                off[t + 1] = Math.Max(off[t + 1], off[t]);
                off[rested] = Math.Max(off[rested], BestStop(runs, t) - unit.StopCost);
            }
            else
                off.AsSpan(t).Fill(Never);

            if (mayBeOn(t))
                Continue(runs, t, started);
            else
                runs.Clear();
        }
        return runs.Select(run => run.Profit.Best).Append(off[^1]).Max();
    }

    private ProfitCurve BeforeFirstPeriod() =>
        double.IsNaN(limits.InitialOutput)
            ? ProfitCurve.Flat(-far, far, 0)
            : ProfitCurve.Flat(limits.InitialOutput, limits.InitialOutput, 0);

    private double BestStop(List<Run> runs, int t)
    {
        var best = Never;
        foreach (var run in runs)
            if (run.MayStopFrom <= t)
                best = Math.Max(best, run.Profit.BestUpTo(unit.StopMw));
        return best;
    }

    /// <summary>Takes each run through one more period, and begins a new one with the profit up to its start.</summary>
    private void Continue(List<Run> runs, int t, double started)
    {
        var down = Math.Min(limits.RampDown(t), 2 * far);
        var up = Math.Min(limits.RampUp(t), 2 * far);
        for (var i = 0; i < runs.Count; i++)
            runs[i] = runs[i] with { Profit = runs[i].Profit.Ramped(down, up).Plus(gains[t]) };
        if (started > Never)
        {
            var first = ProfitCurve.Flat(-far, Math.Min(unit.StartMw, far), started).Plus(gains[t]);
            runs.Add(new(Math.Max(t + 1, limits.After(t, unit.MinUpHours)), first));
        }
        runs.RemoveAll(run => run.Profit.IsEmpty);
        if (runs.Count > 1)
            DropDominated(runs, t + 1);
    }

    // A run that may stop can do all that another can. Without this, the work would grow with the square of the periods.
    private static void DropDominated(List<Run> runs, int next)
    {
        var leader = -1;
        for (var i = 0; i < runs.Count; i++)
            if (runs[i].MayStopFrom <= next && (leader < 0 || runs[i].Profit.Best > runs[leader].Profit.Best))
                leader = i;
        if (leader < 0)
            return;
        var best = runs[leader];
        runs.RemoveAll(run => best.Profit.Dominates(run.Profit));
        runs.Add(best);
    }

    private readonly record struct Run(int MayStopFrom, ProfitCurve Profit);
}
