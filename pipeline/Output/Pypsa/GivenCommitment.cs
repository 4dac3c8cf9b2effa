namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>A unit that is on whenever it can run. All that its commitment means is known before any solve.</summary>
internal sealed record GivenCommitment(Unit Unit, int Position)
{
    public bool HasCosts => Unit.NoLoadCost != 0 || (Unit.IsCommittable && Unit.StartCost + Unit.StopCost > 0);

    public static bool Holds(Unit unit) => unit.MustRun || !unit.IsCommittable;

    public double LeastMw(Snapshot at) =>
        IsOn(at)
            ? Math.Max(
                at.Of(at.Data.MinOutput, Position),
                InitialMw(at) is { } last ? last - Unit.RampDownMwPerHour * at.Hours : double.NegativeInfinity
            )
            : 0;

    public double MostMw(Snapshot at)
    {
        if (!IsOn(at))
            return 0;
        var most = at.Of(at.Data.MaxOutput, Position);
        if (InitialMw(at) is { } last)
            most = Math.Min(most, last + Unit.RampUpMwPerHour * at.Hours);
        if (!WasOn(at))
            most = Math.Min(most, Unit.StartMw);
        return at.IsLast || IsOn(at.After) ? most : Math.Min(most, Unit.StopMw);
    }

    /// <summary>No ramp limits a start or a stop.</summary>
    public bool Ramps(Snapshot at) => at.IsFirst || IsOn(at) == WasOn(at);

    public double CostPerHour(Snapshot at) =>
        (IsOn(at) ? Unit.NoLoadCost : 0)
        + (
            IsOn(at) == WasOn(at) ? 0
            : IsOn(at) ? Unit.StartCost
            : Unit.StopCost
        ) / at.Hours;

    private bool IsOn(Snapshot at) => at.Of(at.Data.MinOutput, Position) <= at.Of(at.Data.MaxOutput, Position);

    private bool WasOn(Snapshot at) => at.IsFirst ? at.Data.Units[Position].Initial?.IsOn ?? IsOn(at) : IsOn(at.Before);

    private double? InitialMw(Snapshot at) =>
        at.IsFirst && at.Data.Units[Position].Initial is { IsOn: true, OutputMw: not double.NaN } initial
            ? initial.OutputMw
            : null;
}
