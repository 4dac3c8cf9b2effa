using GridClear.Pipeline.Input.Europe;

namespace GridClear.Tests.Pipeline.Input.Europe;

public sealed class SeriesMathTests
{
    private const double Hole = double.NaN;

    [Fact]
    public void Only_short_holes_are_bridged() =>
        Assert.Equal(
            [3, 3, 4, 5, 6, Hole, Hole, Hole, 1, 1],
            new[] { Hole, 3, Hole, Hole, 6, Hole, Hole, Hole, 1, Hole }.Bridged(2).RoundedTo(9)
        );

    [Fact]
    public void A_series_without_any_value_stays_empty() => Assert.Equal(2, new[] { Hole, Hole }.Bridged(48).Holes());

    [Fact]
    public void A_quantile_lies_between_its_neighbours() =>
        Assert.Equal(12.5, new double[] { 30, 10, 20 }.Quantile(0.125));

    [Theory]
    [InlineData(60, 23, 25)]
    [InlineData(15, 92, 100)]
    public void A_year_has_both_clock_changes(int minutes, int inMarch, int inOctober)
    {
        var periodsOn = new YearPeriods(2024, minutes).Starts.CountBy(start => start.Date).ToDictionary();
        Assert.Equal(
            (366, inMarch, inOctober),
            (periodsOn.Count, periodsOn[new(2024, 3, 31)], periodsOn[new(2024, 10, 27)])
        );
    }
}
