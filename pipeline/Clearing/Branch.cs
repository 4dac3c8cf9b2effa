namespace GridClear.Pipeline.Clearing;

/// <summary>A phase shifter, by the flow that its shift adds to its line while the angles stay.</summary>
internal sealed record Shifter(double SetDeg, double RangeDeg, double MwPerDeg)
{
    private const double BaseMva = 100;

    public Bounds Mw => new(SetMw - RangeDeg * Math.Abs(MwPerDeg), SetMw + RangeDeg * Math.Abs(MwPerDeg));

    public double SetMw => SetDeg * MwPerDeg;

    public static Shifter? Of(Line line) =>
        line.IsShifter
            ? new(
                line.ShiftDeg,
                line.ShiftRangeDeg,
                line.From == line.To || line.IsCoupler ? 0 : -BaseMva * Math.PI / 180 / line.Reactance
            )
            : null;

    public double Degrees(double mw) => MwPerDeg == 0 || RangeDeg == 0 ? SetDeg : mw / MwPerDeg;
}

/// <summary>A line as a market sees it: between two balances and two angles, within its limits after the margin.</summary>
/// <param name="Limits">One for each period, or one for all.</param>
internal sealed record Branch(
    string Id,
    int From,
    int To,
    int FromAngle,
    int ToAngle,
    double Reactance,
    ImmutableArray<Bounds> Limits
)
{
    public Shifter? Shifter { get; init; }

    /// <summary>Whether it is a link whose flows forth and back cannot be netted.</summary>
    public bool HasTwoFlows { get; init; }

    public double Efficiency { get; init; } = 1;

    public double CostPerMwh { get; init; }

    /// <summary>A DC link or an exchange between zones, whose flow no angle decides.</summary>
    public bool IsControlled => double.IsInfinity(Reactance);

    public Bounds LimitsIn(int t) => Limits[Limits.Length == 1 ? 0 : t];

    /// <summary>What it brings to each of its ends, given its net flow and what it sends back.</summary>
    public (double AtFrom, double AtTo) Injections(double flow, double back) =>
        (Efficiency * back - (flow + back), Efficiency * (flow + back) - back);
}
