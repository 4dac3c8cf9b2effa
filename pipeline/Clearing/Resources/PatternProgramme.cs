namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>What a period on earns: inside a run, as its first, as its last, and as both. Negative infinity bars that.</summary>
internal readonly record struct PeriodGain(double Inside, double First, double Last, double Only)
{
    public static PeriodGain Uniform(double gain) => new(gain, gain, gain, gain);
}

/// <summary>The dynamic programme for a unit's best pattern, where no ramp ties one period's output to the next.</summary>
internal readonly ref struct PatternProgramme
{
    private readonly CommitmentRules rules;
    private readonly ReadOnlySpan<PeriodGain> gains;
    private readonly Span<double> whenOff,
        whenOn,
        whenStarting;

    /// <param name="table">Room for <see cref="TableSize"/> numbers.</param>
    public PatternProgramme(CommitmentRules rules, ReadOnlySpan<PeriodGain> gains, Span<double> table)
    {
        this.rules = rules;
        this.gains = gains;
        var periods = gains.Length;
        whenOff = table[..(periods + 1)];
        whenOn = table.Slice(periods + 1, periods + 1);
        whenStarting = table[(2 * periods + 2)..];
        whenOff[periods] = whenOn[periods] = 0;
        for (var t = periods - 1; t >= 0; t--)
        {
            whenOn[t] = Math.Max(gains[t].Inside + whenOn[t + 1], gains[t].Last + StoppingIn(t + 1));
            var last = rules.UpUntil[t] - 1;
            var run =
                last == t
                    ? Math.Max(gains[t].First + whenOn[t + 1], gains[t].Only + StoppingIn(t + 1))
                    : gains[t].First + Between(t + 1, last) + whenOn[last];
            whenStarting[t] = run - rules.StartCost;
            whenOff[t] = Math.Max(whenOff[t + 1], whenStarting[t]);
        }
    }

    public static int TableSize(int periods) => 3 * (periods + 1);

    /// <summary>The most to gain from this period on, for a unit that starts in it.</summary>
    public double WhenStarting(int t) => whenStarting[t];

    /// <summary>The most to gain from this period on, for a unit that stays on in it and may stop after it.</summary>
    public double WhenOn(int t) => whenOn[t];

    /// <summary>Writes the best pattern, and gives its gain less its starts and stops. That is negative infinity if none is allowed.</summary>
    public double Best(Span<bool> on)
    {
        on.Clear();
        var held = Math.Max(0, rules.FirstSwitch - 1);
        var ifOn = rules.InitiallyOn == false ? double.NegativeInfinity : Between(0, held) + whenOn[held];
        var (ifOff, t) = rules.InitiallyOn switch
        {
            null => (whenOff[1], 1),
            false => (whenOff[rules.FirstSwitch], rules.FirstSwitch),
            true => (rules.FirstSwitch == 0 ? StoppingIn(0) : double.NegativeInfinity, rules.DownUntil[0]),
        };
        if (ifOn > ifOff)
            t = Run(on, first: 0, held, isStart: false);
        while (t < on.Length)
            t = whenStarting[t] > whenOff[t + 1] ? Run(on, t, rules.UpUntil[t] - 1, isStart: true) : t + 1;
        return Math.Max(ifOn, ifOff);
    }

    // Writes a run that lasts at least to this period, and gives the first in which the next may start.
    private int Run(Span<bool> on, int first, int last, bool isStart)
    {
        while (last + 1 < on.Length && GoesOn(last, isStart && last == first))
            last++;
        on[first..(last + 1)].Fill(true);
        return last + 1 < on.Length ? rules.DownUntil[last + 1] : on.Length;
    }

    private bool GoesOn(int t, bool isFirst) =>
        isFirst
            ? gains[t].First + whenOn[t + 1] > gains[t].Only + StoppingIn(t + 1)
            : gains[t].Inside + whenOn[t + 1] > gains[t].Last + StoppingIn(t + 1);

    private double StoppingIn(int t) =>
        t < gains.Length ? whenOff[rules.DownUntil[t]] - rules.StopCost : double.NegativeInfinity;

    private double Between(int first, int end)
    {
        var sum = 0.0;
        for (var t = first; t < end; t++)
            sum += gains[t].Inside;
        return sum;
    }
}
