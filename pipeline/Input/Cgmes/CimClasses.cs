namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>The CIM classes that play one part in the model.</summary>
internal static class CimClasses
{
    public const string Line = "ACLineSegment";
    public const string Transformer = "PowerTransformer";
    public const string DcLine = "DCLineSegment";
    public const string PlainUnit = "GeneratingUnit";
    public const string Thermal = "ThermalGeneratingUnit";
    public const string Nuclear = "NuclearGeneratingUnit";
    public const string Wind = "WindGeneratingUnit";
    public const string Solar = "SolarGeneratingUnit";
    public const string Hydro = "HydroGeneratingUnit";
    public const string Injection = "ExternalNetworkInjection";
    public const string Source = "EnergySource";
    public const string Inverter = "PowerElectronicsConnection";
    public const string InverterUnit = "PowerElectronicsUnit";
    public const string InverterWind = "PowerElectronicsWindUnit";
    public const string Photovoltaic = "PhotoVoltaicUnit";
    public const string Battery = "BatteryUnit";

    public static readonly string[] InverterUnits = [InverterUnit, InverterWind, Photovoltaic, Battery];
    public static readonly string[] Units =
    [
        PlainUnit,
        Thermal,
        Nuclear,
        Wind,
        Solar,
        Hydro,
        Injection,
        Source,
        .. InverterUnits,
    ];
    public static readonly string[] Loads = ["EnergyConsumer", "ConformLoad", "NonConformLoad", "StationSupply"];
    public static readonly string[] Machines = ["SynchronousMachine", "AsynchronousMachine"];
    public static readonly string[] Converters = ["ACDCConverter", "VsConverter", "CsConverter"];
    public static readonly string[] OtherBranches = ["SeriesCompensator", "EquivalentBranch"];
    public static readonly string[] DcConductors =
    [
        DcLine,
        "DCSeriesDevice",
        "DCChopper",
        "DCSwitch",
        "DCBreaker",
        "DCDisconnector",
    ];

    /// <summary>What takes power from one bus to another.</summary>
    public static readonly string[] Carrying = [Line, Transformer, .. OtherBranches, .. Converters];

    /// <summary>What feeds or draws power at a terminal of its own.</summary>
    public static readonly string[] Injecting = [Injection, Source, Inverter, .. Loads, .. Machines];

    public static readonly string[] Switches =
    [
        "Switch",
        "ProtectedSwitch",
        "Breaker",
        "Disconnector",
        "LoadBreakSwitch",
        "DisconnectingCircuitBreaker",
        "Fuse",
        "Jumper",
        "Recloser",
        "Sectionaliser",
        "Cut",
    ];
    public static readonly string[] PhaseShifters =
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
        "EquivalentShunt",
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
