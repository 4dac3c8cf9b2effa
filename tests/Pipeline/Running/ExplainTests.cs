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
