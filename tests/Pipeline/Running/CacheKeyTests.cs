using GridClear.Shared.Store;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>What is computed again after a change, and what is not.</summary>
public sealed class CacheKeyTests
{
    [Fact]
    public void A_second_run_computes_nothing()
    {
        var solver = WatchedSolver.Before(_ => { });
        using var box = new Sandbox { Solver = solver }.Over(2);
        box.Run().Succeeded();
        var (first, solves, computed) = (
            box.Results(),
            solver.Solves,
            Enum.GetValues<Stage>().Select(stage => box.Computed(stage.Word())).ToList()
        );
        Assert.DoesNotContain(0, computed);
        Assert.Equal(SmallStudy.Solves.Sum(box.Computed), box.Work().Count);
        Assert.All(box.RunJson["work"].AsArray(), work =>
            Assert.True((long)work["peak_memory_bytes"] > 0 && (double)work["seconds"] > 0)
        );

        box.Run().Said(0, "0 artifacts computed");
        Assert.Equal((first, solves), (box.Results(), solver.Solves));
        Assert.Equal(
            computed,
            Enum.GetValues<Stage>().Select(stage => (int)box.RunJson["stages"][stage.Word()]["cached"])
        );
    }

    [Fact]
    public void A_day_added_to_the_input_computes_only_that_day()
    {
        using var box = SmallStudy.Over(2);
        box.Run().Succeeded();
        box.Over(3).Run().Succeeded();
        Assert.Equal([SmallStudy.Day(3)], box.Work().Select(work => work[..10]).Distinct());
        Assert.Equal(SmallStudy.FreshResults(3), box.Results());
    }

    [Theory]
    [InlineData(
        "market.designs=national",
        "market.designs=national,nodal",
        "nodal allocation,nodal ch,nodal ip,nodal join"
    )]
    [InlineData("market.pricing=ip", "market.pricing=ip,ch", "national ch,nodal ch,split ch")]
    [InlineData("report.price_cap=100", "report.price_cap=30", "")]
    [InlineData("solver.time_limit_s=600", "solver.time_limit_s=900", "")]
    [InlineData("market.min_ram=0.7", "market.min_ram=0.2", "")]
    [InlineData(
        "market.designs=split",
        "market.designs=national,split",
        "national ch,national ip,national join,national redispatch"
    )]
    [InlineData("market.pricing=join", "market.pricing=ip,join", "")]
    public void A_change_computes_only_what_it_touches(string before, string after, string expected)
    {
        using var box = SmallStudy.Over(1);
        box.Run(before).Succeeded();
        box.Run(after).Succeeded();
        Assert.Equal(expected, string.Join(',', box.Work().Select(work => work[11..])));
        Assert.Equal(SmallStudy.FreshResults(1, after), box.Results());
    }

    [Fact]
    public void A_new_security_margin_keeps_the_national_allocation_and_its_prices()
    {
        using var box = SmallStudy.Over(1);
        box.Run().Succeeded();
        box.Run("market.security_margin=0.2").Succeeded();
        Assert.Equal(
            ["2025-01-01 national allocation", "2025-01-01 national ip"],
            new[] { "allocation", "ip" }.Select(what => $"2025-01-01 national {what}").Except(box.Work())
        );
        Assert.Contains("2025-01-01 nodal allocation", box.Work());
        Assert.Equal(SmallStudy.FreshResults(1, "market.security_margin=0.2"), box.Results());
    }

