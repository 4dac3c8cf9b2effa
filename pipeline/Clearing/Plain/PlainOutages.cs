using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>Every outage written out: the grid once more without that line, with the same injections and shifts.</summary>
internal static class PlainOutages
{
    // Some gigabytes, and more than a solver finishes.
    private const long MostFlows = 5_000_000;

    /// <summary>Why the plain model of a problem cannot be written, if it cannot.</summary>
    public static string? TooLarge(Topology topology, int periods)
    {
        var grid = topology.Domain?.Nodal ?? topology;
        var flows = (long)(grid.Outages?.Lines.Length ?? 0) * grid.Branches.Length * periods;
        return flows > MostFlows
            ? $"the plain model would need {(flows / 1e6).Rounded(0)} million flows for all its outages. List fewer lines in market.contingencies"
            : null;
    }

    /// <param name="before">Each branch's flow and shift while no line is lost.</param>
    public static void Formulate(
        IModel model,
        Topology topology,
        Outages outages,
        int t,
        (Linear Flow, Linear ShiftMw)[] before
    )
    {
        var branches = topology.Branches;
        var lines = Indices(branches.Length)
            .Where(l => !branches[l].IsControlled && branches[l].From != branches[l].To)
            .ToList();
        foreach (var lost in outages.Lines)
        {
            Formulation Part(string item) => new(model, $"{item} without {branches[lost].Id}");
            var angles = PlainNetwork.Angles(topology, a => Part(a.Digits()).Variable("angle", t, Bounds.Free));
            var gained = new Linear[topology.Locations];
            foreach (var l in lines)
            {
                var line = branches[l];
                var limit = outages.Rating * line.LimitsIn(t).Upper;
                var flow = l == lost ? 0 : Part(line.Id).Variable("flow", t, Bounds.Within(limit));
                if (l != lost && line.Reactance != 0)
                    Part(line.Id).Add("power_flow", t, PlainNetwork.PowerFlow(line, flow - before[l].ShiftMw, angles));
                gained[line.From] -= flow - before[l].Flow;
                gained[line.To] += flow - before[l].Flow;
            }
            foreach (var (node, mw) in topology.Design.Locations.Zip(gained))
                Part(node).Add("same_injection", t, mw.Is(0));
        }
    }
}
