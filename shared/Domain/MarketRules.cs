namespace GridClear.Shared.Domain;

/// <summary>A limit on what one zone may send to another.</summary>
internal sealed record TransferCapacity(string From, string To, double Mw);

/// <summary>How a study ties its zones together.</summary>
/// <param name="NtcShare">The share of its lines' limits that a border gets, in a direction that has no stated capacity.</param>
internal sealed record NetworkRules(
    double SecurityMargin,
    ZonalCoupling Coupling,
    double NtcShare = 0,
    ImmutableArray<TransferCapacity> Capacities = default
)
{
    public Contingencies Contingencies { get; init; } = Contingencies.None;
}

/// <summary>The lines whose loss, one at a time, the grid must survive.</summary>
/// <param name="Lines">Positions in <see cref="Grid.Lines"/>, in order. Each has a reactance, and its loss splits no island.</param>
/// <param name="Rating">The multiple of its limit, after the margin, that another line may then carry.</param>
internal sealed record Contingencies(ImmutableArray<int> Lines, double Rating)
{
    public static readonly Contingencies None = new([], 1);
}

internal enum RedispatchScope
{
    System,
    Area,
}

internal enum RedispatchObjective
{
    Cost,
    Volume,
}

/// <summary>How the grid operator redispatches. The defaults are the paper's: any unit, at cost.</summary>
/// <param name="SlowFromHours">A unit whose minimum up or down time, rounded up, is this long keeps its commitment. Zero holds none.</param>
internal sealed record RedispatchRules(
    double Markup = 0,
    double Markdown = 0,
    int SlowFromHours = 0,
    RedispatchObjective Objective = RedispatchObjective.Cost,
    RedispatchScope Scope = RedispatchScope.System
)
{
    // Under least volume, a MWh unserved weighs as much as this many moved, and a euro as this share of one.
    public const double UnservedWeight = 1e3,
        EuroWeight = 1e-5;

    public bool CountsEveryChange => Markup > 0 || Markdown > 0 || Objective == RedispatchObjective.Volume;

    public bool Holds(Unit unit) =>
        SlowFromHours > 0
        && unit.IsCommittable
        && Math.Ceiling(Math.Max(unit.MinUpHours, unit.MinDownHours)) >= SlowFromHours;

    public bool CountsChangesOf(Unit unit) => unit.CurtailmentCost > 0 || CountsEveryChange;
}
