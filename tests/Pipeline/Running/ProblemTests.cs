using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>Problems of several days, through the runner and the store.</summary>
public sealed class ProblemTests
{
    private const string InPairs = "period.days_per_problem=2";

    [Fact]
    public void A_stored_run_is_divided_into_its_problems()
    {
        using var box = SmallStudy.Adjoining(3);
        box.Run(InPairs).Succeeded();
        var run = new StoredRun(box.Store, box.LastRun.Index);
        Assert.Equal([SmallStudy.Day(1), SmallStudy.Day(3)], run.Days.Select(first => first.Iso()));
        Assert.Equal([2, 1], run.Days.Select(run.DaysOf));
        Assert.Equal([6, 3], run.Days.Select(first => run.System.HorizonOf(first).Count));
        Assert.Equal((3, 3), (run.DayCount, run.Index.Days.Length));
        Assert.Contains("complete", box.Command("runs", "--artifacts", box.Artifacts).Succeeded().Out);
        Assert.Contains("3 days in 2 problems", box.Command(box.Line("verify", "--set", InPairs)).Succeeded().Out);
    }

    [Fact]
    public void Shards_share_whole_problems()
    {
        using var box = SmallStudy.Adjoining(4);
        foreach (var shard in new[] { "1/2", "2/2" })
            box.Command(box.Line("run", "--set", InPairs, "--shard", shard)).Succeeded();
        box.Command(box.Line("run", "--set", InPairs, "--shard", "3/3")).Said(0, "more shards than problems");
        box.Run(InPairs).Said(0, ": 0 artifacts computed");
        using var fresh = SmallStudy.Adjoining(4);
        fresh.Run(InPairs).Succeeded();
        Assert.Equal(fresh.Results(), box.Results());
        box.Command(box.Line("submit", "--set", InPairs, "--shards", "4", "--dry-run"))
            .Said(0, "only 2 problems, so it gets 2 shards");
    }
}
