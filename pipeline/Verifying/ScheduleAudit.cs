using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks one schedule against the limits of units and network, and against its stated figures.</summary>
internal sealed class ScheduleAudit(
    string place,
    MarketDay day,
    AuditedNetwork network,
    Settings settings,
    Audit audit,
    StoredSchedule stored
)
{
    private const double Slack = Audit.Megawatts,
        Whole = 1e-6;

    private readonly int hours = day.Hours.Length,
        locations = network.Design.Locations.Length;

    public StoredSchedule Stored => stored;

    public Hourly<double> Demand { get; } = day.Demand.SumBy(network.Design.Locations.Length, network.LocationOf);

    public Hourly<double> Sheddable { get; } =
        day.Demand.Map(mw => Math.Max(mw, 0)).SumBy(network.Design.Locations.Length, network.LocationOf);

    /// <summary>Without compensation.</summary>
    public double Cost =>
        Sum(day.Units.Length, (s, t) =>
            day.Units[s].MarginalCost * stored.Output[s, t] + day.Units[s].NoLoadCost * stored.On[s, t]
        )
        + settings.Get(Keys.ValueOfLostLoad) * stored.Unserved.Total();

    public void CheckFeasible()
    {
        audit.None(
            place,
            Where(
                day.Units.Length,
                (s, t) =>
                    stored.Output[s, t] < day.Units[s].MinMw * stored.On[s, t] - Slack
                    || stored.Output[s, t] > day.MaxOutput[s, t] * stored.On[s, t] + Slack,
                (s, t) =>
                    $"the output of {UnitAt(s, t)} is {stored.Output[s, t].Rounded(2)} MW, outside {(day.Units[s].MinMw * stored.On[s, t]).Rounded(2)} to {(day.MaxOutput[s, t] * stored.On[s, t]).Rounded(2)}"
            )
        );
        audit.None(
            place,
            Where(
                day.Units.Length,
                (s, t) =>
                    !(stored.On[s, t] <= 1 + Whole && stored.On[s, t] >= (day.Units[s].IsCommittable ? 0 : 1) - Whole),
                (s, t) => $"{UnitAt(s, t)} cannot have on = {stored.On[s, t].Exact()}"
            )
        );
        audit.None(
            place,
            Where(
                day.Units.Length,
                (s, t) => RecentStarts(s, t) > stored.On[s, t] + Whole * hours,
                (s, t) => $"{UnitAt(s, t)} is off before its minimum up time is over"
            )
        );
        audit.None(
            place,
            Where(
                locations,
                (z, t) => stored.Unserved[z, t] < -Slack || stored.Unserved[z, t] > Sheddable[z, t] + Slack,
                (z, t) =>
                    $"unserved energy at {network.Design.Locations[z].Quoted()} at {day.Hours[t]} is {stored.Unserved[z, t].Rounded(2)} MW, outside 0 to {Sheddable[z, t].Rounded(2)}"
            )
        );
        audit.None(
            place,
            Where(
                network.Lines.Length,
                (l, t) => Math.Abs(stored.Flows[l, t]) > network.Limits[l] + Slack,
                (l, t) =>
                    $"the flow on line {network.Lines[l].Id.Text.Quoted()} at {day.Hours[t]} is {stored.Flows[l, t].Rounded(2)} MW, beyond its limit of {network.Limits[l].Rounded(2)}"
            )
        );
        var generation = stored.Output.SumBy(locations, s => network.LocationOf(day.Units[s].Node));
        audit.None(
            place,
            network.Violations(
                day.Hours,
                Hourly.Create(locations, hours, (z, t) => generation[z, t] + stored.Unserved[z, t] - Demand[z, t]),
                stored.Flows
            )
        );
    }

    /// <param name="compensated">The market's output, if this is its redispatch.</param>
    public void CheckFigures(Artifact artifact, Hourly<double>? compensated)
    {
        var compensation = compensated is { } market
            ? Sum(day.Units.Length, (s, t) =>
                day.Units[s].CurtailmentCost * Math.Max(0, market[s, t] - stored.Output[s, t])
            )
            : 0;
        var (cost, bound, gap) = (Cost + compensation, artifact[Figure.Bound], settings.Get(Keys.Gap));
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
        audit.That(
            place,
            artifact.Manifest.Status == DayStatus.TimeLimit
                || cost - bound <= gap * Math.Max(Math.Abs(cost), 1) + Audit.Euros(cost),
            () =>
                $"the cost of {cost.Rounded(2)} EUR is more than the gap of {gap.Exact()} above its bound of {bound.Rounded(2)} EUR"
        );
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
        var (nodes, islands) = (day.Grid.Nodes.Length, day.Grid.Islands());
        var generation = stored.Output.SumBy(nodes, s => day.Units[s].Node);
        var net = Hourly.Create(nodes, hours, (n, t) =>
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
        audit.None(
            $"{place}, physical flows",
            physical.Violations(
                day.Hours,
                Hourly.Create(nodes, hours, (n, t) =>
                    net[n, t] - surplus[islands.GroupOf[n], t] / size[islands.GroupOf[n], t]
                ),
                StoredSchedule.Values(
                    artifact,
                    ArtifactTables.PhysicalFlows,
                    day,
                    [.. physical.Lines.Select(line => line.Id.Text)]
                )
            )
        );
    }

    public void CheckCuts(Table cuts)
    {
        var barred = cuts.Texts("unit").Zip(cuts.Texts(InputTables.Time)).ToLookup(cut => cut.First, cut => cut.Second);
        audit.None(
            place,
            Where(
                day.Units.Length,
                (s, t) =>
                    stored.On[s, t] > 0 && barred[day.Units[s].Id.Text].Any(time => time == day.Hours[t].ToString()),
                (s, t) => $"{UnitAt(s, t)} is on despite its cut"
            )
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

    private double RecentStarts(int s, int t)
    {
        var starts = 0.0;
        for (var i = Math.Max(1, t - day.Units[s].MinUpHours + 1); i <= t; i++)
            starts += Math.Max(0, stored.On[s, i] - stored.On[s, i - 1]);
        return starts;
    }

    private string UnitAt(int s, int t) => $"unit {day.Units[s].Id.Text.Quoted()} at {day.Hours[t]}";

    private IEnumerable<string> Where(int items, Func<int, int, bool> isWrong, Func<int, int, string> describe)
    {
        for (var i = 0; i < items; i++)
        for (var t = 0; t < hours; t++)
            if (isWrong(i, t))
                yield return describe(i, t);
    }
}
