using GridClear.Pipeline.Input;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>What the parts of an export to PyPSA share.</summary>
/// <param name="Differences">Where PyPSA's model is not ours.</param>
internal sealed record PypsaNetwork(
    Study Study,
    ImmutableArray<Horizon> Horizons,
    ComponentNames Names,
    Omissions Differences
)
{
    public const string Buses = "buses";
    public const string Carriers = "carriers";
    public const string Lines = "lines";
    public const string Links = "links";
    public const string Loads = "loads";
    public const string Generators = "generators";
    public const string StorageUnits = "storage_units";

    public PowerSystem System => Study.System;

    public static PypsaNetwork Of(Study study, Findings findings)
    {
        var system = study.System;
        var names = new ComponentNames([
            .. system.Grid.Nodes.Select(node => (Buses, node.Id.Text)),
            .. system.Grid.Lines.Select(line => (line.IsLink ? Links : Lines, line.Id.Text)),
            .. system.Units.Select(unit => (Generators, unit.Id.Text)),
            .. system.Storages.Select(storage => (StorageUnits, storage.Id.Text)),
            .. Fuels(system).Select(fuel => (Carriers, fuel)),
        ]);
        return new(study, [.. study.Problems.Select(system.HorizonOf)], names, new("export to PyPSA", findings));
    }

    /// <param name="beginsOn">By unit, its state before the first period where the input leaves that free.</param>
    public List<Component> Components(Func<int, bool> beginsOn)
    {
        ReportStudy();
        return
        [
            .. Fuels(System).Select(fuel => Names.Of(Carriers, fuel)),
            .. new PypsaGrid(this).Components(),
            .. new PypsaUnits(this, beginsOn).Components(),
            .. new PypsaStorages(this).Components(),
            .. new PypsaDemand(this).Components(),
        ];
    }

    public string Bus(int node) => Names.Of(Buses, System.Grid.Nodes[node].Id.Text).Name;

    public string Carrier(string fuel) => fuel.Length == 0 ? "" : Names.Of(Carriers, fuel).Name;

    public Component Load(string name, string bus, Func<Snapshot, double> mw) =>
        Names.Added(Loads, name).With("bus", bus).With("p_set", mw);

    // AC is the carrier of every bus.
    private static IEnumerable<string> Fuels(PowerSystem system) =>
        system
            .Units.Select(unit => unit.Fuel)
            .Concat(system.Storages.Select(storage => storage.Fuel))
            .Where(fuel => fuel.Length > 0)
            .Prepend("AC")
            .Distinct();

    private static bool TiesPeriods(Unit unit) =>
        double.IsFinite(Math.Min(unit.RampUpMwPerHour, unit.RampDownMwPerHour))
        || (
            unit.IsCommittable
            && (
                unit.MinUpHours + unit.MinDownHours + unit.StartCost + unit.StopCost > 0
                || double.IsFinite(Math.Min(unit.StartMw, unit.StopMw))
            )
        );

    private void ReportStudy()
    {
        Differences.Add(
            "names",
            "that PyPSA would read as a number or as empty, written with _ before them",
            Names.Changed,
            name => name
        );
        if (Horizons.Length > 1)
            Differences.Add(
                "units and storages",
                $"tie the study's {Horizons.Length.Digits()} problems together, since PyPSA solves all snapshots as one, so its cost will differ",
                System
                    .Units.Where(TiesPeriods)
                    .Select(unit => unit.Id.Text)
                    .Concat(System.Storages.Select(storage => storage.Id.Text)),
                id => id,
                advice: "Export one problem with period.days, or join consecutive days with period.days_per_problem = \"all\"."
            );
        var lines = System.Grid.Lines;
        Differences.Add(
            "lines",
            "outages of market.contingencies, which a network does not hold, so PyPSA's cost may be lower",
            Study.NetworkRulesFor(Design.Nodal(System.Grid)).Contingencies.Lines,
            line => lines[line].Id.Text,
            advice: "PyPSA has optimize_security_constrained for outages."
        );
    }
}
