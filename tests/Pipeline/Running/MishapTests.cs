using System.Diagnostics;
using GridClear.Pipeline.Commands;
using GridClear.Shared.Store;
using GridClear.Solver;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>Kills, damage, full disks and failing solvers lose nothing finished, and never give a wrong number.</summary>
public sealed class MishapTests
{
    private const int Days = 12;
    private static readonly Lazy<string> Undisturbed = new(() => SmallStudy.FreshResults(Days));

    [Fact]
    public void A_killed_run_keeps_what_it_finished()
    {
        using var box = SmallStudy.Over(Days);
        var finished = KillMidway(box, box.Line("run", "--jobs", "1"));
        Assert.False(File.Exists(Path.Combine(box.Out, "costs.csv")));
        box.Run().Said(0, $"and {finished} cached");
        Assert.Equal(Undisturbed.Value, box.Results());
    }

    [Fact]
    public void Two_runs_at_once_agree()
    {
        using var box = SmallStudy.Over(Days);
        var runs = new[] { Sandbox.Start(box.Line("run")), Sandbox.Start(box.Line("run")) }
            .Select(Sandbox.Finish)
            .ToList();
        Assert.Equal(runs[0].Succeeded().Out, runs[1].Succeeded().Out);
        Assert.Equal(Undisturbed.Value, box.Results());
        Assert.Empty(Directory.GetFileSystemEntries(Path.Combine(box.Artifacts, "tmp")));
        box.Run().Said(0, "0 artifacts computed");
    }

    [Fact]
    public async Task Shards_that_are_killed_overlap_and_run_at_once_equal_one_run()
    {
        using var box = SmallStudy.Over(Days);
        KillMidway(box, box.Line("run", "--shard", "1/2", "--jobs", "1"));
        var shards = await Task.WhenAll(
            new[] { "1/2", "2/2", "2/3" }.Select(shard =>
                Task.Run(() => box.Command(box.Line("run", "--shard", shard)))
            )
        );
        Assert.All(shards, shard => Assert.Equal("", shard.Succeeded().Out));
        Assert.False(Directory.Exists(box.Out));

        box.Run().Said(0, ": 0 artifacts computed");
        Assert.Equal(Undisturbed.Value, box.Results());
        Assert.Empty(Claim.FilesIn(box.Store));
    }

    [Theory]
    [InlineData("2/3", "2025-01-02 2025-01-05")]
    [InlineData("9/9", "")]
    public void A_shard_computes_its_share_of_the_days(string shard, string days)
    {
        using var box = SmallStudy.Over(5);
        box.Command(box.Line("run", "--shard", shard)).Succeeded();
        box.Run().Succeeded();
        Assert.Equal(
            days,
            string.Join(
                ' ',
                Enumerable.Range(1, 5).Select(SmallStudy.Day).Except(box.Work().Select(work => work[..10]))
            )
        );
    }

    [Theory]
    [InlineData("0/2")]
    [InlineData("3/2")]
    [InlineData("2")]
    [InlineData("/2")]
    public void A_shard_is_counted_from_one(string shard)
    {
        using var box = SmallStudy.Over(1);
        box.Command(box.Line("run", "--shard", shard)).Said(2, "I from 1 to N");
    }

    [Fact]
    public async Task A_stopped_run_exits_with_130_and_goes_on_from_there()
    {
        using var box = SmallStudy.Over(Days);
        using var stop = new CancellationTokenSource();
        var solver = WatchedSolver.Before(_ =>
        {
            if (box.Store.All().Count() > 40)
                stop.Cancel();
        });
        using var said = new StringWriter();
        Assert.Equal(
            130,
            await Cli.Run(
                box.Line("run"),
                new(TextWriter.Null, TextWriter.Synchronized(said), IsInteractive: false),
                solver,
                stop.Token
            )
        );
        Assert.Contains("What was finished is kept", said.ToString());
        Assert.Contains("partial", box.Command("runs", "--artifacts", box.Artifacts).Out);

        var finished = box.Store.All().Count();
        box.Run().Said(0, $"and {finished} cached");
        Assert.Equal(Undisturbed.Value, box.Results());
    }

    [Theory]
    [InlineData("dispatch.parquet", "truncate")]
    [InlineData("flows.parquet", "delete")]
    [InlineData("unserved.parquet", "flip")]
    [InlineData("manifest.json", "truncate")]
    [InlineData("manifest.json", "delete")]
    [InlineData("manifest.json", "edit")]
    [InlineData("manifest.sha256", "delete")]
    public void A_damaged_artifact_is_noticed_and_recomputed(string file, string harm)
    {
        using var box = SmallStudy.Over(1);
        box.Run().Succeeded();
        var (right, run) = (box.Results(), box.LastRun);
        var path = Path.Combine(run.Market(run.Entry(run.Days[0], "nodal")).Folder, file);
        var bytes = File.ReadAllBytes(path);
        if (harm == "delete")
            File.Delete(path);
        else if (harm == "edit")
            File.WriteAllText(path, File.ReadAllText(path).Replace("\"cost_eur\": ", "\"cost_eur\": 1"));
        else
            File.WriteAllBytes(
                path,
                harm == "flip" ? [.. bytes[..20], (byte)~bytes[20], .. bytes[21..]] : bytes[..(bytes.Length / 2)]
            );

        box.Run().Said(0, "is damaged, and is computed again");
        Assert.Equal(["2025-01-01 nodal allocation"], box.Work());
        Assert.Equal(right, box.Results());
    }

