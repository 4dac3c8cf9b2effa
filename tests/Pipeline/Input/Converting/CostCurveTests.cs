using GridClear.Pipeline.Input.Converting;

namespace GridClear.Tests.Pipeline.Input.Converting;

public sealed class CostCurveTests
{
    [Theory]
    [InlineData(0.2, 10, 0, 0, 100, 2e-4)]
    [InlineData(0.1, 10, 1e6, 0, 100, 2e-4)]
    [InlineData(0.01, 40, 300, 150, 800, 1e-4)]
    [InlineData(0.05, 80, 0, -60, 90, 1e-4)]
    [InlineData(0.3, 0, 0, 0, 500, 2e-3)]
    [InlineData(0.1, 10, 0, 0, Unlimited.Mw, 1e-2)]
    public void Steps_follow_a_quadratic_cost_at_low_and_high_outputs(
        double square,
        double linear,
        double constant,
        double min,
        double max,
        double share
    )
    {
        var curve = CostCurve.Polynomial([square, linear, constant], min, max, CostCurve.Pieces.Default);
        var (unit, error) = curve.AppliedTo(Plain(min, max));
        foreach (var mw in Enumerable.Range(0, 3000).Select(k => min + (max - min) * Math.Pow(k / 2999.0, 3)))
        {
            var miss = Math.Abs(Cost(unit, mw) - (square * mw * mw + linear * mw + constant));
            var size = Math.Max(10, Math.Abs(mw));
            Assert.InRange(miss, 0, 1.05 * share * (square * size * size + linear * size));
            Assert.InRange(miss, 0, error * (1 + 1e-6) + 1e-6);
        }
    }

    [Fact]
    public void A_curve_whose_slope_falls_becomes_its_convex_hull_and_the_error_says_so()
    {
        var (unit, error) = CostCurve.Through([(0, 0), (10, 300), (20, 400), (30, 900)], 0, 30).AppliedTo(Plain(0, 30));
        Assert.Equal((200, 400, 900), (Cost(unit, 10), Cost(unit, 20), Cost(unit, 30)));
        Assert.Equal(100, error);
    }

    [Fact]
    public void A_fixed_output_costs_what_the_curve_says() =>
        Assert.Equal(
            1390,
            Cost(CostCurve.Polynomial([0.1, 10, 1000], 30, 30, 10).AppliedTo(Plain(30, 30)).Unit, 30),
            6
        );

    private static UnitRow Plain(double min, double max) => new("here", "unit", "node", max, 0) { MinMw = min };

    // As the model defines it: steps count from an output of zero.
    private static double Cost(UnitRow unit, double mw) =>
        unit.NoLoadCost
        + unit.MarginalCost * mw
        + unit.CostSteps.Select(
                (step, k) =>
                    (step.ExtraCost - (k == 0 ? 0 : unit.CostSteps[k - 1].ExtraCost))
                    * (Math.Max(mw, step.AboveMw) - Math.Max(0, step.AboveMw))
            )
            .Sum();
}
