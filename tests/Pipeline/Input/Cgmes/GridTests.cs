using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Sampling;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Input.Cgmes;

/// <summary>The grid that <see cref="TinyRelease"/> draws.</summary>
public sealed class GridTests
{
    [Theory]
    [InlineData("ab", 0.0138504, 658.179, "thermal")] // sqrt(3) * 380 * 1
    [InlineData("ac", 0.0692521, 722, "voltage-drop")] // 380^2 / 200
    [InlineData("bc", 0.0277008, 753.444, "stability")] // 380^2 / sqrt(40 / 0.0004) * 1.65
    [InlineData("t", 0.02, 500, "thermal")]
    public void A_branch_gets_the_least_of_its_limits(string line, double x, double limit, string bound)
    {
        var study = new TinyRelease().Read();
        Assert.Equal(x, study.Tables().Lines.Of(line, "x_pu"), 1e-7);
        Assert.Equal(limit, study.Tables().Lines.Of(line, "limit_mw"), 1e-3);
        Assert.Equal(bound, study.Record(QualityTables.LineLimits).TextOf(line, "bound_by"));
    }

    [Theory]
    [InlineData(10, 3)]
    [InlineData(120, 2.5)]
    [InlineData(320, 1.3)]
    [InlineData(900, 1)]
    public void The_St_Clair_factor_is_linear_between_its_points(double km, double factor) =>
        Assert.Equal(factor, LineLimits.From(Settings.Defaults).Value.StClair(km), 9);

    [Fact]
    public void The_limits_and_the_curve_are_keys()
    {
        Assert.Equal(1974.538, new TinyRelease().Read("grid.limits=thermal").Tables().Lines.Of("ac", "limit_mw"), 1e-3);
        Assert.Equal(
            456.633,
            new TinyRelease()
                .Read("grid.st_clair_km=100", "grid.st_clair_factors=1")
                .Tables()
                .Lines.Of("bc", "limit_mw"),
            1e-3
        );
        new TinyRelease().Read("grid.st_clair_km=100,50").Refused("grid.st_clair_km must rise");
    }

    [Fact]
    public void Loads_share_the_demand_and_nodes_take_their_substations_place()
    {
        var nodes = new TinyRelease().Read().Tables().Nodes;
        Assert.Equal(["A380", "B380", "C220", "C380"], nodes.Texts("node").ToArray());
        Assert.Equal([0, 0.25, 0.75, 0], nodes.Column("load_share"));
        Assert.Equal([53, 52, 48, 48], nodes.Column("lat"));
    }

    [Fact]
    public void Gaps_are_filled_from_JAO_by_name_and_else_by_the_mean()
    {
        var release = new TinyRelease()
            .Line("known", "A380", "B380", "name=Aue_-_Bach_1", null)
            .Line("other", "A380", "B380", "", null);
        release.Tabs["Lines"] =
        [
            ["", "", "Maximum Current Imax (A)"],
            ["NE_name", "Voltage_level(kV)", "Period 1", "Period 2", "Fixed", "Reactance_X(Ω)", "Length_(km)"],
            ["AUE-BACH 1", 400, 2400, 2000, "", 14.44, 30],
        ];
        var study = release.Read();
        var record = study.Record(QualityTables.LineLimits);
        Assert.Equal("length from JAO; reactance from JAO; current from JAO", record.TextOf("known", "filled"));
        Assert.Equal(0.01, study.Tables().Lines.Of("known", "x_pu"), 9);
        Assert.Equal(1316.359, record.Of("known", "thermal_mw"), 1e-3);
        Assert.Equal(160 / 3.0 / 1444, study.Tables().Lines.Of("other", "x_pu"), 9);
        Assert.Equal(1755.145, record.Of("other", "thermal_mw"), 1e-3);
        Assert.True(double.IsNaN(record.Of("other", "stability_mw")));
        Assert.Equal(1, study.Found("filled: reactance from the mean").Count);
    }

    [Fact]
    public void A_branch_to_which_no_limit_applies_is_reported()
    {
        var study = new TinyRelease()
            .Define("SeriesCompensator comp BaseVoltage=#kv380 x=-5")
            .Connect("comp", "A380", "B380")
            .Read();
        Assert.True(double.IsNaN(study.Tables().Lines.Of("comp", "limit_mw")));
        Assert.Equal(1, study.Found("without any limit").Count);
    }

    [Fact]
    public void Three_windings_meet_in_a_star_point()
    {
        var lines = new TinyRelease()
            .Level("A220")
            .Transformer(
                "three",
                ("A380", "x=14.44 ratedS=300"),
                ("A220", "x=9.68 ratedS=200"),
                ("C220", "x=14.52 ratedS=100")
            )
            .Read()
            .Tables()
            .Lines;
        var legs = lines.Where(row => lines.Texts("to")[row] == "three");
        Assert.Equal([0.01, 0.02, 0.03], legs.Column("x_pu"));
        Assert.Equal([300, 200, 100], legs.Column("limit_mw"));
    }

