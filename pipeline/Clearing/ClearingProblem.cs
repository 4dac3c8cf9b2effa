using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing;

/// <summary>Resources and a network that must meet demand over one horizon: a market, or a redispatch.</summary>
/// <param name="Demand">In MW, by location.</param>
internal sealed record ClearingProblem(
    MarketData Data,
    Topology Topology,
    ImmutableArray<UnitResource> Units,
    ImmutableArray<StorageResource> Storages,
    UnservedEnergy Unserved,
    ByPeriod<double> Demand
)
{
    public Horizon Horizon => Data.Horizon;

    public int Periods => Horizon.Count;

    public IEnumerable<int> FreeUnits => Indices(Units.Length).Where(s => Units[s].IsFree);

    /// <summary>Whether output ties the periods together, so that they cannot be dispatched one by one.</summary>
    public bool LinksPeriods => !Storages.IsEmpty || Units.Any(unit => unit.LinksOutput);

    /// <summary>Every unit on wherever it can run.</summary>
    public ByPeriod<bool> AllOn => ByPeriod.ByItem<bool>(Units.Length, Periods, (s, on) => Units[s].CanRun.CopyTo(on));

    /// <param name="units">The data's own, if they are at hand: every design has the same.</param>
    public static ClearingProblem Market(
        MarketData data,
        Topology topology,
        double valueOfLostLoad,
        ImmutableArray<UnitResource>? units = null
    )
    {
        ByPeriod<double> ByLocation(ByPeriod<double> byNode) =>
            byNode.SumBy(topology.Locations, n => topology.Design.LocationOfNode[n]);
        return new(
            data,
            topology,
            units ?? UnitResource.AllOf(data),
            StorageResource.AllOf(data),
            new(data.Horizon, valueOfLostLoad, ByLocation(data.Demand.Map(mw => Math.Max(mw, 0)))),
            ByLocation(data.Demand)
        );
    }

    public int LocationOf(int unit) => Topology.Design.LocationOfNode[Units[unit].Node];

    public int LocationOfStorage(int storage) => Topology.Design.LocationOfNode[Storages[storage].Storage.Node];

    public double Cost(Schedule schedule) =>
        Indices(Units.Length).Sum(s => Units[s].Cost(schedule.Output.Of(s), schedule.On.Of(s)))
        + Indices(Storages.Length).Sum(k => Storages[k].Cost(schedule.Storage.Of(k)))
        + Unserved.Cost(schedule.Unserved)
        + Topology.Cost(schedule.Network, Horizon)
        + Unserved.ValueOfLostLoad * DepartureMwh(schedule);

    /// <summary>By how much the areas leave their held positions, in all.</summary>
    public double DepartureMwh(Dispatch dispatch) =>
        Topology.Held is { } held ? Horizon.Energy(held.Departures(this, dispatch).Map(Math.Abs)) : 0;

    public double SwitchCosts(ByPeriod<bool> on, IEnumerable<int> units) =>
        units.Sum(s => Units[s].Rules.SwitchCosts(on.Of(s)));

    /// <summary>What units, storages and unserved energy give, less demand, in MW by location.</summary>
    public ByPeriod<double> NetPositions(Dispatch dispatch)
    {
        var generation = dispatch.Output.SumBy(Topology.Locations, LocationOf);
        var stored = dispatch.Storage.Map(state => state.OutputMw).SumBy(Topology.Locations, LocationOfStorage);
        return ByPeriod.Create(Topology.Locations, Periods, (z, t) =>
            generation[z, t] + stored[z, t] - Demand[z, t] + dispatch.Unserved[z, t]
        );
    }

    /// <summary>The same by node. A zone's unserved energy is shared by demand.</summary>
    public ByPeriod<double> NodalInjections(Dispatch dispatch)
    {
        var nodes = Data.Grid.Nodes.Length;
        var generation = dispatch.Output.SumBy(nodes, s => Units[s].Node);
        var stored = dispatch.Storage.Map(state => state.OutputMw).SumBy(nodes, k => Storages[k].Storage.Node);
        return ByPeriod.Create(nodes, Periods, (n, t) =>
        {
            var zone = Topology.Design.LocationOfNode[n];
            var demand = Data.Demand[n, t];
            var shed = demand > 0 ? dispatch.Unserved[zone, t] * demand / Unserved.Sheddable[zone, t] : 0;
            return generation[n, t] + stored[n, t] + shed - demand;
        });
    }

    /// <summary>The gross congestion rent: what importers pay less what exporters get.</summary>
    /// <param name="prices">In EUR/MWh.</param>
    public double Rent(Dispatch dispatch, ByPeriod<double> prices)
    {
        if (Topology.Locations == 1)
            return 0;
        var positions = NetPositions(dispatch);
        return -Horizon.Energy(ByPeriod.Create(Topology.Locations, Periods, (z, t) => prices[z, t] * positions[z, t]));
    }

    /// <summary>From EUR/MWh to EUR per MW over each period, as resources and duals have it.</summary>
    public ByPeriod<double> PerMw(ByPeriod<double> prices) =>
        ByPeriod.Create(prices.Items, Periods, (z, t) => prices[z, t] * Horizon.Lengths[t]);

    public ByPeriod<double> PerMwh(ByPeriod<double> duals) =>
        ByPeriod.Create(duals.Items, Periods, (z, t) => duals[z, t] / Horizon.Lengths[t]);
}
