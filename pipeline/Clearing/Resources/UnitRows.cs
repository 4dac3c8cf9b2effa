using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>A unit's commitment and output in each period. Where the model has no choice, they are constants.</summary>
internal sealed record UnitVariables(Linear[] On, Linear[] Output)
{
    /// <summary>Only for a given pattern.</summary>
    public ImmutableArray<int> RampRows { get; init; } = [];
}

/// <summary>
/// A unit's columns and rows, for both methods. With its commitment relaxed they are the convex hull of its schedules
/// (Rajan and Takriti), unless <see cref="UnitResource.LinksOutput"/>.
/// </summary>
internal static class UnitRows
{
    public static UnitVariables Formulate(this UnitResource unit, Formulation model)
    {
        if (!unit.IsFree)
            return unit.FormulateDispatch(model, unit.CanRun.AsSpan(), share: 1);
        Linear[] on = [.. Indices(unit.Periods).Select(t => unit.FormulateCommitment(model, t))];
        Linear[] output = [.. on.Select((isOn, t) => FormulateOutput(model, t, unit.Curves[t], isOn))];
        unit.FormulateLinks(model, on, output);
        return new(on, output);
    }

    /// <summary>With a given pattern, which it runs to this share. For the rest it stays off.</summary>
    public static UnitVariables FormulateDispatch(
        this UnitResource unit,
        Formulation model,
        ReadOnlySpan<bool> pattern,
        Linear share
    )
    {
        var on = new Linear[unit.Periods];
        var output = new Linear[unit.Periods];
        var rampRows = new List<int>();
        for (var t = 0; t < on.Length; t++)
        {
            on[t] = pattern[t] ? share : 0;
            output[t] = FormulateOutput(model, t, unit.Curves[t].Within(unit.RangeIn(pattern, t)), on[t]);
            if (unit.Ramps is not { } ramps || !ramps.CanBind[t] || !pattern[t - 1] || !pattern[t])
                continue;
            rampRows.Add(model.Add("ramp_up", t, output[t] - output[t - 1] <= ramps.Up[t] * share));
            rampRows.Add(model.Add("ramp_down", t, output[t - 1] - output[t] <= ramps.Down[t] * share));
        }
        model.AddCost(unit.Rules.SwitchCosts(pattern) * share);
        return new(on, output) { RampRows = [.. rampRows] };
    }

    public static Linear FormulateCommitment(this UnitResource unit, Formulation model, int t) =>
        !unit.CanRun[t] ? 0
        : unit.IsFree ? model.Variable("on", t, new(0, 1))
        : 1;

    /// <summary>One period's output, with its limits and its cost.</summary>
    public static Linear FormulateOutput(Formulation model, int t, CostCurve curve, Linear on)
    {
        model.AddCost(curve.OffCost + (curve.LeastCost - curve.OffCost) * on);
        if (on is { IsConstant: true, Constant: 0 })
            return 0;
        var output = model.Supply(
            "output",
            t,
            on.IsConstant ? curve.Range : new(Math.Min(curve.LeastMw, 0), Math.Max(curve.MostMw, 0))
        );
        if (!on.IsConstant)
        {
            model.Add("min_output", t, output >= curve.LeastMw * on);
            model.Add("max_output", t, output <= curve.MostMw * on);
        }
        if (curve.Segments is [var first, ..])
            model.AddCost(first.Price * (output - curve.LeastMw * on));
        for (var k = 1; k < curve.Segments.Length; k++)
        {
            var lower = curve.Segments[k - 1];
            var above = model.Variable($"above_step{k.Digits()}", t, Bounds.AtLeast(0));
            model.Add($"step{k.Digits()}", t, above >= output - lower.ToMw * on);
            model.AddCost((curve.Segments[k].Price - lower.Price) * above);
        }
        return output;
    }

