using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>One design's results, period by period, over some problems.</summary>
/// <param name="Days">The problems' first dates.</param>
internal sealed record DesignResults(StoredRun Run, IReadOnlyList<DateOnly> Days, Design Design)
{
    /// <summary>A flow this close to its limit binds, and one further beyond it is an overload.</summary>
    public const double ToleranceMw = 0.01;

    public static readonly int Activities = Enum.GetValues<Activity>().Length;

    public static DesignResults Of(StoredRun run, IReadOnlyList<DateOnly> days, string design) =>
        new(run, days, run.Design(design));

    public bool IsRedispatched => Design.IsRedispatched;

    public IEnumerable<RunEntry> Entries => Days.Select(day => Run.Entry(day, Design.Name));

    public PeriodWeights Weights() => PeriodWeights.Of(Run, Days);

    /// <summary>By location.</summary>
    public CappedPrices Prices(PricingRule rule) =>
        CappedPrices.InPlace(Each(entry => Run.Prices(entry, rule)), Weights(), Run.PriceCap);

    /// <summary>By location, with the share that the cap cuts of the region's prices alone.</summary>
    public CappedPrices Prices(PricingRule rule, Region region) =>
        Run.System.Grid.HasAreas && (IsRedispatched || !region.IsWhole)
            ? Prices(rule) with
            {
                CappedShare = new PriceSample(this, rule, region).CappedShare,
            }
            : Prices(rule);

    /// <summary>Each location's mean capped price and the share that the cap cuts, without holding more than a few problems at once.</summary>
    public (double[] Means, double CappedShare) MeanPrices(PricingRule rule, Region region)
    {
        var parts = Series.SideBySide(Days, day =>
        {
            var prices = (this with { Days = [day] }).Prices(rule, region);
            return (Means: prices.Means(), prices.CappedShare, prices.Weights.Hours);
        });
        var hours = parts.Sum(part => part.Hours);
        return (
            [.. Indices(Design.Locations.Length).Select(at => parts.Sum(part => part.Means[at] * part.Hours) / hours)],
            parts.Sum(part => part.CappedShare * part.Hours) / hours
        );
    }

    /// <summary>Each item's mean over time, without holding more than a few problems at once.</summary>
    public double[] Means(Func<DesignResults, ByPeriod<double>> series)
    {
        var parts = Series.SideBySide(Days, day =>
        {
            var problem = this with { Days = [day] };
            var weights = problem.Weights();
            return (Means: weights.Means(series(problem)), weights.Hours);
        });
        var hours = parts.Sum(part => part.Hours);
        return
        [
            .. Indices(parts[0].Means.Length).Select(item => parts.Sum(part => part.Means[item] * part.Hours) / hours),
        ];
    }

    /// <summary>Uncapped.</summary>
    public ByPeriod<double> PriceAt(int node, PricingRule rule) =>
        Each(entry => Run.Prices(entry, rule).Only(Design.LocationOfNode[node]));

    /// <summary>What groups of participants give to the grid, less what they take.</summary>
    /// <param name="groupOf">By the position in <see cref="Participant.All"/>. A negative group leaves it out.</param>
    public ByPeriod<double> Output(ScheduleStage stage, int groups, Func<int, int> groupOf) =>
        Each(entry => Output(entry, stage).Grouped(groups, groupOf));

    /// <summary>As <see cref="Output(ScheduleStage, int, Func{int, int})"/>, with an item for each group's every <see cref="Activity"/>.</summary>
    public ByPeriod<double> OutputByActivity(ScheduleStage stage, int groups, Func<int, int> groupOf) =>
        Each(entry =>
        {
            var output = Run.Output(entry, stage);
            var storages = StorageSchedule.Read(Run, entry, stage);
            var sums = new double[groups * Activities * output.Periods];
            void Add(int group, Activity activity, int t, double mw)
            {
                if (group >= 0)
                    sums[(group * Activities + (int)activity) * output.Periods + t] += mw;
            }
            for (var s = 0; s < output.Items; s++)
            {
                var group = groupOf(s);
                for (var t = 0; t < output.Periods; t++)
                    Add(group, output[s, t] < 0 ? Activity.Buying : Activity.Generating, t, output[s, t]);
            }
            for (var k = 0; k < storages.Charge.Items; k++)
            {
                var group = groupOf(output.Items + k);
                for (var t = 0; t < output.Periods; t++)
                {
                    Add(group, Activity.Generating, t, storages.Discharge[k, t]);
                    Add(group, Activity.Charging, t, -storages.Charge[k, t]);
                }
            }
            return new(output.Periods, sums.Frozen());
        });

