namespace GridClear.Tests.Pipeline.Clearing;

// One node with a load of 100, 20 and 100. A base unit gives 50 MW at 10, and a peaker 10 to 100 MW at 30.
// Without rules that link hours, the day costs 4,200. Keeping the peaker on in the middle hour adds 200.
public sealed class StartCostTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory, InlineData(0, 0, 4_200), InlineData(150, 0, 4_350), InlineData(500, 0, 4_400), InlineData(0, 2, 4_400)]
    public void The_peaker_restarts_only_if_that_is_allowed_and_cheaper(int startCost, int minDown, double cost) =>
        Peaker(startCost, minDown).Expect([], () => box.Costs("national", market: cost, total: cost));

    // Relaxed, the peaker is half on and pays half a start, which the last hour's price covers.
    [Fact]
    public void A_start_counts_in_every_pricing_rule() =>
        Peaker(150, 0)
            .Expect([], () =>
            {
                box.Prices("national", "ip", 30, 10, 30);
                Assert.Equal(150, box.Uplift("national", "ip", "mwp_eur"));
                box.Prices("national", "ch", 30, 10, 31.5);
                Assert.Equal(75, box.Uplift("national", "ch", "gloc_eur"));
                Assert.Equal(
                    75,
                    Math.Max(box.Uplift("national", "join", "mwp_eur"), box.Uplift("national", "join", "lloc_eur"))
                );
            });

    private Sandbox Peaker(int startCost, int minDown) =>
        box.With(Places.Textbook("min-up"))
            .Write("nodes.csv", "node\nA\n")
            .Write(
                "units.csv",
                $"unit,node,p_min_mw,p_max_mw,marginal_cost,start_cost,min_down_h\nbase,A,0,50,10,0,0\npeaker,A,10,100,30,{startCost},{minDown}\n"
            )
            .Write("demand.csv", "time,A\n2025-01-01T00:00,100\n2025-01-01T01:00,20\n2025-01-01T02:00,100\n");
}
