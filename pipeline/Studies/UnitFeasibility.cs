namespace GridClear.Pipeline.Studies;

/// <summary>Whether a unit has any schedule at all in a problem, by itself and at any cost.</summary>
/// <remarks>
/// A unit either has no choice of when it is on, or may stay off for good once it has stopped. So one pass through the
/// periods decides, which carries the range of outputs that the unit can have reached.
/// </remarks>
internal sealed class UnitFeasibility(MarketData data, int s)
{
    /// <summary>Below what the solver takes for a violation.</summary>
    public const double Tolerance = 1e-8;

    private readonly Unit unit = data.Units[s];

    private bool MayStayOff => unit.IsCommittable && !unit.MustRun;

    /// <summary>Any other unit can stay off, or hold one output, in every problem.</summary>
    public static bool IsInDoubt(Unit unit) =>
        unit.Initial is not null
        || (unit.IsCommittable && unit.MustRun && unit.Profile.Length > 0)
        || (unit.MinProfile.Length > 0 && Math.Min(unit.RampUpMwPerHour, unit.RampDownMwPerHour) < double.MaxValue);

    /// <summary>The first thing that it cannot do, with the remedy. Nothing, if it has a schedule.</summary>
    public string? Obstacle()
    {
        var state = unit.Initial is { } initial
            ? new State(initial.IsOn, initial.Hours, Range.Of(initial.OutputMw))
            : new State(!MayStayOff && CanRun(0), double.PositiveInfinity, Range.Any);
        for (var t = 0; t < data.Periods; t++)
        {
            if (MayStayOff && (!state.IsOn || WhyNotStop(state) is null))
                return null;
            var isOn = CanRun(t);
            var obstacle = (state.IsOn, isOn) switch
            {
                (true, true) => AgainstRamp(state.Output, t),
                (true, false) => AgainstStop(state, t),
                (false, true) => AgainstStart(state, t),
                (false, false) => null,
            };
            if (obstacle is not null)
                return obstacle;
            var reach = state.IsOn ? Ramped(state.Output, t) : Range.Any with { Most = unit.StartMw };
            state = new(
                isOn,
                data.Horizon.Lengths[t] + (isOn == state.IsOn ? state.Hours : 0),
                new(Math.Max(reach.Least, data.MinOutput[s, t]), Math.Min(reach.Most, data.MaxOutput[s, t]))
            );
        }
        return null;
    }

    private static string Figure(double value) => Math.Round(value, 6).Exact();

    private bool CanRun(int t) => data.MinOutput[s, t] <= data.MaxOutput[s, t];

    private string At(int t) => $"in the period {data.Horizon.Starts[t]}";

    private string OrInitialState => unit.Initial is null ? "" : ", or correct initial_h and initial_mw";

    private Range Ramped(Range before, int t) =>
        new(
            before.Least - unit.RampDownMwPerHour * data.Horizon.Lengths[t],
            before.Most + unit.RampUpMwPerHour * data.Horizon.Lengths[t]
        );

    private string? AgainstRamp(Range before, int t)
    {
        var reach = Ramped(before, t);
        if (reach.Most < data.MinOutput[s, t] - Tolerance)
            return $"{At(t)} it must give at least {Figure(data.MinOutput[s, t])} MW, but it can only have risen to {Figure(reach.Most)} MW. Raise ramp_up_mw_h, or lower its least output{OrInitialState}.";
        if (reach.Least > data.MaxOutput[s, t] + Tolerance)
            return $"{At(t)} only {Figure(data.MaxOutput[s, t])} MW are available, but it can only have fallen to {Figure(reach.Least)} MW. Raise ramp_down_mw_h or its availability{OrInitialState}.";
        return null;
    }

    private string? AgainstStop(State before, int t) =>
        WhyNotStop(before) is { } reason
            ? $"{At(t)} it must be off, since less than its least output is available, but {reason}, or raise its availability{OrInitialState}."
            : null;

    private string? WhyNotStop(State before)
    {
        if (before.Hours < unit.MinUpHours - Tolerance)
            return $"it has been on for only {Figure(before.Hours)} h of its min_up_h of {Figure(unit.MinUpHours)}. Lower min_up_h";
        if (before.Output.Least > unit.StopMw + Tolerance)
            return $"it still gives at least {Figure(before.Output.Least)} MW, which is above its stop_mw of {Figure(unit.StopMw)}. Raise stop_mw";
        return null;
    }

    private string? AgainstStart(State before, int t)
    {
        var orFreeIt = unit.IsCommittable ? ", or set must_run to 0" : "";
        if (before.Hours < unit.MinDownHours - Tolerance)
            return $"{At(t)} it must run, but it has been off for only {Figure(before.Hours)} h of its min_down_h of {Figure(unit.MinDownHours)}. Lower min_down_h{orFreeIt}{OrInitialState}.";
        if (data.MinOutput[s, t] > unit.StartMw + Tolerance)
            return $"{At(t)} it must start and give at least {Figure(data.MinOutput[s, t])} MW, which is above its start_mw of {Figure(unit.StartMw)}. Raise start_mw{orFreeIt}{OrInitialState}.";
        return null;
    }

    private readonly record struct Range(double Least, double Most)
    {
        public static Range Any => new(double.NegativeInfinity, double.PositiveInfinity);

        public static Range Of(double mw) => double.IsNaN(mw) ? Any : new(mw, mw);
    }

    /// <param name="Hours">How long it has been on or off.</param>
    /// <param name="Output">What it can have given last, if it is on.</param>
    private readonly record struct State(bool IsOn, double Hours, Range Output);
}
