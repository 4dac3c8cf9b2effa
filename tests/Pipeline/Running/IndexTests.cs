using System.Text.Json.Nodes;
using GridClear.Pipeline.Output;
using GridClear.Pipeline.Running;
using GridClear.Shared.Store;
using GridClear.Solver;
using GridClear.Solver.Highs;
using GridClear.Tests.Dashboard;

namespace GridClear.Tests.Pipeline.Running;

public sealed class IndexTests
{
    private static readonly string[] Small = ["market.designs=national,nodal", "market.pricing=ip"];

    [Fact]
    public void Other_transfer_capacities_make_another_run()
    {
        using var box = SmallStudy.Over(1);
        string IdWith(string row)
        {
            box.Write("ntc.csv", $"from,to,limit_mw\n{row}\n").Run("market.zonal_coupling=ntc").Succeeded();
            return box.LastRun.Index.Id;
        }
        var first = IdWith("north,south,20");
        Assert.NotEqual(first, IdWith("north,south,30"));
        Assert.Equal(first, IdWith("north,south,20.0"));
        Assert.Equal(2, RunIndex.FilesIn(box.Store).Count());
    }

    [Fact]
    public void Another_version_of_the_solver_makes_another_run()
    {
        using var box = SmallStudy.Over(1);
        var study = box.Load().Value;
        var input = StudyPlan.KeysOf(StudyPlan.InputsOf(study));
        Assert.NotEqual(RunId.Of(study, input, box.Solver), RunId.Of(study, input, new LaterSolver()));
    }

    [Fact]
    public void Any_damage_is_either_listed_or_harmless()
    {
        using var box = Swept();
        var found = new List<string>();
        foreach (var path in RunIndex.FilesIn(box.Store).Concat(SweepIndex.FilesIn(box.Store)).ToList())
        {
            var whole = File.ReadAllText(path);
            foreach (var (what, json) in JsonDamage.Of(whole).Where(damage => !IsRepetitive(damage.What)))
            {
                File.WriteAllText(path, json);
                var listed = box.Command("runs", "--artifacts", box.Artifacts);
                Assert.True(listed.ExitCode == 0 || what == "$.format_version 2147483647", $"{what}: {listed.Error}");
                if (listed.Out.Contains("damaged", StringComparison.Ordinal))
                    found.Add(what);
                else if (RunIndex.Read(path) is { IsOk: true } index)
                    Assert.Equal((what, null), (what, FailureOfShowing(new(box.Store, index.Value))));
            }
            File.WriteAllText(path, whole);
        }
        string[] harmful =
        [
            "cut off",
            "$.id \"x\"",
            "$.entries [null]",
            "$.entries[0] repeated",
            "$.entries[0].redispatch null",
            "$.entries[0].days 2147483647",
            "$.entries[0].pricing [null]",
            "$.designs[0] removed",
            "$.settings.market.security_margin removed",
            "$.settings.market repeated",
            "$.points [null]",
            "$.points[0].values []",
        ];
        Assert.Empty(harmful.Except(found));
    }

    [Fact]
    public void Commands_go_on_beside_a_damaged_index_and_a_rerun_mends_it()
    {
        using var box = Damaged(Swept());
        box.Command("runs", "--artifacts", box.Artifacts).Said(0, "this index is damaged");
        box.Command("explain", box.Input, "--artifacts", box.Artifacts).Succeeded();
        box.Verify(Small).Succeeded();
        box.Command("clean", "--artifacts", box.Artifacts).Said(2, "cannot be read");
        Sweep(box);
        Assert.DoesNotContain("damaged", box.Command("runs", "--artifacts", box.Artifacts).Succeeded().Out);
    }

    [BrowserFact]
    public async Task The_dashboard_names_a_damaged_index_and_shows_the_rest()
    {
        using var box = Damaged(Swept());
        box.Run().Succeeded();
        using var server = new Served(box);
        await using var browser = await Chromium.Launch();
        await using var tab = await Tab.Open(browser, server, "/sweeps");
        foreach (var route in new[] { "/", "/runs" })
        {
            await tab.Go(route);
            Assert.Equal("", await tab.Text(".failure"));
            Assert.NotEmpty(await tab.Texts(".card"));
            Assert.Equal(2, (await tab.Text("body")).Split("this index is damaged").Length - 1);
        }
    }

    // Most settings are only ever printed.
    private static bool IsRepetitive(string what) =>
        what.Split('.') is ["$", "settings", var section, var key, ..]
        && section != "report"
        && !key.StartsWith("security_margin", StringComparison.Ordinal)
        && !key.StartsWith("objective", StringComparison.Ordinal);

    private static Exception FailureOfShowing(StoredRun run) =>
        Record.Exception(() =>
        {
            Summary.Write(TextWriter.Null, run);
            foreach (var file in ReportFiles.Of(run, _ => { }).Where(file => file.Name == "report.md"))
                file.Write(Stream.Null);
        });

    private static Sandbox Swept() => Sweep(SmallStudy.Over(1));

    private static Sandbox Sweep(Sandbox box)
    {
        box.Command([.. box.Arguments("sweep", box.Input, Small), "--vary", "solver.method=fast"]).Succeeded();
        return box;
    }

    private static Sandbox Damaged(Sandbox box)
    {
        static void Spoil(string path, string list)
        {
            var json = JsonNode.Parse(File.ReadAllText(path));
            json[list] = JsonNode.Parse("[null]");
            File.WriteAllText(path, json.ToJsonString());
        }
        Spoil(RunIndex.FilesIn(box.Store).Single(), "entries");
        Spoil(SweepIndex.FilesIn(box.Store).Single(), "points");
        return box;
    }

    private sealed class LaterSolver : ISolver
    {
        public string Identity => "a later version";

        public IModel NewModel() => new HighsSolver().NewModel();
    }
}
