namespace GridClear.Pipeline.Verifying;

/// <summary>The two angles that drive a line's flow.</summary>
internal readonly record struct AngleLaw(int From, int To, double Reactance);

/// <summary>Anything that carries a flow between two locations: a line, a link, or an exchange between zones.</summary>
/// <param name="Limits">In each period. The lower one is the most that may be sent back, with a minus sign.</param>
internal sealed record Carrier(string Id, int From, int To, ImmutableArray<Bounds> Limits)
{
    /// <summary>An angle is measured as MW times `x_pu`, on a base of 100 MVA.</summary>
    private const double AnglePerDegree = 100 * Math.PI / 180;

    /// <summary>Nothing for a link or an exchange.</summary>
    public AngleLaw? Angles { get; init; }

    public bool HasTwoFlows { get; init; }

    public double Efficiency { get; init; } = 1;

    public double MarginalCost { get; init; }

    public bool IsShifter { get; init; }

    public double ShiftDeg { get; init; }

    public double ShiftRangeDeg { get; init; }

    /// <summary>What a degree of shift takes from the difference of its angles.</summary>
    public double ShiftEffect => IsShifter && From != To ? AnglePerDegree : 0;

    public Bounds Shifts => new(ShiftDeg - ShiftRangeDeg, ShiftDeg + ShiftRangeDeg);

    public bool Joins(int a, int b) => (From, To) == (a, b) || (From, To) == (b, a);
}
