namespace GridClear.Pipeline.Verifying;

/// <summary>What one unit may do over a problem, and what that costs, worked out again from the definitions.</summary>
internal sealed class AuditedUnit(MarketData day, int s)
{
    private const double Hair = 1e-9;

    private readonly ImmutableArray<double> lengths = day.Horizon.Lengths;
    private bool? canIdle;

    public Unit Unit { get; } = day.Units[s];

    public int Periods => lengths.Length;

    public string Name => $"unit {Unit.Id.Text.Quoted()}";

    /// <summary>Whether it may give and take nothing throughout, at no cost.</summary>
    public bool CanIdle => canIdle ??= IdlesFreely();

    /// <summary>Whether Euphemia bars it when it loses money. Any other unit takes the price.</summary>
    public bool IsJudgedByEuphemia => Unit is { IsCommittable: true, MustRun: false, MinMw: >= 0 } && CanIdle;

    /// <summary>Whether a ramp, `start_mw` or `stop_mw` forbids anything that its other limits allow.</summary>
    public bool HasBindingRamps =>
        InitialOutput > Unit.StopMw
        || Indices(Periods)
            .Any(t => CanRun(t) && (Math.Min(Unit.StartMw, Unit.StopMw) < Most(t) - Hair || RampCanBind(t)));

    /// <summary>The output before the first period. NaN, unless it is known and the unit is on.</summary>
    public double InitialOutput => Unit.Initial is { IsOn: true } initial ? initial.OutputMw : double.NaN;

    /// <summary>The first period in which it may leave the state that it begins in.</summary>
    public int FirstFreePeriod =>
        Unit is { IsCommittable: true, Initial: { } initial }
            ? After(0, (initial.IsOn ? Unit.MinUpHours : Unit.MinDownHours) - initial.Hours)
            : 0;

    private double InitiallyOn => Unit.Initial is { IsOn: true } ? 1 : 0;

    public double Least(int t) => day.MinOutput[s, t];

    public double Most(int t) => day.MaxOutput[s, t];

    public bool CanRun(int t) => Least(t) <= Most(t);

    public bool MustBeOn(int t) => !Unit.IsCommittable || (Unit.MustRun && CanRun(t));

    /// <summary>How far its output may rise into this period.</summary>
    public double RampUp(int t) => Unit.RampUpMwPerHour * lengths[t];

    public double RampDown(int t) => Unit.RampDownMwPerHour * lengths[t];

    /// <summary>The first period that a time from the start of this one does not cover, or the number of periods.</summary>
    public int After(int first, double hours)
    {
        var t = first;
        for (var covered = 0.0; t < Periods && covered < hours - Hair; t++)
            covered += lengths[t];
        return t;
    }

    /// <summary>Without starts and stops. Partly on, it costs that share of a whole period at output / on.</summary>
    public double RunningCost(int t, double on, double output)
    {
        var perHour = Unit.NoLoadCost * on + day.MarginalCost[s, t] * output;
        var extra = 0.0;
        foreach (var step in Unit.CostSteps)
        {
            perHour +=
                (step.ExtraCost - extra) * (Math.Max(0, output - step.AboveMw * on) + Math.Min(0, step.AboveMw) * on);
            extra = step.ExtraCost;
        }
        return lengths[t] * perHour;
    }

    public double Cost(UnitSchedule schedule)
    {
        var cost = 0.0;
        for (var t = 0; t < Periods; t++)
        {
            var change = Change(schedule, t);
            cost += RunningCost(t, schedule.On[t], schedule.Output[t]);
            cost += change > 0 ? change * Unit.StartCost : -change * Unit.StopCost;
        }
        return cost;
    }

    /// <summary>The limits that a schedule breaks. One that is partly on is held to all but ramps, start and stop limits.</summary>
    public IEnumerable<string> Violations(UnitSchedule schedule, double slack = Audit.Megawatts) =>
        OutputViolations(schedule, slack)
            .Concat(Unit.IsCommittable ? TimeViolations(schedule) : [])
            .Concat(schedule.IsWhole ? RampViolations(schedule, slack) : [])
            .Select(found => $"{Name} at {day.Horizon.Starts[found.Period]} {found.What}");

