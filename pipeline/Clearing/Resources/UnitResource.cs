namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>A unit over one horizon: the schedules that it can run, what they cost, and the best one at given prices.</summary>
/// <param name="IsFree">Whether its commitment is a decision. Otherwise it is on exactly where it can run.</param>
internal sealed record UnitResource(
    string Id,
    int Node,
    ImmutableArray<CostCurve> Curves,
    ImmutableArray<bool> CanRun,
    bool IsFree,
    CommitmentRules Rules
)
{
    private const double Rounding = 1e-9;
    private const int OnStack = 256;

    /// <summary>The most output in a run's first period. Infinite, if that cannot bind.</summary>
    public double StartMw { get; init; } = double.PositiveInfinity;

    public double StopMw { get; init; } = double.PositiveInfinity;

    public Ramps? Ramps { get; init; }

    public int Periods => Curves.Length;

    /// <summary>Whether its output in one period is limited by what it does in another.</summary>
    public bool LinksOutput => Ramps is not null || double.IsFinite(StartMw) || double.IsFinite(StopMw);

    /// <summary>Whether it may stay off throughout, at no cost.</summary>
    public bool CanStayOff => IsFree && (Rules.InitiallyOn != true || (Rules.FirstSwitch == 0 && Rules.StopCost == 0));

    public static ImmutableArray<UnitResource> AllOf(MarketData data)
    {
        var rulesOf = CommitmentRules.Over(data.Horizon);
        return [.. data.Units.Select((unit, s) => Of(data, s, rulesOf(unit)))];
    }

    /// <summary>The outputs that a pattern leaves it in a period in which it is on, but for its ramps.</summary>
    public Bounds RangeIn(ReadOnlySpan<bool> on, int t)
    {
        var range = Curves[t].Range;
        if (StartMw < range.Upper && Rules.Starts(on, t))
            range = range with { Upper = StartMw };
        if (StopMw < range.Upper && CommitmentRules.StopsAfter(on, t))
            range = range with { Upper = StopMw };
        return range;
    }

    /// <summary>The outputs that a pattern leaves it in each period, its ramps included.</summary>
    public Bounds[] Ranges(ReadOnlySpan<bool> on)
    {
        var ranges = new Bounds[Periods];
        for (var t = 0; t < ranges.Length; t++)
            if (on[t])
                ranges[t] = RangeIn(on, t);
        Ramps?.Narrow(on, ranges);
        return ranges;
    }

    public bool Allows(ReadOnlySpan<bool> on)
    {
        for (var t = 0; t < on.Length; t++)
            if (on[t] != CanRun[t] && (on[t] || !IsFree))
                return false;
        return !IsFree || (Rules.Allows(on) && (!LinksOutput || HasOutputs(Ranges(on))));
    }

    public double Cost(ReadOnlySpan<double> output, ReadOnlySpan<bool> on)
    {
        var cost = Rules.SwitchCosts(on);
        for (var t = 0; t < on.Length; t++)
            cost += Curves[t].Cost(output[t], on[t]);
        return cost;
    }

    public double Profit(ReadOnlySpan<double> prices, ReadOnlySpan<double> output, ReadOnlySpan<bool> on) =>
        Vectors.Dot(prices, output) - Cost(output, on);

    /// <summary>What it earns in a period by being on rather than off, whatever it does in the others.</summary>
    public double Gain(int t, double price) =>
        CanRun[t] ? Curves[t].Gain(price, Curves[t].BestOutput(price)) : double.NegativeInfinity;

    /// <summary>Writes the most profitable outputs of a pattern, and gives that profit. Negative infinity, if it has no outputs.</summary>
    public double BestDispatch(ReadOnlySpan<double> prices, ReadOnlySpan<bool> on, Span<double> output)
    {
        var ranges = LinksOutput ? Ranges(on) : null;
        if (ranges is not null && !HasOutputs(ranges))
            return double.NegativeInfinity;
        var breaksRamp = false;
        for (var t = 0; t < on.Length; t++)
        {
            output[t] = on[t] ? Curves[t].BestOutput(prices[t]) : 0;
            if (ranges is null || !on[t])
                continue;
            output[t] = Math.Min(Math.Max(output[t], ranges[t].Lower), ranges[t].Upper);
            breaksRamp |= t > 0 && on[t - 1] && Ramps?.Slack(t, output[t - 1], output[t]) < -Rounding;
        }
        if (breaksRamp && Ramps is { } ramps)
            new RunProgramme(this, ramps).Dispatch(prices, on, ranges, output);
        return Profit(prices, output, on);
    }

    /// <summary>Writes its most profitable schedule, and gives that profit. Negative infinity, if it has no schedule.</summary>
    public double BestResponse(ReadOnlySpan<double> prices, Span<double> output, Span<bool> on)
    {
        if (!IsFree)
        {
            CanRun.CopyTo(on);
            return BestDispatch(prices, on, output);
        }
        var gains = Periods <= OnStack ? stackalloc PeriodGain[Periods] : new PeriodGain[Periods];
        var tableSize = PatternProgramme.TableSize(Periods);
        var offCost = 0.0;
        for (var t = 0; t < gains.Length; t++)
        {
            gains[t] = GainsIn(t, prices[t]);
            offCost += Curves[t].OffCost;
        }
        var patterns = new PatternProgramme(
            Rules,
            gains,
            Periods <= OnStack ? stackalloc double[tableSize] : new double[tableSize]
        );
        var withoutRamps = patterns.Best(on);
        if (double.IsNegativeInfinity(withoutRamps))
            return withoutRamps;
        var profit = BestDispatch(prices, on, output);
        var known = profit + offCost + 1e-12 * (1 + Math.Abs(withoutRamps));
        return
            Ramps is { } ramps
            && known < withoutRamps
            && new RunProgramme(this, ramps).Improve(prices, patterns, known, on)
            ? BestDispatch(prices, on, output)
            : profit;
    }

    /// <summary>The allowed pattern whose periods on have the largest sum of these values, less its starts and stops.</summary>
    /// <param name="values">Negative infinity bars a period.</param>
    /// <returns>That sum, or negative infinity if no pattern is allowed.</returns>
    public double BestPattern(ReadOnlySpan<double> values, Span<bool> on)
    {
        if (!LinksOutput)
        {
            var gains = Periods <= OnStack ? stackalloc PeriodGain[Periods] : new PeriodGain[Periods];
            var tableSize = PatternProgramme.TableSize(Periods);
            for (var t = 0; t < gains.Length; t++)
                gains[t] = PeriodGain.Uniform(CanRun[t] ? values[t] : double.NegativeInfinity);
            return new PatternProgramme(
                Rules,
                gains,
                Periods <= OnStack ? stackalloc double[tableSize] : new double[tableSize]
            ).Best(on);
        }
        var curves = new CostCurve[Periods];
        var canRun = new bool[Periods];
        for (var t = 0; t < curves.Length; t++)
        {
            canRun[t] = CanRun[t] && !double.IsNegativeInfinity(values[t]);
            curves[t] = CostCurve.Free(Curves[t].Range) with { LeastCost = canRun[t] ? -values[t] : 0 };
        }
        return (this with { Curves = curves.Frozen(), CanRun = canRun.Frozen() }).BestResponse(
            new double[Periods],
            new double[Periods],
            on
        );
    }

    public UnitResource WithCurves(Func<CostCurve, int, CostCurve> change)
    {
        var curves = new CostCurve[Periods];
        for (var t = 0; t < curves.Length; t++)
            curves[t] = change(Curves[t], t);
        return this with { Curves = curves.Frozen() };
    }

    /// <summary>With all its costs multiplied.</summary>
    public UnitResource Times(double factor) =>
        WithCurves((curve, _) => curve.Times(factor)) with
        {
            Rules = Rules with { StartCost = factor * Rules.StartCost, StopCost = factor * Rules.StopCost },
        };

    private static UnitResource Of(MarketData data, int s, CommitmentRules rules)
    {
        var unit = data.Units[s];
        var lengths = data.Horizon.Lengths;
        var curves = new CostCurve[data.Periods];
        var canRun = new bool[data.Periods];
        var before = (Range: Bounds.Free, Cost: 0.0, Hours: 0.0);
        var most = double.NegativeInfinity;
        for (var t = 0; t < curves.Length; t++)
        {
            var range = new Bounds(data.MinOutput[s, t], data.MaxOutput[s, t]);
            if (t == 0 && unit.Initial is { IsOn: true, OutputMw: var last and not double.NaN })
                range = new(
                    Math.Max(range.Lower, last - unit.RampDownMwPerHour * lengths[0]),
                    Math.Min(range.Upper, last + unit.RampUpMwPerHour * lengths[0])
                );
            canRun[t] = range.Lower <= range.Upper + (t == 0 && unit.Initial is not null ? Rounding : 0);
            most = Math.Max(most, range.Upper);

            // Most units are the same in every period, and then share one curve.
            var now = (range, data.MarginalCost[s, t], lengths[t]);
            curves[t] = now == before ? curves[t - 1] : CostCurve.Of(unit, range, data.MarginalCost[s, t], lengths[t]);
            before = now;
        }
        var canSwitch = unit.IsCommittable || unit.Initial is { IsOn: false };
        return new(
            unit.Id.Text,
            unit.Node,
            curves.Frozen(),
            canRun.Frozen(),
            unit.IsCommittable && !unit.MustRun,
            rules
        )
        {
            StartMw = canSwitch && unit.StartMw < most ? unit.StartMw : double.PositiveInfinity,
            StopMw = canSwitch && unit.StopMw < most ? unit.StopMw : double.PositiveInfinity,
            Ramps = Ramps.Of(unit, data.Horizon, curves.Frozen(), canRun.Frozen()),
        };
    }

    private static bool HasOutputs(Bounds[] ranges) =>
        Array.TrueForAll(ranges, range => range.Lower <= range.Upper + Rounding);

    private PeriodGain GainsIn(int t, double price)
    {
        if (!CanRun[t])
            return PeriodGain.Uniform(double.NegativeInfinity);
        var curve = Curves[t];
        var best = curve.BestOutput(price);
        var gain = curve.Gain(price, best);
        double UpTo(double limit) =>
            limit >= best ? gain
            : limit >= curve.LeastMw - Rounding ? curve.Gain(price, limit)
            : double.NegativeInfinity;
        var first = UpTo(StartMw);
        var last = UpTo(StopMw);
        return new(gain, first, last, Math.Min(first, last));
    }
}
