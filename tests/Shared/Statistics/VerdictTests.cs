using GridClear.Shared.Statistics;

namespace GridClear.Tests.Shared.Statistics;

public sealed class VerdictTests
{
    [Fact]
    public void A_cost_below_every_other_bound_wins() =>
        Assert.Equal(
            "The cheapest design is a: the others cost 10 to 50 EUR a day more (10.00 to 50.00%).",
            Verdict.Answer([Cost("a", 99, 100), Cost("b", 101, 110), Cost("c", 140, 150)])
        );

    [Fact]
    public void Ranges_that_overlap_decide_nothing() =>
        Assert.Equal(
            "No design is proven cheapest: a and b are too close to call.",
            Verdict.Answer([Cost("a", 99, 100), Cost("b", 99.5, 110)])
        );

    [Fact]
    public void Being_too_close_does_not_pass_along_a_chain() =>
        Assert.Equal(
            ["Too close to call: a and b.", "Too close to call: b and c."],
            Verdict.CloseCalls([Cost("a", 90, 100), Cost("b", 95, 110), Cost("c", 105, 120)])
        );

    private static DesignCost Cost(string design, double bound, double total) =>
        new(design, [new(new(2025, 1, 1), design, total, 0, total, bound, bound, 0, 0, 1, DayStatus.Ok)]);
}