    /// <summary>All that ties its periods together: starts and stops, minimum times and ramps.</summary>
    public static void FormulateLinks(this UnitResource unit, Formulation model, Linear[] on, Linear[] output)
    {
        if (!unit.Rules.LinksPeriods && !unit.LinksOutput)
            return;
        var start = new Linear[unit.Periods];
        var stop = new Linear[unit.Periods];
        for (var t = 0; t < on.Length; t++)
            (start[t], stop[t]) = Switches(unit.Rules, model, on, t);
        MinimumTimes(unit, model, on, start, stop);
        if (!unit.LinksOutput)
            return;
        for (var t = 0; t < on.Length; t++)
        {
            StartAndStopLimits(unit, model, t, output[t], on[t], start[t], t + 1 < on.Length ? stop[t + 1] : 0);
            if (unit.Ramps is not { } ramps || !ramps.CanBind[t])
                continue;
            var before = unit.Curves[t - 1];
            var now = unit.Curves[t];
            var staysOn = on[t] - start[t];
            var rise = output[t] - output[t - 1];
            var startMw = Math.Min(unit.StartMw, now.MostMw);
            var stopMw = Math.Min(unit.StopMw, before.MostMw);
            model.Add("ramp_up", t, rise <= ramps.Up[t] * staysOn + startMw * start[t] - before.LeastMw * stop[t]);
            model.Add("ramp_down", t, -1 * rise <= ramps.Down[t] * staysOn + stopMw * stop[t] - now.LeastMw * start[t]);
        }
    }

    private static (Linear Start, Linear Stop) Switches(CommitmentRules rules, Formulation model, Linear[] on, int t)
    {
        if (t == 0 && rules.InitiallyOn is null)
            return (0, 0);
        Linear initial = rules.InitiallyOn == true ? 1 : 0;
        if (t < rules.FirstSwitch)
            model.Add("initial_state", t, on[t].Is(initial));
        var change = on[t] - (t > 0 ? on[t - 1] : initial);
        var start = change.IsConstant ? Math.Max(0, change.Constant) : model.Variable("start", t, new(0, 1));
        var stop = start - change;
        model.Add("switch", t, stop >= 0);
        model.AddCost(rules.StartCost * start + rules.StopCost * stop);
        return (start, stop);
    }

    // Over a single period these rows only keep a start from being made up, which would loosen a ramp.
    private static void MinimumTimes(UnitResource unit, Formulation model, Linear[] on, Linear[] start, Linear[] stop)
    {
        var firstStart = 0;
        var firstStop = 0;
        for (var t = 0; t < on.Length; t++)
        {
            while (unit.Rules.UpUntil[firstStart] <= t)
                firstStart++;
            while (unit.Rules.DownUntil[firstStop] <= t)
                firstStop++;
            if (firstStart < t || unit.Ramps is not null)
                model.Add("min_up", t, Linear.Sum(start.AsSpan(firstStart..(t + 1))) <= on[t]);
            if (firstStop < t || unit.Ramps is not null)
                model.Add("min_down", t, Linear.Sum(stop.AsSpan(firstStop..(t + 1))) <= 1 - on[t]);
        }
    }

    // A run that cannot be one period long lets both limits share a tighter row (Gentile, Morales-España and Ramos).
    private static void StartAndStopLimits(
        UnitResource unit,
        Formulation model,
        int t,
        Linear output,
        Linear on,
        Linear start,
        Linear stopsAfter
    )
    {
        var most = unit.Curves[t].MostMw;
        var atStart = Math.Max(0, most - unit.StartMw) * start;
        var atStop = Math.Max(0, most - unit.StopMw) * stopsAfter;
        if (unit.Rules.UpUntil[t] > t + 1 && Math.Min(unit.StartMw, unit.StopMw) < most)
        {
            model.Add("start_stop_limit", t, output <= most * on - atStart - atStop);
            return;
        }
        if (unit.StartMw < most)
            model.Add("start_limit", t, output <= most * on - atStart);
        if (unit.StopMw < most)
            model.Add("stop_limit", t, output <= most * on - atStop);
    }
}
