namespace GridClear.Pipeline.Clearing;

/// <summary>The net position that each area must keep. A departure from it costs as much as unserved energy.</summary>
/// <param name="Mw">By area.</param>
/// <param name="MostDepartureMw">More than any schedule could depart by. A finite range keeps every bound finite.</param>
internal sealed record HeldPositions(Split Areas, ByPeriod<double> Mw, double MostDepartureMw)
{
    public static HeldPositions Of(MarketData data, ByPeriod<double> mw)
    {
        double Largest(ByPeriod<double> series) => Indices(series.Periods).Max(t => series.At(t).Sum(Math.Abs));
        var most =
            Largest(data.MaxOutput)
            + Largest(data.MinOutput)
            + Largest(data.Demand)
            + data.Storages.Sum(storage => storage.ChargeMw + storage.DischargeMw);
        return new(data.Grid.Areas(), mw, 2 * most);
    }

    /// <summary>What each area sends across its border: the injections of its nodes, less what its own links lose.</summary>
    public static ByPeriod<double> NetPositions(ClearingProblem problem, Dispatch dispatch, Split areas)
    {
        var topology = problem.Topology;
        var areaOf = areas.ZoneOfNode;
        var positions = problem.NodalInjections(dispatch).SumBy(areas.Zones.Length, n => areaOf[n]).Values.ToArray();
        var lines = topology.TwoFlowLinks.IsEmpty ? [] : problem.Data.Grid.Lines.ToDictionary(line => line.Id.Text);
        foreach (var b in topology.TwoFlowLinks)
        {
            var link = lines[topology.Branches[b].Id];
            for (var t = 0; t < problem.Periods && areaOf[link.From] == areaOf[link.To]; t++)
            {
                var (atFrom, atTo) = topology.Injections(dispatch.Network, b, t);
                positions[areaOf[link.From] * problem.Periods + t] += atFrom + atTo;
            }
        }
        return new(problem.Periods, positions.Frozen());
    }

    /// <summary>By area, and positive where it sends more than it should.</summary>
    public ByPeriod<double> Departures(ClearingProblem problem, Dispatch dispatch)
    {
        const double Rounding = 1e-6;
        var positions = NetPositions(problem, dispatch, Areas);
        return ByPeriod
            .Create(Mw.Items, Mw.Periods, (a, t) => positions[a, t] - Mw[a, t])
            .Map(mw => Math.Abs(mw) < Rounding ? 0 : mw);
    }
}
