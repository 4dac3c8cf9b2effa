using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>What one design's market and redispatch do in one area over one problem, whatever the prices.</summary>
/// <param name="Generation">What its units and storages cost in the market.</param>
/// <param name="Unserved">In the market, in MWh, as are demand, net export, up and down.</param>
/// <param name="UnitRedispatch">What its units and storages cost more after redispatch, with their compensation.</param>
/// <param name="OtherRedispatch">What redispatch adds in unserved energy, in the cost of links and in departures.</param>
internal sealed record AreaSchedule(
    string Area,
    double Generation,
    double Demand,
    double Unserved,
    double NetExport,
    double Up = 0,
    double Down = 0,
    double UnitRedispatch = 0,
    double Compensation = 0,
    double OtherRedispatch = 0
)
{
    /// <summary>Over all areas, this is the whole cost of redispatch.</summary>
    public double Redispatch => UnitRedispatch + OtherRedispatch;
}

/// <summary>One problem's schedules under one design, parted by area.</summary>
internal sealed class AreaSchedules
{
    private readonly StoredRun run;
    private readonly RunEntry entry;
    private readonly MarketData data;
    private readonly Split areas;
    private readonly ImmutableArray<Participant> participants;
    private readonly ByPeriod<double> output;
    private readonly double[] costs;

    public AreaSchedules(StoredRun run, RunEntry entry, MarketData data)
    {
        this.run = run;
        this.entry = entry;
        this.data = data;
        areas = data.Grid.Areas();
        participants = Participant.All(run.System);
        output = Output(ScheduleStage.Market);
        costs = ScheduleCosts.Of(run, entry, ScheduleStage.Market, data, output);
        Served = Results.Served(entry.Date, data.Demand);
        Injections = output.SumBy(data.Grid.Nodes.Length, p => participants[p].Node).Minus(Served);
    }

    /// <summary>The demand that the market serves, by node.</summary>
    public ByPeriod<double> Served { get; }

    /// <summary>By node, in the market: output less the demand that is served.</summary>
    public ByPeriod<double> Injections { get; }

    private DesignResults Results => DesignResults.Of(run, [entry.Date], entry.Design);

    public ImmutableArray<AreaSchedule> ByArea()
    {
        if (run.Index.IsMarketOnly)
            throw new NoRedispatchException();
        var generation = OfParticipants(p => costs[p]);
        var demand = EnergyOfNodes(data.Demand);
        var unserved = EnergyOfNodes(data.Demand.Minus(Served));
        var export = EnergyOfNodes(Injections);
        ImmutableArray<AreaSchedule> market =
        [
            .. areas.Zones.Select(
                (area, a) => new AreaSchedule(area, generation[a], demand[a], unserved[a], export[a])
            ),
        ];
        return entry.Redispatch is null ? market : Redispatched(market);
    }

    public double[] OfParticipants(Func<int, double> amount) =>
        Sums(participants.Length, p => participants[p].Node, amount);

    /// <summary>By area, the sum over time of what each node has per hour.</summary>
    public double[] EnergyOfNodes(ByPeriod<double> perHour) => Sums(perHour.Items, n => n, Energies(perHour));

    private ImmutableArray<AreaSchedule> Redispatched(ImmutableArray<AreaSchedule> market)
    {
        var final = Output(ScheduleStage.Redispatch);
        var finalCosts = ScheduleCosts.Of(run, entry, ScheduleStage.Redispatch, data, final);
        var change = final.Minus(output);
        var upOf = Energies(change.Map(mw => Math.Max(mw, 0)));
        var downOf = Energies(change.Map(mw => Math.Max(-mw, 0)));
        var markup = (double?)run.Index.Setting("redispatch.markup") ?? 0;
        var markdown = (double?)run.Index.Setting("redispatch.markdown") ?? 0;
        double Curtailment(int p) => participants[p].IsStorage ? 0 : data.Units[p].CurtailmentCost;

        var up = OfParticipants(upOf);
        var down = OfParticipants(downOf);
        var dearer = OfParticipants(p => finalCosts[p] - costs[p]);
        var compensation = OfParticipants(p => markup * upOf(p) + (markdown + Curtailment(p)) * downOf(p));
        var unserved = EnergyOfNodes(
            run.Final(entry).ReadByPeriod(ArtifactTables.Unserved, "unserved_mw", data.Periods)
        );
        var departed = Departures();
        var linksBefore = LinkCosts(ScheduleStage.Market);
        var linksAfter = LinkCosts(ScheduleStage.Redispatch);
        return
        [
            .. market.Select(
                (area, a) =>
                    area with
                    {
                        Up = up[a],
                        Down = down[a],
                        UnitRedispatch = dearer[a] + compensation[a],
                        Compensation = compensation[a],
                        OtherRedispatch =
                            run.ValueOfLostLoad * (unserved[a] - area.Unserved + departed[a])
                            + linksAfter[a]
                            - linksBefore[a],
                    }
            ),
        ];
    }

    private double[] Departures()
    {
        var final = run.Final(entry);
        if (!final.Has(ArtifactTables.Departures))
            return new double[areas.Zones.Length];
        var mw = final.ReadByPeriod(ArtifactTables.Departures, "departure_mw", data.Periods);
        return [.. Indices(mw.Items).Select(Energies(mw.Map(Math.Abs)))];
    }

    // Each end bears half.
    private double[] LinkCosts(ScheduleStage stage)
    {
        var sums = new double[areas.Zones.Length];
        foreach (var link in Transfers.OnCostlyLinks(run, run.Schedule(entry, stage), data.Periods))
        {
            var half = Indices(data.Periods).Sum(t => data.Horizon.Lengths[t] * link.CostPerHour(t)) / 2;
            sums[areas.ZoneOfNode[link.From]] += half;
            sums[areas.ZoneOfNode[link.To]] += half;
        }
        return sums;
    }

    private ByPeriod<double> Output(ScheduleStage stage) => Results.Output(entry, stage);

    private Func<int, double> Energies(ByPeriod<double> mw)
    {
        var weights = new PeriodWeights(data.Horizon.Lengths);
        return item => weights.Sum(mw.Of(item));
    }

    private double[] Sums(int items, Func<int, int> nodeOf, Func<int, double> amount)
    {
        var sums = new double[areas.Zones.Length];
        for (var item = 0; item < items; item++)
            sums[areas.ZoneOfNode[nodeOf(item)]] += amount(item);
        return sums;
    }
}
