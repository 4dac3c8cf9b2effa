using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Physics;

namespace GridClear.Tests.Pipeline.Input.Cgmes;

/// <summary>ENTSO-E's conformity grids.</summary>
public sealed class ConformityTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [RealDataTheory]
    [InlineData("microgrid_assembled", 3, 10, 12, 7, 5, 6, 987)]
    [InlineData("minigrid_nodebreaker", 5, 10, 9, 6, 5, 0, 0)]
    [InlineData("microgrid_cgmes3", 3, 9, 12, 7, 5, 6, 987)]
    [InlineData("smallgrid_busbranch", 105, 115, 176, 10, 19, 103, 4032)]
    [InlineData("smallgrid_nodebreaker", 105, 115, 176, 10, 19, 103, 4032)]
    public void Counts(string set, params int[] expected)
    {
        using var box = new Sandbox();
        Assert.Equal(expected.Select(count => (double)count), CountsOf(Inspect(box, set)));
    }

    [RealDataFact]
    public void The_real_grid_is_parsed_once_and_its_angles_follow_the_stored_ones()
    {
        using var box = new Sandbox();
        var first = Inspect(box, "realgrid", "--set", "grid.nodes=topological").Said(0, "Parsing 87 MB");
        Assert.Equal([4875, 5577, 7561, 1509, 1347, 6687, 50_734.98], CountsOf(first));
        var (lines, units) = (
            File.ReadAllText(Path.Combine(box.Out, "lines.csv")),
            File.ReadAllText(Path.Combine(box.Out, "units.csv"))
        );
        Assert.Equal(6051, box.Table("nodes").Count);
        Correlates(box, "realgrid");

        var second = Inspect(box, "realgrid", "--set", "grid.nodes=topological");
        Assert.DoesNotContain("Parsing", second.Error, StringComparison.Ordinal);
        Assert.Equal(
            (first.Out, lines, units),
            (
                second.Out,
                File.ReadAllText(Path.Combine(box.Out, "lines.csv")),
                File.ReadAllText(Path.Combine(box.Out, "units.csv"))
            )
        );
    }

    [RealDataFact]
    public void The_small_grids_angles_follow_the_stored_ones()
    {
        using var box = new Sandbox();
        Inspect(box, "smallgrid_busbranch", "--set", "grid.nodes=topological");
        Correlates(box, "smallgrid_busbranch");
    }

    [RealDataFact]
    public void Both_forms_of_the_small_grid_give_the_same_grid()
    {
        static string[] Tables(string set)
        {
            using var box = new Sandbox();
            Inspect(box, set);
            return
            [
                .. new[] { "nodes", "lines", "units" }.SelectMany(table =>
                    File.ReadAllLines(Path.Combine(box.Out, $"{table}.csv"))
                ),
            ];
        }
        Assert.Equal(Tables("smallgrid_busbranch"), Tables("smallgrid_nodebreaker"));
    }

    [RealDataTheory]
    [InlineData("microgrid_assembled", "*BD*")]
    [InlineData("smallgrid_busbranch", "*Boundary*")]
    [InlineData("minigrid_nodebreaker", "*Boundary*")]
    public void A_missing_boundary_set_is_named(string set, string boundary)
    {
        using var box = new Sandbox().With(Places.Data("cgmes", set));
        box.Without(Directory.GetFiles(box.Input, boundary)).Run().Said(2, "the boundary set", "files.grid");
    }

    [RealDataFact]
    public void The_small_grid_runs_with_the_samples_workbooks()
    {
        using var box = new Sandbox().With(Places.Data("cgmes", "smallgrid_busbranch"));
        box.Command("sample", box.Input).Succeeded();
        box.Without("synthetic-grid.zip", "storage.csv")
            .Replace("study.toml", "neighbours = \"neighbours\"", "")
            .Run("period.days=2009-03-10")
            .Said(0, "scenario.demand_scale", "synthetic");
        box.Verify("period.days=2009-03-10").Succeeded();
        string[] scaled = ["period.days=2009-03-10", "scenario.demand_scale=0.06"];
        box.Run(scaled).Succeeded();
        box.Verify(scaled).Succeeded();
        Assert.InRange(box.Costs("nodal").Number("unserved_mwh"), 0, 1000);
    }

    [RealDataFact]
    public void Earthing_switches_do_not_close_an_open_line()
    {
        using var box = new Sandbox();
        Inspect(box, "faults/open-line-with-earthing-switches.xml");
        Assert.Equal("L_live", Assert.Single(box.Table("lines"))["line"]);
    }

    [RealDataTheory]
    [InlineData("faults/inverter-wind.xml", "G A 1000, wind A 900", 850)]
    [InlineData("faults/unit-at-two-nodes.xml", "G@A A 500, G@B B 500", 800)]
    public void Every_unit_and_load_is_read(string file, string units, double loadMw)
    {
        using var box = new Sandbox();
        Assert.Equal(loadMw, CountsOf(Inspect(box, file)).Last());
        Assert.Equal(
            units,
            string.Join(", ", box.Table("units").Select(row => $"{row["unit"]} {row["node"]} {row["p_max_mw"]}"))
        );
    }

    [RealDataFact]
    public void The_micro_grids_converters_are_two_links()
    {
        using var box = new Sandbox();
        Inspect(box, "microgrid_hvdc");
        Assert.Equal([250, 250], box.Table("links").Select(row => row.Number("limit_mw")));
    }

    [RealDataFact]
    public void Simbench_has_its_sources_and_links_whether_parsed_or_kept()
    {
        using var box = new Sandbox();
        for (var reading = 0; reading < 2; reading++)
        {
            Inspect(box, "simbench_ehv.zip");
            var sources = box.Table("unit_kinds")
                .Where(row => row["class"] == "EnergySource")
                .Select(row => row["unit"])
                .ToHashSet();
            Assert.Equal(
                17_516.13,
                box.Table("units").Where(row => sources.Contains(row["unit"])).Sum(row => row.Number("p_max_mw")),
                2
            );
            Assert.Equal(6, box.Table("links").Count);
        }
    }

    private static Ran Inspect(Sandbox box, string set, params string[] more) =>
        box.Command([
                "inspect",
                Places.Data("cgmes", set),
                "--json",
                "--out",
                box.Out,
                "--artifacts",
                box.Artifacts,
                .. more,
            ])
            .Succeeded();

    private static IEnumerable<double> CountsOf(Ran ran) =>
        JsonNode.Parse(ran.Out) is var json
            ? new[]
            {
                "substations",
                "voltage_levels",
                "ac_lines",
                "transformers",
                "generating_units",
                "loads",
                "load_mw",
            }.Select(key => Math.Round((double)json[key], 2))
            : [];

    private void Correlates(Sandbox box, string set)
    {
        var correlation = AngleCorrelation(box, set);
        output.WriteLine($"{set}: angles correlate at {correlation.Rounded(4)}");
        Assert.InRange(correlation, 0.99, 1);
    }

    // The injections and angles come straight from the files, by a reading that shares nothing with the product's.
    private static double AngleCorrelation(Sandbox box, string set)
    {
        var stored = Stored(set).ToLookup(element => element.Name.LocalName);
        static string Id(string text) => text.TrimStart('#', '_');
        static string Part(XElement element, string name) =>
            element.Elements().FirstOrDefault(part => part.Name.LocalName.EndsWith(name, StringComparison.Ordinal))
                is { } found
                ? Id(found.FirstAttribute?.Value ?? found.Value)
                : null;
        static double Number(XElement element, string name) =>
            double.Parse(Part(element, name), CultureInfo.InvariantCulture);
        Dictionary<string, string> Terminals(string part) =>
            stored["Terminal"]
                .Where(terminal => Part(terminal, part) is not null)
                .ToDictionary(terminal => Id(terminal.FirstAttribute.Value), terminal => Part(terminal, part));
        var (nodeOf, equipmentOf) = (Terminals(".TopologicalNode"), Terminals(".ConductingEquipment"));
        var injecting = Injecting
            .SelectMany(type => stored[type])
            .Select(element => Id(element.FirstAttribute.Value))
            .ToHashSet();
        var node = box.Table("nodes").Select(row => row["node"]).Positions();
        var injections = new double[node.Count];
        foreach (var flow in stored["SvPowerFlow"])
            if (
                Part(flow, ".Terminal") is var terminal
                && injecting.Contains(equipmentOf[terminal])
                && nodeOf.TryGetValue(terminal, out var name)
                && node.TryGetValue(name, out var at)
            )
                injections[at] -= Number(flow, ".p");
        // What the lines lose is taken from the loads.
        var losses = injections.Sum() / -injections.Where(mw => mw < 0).Sum();
        ImmutableArray<Line> lines =
        [
            .. box.Table("lines")
                .Select(row => new Line(new(""), node[row["from"]], node[row["to"]], row.Number("x_pu"), 0)),
        ];
        var flows = new PowerFlow(new([.. node.Keys.Select(id => new Node(new(id)))], lines)).AllFlows([
            .. injections.Select(mw => mw < 0 ? mw * (1 + losses) : mw),
        ]);
        var angles = new Dictionary<int, double> { [0] = 0 };
        while (angles.Count < node.Count)
            foreach (var (at, line) in lines.Index())
                if (angles.TryGetValue(line.From, out var angle))
                    angles.TryAdd(line.To, angle - flows[at] * line.Reactance);
                else if (angles.TryGetValue(line.To, out angle))
                    angles[line.From] = angle + flows[at] * line.Reactance;
        var pairs = stored["SvVoltage"]
            .Where(voltage => node.ContainsKey(Part(voltage, ".TopologicalNode")))
            .Select(voltage => (X: angles[node[Part(voltage, ".TopologicalNode")]], Y: Number(voltage, ".angle")))
            .ToList();
        Assert.True(pairs.Count > 0.95 * node.Count);
        var (x, y) = (pairs.Average(pair => pair.X), pairs.Average(pair => pair.Y));
        return pairs.Sum(pair => (pair.X - x) * (pair.Y - y))
            / Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.X - x, 2)) * pairs.Sum(pair => Math.Pow(pair.Y - y, 2)));
    }

    private static readonly string[] Injecting =
    [
        "SynchronousMachine",
        "EnergyConsumer",
        "ConformLoad",
        "NonConformLoad",
        "EquivalentInjection",
    ];

    private static IEnumerable<XElement> Stored(string set)
    {
        using var files = new RawFiles("artifacts", new Findings());
        files.Add(Places.Data("cgmes", set));
        foreach (var file in files.All.Where(file => file.Kind == FileKind.Cim))
        {
            using var xml = XmlReader.Create(file.Open(), new() { CloseInput = true });
            while (!xml.EOF)
                if (
                    xml is { NodeType: XmlNodeType.Element, Depth: 1 }
                    && (
                        xml.LocalName is "Terminal" or "SvPowerFlow" or "SvVoltage" || Injecting.Contains(xml.LocalName)
                    )
                )
                    yield return (XElement)XNode.ReadFrom(xml);
                else
                    xml.Read();
        }
    }
}
