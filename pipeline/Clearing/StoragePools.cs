using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing;

/// <summary>
/// Storages of one location that are alike but for scale, taken as one. They run pro rata, so that no tie between them
/// decides what a redispatch costs, and a zone's model needs far fewer rows.
/// </summary>
internal sealed class StoragePools
{
    private const double Alike = 1e-9;

    private readonly ClearingProblem whole;
    private readonly (int Pool, double Share)[] members;

    public StoragePools(ClearingProblem problem)
    {
        whole = problem;
        var storages = problem.Storages;
        var shapes = storages.Select(Shape).ToList();
        bool Fits(int a, int b) =>
            problem.LocationOfStorage(a) == problem.LocationOfStorage(b)
            && storages[a].Deviation is null
            && storages[b].Deviation is null
            && shapes[a].Zip(shapes[b]).All(pair => Math.Abs(pair.First - pair.Second) <= Alike);
        var pools = new List<List<int>>();
        foreach (var k in Indices(storages.Length))
            if (pools.Find(pool => Fits(pool[0], k)) is { } pool)
                pool.Add(k);
            else
                pools.Add([k]);
        members = new (int, double)[storages.Length];
        foreach (var (p, pool) in pools.Index())
        {
            var size = pool.Sum(k => Size(storages[k]));
            pool.ForEach(k => members[k] = (p, Size(storages[k]) / size));
        }
        Problem = problem with
        {
            Storages = [.. pools.Select(pool => Scaled(storages[pool[0]], 1 / members[pool[0]].Share))],
        };
    }

    /// <summary>The same problem, with a storage for each pool.</summary>
    public ClearingProblem Problem { get; }

    public (int Pool, double Share) this[int storage] => members[storage];

    /// <summary>From the pools' schedule to their members'.</summary>
    public Dispatch Spread(Dispatch pooled) =>
        pooled with
        {
            Storage = ByPeriod.Create(members.Length, whole.Periods, (k, t) =>
                whole.Storages[k].Netted(pooled.Storage[members[k].Pool, t].Times(members[k].Share))
            ),
        };

    /// <summary>The same dispatch of each pool, shared among its members by their size.</summary>
    public Dispatch ProRata(Dispatch dispatch)
    {
        var pooled = ByPeriod.ByItem<StorageState>(Problem.Storages.Length, whole.Periods, (pool, states) =>
        {
            foreach (var k in Indices(members.Length).Where(k => members[k].Pool == pool))
                for (var t = 0; t < states.Length; t++)
                    states[t] = states[t].Plus(dispatch.Storage[k, t]);
        });
        return Spread(dispatch with { Storage = pooled });
    }

    private static double Size(StorageResource resource) =>
        resource.Storage.DischargeMw + resource.Storage.ChargeMw + resource.Storage.EnergyMwh + resource.InflowMw.Max()
            is > 0
                and var size
            ? size
            : 1;

    private static double[] Shape(StorageResource resource)
    {
        var (storage, _, inflow) = Scaled(resource, 1 / Size(resource));
        return
        [
            storage.DischargeMw,
            storage.ChargeMw,
            storage.EnergyMwh,
            storage.ChargeEfficiency,
            storage.DischargeEfficiency,
            storage.LossPerHour,
            storage.MarginalCost,
            storage.Ends?.InitialMwh ?? -1,
            storage.Ends?.FinalMwh ?? -1,
            .. inflow,
        ];
    }

    private static StorageResource Scaled(StorageResource resource, double factor) =>
        resource with
        {
            Storage = resource.Storage with
            {
                DischargeMw = factor * resource.Storage.DischargeMw,
                ChargeMw = factor * resource.Storage.ChargeMw,
                EnergyMwh = factor * resource.Storage.EnergyMwh,
                Ends = resource.Storage.Ends is { } ends ? new(factor * ends.InitialMwh, factor * ends.FinalMwh) : null,
            },
            InflowMw = [.. resource.InflowMw.Select(mw => factor * mw)],
        };
}
