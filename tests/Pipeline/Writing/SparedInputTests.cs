using System.Diagnostics;
using GridClear.Shared.Store;
using GridClear.Tests.Pipeline.Running;

namespace GridClear.Tests.Pipeline.Writing;

/// <summary>No command replaces what its study reads, or writes where the study would read it later.</summary>
public sealed class SparedInputTests : IDisposable
{
    private const string IsRead = "the study reads it";
    private const string IsInputFolder = "the input's folder";

    private readonly Sandbox box = new();

    public SparedInputTests()
    {
        Directory.CreateDirectory(box.Out);
    }

    public static TheoryData<string, string> Outputs =>
        new()
        {
            { "run", "costs.csv" },
            { "run", "run.json" },
            { "report", "report.xlsx" },
            { "report", "mwp.csv" },
            { "export", "demand.csv" },
            { "export", "exchanges.csv" },
            { "export", "Demand.txt" },
            { "export --format lp", "2025-01-01-nodal.lp" },
            { "sweep --vary solver.gap=0.1,0.2", "sweep.csv" },
            { "submit --shards 1", "uplift.csv" },
            { "submit --shards 1 --vary solver.gap=0.1,0.2", "sweep.json" },
            { "inspect", "units.csv" },
        };

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(Outputs))]
    public void The_target_of_an_inputs_link_is_spared(string command, string output)
    {
        var (demand, target) = (Path.Combine(box.Over(1).Input, "demand.csv"), Path.Combine(box.Out, output));
        File.Move(demand, target);
        File.CreateSymbolicLink(demand, Path.Combine("..", "out", output));
        Refused([output, IsRead], [.. command.Split(' '), box.Input, "--out", box.Out]);
    }

    [Theory]
    [InlineData("-s")]
    [InlineData("-P")]
    public void A_soft_or_hard_link_to_an_input_is_spared(string kind)
    {
        using var link = Process.Start(
            "ln",
            [kind, Path.Combine(box.Over(1).Input, "units.csv"), box.At("out", "costs.csv")]
        );
        link.WaitForExit();
        Refused(["costs.csv", IsRead, "units.csv"], "run", box.Input, "--out", box.Out);
    }

    [Fact]
    public void A_copy_of_an_input_with_the_same_time_is_not_taken_for_it()
    {
        var units = Path.Combine(box.Over(1).Input, "units.csv");
        File.Copy(units, box.At("out", "units.csv"));
        File.SetLastWriteTimeUtc(box.At("out", "units.csv"), File.GetLastWriteTimeUtc(units));
        box.Export().Said(0, "units.csv.1.bak");
    }

    [Fact]
    public void An_input_workbook_is_spared_but_may_have_results_beside_it()
    {
        var book = box.At("out", "report.xlsx");
        File.Copy(Inputs.Sample("plain.xlsx"), book);
        Refused(["report.xlsx", IsRead], "report", book, "--out", box.Out);
        box.Command(box.Arguments("run", book)).Succeeded();
    }

    [Theory]
    [InlineData("series.demand", "time,M\n2025-01-01T00:00,5\n")]
    [InlineData("market.ntc_table", "from,to,limit_mw\nnorth,south,20\n")]
    [InlineData("scenario.add_splits", "node,mine\nN,a\nM,b\nS,b\n")]
    [InlineData("input.storage", "storage,node,discharge_mw,charge_mw,energy_mwh\nbattery,S,5,5,10\n")]
    public void A_table_that_a_key_names_is_spared(string key, string text)
    {
        var table = box.Over(1).At("out", "flows.csv");
        File.WriteAllText(table, text);
        Refused([IsRead], "export", box.Input, "--out", box.Out, "--set", $"{key}={table}");
        Refused([IsRead], "zones", box.Input, "--count", "2", "--out", table, "--set", $"{key}={table}");
    }

    [Fact]
    public void A_table_that_only_a_later_run_of_a_sweep_reads_is_spared()
    {
        var (first, second) = (box.Over(1).At("first.csv"), box.At("out", "sweep.csv"));
        File.WriteAllText(first, "time,M\n2025-01-01T00:00,5\n");
        File.Copy(first, second);
        Refused([IsRead], "sweep", box.Input, "--out", box.Out, "--vary", $"series.demand={first},{second}");
    }

    [Fact]
    public void The_study_file_is_spared()
    {
        var study = box.Over(1).At("out", "study.toml");
        File.WriteAllText(study, "[input]\npath = \"../input\"\n");
        Refused([IsRead], "zones", study, "--count", "2", "--out", study);
        Refused(["study.toml", IsRead], "export", study, "--out", box.Out);
    }

    [Theory]
    [InlineData("input")]
    [InlineData("input/")]
    [InlineData("out/../input/.")]
    [InlineData("link")]
    [InlineData("out/up/input")]
    public void The_inputs_folder_is_spared_by_any_path(string path)
    {
        Directory.CreateSymbolicLink(box.At("link"), box.Over(1).Input);
        Directory.CreateSymbolicLink(box.At("out", "up"), "..");
        var before = Snapshot.Of(box.Input);
        box.Command("run", box.Input, "--artifacts", box.Artifacts, "--out", box.At(path)).Said(2, IsInputFolder);
        box.Command("run", box.Input, "--artifacts", box.At(path)).Said(2, "--artifacts", IsInputFolder);
        Assert.Equal(before, Snapshot.Of(box.Input));
    }

    [Fact]
    public void Artifacts_do_not_go_into_an_input_that_is_named_like_a_stage()
    {
        Directory.Move(box.Over(1).Input, box.At("grid"));
        box.Command("run", box.At("grid"), "--artifacts", box.Root).Said(2, "its folder grid, which is the input's");
    }

    [Fact]
    public void A_subfolder_with_raw_files_takes_no_output()
    {
        var subfolder = Directory.CreateDirectory(Path.Combine(new TinyRelease().Write(box).Input, "more")).FullName;
        File.Move(Path.Combine(box.Input, "register.csv"), Path.Combine(subfolder, "register.csv"));
        Refused(["register.csv", "pass over"], "run", box.Input, "--out", subfolder);
        box.Command("run", box.Input, "--artifacts", subfolder).Said(2, "register.csv", "pass over");
    }

    [Theory]
    [InlineData("export", "")]
    [InlineData("export --format lp", "")]
    [InlineData("sweep --vary market.security_margin=0.1", "")]
    [InlineData("zones --count 2 --set market.security_margin=0.95 --set report.price_cap=5000", "found.csv")]
    public void Output_below_a_raw_input_does_not_come_back_as_input(string command, string file)
    {
        var subfolder = Directory.CreateDirectory(Path.Combine(new TinyRelease().Write(box).Input, "more")).FullName;
        File.WriteAllText(Path.Combine(subfolder, "notes.txt"), "mine");
        var before = box.Load();
        string[] line = [.. command.Split(' '), box.Input, "--out", Path.Combine(subfolder, file)];
        box.Command([.. line, "--artifacts", Path.Combine(box.Input, "cache")]).Succeeded();
        var after = box.Load();
        Assert.Equal(before.AsText(), after.AsText());
        Assert.Equal(before.Value.Notes.AsEnumerable(), after.Value.Notes);
    }

    private void Refused(string[] said, params string[] arguments)
    {
        var before = Snapshot.Of(box.Input).Concat(Snapshot.Of(box.Out)).ToList();
        box.Command([.. arguments, "--artifacts", box.Artifacts]).Said(2, said);
        Assert.Equal(before, Snapshot.Of(box.Input).Concat(Snapshot.Of(box.Out)));
        Assert.DoesNotContain(box.Store.All(), artifact => artifact.Stage == Stage.Allocation);
    }
}
