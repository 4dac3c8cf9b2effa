using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks one schedule against the limits of units and network, and against its stated figures.</summary>
internal sealed class ScheduleAudit(
    string place,
    MarketData day,
    AuditedNetwork network,
    Settings settings,
    Audit audit,
    StoredSchedule stored
)
{
    private const double Slack = Audit.Megawatts,
        Whole = 2e-5;

    private readonly int hours = day.Periods,
        locations = network.Design.Locations.Length;

    public StoredSchedule Stored => stored;

    public ByPeriod<double> Demand { get; } = day.Demand.SumBy(network.Design.Locations.Length, network.LocationOf);

    public ByPeriod<double> Sheddable { get; } =
        day.Demand.Map(mw => Math.Max(mw, 0)).SumBy(network.Design.Locations.Length, network.LocationOf);

    /// <summary>Without compensation.</summary>
    public double Cost { get; } =
        Indices(day.Units.Length).Sum(s => Indices(day.Periods).Sum(t => stored.Cost(day.Units[s], s, t)))
        + settings.Get(Keys.ValueOfLostLoad) * stored.Unserved.Total();

    public ByPeriod<double> NetPositions()
    {
        var generation = stored.Output.SumBy(locations, s => network.LocationOf(day.Units[s].Node));
        return ByPeriod.Create(locations, hours, (z, t) => generation[z, t] + stored.Unserved[z, t] - Demand[z, t]);
    }

    public void CheckFeasible()
    {
        var (on, output, unserved, flows) = stored;
        var (units, carriers) = (day.Units, network.Carriers);
        EachUnit(
            (s, t) =>
                output[s, t] < units[s].MinMw * on[s, t] - Slack
                || output[s, t] > day.MaxOutput[s, t] * on[s, t] + Slack,
            (s, t) =>
                $"has an output of {output[s, t].Rounded(2)} MW, outside {(units[s].MinMw * on[s, t]).Rounded(2)} to {(day.MaxOutput[s, t] * on[s, t]).Rounded(2)}"
        );
        EachUnit(
            (s, t) => !(on[s, t] <= 1 + Whole && on[s, t] >= (units[s].IsCommittable ? 0 : 1) - Whole),
            (s, t) => $"cannot have on = {on[s, t].Exact()}"
        );
        EachUnit(
            (s, t) => Switches(s, t, (int)Math.Ceiling(units[s].MinUpHours), +1) > on[s, t] + Whole,
            (_, _) => "is off before its minimum up time is over"
        );
        EachUnit(
            (s, t) => Switches(s, t, (int)Math.Ceiling(units[s].MinDownHours), -1) > 1 - on[s, t] + Whole,
            (_, _) => "is on before its minimum down time is over"
        );
        Each(
            locations,
            (z, t) => unserved[z, t] < -Slack || unserved[z, t] > Sheddable[z, t] + Slack,
            (z, t) =>
                $"unserved energy at {network.Design.Locations[z].Quoted()} at {day.Horizon.Starts[t]} is {unserved[z, t].Rounded(2)} MW, outside 0 to {Sheddable[z, t].Rounded(2)}"
        );
        Each(
            carriers.Length,
            (l, t) => flows[l, t] > carriers[l].Upper + Slack || flows[l, t] < carriers[l].Lower - Slack,
            (l, t) =>
                $"the flow on {carriers[l].Id.Quoted()} at {day.Horizon.Starts[t]} is {flows[l, t].Rounded(2)} MW, outside {carriers[l].Lower.Rounded(2)} to {carriers[l].Upper.Rounded(2)}"
        );
        audit.None(place, network.Violations(day.Horizon.Starts, NetPositions(), flows));
    }

    public void CheckFigures(Artifact artifact, double compensation)
    {
        var (cost, bound) = (Cost + compensation, artifact[Figure.Bound]);
        CheckStated(
            place,
            artifact,
            (Figure.Cost, cost),
            (Figure.Compensation, compensation),
            (Figure.Unserved, stored.Unserved.Total()),
            (Figure.Demand, Demand.Total())
        );
        audit.That(place, bound <= cost || Audit.Same(bound, cost), () =>
            $"the bound of {bound.Rounded(2)} EUR lies above the cost of {cost.Rounded(2)} EUR"
        );
    }

    public void CheckGap(Artifact artifact, string objective, string bound, double baseline = 0)
    {
        var (reached, proven, gap) = (artifact[objective], artifact[bound], settings.Get(Keys.Gap));
        audit.That(
            place,
            artifact.Manifest.Status == DayStatus.TimeLimit
                || reached - proven
                    <= gap * Math.Max(Math.Abs(reached + baseline), 1) + Audit.Euros(reached + baseline),
            () =>
                $"{objective} of {reached.Rounded(2)} is more than the gap of {gap.Exact()} above {bound} of {proven.Rounded(2)}"
        );
    }

    public void CheckRedispatch(Artifact artifact, StoredSchedule market)
    {
        var (markup, markdown, slow, units) = (
            settings.Get(Keys.Markup),
            settings.Get(Keys.Markdown),
            settings.Get(Keys.SlowFrom),
            day.Units
        );
        double Change(int s, int t) => stored.Output[s, t] - market.Output[s, t];
        var compensation = Sum(units.Length, (s, t) =>
            markup * Math.Max(0, Change(s, t)) + (units[s].CurtailmentCost + markdown) * Math.Max(0, -Change(s, t))
        );
        CheckFigures(artifact, compensation);
        if (slow > 0)
            EachUnit(
                (s, t) =>
                    (units[s].MinUpHours >= slow || units[s].MinDownHours >= slow)
                    && stored.On[s, t] != market.On[s, t],
                (_, _) => "is slow, but not committed as in the market"
            );
        if (settings.Get(Keys.Objective) == RedispatchObjective.Cost)
        {
            CheckGap(artifact, Figure.Cost, Figure.Bound);
            return;
        }
        var volume = Sum(units.Length, (s, t) => Math.Abs(Change(s, t)));
        CheckStated(
            place,
            artifact,
            (
                Figure.VolumeObjective,
                volume
                    + RedispatchRules.UnservedWeight * stored.Unserved.Total()
                    + RedispatchRules.EuroWeight * (Cost + compensation)
            )
        );
        CheckGap(artifact, Figure.VolumeObjective, Figure.VolumeBound, baseline: Demand.Total());
    }

    public void CheckStated(string where, Artifact artifact, params (string Name, double Value)[] recomputed) =>
        audit.None(
            where,
            recomputed
                .Where(figure => !Audit.Same(artifact[figure.Name], figure.Value))
                .Select(figure =>
                    $"{figure.Name} is stated as {artifact[figure.Name].Rounded(2)}, but the tables give {figure.Value.Rounded(2)}"
                )
        );

    public void CheckPhysicalFlows(Artifact artifact, AuditedNetwork physical)
    {
        var (nodes, islands, lines) = (day.Grid.Nodes.Length, day.Grid.Islands(), physical.Lines);
        var flows = StoredSchedule.Values(
            artifact,
            ArtifactTables.PhysicalFlows,
            day,
            [.. lines.Select(line => line.Id)]
        );
        var scheduled = network.Lines.Select(line => line.Id).Positions();
        Each(
            lines.Length,
            (l, t) =>
                lines[l].Angles is null
                && Math.Abs(flows[l, t] - (scheduled.TryGetValue(lines[l].Id, out var k) ? stored.Flows[k, t] : 0))
                    > Slack,
            (l, t) => $"the physical flow on {lines[l].Id.Quoted()} at {day.Horizon.Starts[t]} is not the scheduled one"
        );

        var generation = stored.Output.SumBy(nodes, s => day.Units[s].Node);
        var net = ByPeriod.Create(nodes, hours, (n, t) =>
            generation[n, t]
            - day.Demand[n, t]
                * (
                    day.Demand[n, t] > 0
                        ? 1 - stored.Unserved[network.LocationOf(n), t] / Sheddable[network.LocationOf(n), t]
                        : 1
                )
        );
        var (surplus, size) = (
            net.SumBy(islands.Count, n => islands.GroupOf[n]),
            net.Map(_ => 1.0).SumBy(islands.Count, n => islands.GroupOf[n])
        );
        var (sent, received) = (
            flows.SumBy(islands.Count, l => islands.GroupOf[lines[l].From]),
            flows.SumBy(islands.Count, l => islands.GroupOf[lines[l].To])
        );
        double Spread(int island, int t) =>
            (surplus[island, t] + received[island, t] - sent[island, t]) / size[island, t];
        audit.None(
            $"{place}, physical flows",
            physical.Violations(
                day.Horizon.Starts,
                ByPeriod.Create(nodes, hours, (n, t) => net[n, t] - Spread(islands.GroupOf[n], t)),
                flows
            )
        );
    }

    public void CheckCuts(Table cuts)
    {
        var barred = cuts.Texts("unit").Zip(cuts.Texts(InputTables.Time)).ToLookup(cut => cut.First, cut => cut.Second);
        EachUnit(
            (s, t) =>
                stored.On[s, t] > 0
                && barred[day.Units[s].Id.Text].Any(time => time == day.Horizon.Starts[t].ToString()),
            (_, _) => "is on despite its cut"
        );
    }

    public double Sum(int items, Func<int, int, double> term)
    {
        var sum = 0.0;
        for (var i = 0; i < items; i++)
        for (var t = 0; t < hours; t++)
            sum += term(i, t);
        return sum;
    }

    /// <summary>Starts (+1) or stops (-1) within so many hours up to this one.</summary>
    private double Switches(int s, int t, int within, int direction)
    {
        var count = 0.0;
        for (var i = Math.Max(1, t - within + 1); i <= t; i++)
            count += Math.Max(0, direction * (stored.On[s, i] - stored.On[s, i - 1]));
        return count;
    }

    private void EachUnit(Func<int, int, bool> isWrong, Func<int, int, string> describe) =>
        Each(day.Units.Length, isWrong, (s, t) =>
            $"unit {day.Units[s].Id.Text.Quoted()} at {day.Horizon.Starts[t]} {describe(s, t)}"
        );

    private void Each(int items, Func<int, int, bool> isWrong, Func<int, int, string> describe)
    {
        var violations = new List<string>();
        for (var i = 0; i < items; i++)
        for (var t = 0; t < hours; t++)
            if (isWrong(i, t))
                violations.Add(describe(i, t));
        audit.None(place, violations);
    }
}
