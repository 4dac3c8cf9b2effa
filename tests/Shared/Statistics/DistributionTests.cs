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
    public void A_long_period_counts_like_as_many_short_ones()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 200; trial++)
        {
            int[] twelfths = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => random.Next(1, 5))];
            var weights = new PeriodWeights([.. twelfths.Select(count => count / 12.0)]);
            double[] values =
            [
                .. Enumerable.Range(0, twelfths.Length * random.Next(1, 4)).Select(_ => (double)random.Next(20)),
            ];
            double[] repeated =
            [
                .. values.SelectMany((value, i) => Enumerable.Repeat(value, twelfths[i % twelfths.Length])),
            ];
            Assert.Equal(repeated.Average(), weights.Mean(values), 1e-9);
            Assert.Equal(repeated.Sum() / 12, weights.Sum(values), 1e-9);
            Assert.Equal(Distribution.Deviation(repeated), weights.Deviation(values), 1e-9);
            Assert.Equal(Distribution.Median([.. repeated]), weights.Median([.. values]));
            Assert.Equal(
                repeated.Count(value => value > 10) / (double)repeated.Length,
                CappedPrices.Cut([.. values], weights, 10),
                1e-9
            );
        }
    }

    // 10 lasts for 60% of the time, 20 for 10% and 30 for the rest.
    [Fact]
    public void Quantiles_and_bands_go_by_time()
    {
        var weights = new PeriodWeights([3, 6, 1]);
        Assert.Equal([10, 10, 10, 30, 30], weights.Quantiles([30, 10, 20], 4));
        Assert.Equal(
            [(15.0, 60.0), (25.0, 10.0), (35.0, 30.0)],
            new Bands(10, 10, 3).Shares([30, 10, 20], weights).ToArray()
        );
    }

    [Fact]
    public void Bands_are_round_and_lose_no_value()
    {
        var bands = Bands.Over(13, 100);
        Assert.Equal(new(10, 5, 19), bands);
        Assert.Equal(
            [(12.5, 50), (52.5, 25), (102.5, 25)],
            bands.Shares([-700, 14, 50, 100], PeriodWeights.Alike).Where(band => band.Percent > 0)
        );
    }
}
