namespace GridClear.Tests.Pipeline;

/// <summary>Small inputs that are hard on a solver.</summary>
public sealed class AwkwardCaseTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [RealDataFact]
    public void Two_thousand_identical_units_are_proven_in_every_design()
    {
        box.With(Places.Data("awkward", "identical-units")).Run().Succeeded();
        box.Verify().Succeeded();
        Assert.Equal(["ok", "ok", "ok", "unresolved"], box.Table("costs").Select(row => row["status"]));
        Assert.All(box.Table("costs"), row =>
            Assert.InRange(row.Number("total_bound_eur") / row.Number("total_eur"), 0.999, 1)
        );
    }

    [RealDataFact]
    public void A_tiny_reactance_gives_the_same_costs_by_both_methods()
    {
        box.With(Places.Data("awkward", "tiny-reactance"));
        double[] Costs(string method)
        {
            string[] sets = ["solver.gap=0", $"solver.method={method}"];
            box.Run(sets).Succeeded();
            box.Verify(sets).Succeeded();
            return
            [
                .. box.Table("costs").SelectMany(row => new[] { row.Number("market_eur"), row.Number("total_eur") }),
            ];
        }
        Assert.Equal(Costs("plain"), Costs("fast"), (a, b) => Math.Abs(a - b) < 0.01);
    }
}
