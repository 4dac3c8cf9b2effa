using GridClear.Pipeline.Clearing.Plain;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Proves hour by hour that a day has no schedule, which the plain method may not manage on a large grid.</summary>
internal static class Stranded
{
    /// <summary>What has to be dumped even if nothing else costs anything, and units that may stop may run at any level.</summary>
    public static Fault? Locate(Workspace work)
    {
        var problem = work.Problem;
        var free = new double[problem.Units.Length].Frozen();
        var relaxed = problem with
        {
            Day = problem.Day with
            {
                Units =
                [
                    .. problem.Units.Select(
                        (unit, s) =>
                            new Unit(unit.Id, unit.Node, unit.MaxMw, 0)
                            {
                                MinMw = problem.IsDecided[s] ? 0 : unit.MinMw,
                            }
                    ),
                ],
            },
            ValueOfLostLoad = 0,
            IsDecided = new bool[free.Length].Frozen(),
            Deviations = problem.Deviations with { Down = free, Up = free },
        };
        var least = HourlyLps.Dispatch(new(relaxed, work.Budget, work.ManyLines), problem.CanRun);
        return least.IsFeasible
            ? null
            : Infeasibility.Explain(problem, ByPeriod.FromPeriods([.. least.Hours.Select(hour => hour.DumpedAt)]));
    }
}
