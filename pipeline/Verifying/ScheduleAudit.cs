using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks one schedule against the limits of units, storages and network, and against its stated figures.</summary>
internal sealed record ScheduleAudit(
    string Place,
    AuditedFleet Fleet,
    AuditedNetwork Network,
    Settings Settings,
    Audit Audit,
    StoredSchedule Stored
)
{
    public MarketData Day => Fleet.Day;

    public ByPeriod<double> Demand { get; } =
        Fleet.Day.Demand.SumBy(Network.Design.Locations.Length, Network.LocationOf);

    public ByPeriod<double> Sheddable { get; } =
        Fleet.Day.Demand.Map(mw => Math.Max(mw, 0)).SumBy(Network.Design.Locations.Length, Network.LocationOf);

    public ByPeriod<double> NetPositions { get; } = Stored.Injections(Fleet.Day, Network.Design);

    /// <summary>Without compensation.</summary>
    public double Cost { get; } =
        Fleet
            .Units.Select((unit, s) => Stored.Mixtures.GetValueOrDefault(s)?.Cost(unit) ?? unit.Cost(Stored.OfUnit(s)))
            .Sum()
        + Fleet.Storages.Sum(storage => storage.Cost(Stored.Storages))
        + Stored.Transfers.Cost(Fleet.Day.Horizon)
        + Settings.Get(Keys.ValueOfLostLoad) * Fleet.Day.Horizon.Energy(Stored.Unserved);

    public void CheckFeasible()
    {
        var unserved = Stored.Unserved;
        Audit.None(Place, Fleet.Units.SelectMany(UnitViolations));
        Audit.None(Place, Fleet.Storages.SelectMany(storage => storage.Violations(Stored.Storages)));
        Each(
            unserved.Items,
            (z, t) => Audit.IsOutside(unserved[z, t], new(0, Sheddable[z, t])),
            (z, t) =>
                $"unserved energy at {Network.Design.Locations[z].Quoted()} at {Day.Horizon.Starts[t]} is {unserved[z, t].Rounded(2)} MW, outside 0 to {Sheddable[z, t].Rounded(2)}"
        );
        Audit.None(Place, Stored.Transfers.LimitViolations(Day.Horizon));
        Audit.None(Place, Network.Violations(NetPositions, Stored.Transfers));
        if (Network.OutageLimits is { } limits)
            Audit.None(Place, OutageAudit.Violations(this, limits));
    }

    /// <summary>The flow on each line of the grid, for a nodal schedule or as a flow-based domain reckons it.</summary>
    public double[] GridFlows(int t) =>
        Network.Domain is { } domain
            ? domain.Flows(t, domain.Trade(t, NetPositions.At(t), Stored.Transfers))
            : Stored.Transfers.Flows.At(t);

    /// <summary>A zone's unserved energy is shared among its nodes by their demand.</summary>
    public ByPeriod<double> NodalInjections()
    {
        var generation = Stored.Generation(Day);
        double Served(int n, int t)
        {
            var zone = Network.LocationOf(n);
            var demand = Day.Demand[n, t];
            return demand > 0 ? demand * (1 - Stored.Unserved[zone, t] / Sheddable[zone, t]) : demand;
        }
        return ByPeriod.Create(generation.Items, Day.Periods, (n, t) => generation[n, t] - Served(n, t));
    }

    public void CheckFigures(Artifact artifact, double compensation, double departuresEur = 0)
    {
        var cost = Cost + compensation + departuresEur;
        var bound = artifact[Figure.Bound];
        Audit.Stated(
            Place,
            artifact,
            (Figure.Cost, cost),
            (Figure.Compensation, compensation),
            (Figure.Unserved, Day.Horizon.Energy(Stored.Unserved)),
            (Figure.Demand, Day.Horizon.Energy(Demand))
        );
        if (!Day.Storages.IsEmpty)
        {
            var (charge, discharge, _, _) = Stored.Storages;
            var simultaneous = Sum(charge.Items, (k, t) => Math.Min(charge[k, t], discharge[k, t]));
            Audit.Stated(Place, artifact, (Figure.Simultaneous, simultaneous));
        }
        Audit.That(Place, bound <= cost || Audit.Same(bound, cost), () =>
            $"the bound of {bound.Rounded(2)} EUR lies above the cost of {cost.Rounded(2)} EUR"
        );
    }

    public void CheckGap(Artifact artifact, string objective, string bound, double baseline = 0)
    {
        var reached = artifact[objective];
        var proven = artifact[bound];
        var gap = Settings.Get(Keys.Gap);
        Audit.That(
            Place,
            artifact.Manifest.Status == DayStatus.TimeLimit
                || reached - proven
                    <= gap * Math.Max(Math.Abs(reached + baseline), 1) + Audit.Euros(reached + baseline),
            () =>
                $"{objective} of {reached.Rounded(2)} is more than the gap of {gap.Exact()} above {bound} of {proven.Rounded(2)}"
        );
    }

    /// <summary>Storages of one location that are alike but for scale follow the largest of them.</summary>
    public void CheckProRata()
    {
        var storages = Fleet.Storages;
        var (charge, discharge, _, _) = Stored.Storages;
        Audit.None(
            Place,
            from k in Indices(storages.Length)
            group k by (Fleet.FirstAlike[k], Network.LocationOf(storages[k].Storage.Node)) into alike
            let largest = alike.MaxBy(k => storages[k].Size)
            from k in alike
            let scale = Fleet.Scale(k, largest)
            from t in Indices(Day.Periods)
            where
                Math.Abs(charge[k, t] - scale * charge[largest, t]) > Audit.Megawatts
                || Math.Abs(discharge[k, t] - scale * discharge[largest, t]) > Audit.Megawatts
            select $"{storages[k].Name} at {Day.Horizon.Starts[t]} does not run pro rata with {storages[largest].Name}, which is alike but for scale"
        );
    }

    public void CheckCuts(Table cuts)
    {
        var barred = cuts.Texts("unit").Zip(cuts.Texts(InputTables.Time)).ToLookup(cut => cut.First, cut => cut.Second);
        EachUnit(
            (s, t) =>
                Stored.On[s, t] > 0
                && barred[Day.Units[s].Id.Text].Any(time => time == Day.Horizon.Starts[t].ToString()),
            "is on despite its cut"
        );
        Audit.None(
            Place,
            from unit in Fleet.Units
            where barred.Contains(unit.Unit.Id.Text) && !unit.IsJudgedByEuphemia
            select $"{unit.Name} has a cut, but takes the price"
        );
    }

    /// <summary>The sum of a rate per hour over items and periods, each period weighted by its length.</summary>
    public double Sum(int items, Func<int, int, double> perHour)
    {
        var lengths = Day.Horizon.Lengths;
        var sum = 0.0;
        for (var i = 0; i < items; i++)
        for (var t = 0; t < lengths.Length; t++)
            sum += lengths[t] * perHour(i, t);
        return sum;
    }

    public void EachUnit(Func<int, int, bool> isWrong, string what) =>
        Each(Day.Units.Length, isWrong, (s, t) => $"{Fleet.Units[s].Name} at {Day.Horizon.Starts[t]} {what}");

    public void Each(int items, Func<int, int, bool> isWrong, Func<int, int, string> describe)
    {
        var violations = new List<string>();
        var periods = Day.Periods;
        for (var i = 0; i < items; i++)
        for (var t = 0; t < periods; t++)
            if (isWrong(i, t))
                violations.Add(describe(i, t));
        Audit.None(Place, violations);
    }

    // Without ramps, a unit's limits describe its convex hull. With them, only whole schedules show that a mix lies in it.
    private IEnumerable<string> UnitViolations(AuditedUnit unit, int s)
    {
        var schedule = Stored.OfUnit(s);
        if (Stored.Mixtures.TryGetValue(s, out var mixture))
            return mixture.Violations(unit, schedule, Day.Horizon);
        return schedule.IsWhole || !unit.HasBindingRamps
            ? unit.Violations(schedule)
            : [$"{unit.Name} is partly on and has ramps, a start limit or a stop limit, but has no hull schedules"];
    }
}
