using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks by how much a redispatch takes each area away from its net position in the market.</summary>
internal static class DepartureAudit
{
    /// <returns>The departures in MWh, whatever their sign.</returns>
    public static double Check(ScheduleAudit redispatch, Artifact artifact, ScheduleAudit market)
    {
        var day = redispatch.Day;
        var areas = day.Grid.Areas();
        var stated = StoredSchedule.Values(artifact, ArtifactTables.Departures, day, areas.Zones);
        var before = NetPositions(market, areas);
        var after = NetPositions(redispatch, areas);
        redispatch.Each(
            areas.Zones.Length,
            (a, t) => Math.Abs(after[a, t] - before[a, t] - stated[a, t]) > Audit.Megawatts,
            (a, t) =>
                $"the net position of {areas.Zones[a].Quoted()} at {day.Horizon.Starts[t]} goes from {before[a, t].Rounded(2)} MW to {after[a, t].Rounded(2)}, but its departure is stated as {stated[a, t].Rounded(2)}"
        );
        var mwh = day.Horizon.Energy(stated.Map(Math.Abs));
        redispatch.Audit.Stated(redispatch.Place, artifact, (Figure.Departure, mwh));
        return mwh;
    }

    // What a link loses inside an area is consumed there.
    private static ByPeriod<double> NetPositions(ScheduleAudit schedule, Split areas)
    {
        var day = schedule.Day;
        var areaOf = areas.ZoneOfNode;
        var lineOf = day.Grid.Lines.ToDictionary(line => line.Id.Text);
        Line[] lines = [.. schedule.Network.Lines.Select(line => lineOf[line.Id])];
        var lost = ByPeriod
            .Create(lines.Length, day.Periods, (l, t) =>
                areaOf[lines[l].From] == areaOf[lines[l].To] ? schedule.Stored.Transfers.Lost(l, t) : 0
            )
            .SumBy(areas.Zones.Length, l => areaOf[lines[l].From]);
        var injected = schedule.NodalInjections().SumBy(areas.Zones.Length, n => areaOf[n]);
        return ByPeriod.Create(areas.Zones.Length, day.Periods, (a, t) => injected[a, t] - lost[a, t]);
    }
}
