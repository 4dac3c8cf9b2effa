using static GridClear.Pipeline.Output.Pypsa.PypsaNetwork;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>Demand as loads, each with a generator that stands for unserved energy.</summary>
internal sealed class PypsaDemand(PypsaNetwork network)
{
    public IEnumerable<Component> Components()
    {
        var ranges = Ranges();
        foreach (var (n, node) in network.System.Grid.Nodes.Index())
        {
            var (least, peak) = ranges[n];
            if (least < 0 || peak > 0)
                yield return network.Load(node.Id.Text, network.Bus(n), at => at.Of(at.Data.Demand, n));
            if (peak > 0)
                yield return network
                    .Names.Added(Generators, $"{node.Id.Text} unserved")
                    .With("bus", network.Bus(n))
                    .With("p_nom", peak)
                    .With("p_max_pu", at => Math.Max(0, at.Of(at.Data.Demand, n)) / peak)
                    .With("marginal_cost", network.Study.Settings.Get(Keys.ValueOfLostLoad));
        }
    }

    private (double Least, double Peak)[] Ranges()
    {
        var ranges = new (double Least, double Peak)[network.System.Grid.Nodes.Length];
        foreach (var demand in network.Horizons.Select(horizon => network.System.DemandOn(horizon.Date)))
        foreach (var n in Indices(ranges.Length))
        foreach (var mw in demand.Of(n))
            ranges[n] = (Math.Min(ranges[n].Least, mw), Math.Max(ranges[n].Peak, mw));
        return ranges;
    }
}
