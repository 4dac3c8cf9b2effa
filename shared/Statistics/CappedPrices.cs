using System.Runtime.InteropServices;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Statistics;

/// <summary>Prices as statistics and plots use them, with the share of locations and time that the cap has cut.</summary>
internal sealed record CappedPrices(ByPeriod<double> Values, PeriodWeights Weights, double Cap, double CappedShare)
{
    public static CappedPrices Of(ByPeriod<double> prices, PeriodWeights weights, double cap) =>
        InPlace(prices with { Values = [.. prices.Values.AsSpan()] }, weights, cap);

    /// <summary>For prices that nobody else holds: a study has millions.</summary>
    public static CappedPrices InPlace(ByPeriod<double> prices, PeriodWeights weights, double cap) =>
        new(prices, weights, cap, Cut(ImmutableCollectionsMarshal.AsArray(prices.Values) ?? [], weights, cap));

    /// <summary>Lowers prices to the cap, and gives the share that lay above it.</summary>
    public static double Cut(double[] prices, PeriodWeights weights, double cap)
    {
        var hours = 0.0;
        for (var i = 0; i < prices.Length; i++)
        {
            if (prices[i] <= cap)
                continue;
            prices[i] = cap;
            hours += weights.At(i);
        }
        return hours / weights.HoursOf(prices.Length);
    }

    /// <summary>Each location's, over time.</summary>
    public double[] Means() => Weights.Means(Values);

    public double[] Deviations() => Weights.Deviations(Values);
}