    [Theory]
    [InlineData("units.csv", "0,500,20,0,20", "0,500,21,0,20")]
    [InlineData("units.csv", "0,500,20,0,20", "0,500,20,0,25")]
    [InlineData("units.csv", "0,500,20,0,20", "0,300,20,0,20")]
    [InlineData("units.csv", "50,400,60,500", "150,400,60,500")]
    [InlineData("units.csv", "50,400,60,500", "50,400,60,700")]
    [InlineData("units.csv", "coal,M", "coal,S")]
    [InlineData("lines.csv", "0.1,300", "0.1,280")]
    [InlineData("zones.csv", "M,north", "M,south")]
    [InlineData("demand.csv", "51,401", "52,400")]
    [InlineData("study.toml", "[solver]", "value_of_lost_load = 50\n[solver]")]
    [InlineData("study.toml", "[solver]", "zonal_coupling = \"ntc\"\n[solver]")]
    [InlineData("study.toml", "[solver]", "[redispatch]\nmarkup = 5\n[solver]")]
    public void No_change_of_content_is_served_from_the_cache(string file, string old, string replacement)
    {
        using Sandbox box = SmallStudy.Over(1),
            fresh = SmallStudy.Over(1);
        box.Run().Succeeded();
        var before = box.Results();
        box.Replace(file, old, replacement).Run().Succeeded();
        fresh.Replace(file, old, replacement).Run().Succeeded();
        Assert.NotEqual(before, fresh.Results());
        Assert.Equal(fresh.Results(), box.Results());
    }

    [Fact]
    public void Input_and_artifacts_may_be_moved_renamed_and_respelled()
    {
        using var box = SmallStudy.Over(1);
        box.Run().Succeeded();
        box.Replace("lines.csv", "0.1,", "0.10,").Replace("nodes.csv", "\n", "\r\n");
        Directory.Move(box.Input, box.At("Süd west"));
        Directory.Move(box.Artifacts, box.At("moved"));
        File.Move(box.At("Süd west", "study.toml"), box.At("Süd west", "other.toml"));
        box.Command("run", box.At("Süd west", "other.toml"), "--artifacts", box.At("moved"))
            .Said(0, "0 artifacts computed");
    }

    [Fact]
    public void Designs_with_one_market_schedule_share_a_redispatch()
    {
        using var box = SmallStudy.Over(1).Replace("lines.csv", "0.1,300", "0.1,3000");
        box.Run("market.designs=national,split").Succeeded();
        Assert.Equal((2, 1), (box.Computed("allocation"), box.Computed("redispatch")));
    }

    [Fact]
    public void Results_are_the_same_whatever_the_jobs_and_the_locale()
    {
        using Sandbox one = new RandomSystem(16).In(new()),
            two = new RandomSystem(16).In(new());
        one.Command(one.Line("run", "--jobs", "1")).Succeeded();
        Sandbox
            .Finish(
                Sandbox.Start(
                    two.Line("run", "--jobs", "2"),
                    ("LC_ALL", "de_DE.UTF-8"),
                    ("LANG", "de_DE.UTF-8"),
                    ("TZ", "Europe/Berlin")
                )
            )
            .Succeeded();
        Assert.Equal(one.Results(), two.Results());
        Assert.Equal(
            one.Store.All().Select(artifact => artifact.Key.Hex).Order(),
            two.Store.All().Select(artifact => artifact.Key.Hex).Order()
        );
    }

    [Fact]
    public void A_time_limited_solve_is_flagged_and_solved_again_when_the_limit_is_raised()
    {
        using var box = SmallStudy.Over(1);
        string[] hurried = ["market.designs=nodal", "solver.time_limit_s=0"];
        box.Run(hurried).Said(0, "The time limit was hit: 2025-01-01 nodal (gap");
        Assert.Equal("time-limit", box.Costs("nodal")["status"]);
        box.Run(hurried).Said(0, "0 artifacts computed", "The time limit was hit");

        box.Run("market.designs=nodal", "solver.time_limit_s=1e-9").Succeeded();
        Assert.Equal((1, "time-limit"), (box.Computed("allocation"), box.Costs("nodal")["status"]));
        box.Run("market.designs=nodal").Succeeded();
        Assert.Equal((1, "ok"), (box.Computed("allocation"), box.Costs("nodal")["status"]));
        Assert.Equal(SmallStudy.FreshResults(1, "market.designs=nodal"), box.Results());
    }
}
