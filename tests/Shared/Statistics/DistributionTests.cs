using GridClear.Shared.Statistics;

namespace GridClear.Tests.Shared.Statistics;

public sealed class DistributionTests
{
    [Fact]
    public void Medians_and_quantiles_are_those_of_the_sorted_values()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 500; trial++)
        {
            var (kinds, steps) = (random.Next(1, 200), random.Next(1, 300));
            double[] values = [.. Enumerable.Range(0, random.Next(1, 400)).Select(_ => random.Next(kinds) - 50.0)];
            double[] sorted = [.. values.Order()];
            Assert.Equal(
                (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2,
                Distribution.Median([.. values])
            );
            Assert.Equal(
                Enumerable
                    .Range(0, steps + 1)
                    .Select(step => sorted[(int)Math.Round((sorted.Length - 1.0) * step / steps)]),
                Distribution.Quantiles(values, steps)
            );
        }
    }

    [Fact]
    public void The_deviation_is_a_whole_populations() =>
        Assert.Equal(2, Distribution.Deviation([2, 4, 4, 4, 5, 5, 7, 9]));

    [Fact]
    public void Bands_are_round_and_lose_no_value()
    {
        var bands = Bands.Over(13, 100);
        Assert.Equal(new(10, 5, 19), bands);
        Assert.Equal(
            [(12.5, 50), (52.5, 25), (102.5, 25)],
            bands.Shares([-700, 14, 50, 100]).Where(band => band.Percent > 0)
        );
    }
}
