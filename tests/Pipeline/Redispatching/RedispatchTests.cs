namespace GridClear.Tests.Pipeline.Redispatching;

// In north-south, the national market runs 450 of wind. Redispatch takes 250 of that down, and 150 of coal and
// 100 of gas up, for 21,500 with 5,000 of compensation.
public sealed class RedispatchTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory, InlineData("redispatch.markup=10", 2_500), InlineData("redispatch.markdown=5", 1_250)]
    public void Markups_are_paid_on_what_is_moved(string set, double more) =>
        box.NorthSouth()
            .Expect([set], () =>
            {
                box.Costs("national", market: 9_000, total: 21_500 + more, compensation: 5_000 + more);
                box.Costs("nodal", market: 16_500, total: 16_500);
            });

    // With gas held off, 100 MWh go unserved at 3,000.
    [Theory, InlineData(8, 315_000), InlineData(9, 21_500)]
    public void A_slow_unit_stays_as_the_market_left_it(int slowFrom, double total) =>
        box.NorthSouth()
            .Write(
                "units.csv",
                "unit,node,p_min_mw,p_max_mw,marginal_cost,no_load_cost,curtailment_cost,min_up_h\nwind,N,0,500,20,0,20,0\ncoal,M,0,400,40,0,0,0\ngas,S,50,400,60,500,0,8\n"
            )
            .Expect([$"redispatch.slow_from_h={slowFrom}"], () => box.Costs("national", market: 9_000, total));

    // AC is overloaded by 100. Moving 300 to b relieves it for 3,000, and moving 150 to c for 6,000.
    [Theory, InlineData("cost", 6_000), InlineData("volume", 9_000)]
    public void Least_volume_moves_the_unit_with_the_most_effect(string objective, double total) =>
        box.Triangle(load: 300, limitAc: "100")
            .Expect([$"redispatch.objective={objective}"], () => box.Costs("national", market: 3_000, total));
}