    [Theory]
    [InlineData("fast", "throws")]
    [InlineData("plain", "throws")]
    [InlineData("fast", nameof(SolveStatus.Unbounded))]
    [InlineData("plain", nameof(SolveStatus.Unbounded))]
    [InlineData("fast", nameof(SolveStatus.Infeasible))]
    [InlineData("plain", nameof(SolveStatus.TimeLimit))]
    public void A_solver_failure_is_never_read_as_a_result(string method, string failure)
    {
        var (breaksAt, study) = (int.MaxValue, $"solver.method={method}");
        var solver = new WatchedSolver(
            (number, options, solve) =>
                number < breaksAt ? solve(options)
                : failure == "throws" ? throw new SolverException("the solver broke")
                : new(Enum.Parse<SolveStatus>(failure), double.NaN, double.NegativeInfinity, default, default, default)
        );
        using var box = new Sandbox { Solver = solver }.Over(1);
        var line = box.Line("run", "--set", study, "--jobs", "1");
        box.Command(line).Succeeded();
        var (right, solves) = (box.Results(), solver.Solves);

        foreach (var share in new[] { 0, 0.2, 0.5, 0.8 })
        {
            Directory.Delete(box.Artifacts, recursive: true);
            breaksAt = solver.Solves + (int)(share * solves);
            Assert.DoesNotContain("defect", box.Command(line).Said(1, "error: 2025-01-01 ").Error);
            Assert.Empty(box.Results().Split('\n').Except(right.Split('\n')));
            Assert.NotEmpty(box.RunJson["failures"].AsArray());
            breaksAt = int.MaxValue;
            box.Command(line).Succeeded();
            Assert.Equal(right, box.Results());
        }
    }

    [Theory]
    [InlineData("fast")]
    [InlineData("plain")]
    public void An_infeasible_day_is_named_with_hour_and_place_and_the_others_are_kept(string method)
    {
        // S feeds in 350 MW, and its one line carries 300.
        using var box = SmallStudy
            .Over(3)
            .Replace("demand.csv", "2025-01-02T01:00,52,332", "2025-01-02T01:00,500,-350");
        string[] sets = [$"solver.method={method}", "market.designs=national,nodal"];
        box.Run(sets)
            .Said(
                1,
                "2025-01-02 nodal: no schedule exists",
                "50.00 MW at \"S\" in the hour 2025-01-02T01:00",
                "2 of 3 days"
            );
        Assert.Equal(
            ["2025-01-01", "2025-01-01", "2025-01-03", "2025-01-03"],
            box.Table("costs").Select(row => row["date"])
        );
        box.Run(sets).Said(1, ": 0 artifacts computed");
    }

    [OwnDiskFact]
    public void A_full_disk_gives_a_clear_error_and_loses_nothing_finished()
    {
        using var box = SmallStudy.Over(Days);
        var disk = Directory.CreateDirectory(box.At("disk")).FullName;
        var ran = OwnDiskFactAttribute.Run(
            """mount -t tmpfs -o size=900k tmpfs "$1" && dotnet "$2" run "$3" --artifacts "$1"; status=$?; cp -R "$1" "$4"; exit $status""",
            disk,
            Path.Combine(AppContext.BaseDirectory, "gridclear.dll"),
            box.Input,
            box.Artifacts
        );
        ran.Said(1, "No space left on device", "what was finished is kept");

        var finished = box.Store.All().Count();
        Assert.True(finished > 10);
        box.Run().Said(0, $"and {finished} cached");
        Assert.Equal(Undisturbed.Value, box.Results());
    }

    /// <returns>How many artifacts were stored by then.</returns>
    private static int KillMidway(Sandbox box, string[] line)
    {
        using var process = Sandbox.Start(line);
        while (box.Store.All().Count() < 8 && !process.HasExited)
            Thread.Sleep(2);
        process.Kill();
        process.WaitForExit();
        Assert.NotEqual(0, process.ExitCode);
        return box.Store.All().Count();
    }
}

/// <summary>A test that mounts a small disk, in a namespace that ends with its process.</summary>
public sealed class OwnDiskFactAttribute : FactAttribute
{
    public OwnDiskFactAttribute() =>
        Skip =
            File.Exists("/usr/bin/unshare")
            && Run("mount -t tmpfs tmpfs \"$1\"", AppContext.BaseDirectory).ExitCode == 0
                ? null
                : "this system lets no process mount a disk of its own";

    internal static Ran Run(string script, params string[] arguments) =>
        Sandbox.Finish(
            Process.Start(
                new ProcessStartInfo("unshare", ["--map-root-user", "--mount", "sh", "-c", script, "sh", .. arguments])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )
        );
}
