using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>A line that would be at its limit after the loss of another.</summary>
internal sealed record BindingOutage(int Period, int Line, int Lost, double FlowMw, double LimitMw)
{
    private const double Touching = 1e-4;

    // Outages that hardly reach a full line all bind with it, and tell a reader nothing.
    private const int MostPerLine = 3;

    public static IEnumerable<BindingOutage> AllIn(ClearingProblem problem, Dispatch dispatch)
    {
        var topology = problem.Topology;
        var all =
            topology.Domain is { Nodal.Outages: not null } domain ? InDomain(problem, dispatch, domain)
            : topology.Outages is { } outages ? OnGrid(topology, dispatch, outages)
            : [];
        return all.GroupBy(found => (found.Period, found.Pair.Line))
            .OrderBy(line => line.Key)
            .SelectMany(line => line.OrderByDescending(found => Math.Abs(found.Pair.Factor)).Take(MostPerLine))
            .Select(found => new BindingOutage(
                found.Period,
                found.Pair.Line,
                found.Pair.Lost,
                found.Flow,
                found.Limit
            ));
    }

    private static IEnumerable<Found> OnGrid(Topology topology, Dispatch dispatch, Outages outages)
    {
        var screen = new OutageScreen(outages, new PowerFlow(outages.Grid));
        foreach (var t in Indices(dispatch.Output.Periods))
        {
            var flows = dispatch.Network.Flows.At(t);
            var limits = topology.LineLimits(t);
            var loaded = new List<Overload>();
            screen.AddLoaded(flows, limits, Loading.AllWithin(Touching), null, loaded);
            foreach (var pair in loaded.Select(overload => screen.Pair(overload.Row)))
                yield return new(t, pair, pair.Flow(flows), outages.Rating * limits[pair.Line]);
        }
    }

    private static IEnumerable<Found> InDomain(ClearingProblem problem, Dispatch dispatch, FlowDomain domain)
    {
        var rows = new DomainRows(domain);
        var positions = problem.NetPositions(dispatch);
        foreach (var t in Indices(problem.Periods))
        {
            var fed = problem.Topology.Injections(dispatch.Network, t);
            var flows = domain.Traded(positions.At(t), fed);
            Vectors.AddScaled(flows, 1, domain.Reference[t]);
            foreach (var (row, _, _) in rows.Loaded(t, positions.At(t), fed, Loading.AllWithin(Touching)))
                if (rows.IsUnderOutage(row))
                    yield return new(t, rows.LineOf(row), rows.LineOf(row).Flow(flows), rows.LimitOf(row, t));
        }
    }

    private sealed record Found(int Period, LineAfterOutage Pair, double Flow, double Limit);
}
