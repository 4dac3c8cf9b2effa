using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Writing;
using GridClear.Tests.Pipeline.Running;

namespace GridClear.Tests.Pipeline.Writing;

/// <summary>The user's files are moved aside, and gridclear's own are replaced whole.</summary>
public sealed class OutputFolderTests : IDisposable
{
    private const string Ntc = "market.zonal_coupling=ntc";

    private readonly Sandbox box = SmallStudy.Over(1);

    public OutputFolderTests() => Directory.CreateDirectory(box.Out);

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("run", "costs.csv")]
    [InlineData("report", "report.md")]
    [InlineData("export", "study.toml")]
    [InlineData("export", "exchanges.csv")]
    [InlineData("export", "Storage.xlsx")]
    [InlineData("export --format lp", "2025-01-01-nodal.lp")]
    [InlineData("sweep --vary solver.gap=0.1", "sweep.json")]
    [InlineData("inspect", "nodes.csv")]
    public void A_file_in_the_way_is_moved_aside_once(string command, string file)
    {
        Put(file, "mine");
        Put($"{file}.1.bak", "older");
        Put("notes.csv", "unrelated");
        Do(command).Said(0, $"{file}: gridclear has no record of writing this, so it is moved aside as {file}.2.bak");
        Assert.DoesNotContain("aside", Do($"{command} --set market.security_margin=0.3").Succeeded().Error);
        Assert.Equal(("older", "mine", "unrelated"), (Text($"{file}.1.bak"), Text($"{file}.2.bak"), Text("notes.csv")));
    }

    [Fact]
    public void Zones_keeps_the_users_file_and_its_own_other_files()
    {
        Ran Zones(string file, int count) =>
            box.Command(
                "zones",
                box.Input,
                "--artifacts",
                box.Artifacts,
                "--count",
                count.Digits(),
                "--out",
                box.At("out", file)
            );
        Put("a.csv", "mine");
        Zones("a.csv", 2).Said(0, "a.csv.1.bak");
        Zones("b.csv", 2).Succeeded();
        Zones("b.csv", 3).Succeeded();
        Assert.Equal(["a.csv", "a.csv.1.bak", "b.csv"], Snapshot.Names(box.Out));
    }

    [Fact]
    public void Its_own_file_is_the_users_once_it_is_edited()
    {
        box.Export(Ntc).Succeeded();
        Put("costs.csv", "edited");
        Put("exchanges.csv", "edited too");
        box.Export().Said(0, "costs.csv: this was changed after", "exchanges.csv: this was changed after");
        Assert.Equal(("edited", "edited too"), (Text("costs.csv.1.bak"), Text("exchanges.csv.1.bak")));
        Assert.DoesNotContain("exchanges.csv", Snapshot.Names(box.Out));
    }

    [Fact]
    public void A_link_is_moved_aside_and_its_target_stays()
    {
        File.WriteAllText(box.At("thesis.txt"), "mine");
        File.CreateSymbolicLink(box.At("out", "costs.csv"), box.At("thesis.txt"));
        File.CreateSymbolicLink(box.At("out", "uplift.csv"), box.At("nowhere"));
        box.Run().Said(0, "costs.csv.1.bak", "uplift.csv.1.bak");
        Assert.Equal("mine", File.ReadAllText(box.At("thesis.txt")));
        Assert.Equal(box.At("nowhere"), new FileInfo(box.At("out", "uplift.csv.1.bak")).LinkTarget);
    }

    [Fact]
    public void A_folder_in_the_way_is_refused()
    {
        Directory.CreateDirectory(box.At("out", "costs.csv"));
        box.Run().Said(2, "costs.csv is a folder");
    }

    [Fact]
    public void Files_of_one_run_stay_together_and_go_together()
    {
        foreach (var command in new[] { "sweep --vary solver.gap=0.1", "export", "report", "run" })
            Do(command).Succeeded();
        Assert.Empty(((string[])["dispatch.csv", "report.xlsx"]).Except(Snapshot.Names(box.Out)));
        box.Run("market.security_margin=0.3").Succeeded();
        Assert.Equal(
            ["costs.csv", "run.json", "sweep.csv", "sweep.json", "sweep_uplift.csv", "uplift.csv"],
            Snapshot.Names(box.Out)
        );
    }

    [Fact]
    public void Models_of_an_earlier_export_go()
    {
        Do("export --format lp").Succeeded();
        Do("export --format lp --set market.designs=nodal").Succeeded();
        Assert.Equal(["2025-01-01-nodal.lp"], Snapshot.Names(box.Out));
    }

    [Fact]
    public void Earlier_output_stays_while_the_study_reads_it()
    {
        box.Export().Succeeded();
        box.Run($"series.demand={box.At("out", "demand.csv")}").Succeeded();
        Assert.Equal(["costs.csv", "demand.csv", "run.json", "uplift.csv"], Snapshot.Names(box.Out));
    }

    // Released versions kept no record.
    [Theory]
    [InlineData("none")]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("""{"files": {"run.json": null, "costs.csv": 7}}""")]
    [InlineData("""{"files": {"a": {}, "a": {}}}""")]
    public void Without_a_record_all_that_differs_is_kept(string record)
    {
        box.Export(Ntc).Succeeded();
        var before = Snapshot.Names(box.Out).Select(Text).ToList();
        File.Delete(box.At("out", Ledger.FileName));
        if (record != "none")
            Put(Ledger.FileName, record);
        box.Export().Said(0, "exchanges.csv.1.bak");
        Assert.Empty(before.Except(Snapshot.Names(box.Out).Select(Text)));
        Assert.Empty(Snapshot.Names(box.Out).Intersect(["exchanges.csv", "nodes.csv.1.bak"]));
    }

    [Fact]
    public void A_failure_leaves_the_earlier_output_whole()
    {
        var folder = OutputFolder.Prepare("", box.Out, new("test", ["a", "b"]), Reads.None, store: null).Value;
        static OutputFile Holding(string name, string text) => OutputFile.OfText(name, writer => writer.Write(text));
        folder.Write([Holding("a", "old"), Holding("b", "old")], _ => { });
        var before = Snapshot.Of(box.Out);
        Assert.Throws<IOException>(() =>
            folder.Write([Holding("a", "new"), new("b", _ => throw new IOException())], _ => { })
        );
        Assert.Throws<InvalidOperationException>(() => folder.Write([Holding("unplanned", "new")], _ => { }));
        Assert.Equal(before, Snapshot.Of(box.Out));
    }

    [Fact]
    public void Writers_at_once_take_no_file_of_each_other_for_the_users()
    {
        var folder = OutputFolder.Prepare("", box.Out, new("test", ["a", "b"]), Reads.None, store: null).Value;
        Parallel.For(0, 24, number =>
            folder.Write("ab".Select(name => OutputFile.OfText($"{name}", writer => writer.Write(number))), fault =>
                Assert.Fail(fault.ToString())
            )
        );
        Assert.Equal(Text("a"), Text("b"));
    }

    [Fact]
    public void A_forced_sample_keeps_what_was_edited_and_still_reads()
    {
        box.Command("sample", box.Out).Succeeded();
        var edited = Text("synthetic-register.csv") + "\n";
        Put("synthetic-register.csv", edited);
        box.Command("sample", box.Out, "--seed", "2", "--force").Said(0, "this was changed after");
        var aside = Assert.Single(Directory.GetFiles(box.Out, "*.bak"));
        Assert.Equal(edited, File.ReadAllText(aside));
        Assert.DoesNotContain(aside, box.LoadFrom(box.Out).Value.Reads.Files);
    }

    private Ran Do(string command) =>
        box.Command([.. command.Split(' '), box.Input, "--artifacts", box.Artifacts, "--out", box.Out]);

    private void Put(string file, string text) => File.WriteAllText(box.At("out", file), text);

    private string Text(string file) => File.ReadAllText(box.At("out", file));
}