    [Fact]
    public void What_is_open_or_on_a_smaller_island_is_dropped_with_its_size()
    {
        var study = new TinyRelease()
            .Level("B220")
            .Load("far", "B220", 70)
            .Unit("HydroGeneratingUnit dam maxOperatingP=30", "B220")
            .Line("open", "A380", "!B220", "x=1", 1)
            .Load("off", "!A380", 5)
            .Define("EquivalentInjection trade p=-40")
            .Connect("trade", "A380")
            .Read()
            .Warned("70.0 MW of base load and 30.0 MW of capacity");
        Assert.Equal((4, 4), (study.Tables().Nodes.RowCount, study.Tables().Lines.RowCount));
        Assert.Equal(
            [(1, 70), (1, 30), (1, 5), (1, 40)],
            new[] { "loads dropped", "units dropped", "loads left out", "stands for trade" }.Select(finding =>
                study.Found(finding)
            )
        );
    }

    [Theory]
    [InlineData("voltage-level", "true", 4)]
    [InlineData("topological", "false", 4)]
    [InlineData("topological", "true", 5)]
    public void A_node_is_a_voltage_level_or_what_closed_switches_join(string rule, string isOpen, int nodes)
    {
        var release = new TinyRelease()
            .Bus("bus2", "B380")
            .Define($"Breaker tie open={isOpen}")
            .Connect("tie", "B380", "2")
            .Line("second", "A380", "2", "x=20", 1000)
            .Load("works", "2", 10);
        Assert.Equal(nodes, release.Read($"grid.nodes={rule}").Tables().Nodes.RowCount);
    }

    [Fact]
    public void Prefixes_file_names_and_archives_change_nothing()
    {
        using var box = new TinyRelease().Write();
        var clean = box.Load().AsText();
        foreach (var (old, prefix) in new[] { ("cim", "x"), ("rdf", "cim"), ("md", "head") })
        foreach (var file in new[] { "eq.xml", "tp.xml" })
            box.Replace(file, $"{old}:", $"{prefix}:").Replace(file, $"xmlns:{old}=", $"xmlns:{prefix}=");
        File.Move(Path.Combine(box.Input, "eq.xml"), Path.Combine(box.Input, "zz SSH.dat"));
        File.Move(Path.Combine(box.Input, "book.xlsx"), Path.Combine(box.Input, "Kraftwerksliste.bin"));
        File.WriteAllText(
            Path.Combine(box.Input, "ssh.xml"),
            File.ReadAllText(Path.Combine(box.Input, "ssh.xml")).Replace("UTF-8", "UTF-16", StringComparison.Ordinal),
            System.Text.Encoding.Unicode
        );
        Assert.Equal(
            clean,
            box.Zipping("inner.zip", "tp.xml", "Kraftwerksliste.bin")
                .Zipping("outer", "inner.zip", "zz SSH.dat", "register.csv")
                .Load()
                .AsText()
        );
    }

    [Theory]
    [InlineData("eq.xml", "the EQ profile is missing")]
    [InlineData("tp.xml", "the TP profile is missing")]
    [InlineData("ssh.xml", "the SSH profile is missing")]
    public void A_missing_profile_is_named(string file, string cause)
    {
        using var box = new TinyRelease().Write();
        box.Without(file).Run().Said(2, cause, "files.grid");
    }

    [Fact]
    public void A_dangling_reference_is_named_with_the_key_that_goes_past_it()
    {
        var release = new TinyRelease().Line("loose", "A380", "Z380", "x=1", 1);
        release.Read().Refused("tp.xml, line", "dangling reference", "busZ380", "grid.skip_dangling");
        var study = release.Read("grid.skip_dangling=true");
        Assert.Equal((4, 1), (study.Tables().Lines.RowCount, study.Found("lead nowhere").Count));
    }

    [Theory]
    [InlineData("</rdf:RDF>", "<cim:Subst", "truncated")]
    [InlineData("<rdf:RDF ", "<!DOCTYPE rdf:RDF [<!ENTITY a \"b\">]><rdf:RDF ", "XML with a DTD is refused")]
    [InlineData("x>20<", "x>20,5<", "x cannot be \"20,5\"")]
    public void Faulty_XML_is_refused(string old, string replacement, string cause)
    {
        using var box = new TinyRelease().Write();
        box.Replace("eq.xml", old, replacement).Run().Said(2, "eq.xml", cause);
    }

    [Fact]
    public void Two_cases_of_one_grid_are_not_mixed()
    {
        using var box = new TinyRelease().Write();
        box.WriteBytes("evening.zip", Packing.Zip(("ssh.xml", File.ReadAllBytes(Path.Combine(box.Input, "ssh.xml")))))
            .Replace("ssh.xml", ">300<", ">100<");
        box.Load().Refused("more than one case", "files.grid");
        var named =
            "files.grid="
            + string.Join(
                ',',
                new[] { "eq.xml", "tp.xml", "evening.zip/ssh.xml" }.Select(file => Path.Combine(box.Input, file))
            );
        Assert.Equal(0.75, box.Load(named).Tables().Nodes.Of("C220", "load_share"));
    }
}
