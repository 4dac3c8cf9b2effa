namespace GridClear.Tests.Pipeline;

/// <summary>A windy day on the German grids, against relaxed costs that another program found.</summary>
public sealed class GermanyTests : IDisposable
{
    private const string Day = "1989-03-15";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [RealDataTheory]
    [InlineData("germany-2025", "interconnectors", "national,de2k,de2s,de3,de4,de5,nodal,euphemia", 7)]
    [InlineData("germany-2025", "zone-angles", "de4", 1)]
    [InlineData("germany-2025-large", "interconnectors", "national,nodal", 2)]
    public void Costs_are_proven_and_hull_prices_exact(string grid, string coupling, string designs, int known)
    {
        Solve(grid, $"market.zonal_coupling={coupling}", $"market.designs={designs}");
        var expected = Sandbox
            .ReadCsv(Places.Data(grid, "expected.csv"))
            .Where(row =>
                row["date"] == Day
                && (row["zonal_coupling"] == coupling || row["design"] == "nodal")
                && designs.Split(',').Contains(row["design"])
            )
            .ToList();
        Assert.Equal(known, expected.Count);
        Assert.All(expected, row =>
        {
            var (design, cost) = (row["design"], box.Costs(row["design"]).Number("market_eur"));
            Assert.Equal(
                row.Number("relaxed_eur"),
                cost - box.Uplift(design, "ch", "gloc_eur") - box.Uplift(design, "ch", "network_loc_eur"),
                2e-5 * cost
            );
        });
    }

    [RealDataFact]
    public void Flow_based_borders_bind()
    {
        Solve("germany-2025", "market.zonal_coupling=flow-based", "market.designs=national,de4");
        Assert.InRange(box.Costs("de4").Number("market_eur") / box.Costs("national").Number("market_eur"), 1.15, 1.17);
    }

    // The lower bound is the plain model's with commitments relaxed, and the feasible cost is PyPSA's.
    [RealDataFact]
    public void With_storage_and_ramps_costs_lie_between_those_of_other_programs()
    {
        Solve("germany-2025-flexible", "market.designs=national,de5,nodal,euphemia");
        var expected = Sandbox
            .ReadCsv(Places.Data("germany-2025-flexible", "expected.csv"))
            .Where(row => row["date"] == Day && row["contingencies"] == "none")
            .ToDictionary(row => row["design"]);
        Assert.Equal(["national", "nodal"], expected.Keys);
        foreach (var (design, row) in expected)
        {
            var cost = box.Costs(design).Number("market_eur");
            var hull = cost - box.Uplift(design, "ch", "gloc_eur") - box.Uplift(design, "ch", "network_loc_eur");
            Assert.InRange(hull, row.Number("lower_bound_eur") - 1, cost);
        }
        Assert.InRange(box.Costs("nodal").Number("market_bound_eur"), 0, expected["nodal"].Number("feasible_eur"));
        Assert.DoesNotContain(
            Directory.GetFiles(box.Artifacts, "manifest.json", SearchOption.AllDirectories),
            manifest => File.ReadAllText(manifest).Contains("fell back", StringComparison.Ordinal)
        );
    }

    private void Solve(string grid, params string[] sets)
    {
        foreach (var command in new[] { "run", "verify" })
            box.Command(box.Arguments(command, Places.Data(grid), [$"period.days={Day}", .. sets])).Succeeded();
        Assert.All(box.Table("costs"), row =>
        {
            Assert.Equal(("ok", 0), (row["status"], row.Number("unserved_mwh")));
            Assert.InRange(row.Number("market_bound_eur") / row.Number("market_eur"), 0.999, 1);
            Assert.InRange(row.Number("total_bound_eur") / row.Number("total_eur"), 0.999, 1);
        });
    }
}
