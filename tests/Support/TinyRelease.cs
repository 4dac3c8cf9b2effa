using System.Text;
using GridClear.Pipeline.Sampling;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Support;

/// <summary>
/// Raw files small enough to check by hand. Each part can be changed before they are written.
/// <code>
///  coal 400, gas 200    A380 ---- ab: 20 ohm, 1 kA, 50 km ------------- B380   load 100
///  wind 100              |                                                |
///                        ac: 100 ohm, 3 kA, 70 km        bc: 40 ohm, 4 kA, 240 km, 400 uS
///                        |                                                |
///                       C380 ---------------------------------------------+
///                        t: 500 MVA, 28.88 ohm
///                       C220   load 300, solar 50
/// </code>
/// </summary>
internal sealed class TinyRelease
{
    private readonly List<string> eq = [],
        tp = [],
        ssh = [],
        gl = [];

    public TinyRelease()
    {
        Define(
            "BaseVoltage kv380 nominalVoltage=380",
            "BaseVoltage kv220 nominalVoltage=220",
            "OperationalLimitType patl limitType=#LimitTypeKind.patl",
            "OperationalLimitType tatl limitType=#LimitTypeKind.tatl"
        );
        foreach (var (name, lon, lat) in new[] { ("A", 9, 53), ("B", 12, 52), ("C", 10, 48) })
        {
            Define($"Substation {name}");
            gl.AddRange([
                Xml($"Location at{name} PowerSystemResources=#{name}"),
                Xml($"PositionPoint point{name} Location=#at{name} xPosition={lon} yPosition={lat}"),
            ]);
        }
        Level("A380").Level("B380").Level("C380").Level("C220");
        Line("ab", "A380", "B380", "x=20 length=50 bch=0", 1000)
            .Line("ac", "A380", "C380", "x=100 length=70", 3000)
            .Line("bc", "B380", "C380", "x=40 length=240 bch=0.0004", 4000);
        Transformer("t", ("C380", "x=28.88 ratedS=500"), ("C220", "x=0 ratedS=500"));
        Load("town", "B380", 100).Load("city", "C220", 300);
        Unit("ThermalGeneratingUnit coal description=BNA0001 maxOperatingP=400", "A380")
            .Unit("ThermalGeneratingUnit Dornfeld maxOperatingP=200", "A380");
        Unit("WindGeneratingUnit wind maxOperatingP=100", "A380")
            .Unit("SolarGeneratingUnit sun maxOperatingP=50", "C220");
    }

    public Dictionary<string, object[][]> Tabs { get; } =
        new()
        {
            ["Thermal"] =
            [
                [
                    "Fuel & Plant type",
                    "Net generating capacity",
                    "Number of units",
                    "Min stable power",
                    "Min Time on",
                    "Min Time off",
                    "Start-up fix cost (e.g. wear) warm start",
                ],
                ["", "MW", "", "%", "hours", "hours", "€/MW. start"],
                ["Nuclear/-", 0, 0, 0, 0, 0, 0],
                ["Hard coal/old 1", 410, 1, 30, 8, 6, 70],
                ["Gas/CCGT new", 200, 1, 40, 2, 3, 25],
            ],
            ["Wind"] =
            [
                ["", "", "Onshore wind", "", "Offshore wind", ""],
                ["Installed capacity (MW):", "", 2000, "", 500, ""],
                ["Climate Year", "", 1989, 2009, 1989, 2009],
                .. Day(hour => [100, 40 * hour, 50, 250]),
            ],
            ["Solar"] =
            [
                ["Installed capacity (MW):", "", 1000],
                ["Climate Year", "", 1989, 2009],
                .. Day(hour => [0, hour == 13 ? 600 : 0]),
            ],
            ["Load"] =
            [
                ["Load built for Climatic Variations from year", "", 1989, 2009],
                ["Peak demand (MW)", "", 2000, 2001],
                .. Day(hour => [300, 400.5 + hour]),
            ],
        };

    public string Register { get; set; } =
        "Kraftwerksnummer,Kraftwerksname,Energieträger,Netto-Nennleistung in MW\nBNA0001,Nord,Steinkohle,395.5\nBNA0002,Kraftwerk Dornfeld,Erdgas,205.25\n";

    /// <summary>The hours of 15 March below their headings.</summary>
    public static object[][] Day(Func<int, object[]> values) =>
        [
            ["Date", "Hour", .. values(1).Select(_ => "[MW]")],
            .. Enumerable.Range(1, 24).Select(hour => (object[])["15.03.", hour, .. values(hour)]),
        ];

    /// <summary>Objects of the EQ profile, each as its class, its identifier and its properties. An underscore is a space.</summary>
    public TinyRelease Define(params string[] objects) => Add(eq, objects.Select(text => Xml(text)));

    public TinyRelease Level(string id) =>
        Define($"VoltageLevel {id} Substation=#{id[0]} BaseVoltage=#kv{id[1..]}").Bus($"bus{id}", id);

    public TinyRelease Bus(string id, string level) =>
        Add(tp, [Xml($"TopologicalNode {id} ConnectivityNodeContainer=#{level} BaseVoltage=#kv{level[1..]}")]);

