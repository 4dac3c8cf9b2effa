using System.Text.Json.Nodes;
using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Running;

public sealed class SweepTests
{
    private const string Margin = "market.security_margin",
        Scale = "scenario.demand_scale";

    [Fact]
    public void A_sweep_equals_its_single_runs()
    {
        using var box = SmallStudy.Over(2);
        box.Command(box.Line("sweep", "--vary", $"{Margin}=0,0.2", "--vary", $"{Scale}=0.9,1")).Succeeded();

        var (costs, uplift) = (new List<string>(), new List<string>());
        foreach (var (margin, scale) in new[] { ("0", "0.9"), ("0", "1"), ("0.2", "0.9"), ("0.2", "1") })
        {
            using var single = SmallStudy.Over(2);
            single.Run($"{Margin}={margin}", $"{Scale}={scale}").Succeeded();
            foreach (var (file, all) in new[] { ("costs.csv", costs), ("uplift.csv", uplift) })
            {
                var lines = File.ReadAllLines(Path.Combine(single.Out, file));
                if (all.Count == 0)
                    all.Add($"{lines[0]},{Margin},{Scale}");
                all.AddRange(lines.Skip(1).Select(line => $"{line},{margin},{scale}"));
            }
        }
        Assert.Equal(costs, File.ReadAllLines(Path.Combine(box.Out, "sweep.csv")));
        Assert.Equal(uplift, File.ReadAllLines(Path.Combine(box.Out, "sweep_uplift.csv")));
    }

    [Fact]
    public void A_sweep_solves_nothing_twice_and_indexes_its_runs()
    {
        using var box = SmallStudy.Over(2);
        var line = box.Line("sweep", "--vary", $"{Margin}=0,0.2", "--vary", "report.price_cap=50,100");
        box.Command(line).Succeeded();

        var work = Runs(box).Select(SmallStudy.Work).ToList();
        Assert.Equal(
            box.Store.All().Count(artifact => artifact.Stage >= Stage.Allocation),
            work.Sum(solves => solves.Count)
        );
        Assert.Empty(work[1].Concat(work[3]));
        Assert.Contains("2025-01-01 nodal allocation", work[2]);
        Assert.DoesNotContain("2025-01-01 national allocation", work[2]);

        box.Command(line).Succeeded();
        Assert.Empty(Runs(box).SelectMany(SmallStudy.Work));
        box.Run($"{Margin}=0.2", "report.price_cap=50").Succeeded();
        Assert.Empty(box.Work());
        var index = SweepIndex.Read(Assert.Single(SweepIndex.FilesIn(box.Store))).Value;
        Assert.Equal<string>([Margin, "report.price_cap"], index.Keys);
        Assert.Equal<string>(["0.2", "50"], index.Points[2].Values);
        Assert.Equal(box.LastRun.Index.Id, index.Points[2].RunId);
    }

    [Fact]
    public void A_list_valued_key_takes_bracketed_lists()
    {
        using var box = SmallStudy.Over(1);
        box.Command(
                box.Line("sweep", "--vary", "market.designs=[national, nodal],split", "--vary", "scenario.remove=[]")
            )
            .Succeeded();
        Assert.Equal(
            ["[national, nodal] national", "[national, nodal] nodal", "split split"],
            box.Table("sweep").Select(row => $"{row["market.designs"]} {row["design"]}")
        );
    }

    [Theory]
    [InlineData($"{Margin}=0.1,0.2,20", "for 20%, write 0.2")]
    [InlineData("market.designs=nodal,[nodal,nodl]", "\"nodl\" is not among")]
    [InlineData("period.days=2025-01-01,2031-01-01", "2031-01-01")]
    [InlineData("market.margin=0.1,0.2", "Did you mean")]
    [InlineData("solver.name=highs,gurobi", "make all SOLVER=gurobi")]
    [InlineData(Margin, "there are no values")]
    [InlineData($"{Margin}=0.1,,0.2", "a value is empty")]
    [InlineData($"{Margin}=0,1,0,2", "stands twice")]
    [InlineData("market.pricing=[ip,ch", "not matched")]
    [InlineData("market.pricing=ip],[ch", "not matched")]
    [InlineData("report.price_cap=3", "varied twice")]
    public void Every_combination_is_checked_before_anything_is_solved(string varied, string message)
    {
        using var box = SmallStudy.Over(1);
        box.Command(box.Line("sweep", "--vary", "report.price_cap=1,2", "--vary", varied)).Said(2, message);
        Assert.Empty(box.Store.All());
    }

    [Fact]
    public void Shards_of_a_sweep_leave_nothing_to_solve()
    {
        using Sandbox box = SmallStudy.Over(3),
            whole = SmallStudy.Over(3);
        string[] varied =
        [
            "--vary",
            $"{Margin}=0,0.2",
            "--vary",
            "period.days=[2025-01-01,2025-01-02],[2025-01-02,2025-01-03]",
        ];
        foreach (var shard in new[] { "1/2", "2/2" })
            box.Command(box.Line("sweep", [.. varied, "--shard", shard])).Succeeded();
        Assert.False(Directory.Exists(box.Out));

        box.Command(box.Line("sweep", varied)).Succeeded();
        whole.Command(whole.Line("sweep", varied)).Succeeded();
        Assert.Empty(Runs(box).SelectMany(SmallStudy.Work));
        Assert.Equal(
            File.ReadAllBytes(Path.Combine(whole.Out, "sweep.csv")),
            File.ReadAllBytes(Path.Combine(box.Out, "sweep.csv"))
        );
    }

    private static JsonArray Runs(Sandbox box) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(box.Out, "sweep.json")))["runs"].AsArray();
}
