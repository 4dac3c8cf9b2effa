using GridClear.Pipeline.Clearing.Networks;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>One period's output by unit, unserved energy by location and state of the network, with their cost and duals.</summary>
/// <param name="Surplus">By location: what was dumped, or if negative what was lacking.</param>
internal sealed record PeriodDispatch(
    double[] Output,
    double[] Unserved,
    BranchStates Branches,
    double[] Surplus,
    double Cost,
    PeriodDuals Duals
)
{
    public StorageState[] Storage { get; init; } = [];

    public bool IsBalanced { get; } = Surplus.Sum(Math.Abs) < 1e-6;

    public static Dispatch Stacked(ImmutableArray<PeriodDispatch> periods) =>
        new(
            ByPeriod.FromPeriods([.. periods.Select(period => period.Output)]),
            ByPeriod.FromPeriods([.. periods.Select(period => period.Storage)]),
            ByPeriod.FromPeriods([.. periods.Select(period => period.Unserved)]),
            BranchStates.Stacked([.. periods.Select(period => period.Branches)])
        );
}

/// <summary>A commitment with its optimal dispatch.</summary>
internal sealed record Incumbent(ByPeriod<bool> On, ImmutableArray<PeriodDispatch> Periods, double SwitchCosts)
{
    public double Cost { get; } = SwitchCosts + Periods.Sum(period => period.Cost);

    public bool IsFeasible => Periods.All(period => period.IsBalanced);

    public ImmutableArray<PeriodDuals> Duals => [.. Periods.Select(period => period.Duals)];

    public static Incumbent Of(ClearingProblem problem, ByPeriod<bool> on, ImmutableArray<PeriodDispatch> periods) =>
        new(on, periods, problem.SwitchCosts(on, Indices(on.Items)));

    public Incumbent OrBetter(Incumbent other) =>
        (other.IsFeasible == IsFeasible ? other.Cost < Cost - 1e-6 : other.IsFeasible) ? other : this;

    public Schedule ToSchedule() => new(On, PeriodDispatch.Stacked(Periods));
}

/// <summary>Finds the optimal dispatch of a commitment that differs a little from a known one.</summary>
internal delegate Incumbent Recommit(Incumbent known, ByPeriod<bool> on);