    /// <summary>A terminal at each level's first bus. One after an exclamation mark is not connected.</summary>
    public TinyRelease Connect(string id, params string[] levels)
    {
        foreach (var (at, level) in levels.Index())
        {
            Define($"Terminal {id}-{at + 1} ConductingEquipment=#{id} sequenceNumber={at + 1}");
            tp.Add(Xml($"Terminal {id}-{at + 1} TopologicalNode=#bus{level.TrimStart('!')}", defines: false));
            ssh.Add(Xml($"Terminal {id}-{at + 1} connected={(level[0] == '!' ? "false" : "true")}", defines: false));
        }
        return this;
    }

    public TinyRelease Line(string id, string from, string to, string properties, int? amperes) =>
        Define($"ACLineSegment {id} BaseVoltage=#kv380 {properties}")
            .Connect(id, from, to)
            .Define(
                amperes is null
                    ? []
                    :
                    [
                        $"OperationalLimitSet set-{id} Terminal=#{id}-1",
                        $"CurrentLimit patl-{id} OperationalLimitSet=#set-{id} OperationalLimitType=#patl value={amperes}",
                        $"CurrentLimit tatl-{id} OperationalLimitSet=#set-{id} OperationalLimitType=#tatl value=1",
                    ]
            );

    public TinyRelease Transformer(string id, params (string Level, string Properties)[] ends) =>
        Define([
                $"PowerTransformer {id}",
                .. ends.Select(
                    (end, at) =>
                        $"PowerTransformerEnd {id}-end{at + 1} PowerTransformer=#{id} Terminal=#{id}-{at + 1} endNumber={at + 1} ratedU={end.Level[1..]} {end.Properties}"
                ),
            ])
            .Connect(id, [.. ends.Select(end => end.Level)]);

    public TinyRelease Load(string id, string level, int mw) =>
        Define($"ConformLoad {id}").Connect(id, level).Add(ssh, [Xml($"ConformLoad {id} p={mw}", defines: false)]);

    public TinyRelease Unit(string unit, string level) =>
        unit.Split(' ')[1] is var id
            ? Define(unit, $"SynchronousMachine machine-{id} GeneratingUnit=#{id}").Connect($"machine-{id}", level)
            : this;

    public Sandbox Write(Sandbox box = null)
    {
        box ??= new();
        foreach (
            var (file, profile, objects) in new[]
            {
                ("eq", "EquipmentCore", eq),
                ("tp", "Topology", tp),
                ("ssh", "SteadyStateHypothesis", ssh),
                ("gl", "GeographicalLocation", gl),
            }
        )
            box.Write(
                $"{file}.xml",
                $"""
                <?xml version="1.0" encoding="UTF-8"?>
                <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/2013/CIM-schema-cim16#" xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#">
                <md:FullModel rdf:about="urn:uuid:{file}"><md:Model.profile>http://entsoe.eu/CIM/{profile}/3/1</md:Model.profile></md:FullModel>
                {string.Join('\n', objects)}
                </rdf:RDF>
                """
            );
        return box.Write("register.csv", Register)
            .WriteBytes("book.xlsx", Packing.Workbook(Tabs.Select(tab => (tab.Key, tab.Value))));
    }

    /// <summary>Writes the files, and reads them as a study of 2009.</summary>
    public Result<Study> Read(params string[] sets)
    {
        using var box = Write();
        return box.Load(["period.year=2009", .. sets]);
    }

    private static string Xml(string text, bool defines = true)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var xml = new StringBuilder($"<cim:{words[0]} {(defines ? "rdf:ID=\"_" : "rdf:about=\"#_")}{words[1]}\">");
        foreach (
            var pair in words
                .Skip(2)
                .Concat(defines ? [$"name={words[1]}"] : [])
                .Select(word => word.Split('='))
                .DistinctBy(pair => pair[0])
        )
            xml.Append(
                pair[1] is ['#', .. var target]
                    ? $"<cim:{words[0]}.{pair[0]} rdf:resource=\"#_{target}\"/>"
                    : $"<cim:{words[0]}.{pair[0]}>{pair[1].Replace('_', ' ')}</cim:{words[0]}.{pair[0]}>"
            );
        return xml.Append("</cim:").Append(words[0]).Append('>').ToString();
    }

    private TinyRelease Add(List<string> profile, IEnumerable<string> objects)
    {
        profile.AddRange(objects);
        return this;
    }
}

internal static class RawInputs
{
    public static Table Record(this Result<Study> study, TableSchema schema) =>
        Table.Concat(
            schema,
            study.Value.Input.Quality.Select(record => record.Table).Where(table => table.Declared == schema)
        );

    /// <summary>The count and the MW of the one finding that holds this text.</summary>
    public static (int Count, double Mw) Found(this Result<Study> study, string finding)
    {
        var record = study.Record(QualityTables.Summary);
        var row = Assert
            .Single(record.Texts("finding").Index(), found => found.Item.Contains(finding, StringComparison.Ordinal))
            .Index;
        return (record.Integers("count")[row], record.Numbers("mw")[row]);
    }

    /// <summary>A number in the row that has this identifier.</summary>
    public static double Of(this Table table, string id, string column) =>
        table.Numbers(column)[table.Texts(table.Declared.Columns[0].Name).IndexOf(id)];

    public static string TextOf(this Table table, string id, string column) =>
        table.Texts(column)[table.Texts(table.Declared.Columns[0].Name).IndexOf(id)];

    /// <summary>Packs files of the input into an archive, in their place.</summary>
    public static Sandbox Zipping(this Sandbox box, string archive, params string[] files) =>
        box.WriteBytes(
                archive,
                Packing.Zip(files.Select(file => (file, File.ReadAllBytes(Path.Combine(box.Input, file)))))
            )
            .Without(files);
}
