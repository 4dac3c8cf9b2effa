using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Input.Fleet;

namespace GridClear.Pipeline.Sampling;

/// <summary>The sample's grid as a bus-branch model, with the classes that the review's has.</summary>
internal sealed class SampleCgmes(SampleSystem system)
{
    // Filled while the equipment is written, for the other profiles.
    private readonly List<(string Id, int Level)> terminals = [];

    public ImmutableArray<(string Name, byte[] Bytes)> Profiles() =>
        [
            ("synthetic_EQ.xml", CimWriter.Profile("EquipmentCore/3/1", Equipment)),
            ("synthetic_TP.xml", CimWriter.Profile("Topology/4/1", Topology)),
            ("synthetic_SSH.xml", CimWriter.Profile("SteadyStateHypothesis/1/1", State)),
            ("synthetic_GL.xml", CimWriter.Profile("GeographicalLocation/2/1", Geography)),
        ];

    public static string NodeId(int level) => Id("node", level);

    private static string Id(string noun, int at) => $"synthetic-{noun}-{at + 1:D4}";

    private string NameOf(Level level) => $"{system.Stations[level.Station].Name} {level.Kv.Digits()} kV";

    private void Equipment(CimWriter cim)
    {
        foreach (var kv in system.Levels.Select(level => level.Kv).Distinct())
            cim.Define("BaseVoltage", $"kv{kv}", $"{kv} kV", ("BaseVoltage.nominalVoltage", kv));
        cim.Define(
            "OperationalLimitType",
            "patl",
            "PATL",
            ("OperationalLimitType.limitType", new Uri($"{CimWriter.Entsoe}LimitTypeKind.patl"))
        );
        foreach (var (at, station) in system.Stations.Index())
            cim.Define("Substation", Id("substation", at), station.Name);
        foreach (var (at, level) in system.Levels.Index())
        {
            cim.Define(
                "VoltageLevel",
                NodeId(at),
                NameOf(level),
                ("VoltageLevel.Substation", $"#{Id("substation", level.Station)}"),
                ("VoltageLevel.BaseVoltage", $"#kv{level.Kv}")
            );
            cim.Define(
                "ConformLoad",
                Id("load", at),
                NameOf(level),
                ("Equipment.EquipmentContainer", $"#{NodeId(at)}")
            );
            Terminal(cim, Id("load", at), 1, at);
        }
        foreach (var (at, corridor) in system.Corridors.Index())
            if (corridor.IsTransformer)
                Transformer(cim, Id("transformer", at), corridor);
            else
                Line(cim, Id("line", at), corridor);
        foreach (var (at, plant) in system.Plants.Index())
            Unit(cim, at, plant);
    }

    private string Terminal(CimWriter cim, string equipment, int number, int level)
    {
        terminals.Add(($"{equipment}-t{number}", level));
        cim.Define(
            "Terminal",
            terminals[^1].Id,
            "",
            ("Terminal.ConductingEquipment", $"#{equipment}"),
            ("ACDCTerminal.sequenceNumber", number)
        );
        return $"#{terminals[^1].Id}";
    }

    private void Line(CimWriter cim, string id, Corridor line)
    {
        cim.Define(
            CimClasses.Line,
            id,
            $"{system.Stations[system.Levels[line.From].Station].Name} - {NameOf(system.Levels[line.To])}",
            ("ConductingEquipment.BaseVoltage", $"#kv{line.Kv}"),
            ("Conductor.length", line.Km),
            ("ACLineSegment.r", line.XOhm / 10),
            ("ACLineSegment.x", line.XOhm),
            ("ACLineSegment.bch", line.Bch)
        );
        cim.Define(
            "OperationalLimitSet",
            $"{id}-limits",
            "",
            ("OperationalLimitSet.Terminal", Terminal(cim, id, 1, line.From))
        );
        cim.Define(
            "CurrentLimit",
            $"{id}-patl",
            "PATL",
            ("OperationalLimit.OperationalLimitSet", $"#{id}-limits"),
            ("OperationalLimit.OperationalLimitType", "#patl"),
            ("CurrentLimit.value", line.Amperes)
        );
        Terminal(cim, id, 2, line.To);
    }

