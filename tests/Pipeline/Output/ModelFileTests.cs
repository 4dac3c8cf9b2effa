using GridClear.Tests.Pipeline.Running;

namespace GridClear.Tests.Pipeline.Output;

/// <summary>The files of <c>export --format lp</c>, read and solved by another reader.</summary>
public sealed class ModelFileTests
{
    [Theory]
    [InlineData("pjm5", "national", 14_810)]
    [InlineData("pjm5", "nodal", 17_479.897)]
    [InlineData("negative-price", "nodal", 7_600)]
    [InlineData("hua-baldick", "national", 1_850)]
    [InlineData("scarf-61", "national", 388)]
    [InlineData("min-up", "national", 6_000)]
    [InlineData("north-south", "split", 13_500)]
    [InlineData("pumped-storage", "nodal", 4_800)]
    [InlineData("ramp", "nodal", 20_960)]
    [InlineData("ramp-hull", "nodal", 7_340)]
    [InlineData("quarter-hours", "nodal", 925)]
    [InlineData("phase-shifter", "nodal", 5_505.605)]
    public void Their_optimum_is_the_textbook_cost(string textbook, string design, double cost)
    {
        var solver = WatchedSolver.Before(_ => { });
        using var box = new Sandbox { Solver = solver }.With(Places.Textbook(textbook));
        Export(box, $"market.designs={design}").Said(0, "Wrote 1 model");
        Assert.Equal(0, solver.Solves);
        Assert.Equal(cost, LpReader.Optimum(Directory.GetFiles(box.Out, "*.lp").Single()), 1e-3);
    }

    [Theory]
    [InlineData("market.zonal_coupling=interconnectors")]
    [InlineData("market.zonal_coupling=zone-angles")]
    [InlineData("market.zonal_coupling=ntc")]
    [InlineData("market.zonal_coupling=flow-based")]
    [InlineData("period.days_per_problem=all")]
    public void Their_optimum_is_the_cost_of_the_market(string set)
    {
        string[] sets = [set, "market.designs=national,split,nodal", "market.pricing=ip"];
        using var box = WideStudy.New();
        Export(box, sets).Succeeded();
        box.Run(sets).Succeeded();
        Assert.Equal(box.Table("costs").Count, Directory.GetFiles(box.Out, "*.lp").Length);
        Assert.All(box.Table("costs"), row =>
            Assert.Equal(
                row.Number("market_eur"),
                LpReader.Optimum(Path.Combine(box.Out, $"{row["date"]}-{row["design"]}.lp")),
                1e-3
            )
        );
    }

    [Fact]
    public void Their_names_are_safe_and_euphemia_has_that_of_national()
    {
        using var box = SmallStudy.Over(1).Write("zones.csv", "node,../a b,..?a_B\nN,n,n\nM,n,s\nS,s,s\n");
        Export(box, "market.designs=../a b,..?a_B,euphemia").Said(0, "euphemia has no file of its own", "3 models");
        Assert.Equal(
            ["2025-01-01-___a_B-2.lp", "2025-01-01-___a_b.lp", "2025-01-01-national.lp"],
            Directory.GetFiles(box.Out, "*.lp").Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Another_format_is_refused()
    {
        using var box = SmallStudy.Over(1);
        box.Command(box.Line("export", "--format", "mps"))
            .Said(2, "--format cannot be \"mps\". Give csv, lp or pypsa.");
    }

    private static Ran Export(Sandbox box, params string[] sets) =>
        box.Command([.. box.Arguments("export", box.Input, sets), "--format", "lp"]);
}
