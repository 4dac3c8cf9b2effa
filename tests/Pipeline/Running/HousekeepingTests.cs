using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Running;

public sealed class HousekeepingTests
{
    private const string Margin = "market.security_margin=0.2";

    [Fact]
    public void Runs_lists_each_run_with_its_size()
    {
        using var box = SmallStudy.Over(2);
        Assert.Contains("0 runs", Do(box, "runs").Succeeded().Out);
        Assert.False(Directory.Exists(box.Artifacts));
        box.Run().Succeeded();
        var (id, bytes) = (
            box.LastRun.Index.Id,
            box.Store.All()
                .SelectMany(artifact => Directory.GetFiles(box.Store.FolderOf(artifact.Stage, artifact.Key)))
                .Sum(file => new FileInfo(file).Length)
        );
        box.Run(Margin).Succeeded();
        box.Command(box.Line("run", "--shard", "1/2", "--set", "solver.gap=0.01")).Succeeded();

        var listed = Do(box, "runs").Succeeded().Out;
        Assert.Matches($@"{id} +input .* complete +2 +4 +{(bytes / 1e6).Rounded(2)} ", listed);
        Assert.Matches($"complete .*{Margin}", listed);
        Assert.Matches("input .* unfinished", listed);
    }

    [Fact]
    public void Forgetting_a_run_removes_only_what_no_other_run_needs()
    {
        using var box = SmallStudy.Over(1);
        // This run lists neither the national start of its split nor the ip prices behind join.
        string[] kept = ["market.designs=split", "market.pricing=join"];
        box.Run(kept).Succeeded();
        var before = box.Store.All().ToHashSet();
        box.Run(Margin).Succeeded();
        var (id, all) = (box.LastRun.Index.Id, box.Store.All().Count());
        Assert.Contains("Removed 0 artifacts", Do(box, "clean").Succeeded().Out);

        Assert.Contains(
            $"Would remove {all - before.Count} artifacts",
            Do(box, "clean", "--run", id, "--dry-run").Succeeded().Out
        );
        Assert.Equal((all, 2), (box.Store.All().Count(), RunIndex.FilesIn(box.Store).Count()));
        Assert.Contains($"Forgot the run {id}", Do(box, "clean", "--run", id[..6]).Succeeded().Out);
        Assert.Equal(before, box.Store.All().ToHashSet());
        box.Run(kept).Said(0, ": 0 artifacts computed");
    }

    [Fact]
    public void Cleaning_keeps_the_earlier_attempts_that_lead_to_a_time_limited_result()
    {
        using var box = SmallStudy.Over(1);
        box.Run("market.designs=nodal", "solver.time_limit_s=0").Succeeded();
        var first = box.LastRun.Index.Id;
        box.Run("market.designs=nodal", "solver.time_limit_s=1e-9").Succeeded();
        Do(box, "clean", "--run", first).Succeeded();
        box.Run("market.designs=nodal", "solver.time_limit_s=1e-9").Said(0, ": 0 artifacts computed");
    }

    [Fact]
    public void Forgetting_a_sweep_forgets_its_runs()
    {
        using var box = SmallStudy.Over(1);
        box.Command(box.Line("sweep", "--vary", "market.security_margin=0.1,0.2")).Succeeded();
        var id = RunIndex.IdOf(SweepIndex.FilesIn(box.Store).Single());
        Assert.Contains(id, Do(box, "runs").Out);
        Do(box, "clean", "--run", id).Succeeded();
        Assert.Empty(box.Store.All());
        Assert.Empty(SweepIndex.FilesIn(box.Store).Concat(RunIndex.FilesIn(box.Store)));
    }

    [Fact]
    public void Cleaning_beside_a_live_run_or_after_a_shard_loses_nothing()
    {
        var (cleanings, refusals) = (new List<Ran>(), new List<Ran>());
        using var box = SmallStudy.Over(2);
        using var live = new Sandbox
        {
            Solver = WatchedSolver.Before(number =>
            {
                if (number % 20 != 0)
                    return;
                cleanings.Add(Do(box, "clean"));
                refusals.Add(Do(box, "clean", "--run", RunIndex.IdOf(Claim.FilesIn(box.Store).First())));
            }),
        };
        box.Command(box.Line("run", "--shard", "1/2")).Succeeded();
        Assert.Contains("Removed 0 artifacts", Do(box, "clean").Out);
        live.Command(box.Line("run", "--jobs", "1")).Succeeded();

        Assert.NotEmpty(cleanings);
        Assert.All(cleanings, cleaning => Assert.Contains("Removed 0 artifacts", cleaning.Succeeded().Out));
        Assert.All(refusals, refusal => refusal.Said(2, "it is running now"));
        box.Run().Said(0, ": 0 artifacts computed");
    }

