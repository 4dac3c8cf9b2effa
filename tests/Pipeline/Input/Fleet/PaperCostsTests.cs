using GridClear.Pipeline.Input.Fleet;

namespace GridClear.Tests.Pipeline.Input.Fleet;

public sealed class PaperCostsTests
{
    [Theory]
    [InlineData("offshore wind", 27.14)]
    [InlineData("onshore wind", 18.73)]
    [InlineData("biomass", 77.34)]
    [InlineData("solar", 13.48)]
    [InlineData("hydro", 8.60)]
    public void Renewables_cost_what_the_formula_gives(string kind, double expected) =>
        Assert.Equal(expected, PaperCosts.Renewable(UnitKinds.Named(kind).Value), 0.005);

    [Fact]
    public void Thermal_costs_follow_from_the_properties()
    {
        var coal = StandardTypes.Named("Hard Coal / New");
        // (2.5 + 0.094 * 25.7) * 3.6 / 0.46 + 3.3, and 211.9 * 22,000 / 6,200.
        Assert.Equal(41.7715, PaperCosts.Variable(coal, 2.5, 25.7), 1e-4);
        Assert.Equal(751.9, PaperCosts.NoLoad(PaperCosts.Of(coal), 211.9), 0.01);
        Assert.Equal(2.5, PaperCosts.Of(StandardTypes.Named("gas ccgt new")).EurPerMwh, 1e-9);
        Assert.Equal(20 / 3.0, PaperCosts.Of(StandardTypes.Named("gas ocgt new")).EurPerMwh, 1e-9);
    }

    [Fact]
    public void Noise_is_normal_and_depends_on_seed_and_unit_alone()
    {
        var draws = Enumerable.Range(0, 20_000).Select(unit => PaperCosts.WithNoise(100, 0.01, 1, $"u{unit}")).ToList();
        Assert.Equal(100, draws.Average(), 0.03);
        Assert.Equal(1, Math.Sqrt(draws.Average(draw => Math.Pow(draw - 100, 2))), 0.03);
        Assert.Equal(0.683, draws.Count(draw => Math.Abs(draw - 100) < 1) / 20_000.0, 0.01);
        Assert.Equal(draws[7], PaperCosts.WithNoise(100, 0.01, 1, "u7"));
        Assert.NotEqual(draws[7], PaperCosts.WithNoise(100, 0.01, 2, "u7"));
    }
}
