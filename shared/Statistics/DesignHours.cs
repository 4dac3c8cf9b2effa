using System.Runtime.InteropServices;
using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>Prices as statistics and plots use them, with the share that the cap has cut.</summary>
internal sealed record CappedPrices(ByPeriod<double> Values, double Cap, double CappedShare)
{
    public static CappedPrices Of(ByPeriod<double> prices, double cap) =>
        InPlace(prices with { Values = [.. prices.Values.AsSpan()] }, cap);

    /// <summary>For prices that nobody else holds: a study has millions.</summary>
    public static CappedPrices InPlace(ByPeriod<double> prices, double cap)
    {
        var (values, capped) = (ImmutableCollectionsMarshal.AsArray(prices.Values) ?? [], 0.0);
        foreach (ref var price in values.AsSpan())
            if (price > cap)
                (price, capped) = (cap, capped + 1);
        return new(new(prices.Periods, values.Frozen()), cap, capped / values.Length);
    }
}

/// <summary>One design's hourly results over some days.</summary>
internal sealed record DesignHours(StoredRun Run, IReadOnlyList<DateOnly> Days, Design Design)
{
    /// <summary>A flow this close to its limit binds, and one further beyond it is an overload.</summary>
    public const double ToleranceMw = 0.01;

    public static DesignHours Of(StoredRun run, IReadOnlyList<DateOnly> days, string design) =>
        new(run, days, run.Design(design));

    public bool IsRedispatched => Design.IsRedispatched;

    public IEnumerable<DesignHours> EachDay => Days.Select(day => this with { Days = [day] });

    /// <summary>By location.</summary>
    public CappedPrices Prices(PricingRule rule) =>
        CappedPrices.InPlace(Each(entry => Run.Prices(entry, rule)), Run.PriceCap);

    /// <summary>Each item's mean over all hours, without holding more than a few days at once.</summary>
    public double[] Means(Func<DesignHours, ByPeriod<double>> hourly)
    {
        var days = Series.SideBySide(EachDay, day =>
            hourly(day) is var values ? (Means: values.Means(), values.Periods) : default
        );
        var hours = days.Sum(day => day.Periods);
        return
        [
            .. Indices(days[0].Means.Length).Select(item => days.Sum(day => day.Means[item] * day.Periods) / hours),
        ];
    }

    /// <summary>Uncapped.</summary>
    public ByPeriod<double> PriceAt(int node, PricingRule rule) =>
        Each(entry => Run.Prices(entry, rule).Only(Design.LocationOfNode[node]));

    public ByPeriod<double> Output(ScheduleStage stage, int groups, Func<int, int> groupOfUnit) =>
        Each(entry => Run.Output(entry, stage).Grouped(groups, groupOfUnit));

    public ByPeriod<double> Demand(int groups, Func<int, int> groupOfNode) =>
        Series.Over(Days, day => Run.System.DemandOn(day).Grouped(groups, groupOfNode));

    /// <summary>The demand that the market serves, by node. A zone's unserved energy is shared by demand.</summary>
    public ByPeriod<double> Served(DateOnly day, ByPeriod<double> demand)
    {
        var market = Run.Market(Run.Entry(day, Design.Name));
        if (market[Figure.Unserved] == 0)
            return demand;
        var unserved = market.ReadByPeriod(ArtifactTables.Unserved, "unserved_mw", demand.Periods);
        var (location, sheddable) = (Design.LocationOfNode, demand.Map(mw => Math.Max(mw, 0)));
        var whole = sheddable.SumBy(Design.Locations.Length, n => location[n]);
        return ByPeriod.Create(demand.Items, demand.Periods, (n, t) =>
            demand[n, t] > 0 ? demand[n, t] * (1 - unserved[location[n], t] / whole[location[n], t]) : demand[n, t]
        );
    }

    /// <summary>What each zone sells to the others in the market: its output less the demand that is served.</summary>
    public ByPeriod<double> NetPositions(Design zones) =>
        Each(entry =>
            Run.Output(entry, ScheduleStage.Market)
                .SumBy(zones.Locations.Length, s => zones.LocationOfNode[Run.System.Units[s].Node])
                .Minus(
                    Served(entry.Date, Run.System.DemandOn(entry.Date))
                        .SumBy(zones.Locations.Length, n => zones.LocationOfNode[n])
                )
        );

    /// <summary>The flows that a schedule causes on all lines, whether or not its market saw them.</summary>
    public ByPeriod<double> Flows(ScheduleStage stage) => Each(entry => Flows(entry, stage));

    public ByPeriod<double> FlowOn(int line, ScheduleStage stage) => Each(entry => Flows(entry, stage).Only(line));

    /// <summary>The flows that the market schedules on the lines in its model, and physical flows on the others.</summary>
    public ByPeriod<double> TradedFlows(DateOnly day)
    {
        var entry = Run.Entry(day, Design.Name);
        var physical = Flows(entry, ScheduleStage.Market);
        if (!IsRedispatched)
            return physical;
        var (traded, hours) = (Run.Market(entry).Read(ArtifactTables.Flows), physical.Periods);
        var (position, flows) = (
            Run.System.Grid.Lines.Select(line => line.Id.Text).Positions(),
            physical.Values.ToArray()
        );
        for (var row = 0; row < traded.RowCount; row += hours)
            traded.Numbers("flow_mw").CopyTo(row, flows, position[traded.Texts("line")[row]] * hours, hours);
        return new(hours, flows.Frozen());
    }

    private ByPeriod<double> Flows(RunEntry entry, ScheduleStage stage) =>
        Run.Schedule(entry, stage)
            .ReadByPeriod(
                stage == ScheduleStage.Market && IsRedispatched ? ArtifactTables.PhysicalFlows : ArtifactTables.Flows,
                "flow_mw",
                Run.System.HorizonOf(entry.Date).Count
            );

    private ByPeriod<double> Each(Func<RunEntry, ByPeriod<double>> ofDay) =>
        Series.Over(Days, day => ofDay(Run.Entry(day, Design.Name)));
}
