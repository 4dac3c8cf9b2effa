namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>The CIM classes that play one part in the model.</summary>
internal static class CimClasses
{
    public const string Line = "ACLineSegment",
        Transformer = "PowerTransformer",
        PlainUnit = "GeneratingUnit",
        Thermal = "ThermalGeneratingUnit",
        Nuclear = "NuclearGeneratingUnit",
        Wind = "WindGeneratingUnit",
        Solar = "SolarGeneratingUnit",
        Hydro = "HydroGeneratingUnit",
        Injection = "ExternalNetworkInjection";

    public static readonly string[] Units = [PlainUnit, Thermal, Nuclear, Wind, Solar, Hydro, Injection],
        Loads = ["EnergyConsumer", "ConformLoad", "NonConformLoad"],
        Machines = ["SynchronousMachine", "AsynchronousMachine"],
        OtherBranches = ["SeriesCompensator", "EquivalentBranch"],
        Switches =

        [
            "Switch",
            "Breaker",
            "Disconnector",
            "LoadBreakSwitch",
            "DisconnectingCircuitBreaker",
            "Fuse",
            "Jumper",
            "Recloser",
            "Sectionaliser",
            "Cut",
        ],
        PhaseShifters =

        [
            "PhaseTapChangerLinear",
            "PhaseTapChangerSymmetrical",
            "PhaseTapChangerAsymmetrical",
            "PhaseTapChangerTabular",
        ];

    /// <summary>Equipment that carries no active power, and so is not missed in a DC power flow.</summary>
    public static readonly string[] Idle =
    [
        "BusbarSection",
        "Junction",
        "LinearShuntCompensator",
        "NonlinearShuntCompensator",
        "StaticVarCompensator",
        "Ground",
        "GroundDisconnector",
        "GroundingImpedance",
        "PetersenCoil",
    ];

    /// <summary>The counts that <c>inspect</c> gives: as read, before any reduction.</summary>
    public static Dictionary<string, double> Counts(CimModel model) =>
        new()
        {
            ["substations"] = model.All("Substation").Length,
            ["voltage_levels"] = model.All("VoltageLevel").Length,
            ["topological_nodes"] = model.All("TopologicalNode").Length,
            ["ac_lines"] = model.All(Line).Length,
            ["transformers"] = model.All(Transformer).Length,
            ["generating_units"] = model.All(Units).Length,
            ["loads"] = model.All(Loads).Length,
            ["load_mw"] = Math.Round(
                model.All(Loads).Select(load => model.Number(load, "p", "pfixed")).Where(double.IsFinite).Sum(),
                6
            ),
        };
}
