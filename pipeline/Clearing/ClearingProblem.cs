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
        + Topology.Cost(schedule.Network, Horizon);

    public double SwitchCosts(ByPeriod<bool> on, IEnumerable<int> units) =>
        units.Sum(s => Units[s].Rules.SwitchCosts(on.Of(s)));

    /// <summary>What units and storages give, less demand, in MW by location.</summary>
    public ByPeriod<double> Surplus(Dispatch dispatch)
    {
        var generation = dispatch.Output.SumBy(Topology.Locations, LocationOf);
        var stored = dispatch.Storage.Map(state => state.OutputMw).SumBy(Topology.Locations, LocationOfStorage);
        return ByPeriod.Create(Topology.Locations, Periods, (z, t) => generation[z, t] + stored[z, t] - Demand[z, t]);
    }

    /// <summary>The gross congestion rent: what importers pay less what exporters get.</summary>
    /// <param name="prices">In EUR/MWh.</param>
    public double Rent(Dispatch dispatch, ByPeriod<double> prices)
    {
        if (Topology.Locations == 1)
            return 0;
        var surplus = Surplus(dispatch);
        return -Horizon.Energy(
            ByPeriod.Create(Topology.Locations, Periods, (z, t) =>
                prices[z, t] * (surplus[z, t] + dispatch.Unserved[z, t])
            )
        );
    }

    /// <summary>From EUR/MWh to EUR per MW over each period, as resources and duals have it.</summary>
    public ByPeriod<double> PerMw(ByPeriod<double> prices) =>
        ByPeriod.Create(prices.Items, Periods, (z, t) => prices[z, t] * Horizon.Lengths[t]);

    public ByPeriod<double> PerMwh(ByPeriod<double> duals) =>
        ByPeriod.Create(duals.Items, Periods, (z, t) => duals[z, t] / Horizon.Lengths[t]);
}
