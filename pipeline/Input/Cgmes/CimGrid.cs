using static GridClear.Pipeline.Input.Cgmes.CimClasses;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Turns CIM objects into a <see cref="GridModel"/>.</summary>
internal static class CimGrid
{
    public static Result<GridModel> Of(CimModel model, ImmutableArray<CimHeader> headers, bool skipDangling)
    {
        var (wiring, log) = (new Wiring(model), new QualityLog());
        var buses = CimBuses.Of(model, wiring, log);
        var limits = new CimLimits(model);
        var branches = new CimBranches(model, wiring, limits, buses);
        var lines = branches.All();
        var links = new CimLinks(model, wiring, limits, buses, log).All();
        var injections = new CimInjections(model, wiring);
        var units = injections.AllUnits(log);
        var loads = injections.AllLoads(log);
        RecordLeftOut(model, wiring, log);
        ImmutableArray<Fault> faults =
        [
            .. new CimChecks(model, headers).Faults(wiring, branches.Incomplete, skipDangling),
        ];
        return faults.IsEmpty ? new GridModel([.. buses], lines, links, units, loads, log.ToTable()) : faults;
    }

    private static void RecordLeftOut(CimModel model, Wiring wiring, QualityLog log)
    {
        HashSet<string> known = [.. Carrying, .. Injecting, .. Switches, .. Idle];
        foreach (
            var kind in wiring
                .Equipment.Where(item => !known.Contains(item.Class))
                .GroupBy(item => item.Class)
                .OrderBy(kind => kind.Key, StringComparer.Ordinal)
        )
            log.Add(
                "grid",
                $"left out: {kind.Key}{(kind.Key == "EquivalentInjection" ? ", which stands for trade" : "")}",
                kind,
                item => item.Name,
                item =>
                    model.Number(item, "p", "activePower", "maxP", "ratedS") is var mw && double.IsFinite(mw)
                        ? Math.Abs(mw)
                        : 0
            );
        log.Add("grid", "phase shifters, taken at zero shift", model.All(PhaseShifters), item => item.Name);
        log.Add(
            "grid",
            "loads without SSH, taken at their fixed power",
            model.All(Loads).Where(load => load["p"] is null),
            load => load.Name
        );
        log.Add("grid", "references that lead nowhere, skipped", model.Dangling, dangling => dangling.Owner.Label);
        log.Add(
            "grid",
            "values for objects that no file defines, ignored",
            model.Undefined().OrderBy(item => item.Key, StringComparer.Ordinal),
            item => item.Label
        );
    }
}
