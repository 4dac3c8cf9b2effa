using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks the flows that a zonal schedule would cause on the whole grid.</summary>
internal static class PhysicalFlowAudit
{
    public static void Check(ScheduleAudit market, Artifact artifact, AuditedNetwork physical)
    {
        var day = market.Day;
        var lines = physical.Lines;
        var flows = StoredSchedule.Values(
            artifact,
            ArtifactTables.PhysicalFlows,
            day,
            [.. lines.Select(line => line.Id)]
        );
        var position = market.Network.Lines.Select(line => line.Id).Positions();
        int[] inMarket = [.. lines.Select(line => position.GetValueOrDefault(line.Id, -1))];
        double Scheduled(ByPeriod<double> values, int l, int t) => inMarket[l] < 0 ? 0 : values[inMarket[l], t];

        var scheduled = market.Stored.Transfers;
        market.Each(
            lines.Length,
            (l, t) =>
                lines[l].Angles is null && Math.Abs(flows[l, t] - Scheduled(scheduled.Flows, l, t)) > Audit.Megawatts,
            (l, t) => $"the physical flow on {lines[l].Id.Quoted()} at {day.Horizon.Starts[t]} is not the scheduled one"
        );
        var transfers = new Transfers(
            lines,
            flows,
            Back: ByPeriod.Create(lines.Length, day.Periods, (l, t) => Scheduled(scheduled.Back, l, t)),
            Shifts: ByPeriod.Create(lines.Length, day.Periods, (l, _) => lines[l].ShiftDeg)
        );
        market.Audit.None(
            $"{market.Place}, physical flows",
            physical.Violations(Balanced(day.Grid.Islands(), market.NodalInjections(), transfers), transfers)
        );
    }

    // What an island has too much or too little is spread evenly over its nodes.
    private static ByPeriod<double> Balanced(Partition islands, ByPeriod<double> injections, Transfers transfers)
    {
        ByPeriod<double> ByIsland(ByPeriod<double> byNode) => byNode.SumBy(islands.Count, n => islands.GroupOf[n]);
        var surplus = ByIsland(injections);
        var imports = ByIsland(transfers.Imports(injections.Items));
        var size = ByIsland(injections.Map(_ => 1.0));
        double Spread(int island, int t) => (surplus[island, t] + imports[island, t]) / size[island, t];
        return ByPeriod.Create(injections.Items, injections.Periods, (n, t) =>
            injections[n, t] - Spread(islands.GroupOf[n], t)
        );
    }
}
