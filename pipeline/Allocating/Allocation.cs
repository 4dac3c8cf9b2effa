using GridClear.Pipeline.Clearing;

namespace GridClear.Pipeline.Allocating;

/// <summary>A market's schedule. Euphemia's comes with the story of its loop.</summary>
internal sealed record Allocation(Cleared Cleared, PhysicalFlows? Physical, EuphemiaLoop? Loop)
{
    /// <summary>Euphemia cuts the national market. A split only restricts it if that is one zone: areas may trade less than the split's zones.</summary>
    public static bool StartsFromNational(Design design, Design national) =>
        design.Kind == DesignKind.Euphemia || (design.Kind == DesignKind.Split && national.Locations.Length == 1);

    /// <param name="national">Its result, if the design starts from it.</param>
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
        var relaxation = problem.Topology.OnlyRestricts && national?.Schedule.Unserved.Items == 1 ? national : null;
        return method.Clear(problem, new(gap), budget, relaxation).Map(cleared => With(cleared, null));
    }
}
