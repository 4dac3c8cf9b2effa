namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>
/// The best schedule of a unit whose ramps bind, by Frangioni and Gentile's dynamic programme over its runs. A run is
/// dropped as soon as it could not beat a known schedule even without ramps, which leaves very few.
/// </summary>
internal sealed class RunProgramme(UnitResource unit, Ramps ramps)
{
    private const int Off = -1;

    private readonly CommitmentRules rules = unit.Rules;
    private readonly RunProfit run = new();

    /// <summary>Writes the best outputs of a pattern, each within its range, which the ramps must allow.</summary>
    public void Dispatch(
        ReadOnlySpan<double> prices,
        ReadOnlySpan<bool> on,
        ReadOnlySpan<Bounds> ranges,
        Span<double> output
    )
    {
        for (var t = 0; t < on.Length; t++)
        {
            if (!on[t])
                continue;
            if (t > 0 && on[t - 1])
                run.Ramp(ramps.Up[t], ramps.Down[t]);
            else
                run.Begin(ranges[t]);
            if (!run.Earn(unit.Curves[t], ranges[t], prices[t]))
                throw new SolverException($"the ramps of {unit.Id} leave no output in a pattern that they allow");
            output[t] = run.BestMw;
        }
        for (var t = on.Length - 1; t > 0; t--)
            if (on[t - 1] && on[t])
                output[t - 1] = Math.Clamp(output[t - 1], output[t] - ramps.Up[t], output[t] + ramps.Down[t]);
    }

    /// <summary>Overwrites the pattern if another gains more than it does, and tells whether.</summary>
    public bool Improve(ReadOnlySpan<double> prices, PatternProgramme withoutRamps, double known, Span<bool> on)
    {
        // By the first period in which it is free to start again: the best gain so far, and how it got there.
        var periods = on.Length;
        var best = new Arrival[periods + 1];
        Array.Fill(best, new(double.NegativeInfinity, Off, Off, Off));
        if (rules.InitiallyOn != true)
            best[rules.InitiallyOn is null ? 1 : rules.FirstSwitch] = new(0, Off, Off, Off);
        else if (rules.FirstSwitch == 0)
            best[rules.DownUntil[0]] = new(-rules.StopCost, Off, Off, Off);
        if (rules.InitiallyOn != false)
            Extend(prices, withoutRamps, known, best, first: 0, isStart: false);
        for (var t = 0; t < periods; t++)
        {
            if (best[t].Gain + withoutRamps.WhenStarting(t) > known)
                Extend(prices, withoutRamps, known, best, t, isStart: true);
            if (best[t].Gain >= best[t + 1].Gain)
                best[t + 1] = best[t];
        }
        if (best[periods].Gain <= known)
            return false;
        on.Clear();
        for (var at = periods; at != Off && best[at].First != Off; at = best[at].Before)
            on[best[at].First..best[at].End].Fill(true);
        return true;
    }

    // Follows one run for as long as it may be worth it, and notes each period in which it could stop.
    private void Extend(
        ReadOnlySpan<double> prices,
        PatternProgramme withoutRamps,
        double known,
        Arrival[] best,
        int first,
        bool isStart
    )
    {
        var before = isStart ? best[first].Gain - rules.StartCost : 0;
        var mayStopFrom = isStart ? rules.UpUntil[first] : rules.FirstSwitch;
        void Arrive(int at, double gain, int end)
        {
            if (gain > best[at].Gain)
                best[at] = new(gain, first, end, isStart ? first : Off);
        }
        for (var t = first; t < prices.Length && unit.CanRun[t]; t++)
        {
            var range = unit.Curves[t].Range;
            if (t == first)
                run.Begin(range);
            else
                run.Ramp(ramps.Up[t], ramps.Down[t]);
            if (t == first && isStart)
                range = range with { Upper = Math.Min(range.Upper, unit.StartMw) };
            if (!run.Earn(unit.Curves[t], range, prices[t]))
                return;
            if (t + 1 == prices.Length)
                Arrive(t + 1, before + run.Best, t + 1);
            else if (t + 1 >= mayStopFrom)
                Arrive(rules.DownUntil[t + 1], before + run.BestUpTo(unit.StopMw) - rules.StopCost, t + 1);
            if (before + run.Best + withoutRamps.WhenOn(t + 1) <= known)
                return;
        }
    }

    /// <param name="Before">Where the arrival before this last run stands.</param>
    private readonly record struct Arrival(double Gain, int First, int End, int Before);
}
