using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <param name="Yesterday">How close the observed price of 24 hours earlier comes.</param>
internal sealed record PriceFit(PriceSeries Series, Fit Fit, Fit Yesterday);

internal sealed record FuelFit(FuelSeries Series, Fit Fit)
{
    public double ModelGwh => Fit.ModelMean * Fit.Hours / 1e3;

    public double ObservedGwh => Fit.ObservedMean * Fit.Hours / 1e3;
}

/// <summary>An area's redispatch in those months of a year that were both run and observed.</summary>
internal sealed record RedispatchYear(string Area, int Year, ImmutableArray<RedispatchMonth> Months)
{
    public int Days => Months.Sum(month => month.Days);

    public double ModelGwh => Months.Sum(month => month.ModelGwh());

    public double ObservedGwh => Months.Sum(month => month.ObservedGwh);

    public double Ratio => ObservedGwh > 0 ? ModelGwh / ObservedGwh : double.NaN;

    /// <summary>Two months always lie on a line, so it takes three.</summary>
    public double Correlation =>
        Months.Length < 3
            ? double.NaN
            : Fit.Of(
                [.. Months.Select(month => month.ModelGwh())],
                [.. Months.Select(month => month.ObservedGwh)],
                [.. Months.Select(_ => 1.0)]
            ).Correlation;
}

/// <summary>The figures of a backtest.</summary>
internal static class BacktestFits
{
    public static ImmutableArray<PriceFit> PriceFits(this StoredBacktest backtest) =>
        [
            .. backtest.Prices.Select(series => new PriceFit(
                series,
                Fit.Of(series.Model, series.Observed, backtest.Hours),
                Fit.Of(series.Yesterday, series.Observed, backtest.Hours)
            )),
        ];

    public static ImmutableArray<FuelFit> FuelFits(this StoredBacktest backtest, IEnumerable<int>? periods = null) =>
        [
            .. backtest.Generation.Select(series => new FuelFit(
                series,
                Fit.Of(series.Model, series.Observed, backtest.Hours, periods)
            )),
        ];

    public static ImmutableArray<RedispatchYear> RedispatchYears(this StoredBacktest backtest) =>
        [
            .. backtest
                .Redispatch.Where(month => !double.IsNaN(month.ObservedGwh))
                .GroupBy(month => (month.Area, month.Month.Year))
                .Select(year => new RedispatchYear(year.Key.Area, year.Key.Year, [.. year])),
        ];

    /// <summary>The periods of each month, which is spelled as <c>2024-03</c>.</summary>
    public static ILookup<string, int> Months(this StoredBacktest backtest) =>
        Indices(backtest.Times.Length).ToLookup(t => backtest.Times[t][..7]);

    public static string Name(this RedispatchMonth month) => month.Month.IsoMonth();

    public static int DaysInMonth(this RedispatchMonth month) =>
        DateTime.DaysInMonth(month.Month.Year, month.Month.Month);

    /// <summary>The days that were run, scaled to the whole month.</summary>
    public static double ModelGwh(this RedispatchMonth month) => month.SampledGwh * month.DaysInMonth() / month.Days;
}
