namespace GridClear.Pipeline.Verifying;

/// <summary>Draws up the accounts of a problem's units and storages. Storages that are alike share one LP.</summary>
internal sealed class Accountant(AuditedFleet fleet, ISolver solver, CancellationToken cancellation) : IDisposable
{
    private readonly Horizon horizon = fleet.Day.Horizon;
    private readonly Dictionary<int, StorageLp> models = [];

    /// <summary>Each unit's, then each storage's.</summary>
    public Account[] Accounts(StoredSchedule schedule, Design design, ByPeriod<double> prices)
    {
        var revenuePerMw = ByPeriod.Create(prices.Items, horizon.Count, (z, t) => prices[z, t] * horizon.Lengths[t]);
        var bestOfKind = new Dictionary<(int Kind, int Location), double>();

        Account OfUnit(AuditedUnit unit, int s)
        {
            var location = design.LocationOfNode[unit.Unit.Node];
            var own = schedule.OfUnit(s);
            var response = new UnitResponse(unit, revenuePerMw.Of(location));
            var asCommitted = response.WithCommitment(own.On);
            return new(
                unit.Name,
                location,
                unit.CanIdle,
                Revenue: Indices(horizon.Count).Sum(t => revenuePerMw[location, t] * own.Output[t]),
                Cost: unit.Cost(own),
                Best: unit.Unit.IsCommittable ? response.WithAnyCommitment() : asCommitted,
                BestAsCommitted: asCommitted
            );
        }

        Account OfStorage(AuditedStorage storage, int k)
        {
            var location = design.LocationOfNode[storage.Storage.Node];
            var kind = fleet.FirstAlike[k];
            if (!bestOfKind.ContainsKey((kind, location)))
                bestOfKind[(kind, location)] = ModelOf(kind).Best(revenuePerMw.Of(location), cancellation);
            var best = fleet.Scale(k, kind) * bestOfKind[(kind, location)];
            return new(
                storage.Name,
                location,
                storage.CanIdle,
                Revenue: Indices(horizon.Count).Sum(t => revenuePerMw[location, t] * schedule.Storages.Output(k, t)),
                Cost: storage.Cost(schedule.Storages),
                Best: best,
                BestAsCommitted: best
            );
        }

        return [.. fleet.Units.Select(OfUnit), .. fleet.Storages.Select(OfStorage)];
    }

    public void Dispose()
    {
        foreach (var model in models.Values)
            model.Dispose();
    }

    private StorageLp ModelOf(int kind) =>
        models.TryGetValue(kind, out var model) ? model : models[kind] = new(fleet.Storages[kind], horizon, solver);
}
