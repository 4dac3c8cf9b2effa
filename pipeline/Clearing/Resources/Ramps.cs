namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>How far a running unit's output may rise and fall on entering each period, in MW.</summary>
/// <param name="CanBind">Whether that is less than its output range would allow. Never in the first period.</param>
internal sealed record Ramps(ImmutableArray<double> Up, ImmutableArray<double> Down, ImmutableArray<bool> CanBind)
{
    /// <summary>Nothing, if no ramp can bind.</summary>
    public static Ramps? Of(Unit unit, Horizon horizon, ImmutableArray<CostCurve> curves, ImmutableArray<bool> canRun)
    {
        if (double.IsInfinity(unit.RampUpMwPerHour) && double.IsInfinity(unit.RampDownMwPerHour))
            return null;
        var up = new double[horizon.Count];
        var down = new double[horizon.Count];
        var canBind = new bool[horizon.Count];
        for (var t = 1; t < horizon.Count; t++)
        {
            var widestRise = curves[t].MostMw - curves[t - 1].LeastMw;
            var widestFall = curves[t - 1].MostMw - curves[t].LeastMw;
            up[t] = Math.Min(unit.RampUpMwPerHour * horizon.Lengths[t], Math.Max(widestRise, 0));
            down[t] = Math.Min(unit.RampDownMwPerHour * horizon.Lengths[t], Math.Max(widestFall, 0));
            canBind[t] = canRun[t - 1] && canRun[t] && (up[t] < widestRise || down[t] < widestFall);
        }
        return canBind.Contains(true) ? new(up.Frozen(), down.Frozen(), canBind.Frozen()) : null;
    }

    /// <summary>How much further the output could have risen or fallen, whichever is less. Negative, if it broke the ramp.</summary>
    public double Slack(int t, double before, double now) => Math.Min(Up[t] - (now - before), Down[t] - (before - now));

    /// <summary>Narrows each period's range to what the others leave it. One that is then empty has its ends crossed.</summary>
    public void Narrow(ReadOnlySpan<bool> on, Span<Bounds> ranges)
    {
        for (var t = 1; t < on.Length; t++)
            if (on[t - 1] && on[t])
                ranges[t] = Reachable(ranges[t], ranges[t - 1], Down[t], Up[t]);
        for (var t = on.Length - 1; t > 0; t--)
            if (on[t - 1] && on[t])
                ranges[t - 1] = Reachable(ranges[t - 1], ranges[t], Up[t], Down[t]);
    }

    private static Bounds Reachable(Bounds range, Bounds from, double down, double up) =>
        new(Math.Max(range.Lower, from.Lower - down), Math.Min(range.Upper, from.Upper + up));
}