    /// <summary>Summed into groups of storages. A negative group leaves one out.</summary>
    public StorageSchedule Storages(ScheduleStage stage, int groups, Func<int, int> groupOfStorage)
    {
        var parts = Series.SideBySide(Entries, entry => StorageSchedule.Read(Run, entry, stage));
        ByPeriod<double> Joined(Func<StorageSchedule, ByPeriod<double>> series) =>
            Series.Over(parts, part => series(part).Grouped(groups, groupOfStorage));
        return new(
            Joined(part => part.Charge),
            Joined(part => part.Discharge),
            Joined(part => part.Spill),
            Joined(part => part.Level)
        );
    }

    public ByPeriod<double> Demand(int groups, Func<int, int> groupOfNode) =>
        Series.Over(Days, day => Run.System.DemandOn(day).Grouped(groups, groupOfNode));

    /// <summary>The demand that the market serves, by node. A zone's unserved energy is shared by demand.</summary>
    public ByPeriod<double> Served(DateOnly day, ByPeriod<double> demand)
    {
        var market = Run.Market(Run.Entry(day, Design.Name));
        if (market[Figure.Unserved] == 0)
            return demand;
        var unserved = market.ReadByPeriod(ArtifactTables.Unserved, "unserved_mw", demand.Periods);
        var location = Design.LocationOfNode;
        var whole = demand.Map(mw => Math.Max(mw, 0)).SumBy(Design.Locations.Length, n => location[n]);
        return ByPeriod.Create(demand.Items, demand.Periods, (n, t) =>
            demand[n, t] > 0 ? demand[n, t] * (1 - unserved[location[n], t] / whole[location[n], t]) : demand[n, t]
        );
    }

    /// <summary>What each zone sells to the others in the market: its participants' output less the demand that is served.</summary>
    public ByPeriod<double> NetPositions(Design zones)
    {
        var participants = Participant.All(Run.System);
        return Each(entry =>
            Output(entry, ScheduleStage.Market)
                .SumBy(zones.Locations.Length, p => zones.LocationOfNode[participants[p].Node])
                .Minus(
                    Served(entry.Date, Run.System.DemandOn(entry.Date))
                        .SumBy(zones.Locations.Length, n => zones.LocationOfNode[n])
                )
        );
    }

    public ByPeriod<double> FlowOn(int line, ScheduleStage stage) =>
        Each(entry => LineFlows.Physical(Run, entry, stage).Only(line));

    /// <summary>The flows that the market schedules on the lines in its model, and physical flows on the others.</summary>
    public ByPeriod<double> TradedFlows(DateOnly day)
    {
        var entry = Run.Entry(day, Design.Name);
        var physical = LineFlows.Physical(Run, entry, ScheduleStage.Market);
        if (!IsRedispatched)
            return physical;
        var flows = physical.Values.ToArray();
        foreach (var (line, traded) in LineFlows.ByLine(Run, Run.Market(entry), ArtifactTables.Flows, physical.Periods))
            traded.CopyTo(flows, line * physical.Periods);
        return new(physical.Periods, flows.Frozen());
    }

    /// <summary>What each participant gives to the grid in one problem, less what it takes.</summary>
    public ByPeriod<double> Output(RunEntry entry, ScheduleStage stage)
    {
        var units = Run.Output(entry, stage);
        return Run.System.Storages.IsEmpty
            ? units
            : new(units.Periods, units.Values.AddRange(StorageSchedule.Read(Run, entry, stage).Net().Values));
    }

    private ByPeriod<double> Each(Func<RunEntry, ByPeriod<double>> ofProblem) => Series.Over(Entries, ofProblem);
}
