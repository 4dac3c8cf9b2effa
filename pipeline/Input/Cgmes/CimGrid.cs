using static GridClear.Pipeline.Input.Cgmes.CimClasses;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Turns CIM objects into a <see cref="GridModel"/>.</summary>
internal static class CimGrid
{
    public static Result<GridModel> Of(CimModel model, ImmutableArray<CimHeader> headers, bool skipDangling)
    {
        var (wiring, log) = (new Wiring(model), new QualityLog());
        var buses = CimBuses.Of(model, wiring, log);
        var branches = new CimBranches(model, wiring, buses);
        var (lines, units) = (branches.All(), UnitsOf(model, wiring));
        ImmutableArray<GridLoad> loads =
        [
            .. model
                .All(Loads)
                .Select(load => new GridLoad(
                    load.Name,
                    wiring.BusOf(load, wiring.TerminalsOf(load).FirstOrDefault()),
                    model.Number(load, "p", "pfixed")
                )),
        ];
        RecordLeftOut(model, wiring, log);
        ImmutableArray<Fault> faults =
        [
            .. new CimChecks(model, headers).Faults(wiring, branches.Incomplete, skipDangling),
        ];
        return faults.IsEmpty ? new GridModel([.. buses], lines, units, loads, log.ToTable()) : faults;
    }

    private static ImmutableArray<GridUnit> UnitsOf(CimModel model, Wiring wiring)
    {
        var (machines, fuels) = (
            model.Referring("GeneratingUnit", Machines),
            model.Referring("ThermalGeneratingUnit", "FossilFuel")
        );
        // Some exporters call every hydro unit a pump, though its machine can only generate.
        bool Pumps(CimObject unit) =>
            model.Follow(unit, "HydroPowerPlant")?.Choice("hydroPlantStorageType") == "pumpedStorage"
            || (
                unit.Choice("energyConversionCapability") == "pumpAndGenerator"
                && (
                    model.Number(unit, "minOperatingP") < 0
                    || !machines[unit].All(machine => machine.Choice("type") == "generator")
                )
            );
        string Detail(CimObject unit) =>
            unit.Class switch
            {
                Wind => unit.Choice("windGenUnitType"),
                Hydro => Pumps(unit) ? "pumped" : "",
                // CIM's list of fuels has no biomass, so exporters say it in the name.
                _ => fuels[unit]
                    .Select(fuel =>
                        fuel.Name.StartsWith("bio", StringComparison.OrdinalIgnoreCase)
                            ? "biomass"
                            : fuel.Choice("fossilFuelType")
                    )
                    .Distinct()
                    .ToList()
                    is [var only]
                    ? only
                    : "",
            };
        GridUnit Describe(CimObject unit)
        {
            CimObject[] parts = unit.Class == Injection ? [unit] : [.. machines[unit]];
            var bus = parts
                .Select(part => wiring.BusOf(part, wiring.TerminalsOf(part).FirstOrDefault()))
                .FirstOrDefault(found => found != GridModel.Nowhere && unit.IsInService, GridModel.Nowhere);
            var stated = model.Number(unit, "maxOperatingP", "maxP", "ratedNetMaxP", "nominalP");
            return new(
                unit.Id,
                unit.Name,
                unit["description"] ?? "",
                unit.Class,
                Detail(unit),
                bus,
                double.IsNaN(stated) ? parts.Sum(part => model.Number(part, "ratedS")) : stated
            );
        }
        return [.. model.All(Units).Select(Describe)];
    }

    private static void RecordLeftOut(CimModel model, Wiring wiring, QualityLog log)
    {
        HashSet<string> known =
        [
            CimClasses.Line,
            Transformer,
            .. Units,
            .. Loads,
            .. OtherBranches,
            .. Switches,
            .. Idle,
        ];
        foreach (
            var kind in wiring
                .Equipment.Where(item => !known.Contains(item.Class) && item["GeneratingUnit"] is null)
                .GroupBy(item => item.Class)
                .OrderBy(kind => kind.Key, StringComparer.Ordinal)
        )
            log.Add(
                "grid",
                $"left out: {kind.Key}{(kind.Key == "EquivalentInjection" ? ", which stands for trade" : "")}",
                kind,
                item => item.Name,
                item => model.Number(item, "p") is var mw && double.IsFinite(mw) ? Math.Abs(mw) : 0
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