    private IEnumerable<(int Period, string What)> OutputViolations(UnitSchedule schedule, double slack)
    {
        for (var t = 0; t < Periods; t++)
        {
            var on = schedule.On[t];
            var output = schedule.Output[t];
            if (!(on >= -Audit.Share && on <= (CanRun(t) ? 1 : 0) + Audit.Share))
                yield return (t, $"cannot have on = {on.Exact()}");
            else if (MustBeOn(t) && on < 1 - Audit.Share)
                yield return (t, $"must run, but has on = {on.Exact()}");
            if (!(output >= Least(t) * on - slack && output <= Most(t) * on + slack))
                yield return (
                    t,
                    $"has an output of {output.Rounded(2)} MW, outside {(Least(t) * on).Rounded(2)} to {(Most(t) * on).Rounded(2)}"
                );
        }
    }

    private IEnumerable<(int Period, string What)> TimeViolations(UnitSchedule schedule)
    {
        // The shares of the unit that earlier starts hold on, and that earlier stops hold off.
        var heldOn = new double[Periods];
        var heldOff = new double[Periods];
        var firstFree = FirstFreePeriod;
        for (var t = 0; t < Periods; t++)
        {
            var change = Change(schedule, t);
            var held = change > 0 ? heldOn : heldOff;
            var end = change == 0 ? t : After(t, change > 0 ? Unit.MinUpHours : Unit.MinDownHours);
            for (var later = t; later < end; later++)
                held[later] += Math.Abs(change);

            if (t < firstFree && Unit.Initial is { } initial && Math.Abs(schedule.On[t] - InitiallyOn) > Audit.Share)
                yield return (
                    t,
                    $"leaves its initial state before its minimum {(initial.IsOn ? "up" : "down")} time is over"
                );
            else if (heldOn[t] > schedule.On[t] + Audit.Share)
                yield return (t, "is off before its minimum up time is over");
            else if (heldOff[t] > 1 - schedule.On[t] + Audit.Share)
                yield return (t, "is on before its minimum down time is over");
        }
    }

    // An output before the first period that is not known is NaN, and so breaks no limit.
    private IEnumerable<(int Period, string What)> RampViolations(UnitSchedule schedule, double slack)
    {
        for (var t = 0; t < Periods; t++)
        {
            var change = Math.Round(Change(schedule, t));
            var output = schedule.Output[t];
            var last = t == 0 ? InitialOutput : schedule.Output[t - 1];
            var staysOn = change == 0 && schedule.On[t] > 0.5;
            if (change > 0 && output > Unit.StartMw + slack)
                yield return (
                    t,
                    $"starts with {output.Rounded(2)} MW, above its start limit of {Unit.StartMw.Rounded(2)}"
                );
            if (change < 0 && last > Unit.StopMw + slack)
                yield return (t, $"stops from {From(t, last)}, above its stop limit of {Unit.StopMw.Rounded(2)}");
            if (staysOn && output - last > RampUp(t) + slack)
                yield return (
                    t,
                    $"rises from {From(t, last)} to {output.Rounded(2)}, but its ramp allows {RampUp(t).Rounded(2)} more"
                );
            if (staysOn && last - output > RampDown(t) + slack)
                yield return (
                    t,
                    $"falls from {From(t, last)} to {output.Rounded(2)}, but its ramp allows {RampDown(t).Rounded(2)} less"
                );
        }
    }

    private static string From(int t, double mw) => $"{(t == 0 ? "its initial " : "")}{mw.Rounded(2)} MW";

    /// <summary>1 for a start in this period and -1 for a stop. A free beginning is neither.</summary>
    private double Change(UnitSchedule schedule, int t) =>
        t > 0 ? schedule.On[t] - schedule.On[t - 1]
        : Unit.Initial is null ? 0
        : schedule.On[0] - InitiallyOn;

    private bool RampCanBind(int t)
    {
        if (t > 0 && !CanRun(t - 1))
            return false;
        var lowest = t == 0 ? InitialOutput : Least(t - 1);
        var highest = t == 0 ? InitialOutput : Most(t - 1);
        return Most(t) - lowest > RampUp(t) + Hair || highest - Least(t) > RampDown(t) + Hair;
    }

    private bool IdlesFreely()
    {
        var idle = new UnitSchedule(
            [.. Enumerable.Repeat(Unit.IsCommittable ? 0.0 : 1.0, Periods)],
            new double[Periods].Frozen()
        );
        return Cost(idle) <= 0 && !Violations(idle, slack: Hair).Any();
    }
}