    [Fact]
    public void A_run_claims_nothing_while_a_cleaning_decides()
    {
        using var box = new Sandbox();
        using var stop = new CancellationTokenSource();
        using var claim = new Claim(box.Store, new('0', 16), "study", stop.Token);
        stop.Cancel();
        claim.Add(new(new('a', 64)));
        using (Claim.TakeTurn(box.Store, toClean: true, CancellationToken.None))
            Assert.Throws<OperationCanceledException>(() => claim.Add(new(new('b', 64))));
        Assert.Equal(new('a', 64), Assert.Single(Claim.Read(Claim.FilesIn(box.Store).Single()).Keys).Hex);
    }

    [Fact]
    public void Only_the_stores_own_files_are_ever_removed()
    {
        using var box = SmallStudy.Over(1);
        string[] kept =
        [
            Aged(box, "tmp/thesis/dispatch.parquet"),
            Aged(box, "grid/2025/nodes.parquet"),
            Aged(box, "runs/notes.json"),
            Aged(box, $"tmp/{new('a', 32)}/notes.json"),
            Aged(box, $"tmp/{new('b', 32)}/part-0.parquet"),
            Aged(box, $"grid/{new('c', 64)}/model.bin"),
            Aged(box, $"tmp/{new('d', 32)}/dispatch.parquet", days: 0),
        ];
        box.Run().Succeeded();
        var abandoned = Aged(box, $"tmp/{new('e', 32)}/dispatch.parquet");
        Assert.Contains("1 abandoned draft,", Do(box, "clean").Succeeded().Out);
        box.Run().Succeeded();
        Do(box, "clean", "--run", box.LastRun.Index.Id).Succeeded();
        Assert.All(kept, path => Assert.True(File.Exists(path), path));
        Assert.False(File.Exists(abandoned));
    }

    [Fact]
    public void A_folder_that_is_no_artifacts_folder_is_left_as_it_is()
    {
        using var box = new Sandbox();
        Aged(box, $"tmp/{new('a', 32)}/dispatch.parquet");
        Aged(box, $"grid/{new('c', 64)}/manifest.json");
        Aged(box, $"runs/{new('d', 16)}.json");
        var before = Directory.GetFileSystemEntries(box.Artifacts, "*", SearchOption.AllDirectories);
        Do(box, "clean").Said(0, "no artifacts folder");
        Do(box, "clean", "--run", "dddd").Said(2, "no run or sweep has this id");
        Assert.Equal(before, Directory.GetFileSystemEntries(box.Artifacts, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Nothing_is_removed_on_an_unknown_id_or_a_damaged_index()
    {
        using var box = SmallStudy.Over(1);
        box.Run().Succeeded();
        var (index, all) = (box.LastRun.Index, box.Store.All().Count());
        Do(box, "clean", "--run", index.Id, "--run", "../runs").Said(2, "no run or sweep has this id");
        Do(box, "clean", "--run", "").Said(2, "too short");
        File.WriteAllText(index.PathIn(box.Store), "{");
        Do(box, "clean").Said(2, $"forget it with --run {index.Id}");
        Assert.Contains("damaged", Do(box, "runs").Succeeded().Out);
        Assert.Equal(all, box.Store.All().Count());

        Do(box, "clean", "--run", index.Id).Succeeded();
        Assert.Empty(box.Store.All());
    }

    private static Ran Do(Sandbox box, params string[] line) => box.Command([.. line, "--artifacts", box.Artifacts]);

    private static string Aged(Sandbox box, string file, int days = 2)
    {
        var path = Path.Combine(box.Artifacts, file);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, "mine");
        folder.LastWriteTimeUtc = DateTime.UtcNow.AddDays(-days);
        return path;
    }
}
