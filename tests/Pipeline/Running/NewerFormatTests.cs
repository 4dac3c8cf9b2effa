using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Running;

public sealed class NewerFormatTests
{
    private const string Refusal = "a later version of gridclear wrote this, in format 99";

    [Theory]
    [InlineData("index", "run sweep report verify explain runs clean")]
    [InlineData("manifest", "run sweep verify explain")]
    [InlineData("results", "run export")]
    public void It_is_refused_and_left_as_it_is(string file, string commands)
    {
        using var box = SmallStudy.Over(1);
        box.Run().Succeeded();
        var run = box.LastRun;
        var path = file switch
        {
            "index" => run.Index.PathIn(box.Store),
            "manifest" => Path.Combine(run.Market(run.Index.Entries[0]).Folder, ArtifactStore.ManifestFile),
            _ => Path.Combine(box.Out, "run.json"),
        };
        var newer = MakeNewer(path);
        foreach (var command in commands.Split(' '))
            box.Command(
                    command switch
                    {
                        "runs" or "clean" => [command, "--artifacts", box.Artifacts],
                        "explain" => [command, box.Input, "--artifacts", box.Artifacts],
                        "sweep" => box.Line(command, "--vary", "report.price_cap=1,2"),
                        _ => box.Line(command),
                    }
                )
                .Said(2, Refusal);
        Assert.Equal(newer, File.ReadAllText(path));
    }

    [Fact]
    public void Cleaning_does_not_remove_it()
    {
        using var box = SmallStudy.Over(1);
        box.Run().Succeeded();
        var (run, all) = (box.LastRun, box.Store.All().Count());
        MakeNewer(Path.Combine(run.Market(run.Index.Entries[0]).Folder, ArtifactStore.ManifestFile));
        box.Command("clean", "--artifacts", box.Artifacts, "--run", run.Index.Id).Said(2, Refusal);
        Assert.Equal(all, box.Store.All().Count());
    }

    private static string MakeNewer(string path)
    {
        var text = File.ReadAllText(path)
            .Replace($"\"format_version\": {StoredJson.FormatVersion}", "\"format_version\": 99");
        File.WriteAllText(path, text);
        return text;
    }
}
