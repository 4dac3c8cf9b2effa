namespace GridClear.Shared.Statistics;

/// <summary>How close modelled values come to observed ones, weighted by time. Without any pair, the figures are NaN.</summary>
/// <param name="Hours">Those in which both values are known. Every figure is over these.</param>
/// <param name="MissingHours">Those that are left out.</param>
internal sealed record Fit(
    double Hours,
    double MissingHours,
    double Mae,
    double Rmse,
    double Correlation,
    double ModelMean,
    double ObservedMean,
    double ModelNegativeHours,
    double ObservedNegativeHours
)
{
    // A solver's zero may carry a sign, and its constant some noise.
    private const double Noise = 1e-6;

    public double Bias => ModelMean - ObservedMean;

    /// <param name="periods">Those to look at; without it, all.</param>
    public static Fit Of(
        ImmutableArray<double> model,
        ImmutableArray<double> observed,
        ImmutableArray<double> lengths,
        IEnumerable<int>? periods = null
    )
    {
        var isKnown = (periods ?? Indices(lengths.Length)).ToLookup(t => !double.IsNaN(model[t] - observed[t]));
        int[] known = [.. isKnown[true]];
        double HoursOf(IEnumerable<int> some) => some.Sum(t => lengths[t]);
        var hours = HoursOf(known);
        double Mean(Func<int, double> value) => known.Sum(t => lengths[t] * value(t)) / hours;
        double Product(Func<int, double> one, Func<int, double> other) => Mean(t => one(t) * other(t));

        var modelMean = Mean(t => model[t]);
        var observedMean = Mean(t => observed[t]);
        double Error(int t) => model[t] - observed[t];
        double ModelSwing(int t) => model[t] - modelMean;
        double ObservedSwing(int t) => observed[t] - observedMean;
        var modelSpread = Math.Sqrt(Product(ModelSwing, ModelSwing));
        var observedSpread = Math.Sqrt(Product(ObservedSwing, ObservedSwing));
        return new(
            hours,
            HoursOf(isKnown[false]),
            Mean(t => Math.Abs(Error(t))),
            Math.Sqrt(Product(Error, Error)),
            Math.Min(modelSpread, observedSpread) > Noise
                ? Math.Clamp(Product(ModelSwing, ObservedSwing) / (modelSpread * observedSpread), -1, 1)
                : double.NaN,
            modelMean,
            observedMean,
            known.Length == 0 ? double.NaN : HoursOf(known.Where(t => model[t] < -Noise)),
            known.Length == 0 ? double.NaN : HoursOf(known.Where(t => observed[t] < -Noise))
        );
    }
}
