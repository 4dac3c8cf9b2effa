using System.Text.Json.Nodes;

namespace GridClear.Tests.Pipeline.Inspecting;

public sealed class InspectTests
{
    [Fact]
    public void Storage_and_periods_are_counted_and_a_missing_series_is_a_need()
    {
        using var box = new Sandbox().WithSample("flexible");
        var json = Json(box, [box.Input]);
        Assert.Equal(
            [2, 3, 4, 2.5],
            new[] { "storages", "cost_steps", "periods", "hours" }.Select(key => (double)json[key])
        );
        box.Without("inflows.csv");
        Assert.Contains(
            "inflows.csv is missing",
            (string)Json(box, [box.Input])["missing"][0],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Counts_span_all_paths_and_a_study_that_needs_more_is_no_error()
    {
        using var box = new TinyRelease().Write();
        var json = Json(box, [.. new[] { "eq.xml", "ssh.xml", "register.csv" }.Select(file => box.At("input", file))]);
        Assert.Equal(
            [3, 4, 3, 1, 4, 2, 400, 2],
            new[]
            {
                "substations",
                "voltage_levels",
                "ac_lines",
                "transformers",
                "generating_units",
                "loads",
                "load_mw",
                "plants",
            }.Select(key => (int)json[key])
        );
        Assert.False((bool)json["ready"]);
        Assert.Contains("TP profile is missing", (string)json["missing"][0], StringComparison.Ordinal);
        Assert.Equal(
            ["CGMES 2.4.15", "CGMES 2.4.15", "plant register"],
            json["files"].AsArray().Select(file => (string)file["kind"])
        );
    }

    [Fact]
    public void A_grid_alone_becomes_plain_tables_whose_lines_keep_their_identifiers()
    {
        using var box = new TinyRelease().Write().Without("book.xlsx", "register.csv");
        box.Command("inspect", box.Input, "--out", box.Out).Said(0, "fallback cost");
        Assert.Equal(["ab", "ac", "bc", "t"], box.Table("lines").Select(row => row["line"]).Order());
        Assert.Equal(4, box.Table("line_limits").Count);
        Assert.Contains("demand.csv is missing", (string)Json(box, box.Out)["missing"][0], StringComparison.Ordinal);
        box.Without("tp.xml")
            .Command("inspect", box.Input, "--out", box.At("other"))
            .Said(2, "TP profile is missing", "no tables can be written");
    }

    [Fact]
    public void The_written_tables_give_the_same_results_as_the_raw_files()
    {
        using var box = new TinyRelease().Write();
        box.Command("inspect", box.Input, "--out", box.At("plain"), "--artifacts", box.Artifacts).Succeeded();
        Assert.Equal(box.Load().AsText(), box.LoadFrom(box.At("plain")).AsText());
        box.Command("inspect", box.Input, "--out", box.Input, "--artifacts", box.Artifacts).Said(2, "input's folder");
    }

    [Fact]
    public void What_cannot_be_read_is_an_error_and_the_output_is_still_JSON()
    {
        using var box = new TinyRelease().Write().Replace("tp.xml", "</rdf:RDF>", "");
        Assert.Contains(
            "truncated",
            (string)JsonNode.Parse(box.Command("inspect", box.Input, "--json").Said(2, "tp.xml").Out)["errors"][0],
            StringComparison.Ordinal
        );
        box.Command("inspect", box.At("nothing")).Said(2, "no such file");
    }

    [Theory]
    [InlineData("plain", "plain tables")]
    [InlineData("pypsa.nc", "PyPSA")]
    [InlineData("matpower", "MATPOWER")]
    public void Other_formats_are_described_by_their_tables(string sample, string kind)
    {
        using var box = new Sandbox().WithSample(sample);
        var json = Json(box, box.Input);
        Assert.Contains(kind, (string)json["files"][0]["kind"], StringComparison.Ordinal);
        Assert.Equal((true, box.Load().Tables().Units.RowCount), ((bool)json["ready"], (int)json["units"]));
    }

    private static JsonNode Json(Sandbox box, params string[] paths) =>
        JsonNode.Parse(box.Command(["inspect", .. paths, "--json", "--artifacts", box.Artifacts]).Succeeded().Out);
}