    private void Transformer(CimWriter cim, string id, Corridor bank)
    {
        cim.Define(CimClasses.Transformer, id, $"{system.Stations[system.Levels[bank.From].Station].Name} transformer");
        foreach (var (number, level, x) in new[] { (1, bank.From, bank.XOhm), (2, bank.To, 0) })
            cim.Define(
                "PowerTransformerEnd",
                $"{id}-end{number}",
                "",
                ("PowerTransformerEnd.PowerTransformer", $"#{id}"),
                ("TransformerEnd.endNumber", number),
                ("TransformerEnd.Terminal", Terminal(cim, id, number, level)),
                ("PowerTransformerEnd.ratedU", system.Levels[level].Kv),
                ("PowerTransformerEnd.ratedS", bank.RatedMva),
                ("PowerTransformerEnd.x", x)
            );
    }

    private void Unit(CimWriter cim, int at, SamplePlant plant)
    {
        var id = Id(plant.Kind.Word(), at);
        if (plant.Kind == UnitKind.Biomass)
        {
            cim.Define(CimClasses.Injection, id, plant.Name, ("ExternalNetworkInjection.maxP", plant.Mw));
            Terminal(cim, id, 1, plant.Level);
            return;
        }
        (string, object) Wind(string kind) =>
            ("WindGeneratingUnit.windGenUnitType", new Uri($"{CimWriter.Cim}WindGenUnitKind.{kind}"));
        (string Class, (string, object)[] More) unit = plant.Kind switch
        {
            UnitKind.Thermal => (
                CimClasses.Thermal,
                plant.Listing == Listing.ByIdentifier
                    ? [("IdentifiedObject.description", SampleSystem.RegisterId(at))]
                    : []
            ),
            UnitKind.OnshoreWind => (CimClasses.Wind, [Wind("onshore")]),
            UnitKind.OffshoreWind => (CimClasses.Wind, [Wind("offshore")]),
            UnitKind.Solar => (CimClasses.Solar, []),
            UnitKind.Hydro => (CimClasses.Hydro, []),
            _ => (CimClasses.PlainUnit, []),
        };
        cim.Define(unit.Class, id, plant.Name, [("GeneratingUnit.maxOperatingP", plant.Mw), .. unit.More]);
        cim.Define("SynchronousMachine", $"{id}-machine", plant.Name, ("RotatingMachine.GeneratingUnit", $"#{id}"));
        Terminal(cim, $"{id}-machine", 1, plant.Level);
    }

    private void Topology(CimWriter cim)
    {
        foreach (var (at, level) in system.Levels.Index())
            cim.Define(
                "TopologicalNode",
                Id("bus", at),
                NameOf(level),
                ("TopologicalNode.BaseVoltage", $"#kv{level.Kv}"),
                ("TopologicalNode.ConnectivityNodeContainer", $"#{NodeId(at)}")
            );
        foreach (var (id, level) in terminals)
            cim.Extend("Terminal", id, ("Terminal.TopologicalNode", $"#{Id("bus", level)}"));
    }

    private void State(CimWriter cim)
    {
        foreach (var (at, level) in system.Levels.Index())
            cim.Extend("ConformLoad", Id("load", at), ("EnergyConsumer.p", level.LoadMw));
        foreach (var (id, _) in terminals)
            cim.Extend("Terminal", id, ("ACDCTerminal.connected", true));
    }

    private void Geography(CimWriter cim)
    {
        cim.Define("CoordinateSystem", "wgs84", "WGS84", ("CoordinateSystem.crsUrn", "urn:ogc:def:crs:EPSG::4326"));
        foreach (var (at, station) in system.Stations.Index())
        {
            cim.Define(
                "Location",
                Id("location", at),
                "",
                ("Location.CoordinateSystem", "#wgs84"),
                ("Location.PowerSystemResources", $"#{Id("substation", at)}")
            );
            cim.Define(
                "PositionPoint",
                Id("point", at),
                "",
                ("PositionPoint.Location", $"#{Id("location", at)}"),
                ("PositionPoint.xPosition", station.Place.Lon),
                ("PositionPoint.yPosition", station.Place.Lat)
            );
        }
    }
}
