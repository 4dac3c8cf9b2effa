using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>
/// The first release's commands and keys, on a folder that it wrote: a run of a study that sets most keys, and a sweep
/// of it over <see cref="Couplings"/>. The study has two days, links, a table of capacities and a scenario.
/// </summary>
public sealed class Format1Tests : IDisposable
{
    private const string Couplings = "market.zonal_coupling=ntc,flow-based",
        NothingComputed = ": 0 artifacts computed";

    private readonly Sandbox box = StoredFormatTests.Copied("format-1-options");

    // As if the study still lay where it was run.
    public Format1Tests()
    {
        foreach (var path in RunIndex.FilesIn(box.Store))
            File.WriteAllText(path, File.ReadAllText(path).Replace("/tmp/gridclear-fixture", box.Root));
    }

    private string StoredResults => Path.Combine(box.Artifacts, "results", "options");

    public void Dispose() => box.Dispose();

    [Fact]
    public void Every_study_key_is_still_known() =>
        Assert.Empty(File.ReadAllLines(box.At("study-keys.txt")).Except(StudyKeys.All.Select(key => key.Name)));

    [Theory]
    [InlineData("run")]
    [InlineData("export")]
    [InlineData("report")]
    public void The_same_study_is_the_same_run(string command)
    {
        var before = StoredFiles();
        Command(command).Said(0, NothingComputed);
        SameCells("costs");
        SameCells("uplift");
        Assert.Equal(before, StoredFiles());
        Assert.Contains($"\"id\": \"{box.RunJson["id"]}\"", File.ReadAllText(Path.Combine(StoredResults, "run.json")));
    }

    [Fact]
    public void A_sweep_and_its_shards_solve_nothing()
    {
        Command("sweep", "--vary", Couplings, "--shard", "1/2").Said(0, NothingComputed);
        Command("sweep", "--vary", Couplings).Succeeded();
        SameCells("sweep");
        SameCells("sweep_uplift");
        Assert.All(box.Store.All(), stored =>
            Assert.Equal(1, box.Store.Open(stored.Stage, stored.Key).Manifest.FormatVersion)
        );
        Assert.Contains("2 shards", Command("submit", "--shards", "3", "--dry-run").Succeeded().Error);
    }

    [Fact]
    public void It_is_verified_with_its_result_files()
    {
        Command("verify").Succeeded();
        Command("verify", "--set", "market.zonal_coupling=flow-based").Succeeded();
        var costs = Path.Combine(StoredResults, "costs.csv");
        File.WriteAllText(costs, File.ReadAllText(costs).Replace("25700", "25701"));
        Command("verify").Said(1, "line 2 differs from the artifacts");
    }

    [Fact]
    public void It_is_listed_and_explained_and_cleaning_keeps_it()
    {
        var before = StoredFiles();
        var listed = box.Command("runs", "--artifacts", box.Artifacts).Succeeded().Out;
        Assert.Equal(2, listed.Split('\n').Count(line => line.Contains(" complete ", StringComparison.Ordinal)));
        Assert.Contains("all is cached", Tell("explain"));
        Assert.Contains("Removed 0 artifacts", box.Command("clean", "--artifacts", box.Artifacts).Succeeded().Out);
        Assert.Equal(before, StoredFiles());
    }

    [Theory]
    [InlineData("report.price_cap=10")]
    [InlineData("period.days=2025-01-02")]
    [InlineData("solver.time_limit_s=900")]
    public void It_serves_a_study_that_asks_for_no_other_solve(string set) =>
        Command("run", "--set", set).Said(0, NothingComputed);

    [Theory]
    [InlineData("ntc.csv", "150", "140")]
    [InlineData("units.csv", "0,500,20", "0,500,21")]
    [InlineData("availability.csv", "0.3", "0.1")]
    [InlineData("study.toml", "ntc_share = 0.4", "ntc_share = 0.3")]
    [InlineData("study.toml", "markup = 2", "markup = 3")]
    [InlineData("study.toml", "demand_scale = 1.05", "demand_scale = 1")]
    [InlineData("study.toml", "[\"join\"]", "[\"ch\"]")]
    [InlineData("study.toml", "[\"split\"]", "[\"split\", \"nodal\"]")]
    public void It_serves_no_other_study(string file, string old, string replacement)
    {
        var path = box.At("options", file);
        File.WriteAllText(path, File.ReadAllText(path).Replace(old, replacement));
        Command("run").Succeeded();
        Assert.All(SmallStudy.Solves, stage => Assert.Equal(0, (int)box.RunJson["stages"][stage]["cached"]));
        Assert.NotEmpty(box.Work());
    }

    [Fact]
    public void Only_a_day_with_a_damaged_result_is_solved_anew()
    {
        Command("run").Succeeded();
        var run = box.LastRun;
        File.Delete(Path.Combine(run.Market(run.Entry(run.Days[1], "split")).Folder, "dispatch.parquet"));
        Command("verify").Said(1, "dispatch.parquet");
        Assert.Contains("Solves are missing in 1 day", Tell("explain"));
        Command("run").Succeeded();
        Assert.Equal([SmallStudy.Day(2)], box.Work().Select(work => work[..10]).Distinct());
        Command("run").Said(0, NothingComputed);
    }

    private Ran Command(string command, params string[] more) =>
        box.Command([.. box.Arguments(command, box.At("options")), .. more]);

    private string Tell(string command) =>
        box.Command(command, box.At("options"), "--artifacts", box.Artifacts).Succeeded().Out;

    private List<string> StoredFiles() =>
        [
            .. box.Store.All().Select(stored => stored.Key.Hex).Order(),
            .. RunIndex.FilesIn(box.Store).Select(File.ReadAllText),
        ];

    // Columns may have been added since.
    private void SameCells(string table)
    {
        var stored = Sandbox.ReadCsv(Path.Combine(StoredResults, table + ".csv"));
        Assert.Equal(
            stored.SelectMany(row => row.Cells.Values),
            box.Table(table).SelectMany(row => stored[0].Cells.Keys.Select(heading => row[heading]))
        );
    }
}
