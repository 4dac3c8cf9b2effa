using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Allocating;

/// <summary>The flows that a zonal schedule would cause, and the imbalance of islands that had to be spread for them.</summary>
internal sealed record PhysicalFlows(ByPeriod<double> Flows, double ImbalanceMwh)
{
    /// <summary>
    /// A zone's unserved energy is shared by demand, and an island's imbalance is spread evenly. A link inside a zone has
    /// no schedule, and so carries nothing. Phase shifters stay at their given setting.
    /// </summary>
    public static PhysicalFlows Of(ClearingProblem problem, Schedule schedule)
    {
        var grid = problem.Data.Grid;
        var topology = problem.Topology;
        var power = new PowerFlow(grid);
        var island = power.Islands.GroupOf;
        var islandSizes = island.CountBy(i => i).ToDictionary();
        var branchOf = topology.Branches.Select(branch => branch.Id).Positions();
        var links = Indices(grid.Lines.Length)
            .Where(l => grid.Lines[l].IsLink && branchOf.ContainsKey(grid.Lines[l].Id.Text))
            .ToList();
        var shifted = Indices(grid.Lines.Length).Where(l => grid.Lines[l].IsShifter).ToList();
        var injections = problem.NodalInjections(schedule);
        var imbalanceMwh = 0.0;
        double[] FlowsIn(int t)
        {
            var net = injections.At(t);
            var controlled = new Dictionary<int, double>();
            void Control(int l, double mw, (double AtFrom, double AtTo) fed)
            {
                controlled[l] = mw;
                net[grid.Lines[l].From] += fed.AtFrom;
                net[grid.Lines[l].To] += fed.AtTo;
            }
            foreach (var l in links)
            {
                var b = branchOf[grid.Lines[l].Id.Text];
                Control(l, schedule.Network.Flows[b, t], topology.Injections(schedule.Network, b, t));
            }
            foreach (var l in shifted)
                if (Shifter.Of(grid.Lines[l]) is { } shifter)
                    Control(l, shifter.SetMw, (-shifter.SetMw, shifter.SetMw));
            var imbalance = new double[islandSizes.Count];
            for (var n = 0; n < net.Length; n++)
                imbalance[island[n]] += net[n];
            imbalanceMwh += problem.Horizon.Lengths[t] * imbalance.Sum(Math.Abs) / 2;
            for (var n = 0; n < net.Length; n++)
                net[n] -= imbalance[island[n]] / islandSizes[island[n]];
            var flows = power.AllFlows(net);
            foreach (var (l, mw) in controlled)
                flows[l] += mw;
            return flows;
        }
        var all = ByPeriod.FromPeriods([.. Indices(problem.Periods).Select(FlowsIn)]);
        return new(all, imbalanceMwh);
    }
}
