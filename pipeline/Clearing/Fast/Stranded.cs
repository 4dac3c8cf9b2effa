using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>Proves period by period that there is no schedule, which the plain method may not manage on a large grid.</summary>
internal static class Stranded
{
    /// <summary>What has to be dumped even if nothing else costs anything, and all that may stop may run at any level.</summary>
    public static Fault? Locate(Workspace work)
    {
        var problem = work.Problem;
        var unlinked = CommitmentRules.None(problem.Periods);
        UnitResource Loose(string id, int node, Func<int, Bounds> range, ImmutableArray<bool> canRun) =>
            new(
                id,
                node,
                [.. Indices(problem.Periods).Select(t => CostCurve.Free(range(t)))],
                canRun,
                IsFree: false,
                unlinked
            );
        Bounds RangeOf(UnitResource unit, int t) =>
            unit.IsFree
                ? new(Math.Min(0, unit.Curves[t].LeastMw), Math.Max(0, unit.Curves[t].MostMw))
                : unit.Curves[t].Range;
        ImmutableArray<bool> always = [.. Enumerable.Repeat(true, problem.Periods)];
        var relaxed = problem with
        {
            Units =
            [
                .. problem.Units.Select(unit => Loose(unit.Id, unit.Node, t => RangeOf(unit, t), unit.CanRun)),
                .. problem
                    .Storages.Select(resource => resource.Storage)
                    .Select(storage =>
                        Loose(storage.Id.Text, storage.Node, _ => new(-storage.ChargeMw, storage.DischargeMw), always)
                    ),
            ],
            Storages = [],
            Unserved = problem.Unserved with { ValueOfLostLoad = 0 },
            Topology = problem.Topology.WithCostsTimes(0),
        };
        var least = PeriodLps.Dispatch(work.For(relaxed), relaxed.AllOn);
        return least.IsFeasible
            ? null
            : Infeasibility.Explain(problem, ByPeriod.FromPeriods([.. least.Periods.Select(period => period.Surplus)]));
    }
}
