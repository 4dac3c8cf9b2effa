using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Allocating;

/// <summary>The flows that a zonal schedule would cause, and the imbalance of islands that had to be spread for them.</summary>
internal sealed record PhysicalFlows(ByPeriod<double> Flows, double ImbalanceMwh)
{
    /// <summary>A zone's unserved energy is shared by demand, and an island's imbalance is spread evenly.</summary>
    public static PhysicalFlows Of(ClearingProblem problem, Schedule schedule)
    {
        var (day, grid) = (problem.Day, new PowerFlow(problem.Day.Grid));
        var (generation, island) = (
            schedule.Output.SumBy(day.Grid.Nodes.Length, s => day.Units[s].Node),
            grid.Islands.GroupOf
        );
        // A link inside a zone has no schedule, and so carries nothing.
        var links = day
            .Grid.Lines.Index()
            .Where(line => line.Item.IsLink && IsBorder(problem.Topology.Design, line.Item))
            .Zip(
                Indices(problem.Topology.Branches.Length).Where(b => problem.Topology.Branches[b].IsControlled),
                (line, branch) => (line.Index, Link: line.Item, Branch: branch)
            )
            .ToList();
        var scheduled = ByPeriod.Create(links.Count, problem.Hours, (k, t) => schedule.Flows[links[k].Branch, t]);
        var (sent, received) = (
            scheduled.SumBy(island.Length, k => links[k].Link.From),
            scheduled.SumBy(island.Length, k => links[k].Link.To)
        );
        var injections = ByPeriod.Create(island.Length, problem.Hours, (n, t) =>
        {
            var zone = problem.Topology.Design.LocationOfNode[n];
            var shed =
                day.Demand[n, t] > 0 ? schedule.Unserved[zone, t] * day.Demand[n, t] / problem.Sheddable[zone, t] : 0;
            return generation[n, t] + shed - day.Demand[n, t] + received[n, t] - sent[n, t];
        });
        var (imbalance, sizes) = (
            injections.SumBy(grid.Islands.Count, n => island[n]),
            island.CountBy(i => i).ToDictionary()
        );
        double[] share = [.. island.Select(i => 1.0 / sizes[i])];
        var balanced = ByPeriod.Create(island.Length, problem.Hours, (n, t) =>
            injections[n, t] - imbalance[island[n], t] * share[n]
        );
        double[][] flows = [.. Indices(problem.Hours).Select(t => grid.AllFlows(balanced.At(t)))];
        foreach (var (k, link) in links.Index())
        foreach (var t in Indices(problem.Hours))
            flows[t][link.Index] = scheduled[k, t];
        return new(ByPeriod.FromPeriods(flows), imbalance.Values.Sum(Math.Abs) / 2);
    }

    private static bool IsBorder(Design design, Line line) =>
        design.LocationOfNode[line.From] != design.LocationOfNode[line.To];
}

/// <summary>A market's schedule. Euphemia's comes with the story of its loop.</summary>
internal sealed record Allocation(Cleared Cleared, PhysicalFlows? Physical, EuphemiaLoop? Loop)
{
    /// <param name="national">The national result, from which a split and Euphemia start.</param>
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
        return problem.Topology.Design.Kind == DesignKind.Euphemia && national is not null
            ? Euphemia.Clear(problem, national, method, gap, budget).Map(loop => With(loop.Kept, loop))
            : method.Clear(problem, new(gap), budget, national).Map(cleared => With(cleared, null));
    }
}
