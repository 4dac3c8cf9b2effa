using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Allocating;

/// <summary>A market's schedule. Euphemia's comes with the story of its loop.</summary>
internal sealed record Allocation(Cleared Cleared, PhysicalFlows? Physical, EuphemiaLoop? Loop)
{
    /// <param name="national">The result for one zone, from which a split and Euphemia start.</param>
    public static Result<Allocation> Clear(
        ClearingProblem problem,
        Cleared? national,
        IMethod method,
        double gap,
        Budget budget
    )
    {
        Allocation With(Cleared cleared, EuphemiaLoop? loop) =>
            new(cleared, problem.Topology.IsNodal ? null : PhysicalFlows.Of(problem, cleared.Schedule), loop);
        if (problem.Topology.Design.Kind == DesignKind.Euphemia && national is not null)
            return Euphemia.Clear(problem, national, method, gap, budget).Map(loop => With(loop.Kept, loop));
        var relaxation = problem.Topology.OnlyRestricts ? national : null;
        return method.Clear(problem, new(gap), budget, relaxation).Map(cleared => With(cleared, null));
    }
}
