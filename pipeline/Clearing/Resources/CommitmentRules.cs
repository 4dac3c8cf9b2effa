namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>The on and off patterns that a unit may run, and what its starts and stops cost. The horizon's end may cut any run short.</summary>
/// <param name="UpUntil">For a start in each period, the first period in which it may be off again.</param>
/// <param name="DownUntil">For a stop in each period, the first period in which it may be on again.</param>
internal sealed record CommitmentRules(ImmutableArray<int> UpUntil, ImmutableArray<int> DownUntil, bool HasMinimumTimes)
{
    private const double Rounding = 1e-9;

    public double StartCost { get; init; }
    public double StopCost { get; init; }

    /// <summary>Nothing, if it begins freely. The first period is then neither a start nor a stop.</summary>
    public bool? InitiallyOn { get; init; }

    /// <summary>The first period in which it may leave its initial state.</summary>
    public int FirstSwitch { get; init; }

    public int Periods => UpUntil.Length;

    public bool LinksPeriods => HasMinimumTimes || StartCost > 0 || StopCost > 0 || FirstSwitch > 0;

    public static CommitmentRules None(int periods)
    {
        ImmutableArray<int> next = [.. Enumerable.Range(1, periods)];
        return new(next, next, HasMinimumTimes: false);
    }

    /// <summary>Gives each unit its rules. Those with the same minimum times share their tables.</summary>
    public static Func<Unit, CommitmentRules> Over(Horizon horizon)
    {
        var known = new Dictionary<double, ImmutableArray<int>>();
        ImmutableArray<int> Until(double hours) =>
            known.TryGetValue(hours, out var until)
                ? until
                : known[hours] = [.. Indices(horizon.Count).Select(t => Math.Max(t + 1, After(horizon, t, hours)))];
        var shortest = horizon.Lengths.Min();
        return unit =>
            new(
                Until(unit.MinUpHours),
                Until(unit.MinDownHours),
                Math.Max(unit.MinUpHours, unit.MinDownHours) > shortest + Rounding
            )
            {
                StartCost = unit.StartCost,
                StopCost = unit.StopCost,
                InitiallyOn = unit.Initial?.IsOn,
                FirstSwitch = unit.Initial switch
                {
                    null => 0,
                    { IsOn: false } off => After(horizon, 0, unit.MinDownHours - off.Hours),
                    var on => Math.Max(
                        After(horizon, 0, unit.MinUpHours - on.Hours),
                        on.OutputMw > unit.StopMw ? 1 : 0
                    ),
                },
            };
    }

    public bool WasOn(ReadOnlySpan<bool> on, int t) => t > 0 ? on[t - 1] : InitiallyOn ?? on[0];

    public bool Starts(ReadOnlySpan<bool> on, int t) => on[t] && !WasOn(on, t);

    /// <summary>Whether this is the last period on before a stop.</summary>
    public static bool StopsAfter(ReadOnlySpan<bool> on, int t) => on[t] && t + 1 < on.Length && !on[t + 1];

    /// <summary>The cost of the start or stop with which a period begins.</summary>
    public double SwitchCost(ReadOnlySpan<bool> on, int t) =>
        on[t] == WasOn(on, t) ? 0
        : on[t] ? StartCost
        : StopCost;

    public double SwitchCosts(ReadOnlySpan<bool> on)
    {
        var cost = 0.0;
        for (var t = 0; t < on.Length && StartCost + StopCost > 0; t++)
            cost += SwitchCost(on, t);
        return cost;
    }

    /// <summary>The first period in which it may switch, once it has passed this one.</summary>
    /// <param name="before">The same, before it had.</param>
    public int FreeFrom(ReadOnlySpan<bool> on, int t, int before) =>
        on[t] == WasOn(on, t) ? Math.Max(before, t + 1)
        : on[t] ? UpUntil[t]
        : DownUntil[t];

    public bool Allows(ReadOnlySpan<bool> on)
    {
        var freeFrom = FirstSwitch;
        for (var t = 0; t < on.Length; t++)
        {
            if (t < freeFrom && on[t] != WasOn(on, t))
                return false;
            freeFrom = FreeFrom(on, t, freeFrom);
        }
        return true;
    }

    // The first period by whose start so many hours have passed.
    private static int After(Horizon horizon, int t, double hours)
    {
        while (t < horizon.Count && hours > Rounding)
            hours -= horizon.Lengths[t++];
        return t;
    }
}
