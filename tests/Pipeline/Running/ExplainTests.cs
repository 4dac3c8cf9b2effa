using System.Globalization;
using System.Text.RegularExpressions;

namespace GridClear.Tests.Pipeline.Running;

public sealed class ExplainTests
{
    private const string FirstDay = "period.days=2025-01-01",
        Rules = "market.pricing=join",
        Designs = "market.designs=national,split,nodal";

    [Theory]
    [InlineData("report.price_cap=5", "would compute nothing", "all is cached")]
    [InlineData(
        "market.security_margin=0.2",
        "market.security_margin was 0, and is 0.2",
        "allocation of nodal, split on 2025-01-01: the line limits, zones or coupling changed"
    )]
    [InlineData("period.days=2025-01-01,2025-01-02", "period.days gains 2025-01-02", "on 2025-01-02: the day is new")]
    [InlineData(
        "market.pricing=ch",
        "market.pricing gains ch and loses join",
        "pricing by ch of national, nodal, split on 2025-01-01: that run did not list this rule"
    )]
    [InlineData(
        "market.designs=euphemia",
        "gains euphemia",
        "allocation of euphemia on 2025-01-01: that run did not list this design"
    )]
    [InlineData("solver.gap=0.01", "solver.gap was 0", "gap was 0, and is 0.01")]
    [InlineData("scenario.demand_scale=1.1", "demand: the table demand changed", "on 2025-01-01: the demand changed")]
    [InlineData("market.zonal_coupling=flow-based", "was interconnectors, and is flow-based", "pricing by ch of nodal")]
    public void It_names_the_change_and_brackets_what_a_run_then_computes(string change, string said, string alsoSaid)
    {
        using var box = SmallStudy.Over(2);
        box.Run(FirstDay, Rules, Designs).Succeeded();
        var stored = Directory.GetFiles(box.Root, "*", SearchOption.AllDirectories).Length;
        var explained = Explain(box, FirstDay, Rules, Designs, change);
        Assert.Contains(said, explained);
        Assert.Contains(alsoSaid, explained);
        Assert.Equal(stored, Directory.GetFiles(box.Root, "*", SearchOption.AllDirectories).Length);

        box.Run(FirstDay, Rules, Designs, change).Succeeded();
        foreach (var stage in SmallStudy.Solves)
        {
            var counts = Regex
                .Match(explained, $@"\n{stage} +\d+ +(\d+) +(\d+)")
                .Groups.Values.Skip(1)
                .Select(count => int.Parse(count.Value, CultureInfo.InvariantCulture))
                .ToList();
            Assert.InRange(box.Computed(stage), counts[0], counts[0] + counts[1]);
        }
    }

    [Theory]
    [InlineData("storage.csv", "battery,S,20", "battery,S,25", "2025-01-01 to 2025-01-02: the storages changed")]
    [InlineData("storage.csv", "50,20", "50,25", "national on 2025-01-01: the initial state changed")]
    [InlineData("cost_steps.csv", "100,5", "100,6", "2025-01-01 to 2025-01-02: the cost steps changed")]
    [InlineData("fuel_prices.csv", "65", "66", "national on 2025-01-02: the fuel prices changed")]
    [InlineData("inflows.csv", ",8", ",9", "national on 2025-01-02: the inflows changed")]
    [InlineData("availability.csv", "1,0.7", "0.8,0.7", "national on 2025-01-02: the availability changed")]
    [InlineData("availability.csv", "1,0.7", "1,0.6", "on 2025-01-02: the profiles of the line limits changed")]
    public void It_names_a_changed_table(string file, string old, string replacement, string said)
    {
        string[] sets = ["market.designs=national", "market.pricing=ip"];
        using var box = WideStudy.New();
        box.Run(sets).Succeeded();
        var explained = Explain(box.Replace(file, old, replacement), sets);
        Assert.Contains($"the table {Path.GetFileNameWithoutExtension(file)} changed", explained);
        Assert.Contains(said, explained);
    }

    [Fact]
    public void It_counts_problems()
    {
        using var box = SmallStudy.Adjoining(3);
        box.Run(Designs, Rules).Succeeded();
        var explained = Explain(box, Designs, Rules, "period.days_per_problem=2");
        Assert.Contains("period.days_per_problem was 1, and is 2", explained);
        Assert.Contains("The study has 3 days in 2 problems. Solves are missing in 1 problem.", explained);
        Assert.Contains("on 2025-01-01 to 2025-01-02: the days are divided into other problems", explained);
    }

    [Fact]
    public void It_knows_an_empty_cache_a_low_time_limit_damage_and_an_edited_file()
    {
        using var box = SmallStudy.Over(1);
        Assert.Contains("nothing like it has been run here", Explain(box));
        Assert.False(Directory.Exists(box.Artifacts));
        box.Run("solver.time_limit_s=0", "market.designs=nodal").Succeeded();
        Assert.Contains(
            "nodal on 2025-01-01: the stored result hit a lower time limit",
            Explain(box, "market.designs=nodal")
        );

        box.Run().Succeeded();
        File.Delete(Path.Combine(box.LastRun.Market(box.LastRun.Index.Entries[0]).Folder, "dispatch.parquet"));
        Assert.Contains("national on 2025-01-01: the stored result is damaged", Explain(box));
        Assert.Contains("the units changed", Explain(box.Replace("units.csv", "400,40", "400,41")));
    }

    private static string Explain(Sandbox box, params string[] sets)
    {
        var solver = WatchedSolver.Before(_ => { });
        using var watched = new Sandbox { Solver = solver };
        var ran = watched.Command([
            "explain",
            box.Input,
            "--artifacts",
            box.Artifacts,
            .. sets.SelectMany(set => new[] { "--set", set }),
        ]);
        Assert.Equal(0, solver.Solves);
        return ran.Succeeded().Out;
    }
}
