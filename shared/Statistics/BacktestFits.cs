using GridClear.Shared.Domain;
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

    /// <summary>The periods that start in each hour of the local clock, which is spelled as <c>08:00</c>.</summary>
    public static ILookup<string, int> HoursOfDay(this StoredBacktest backtest) =>
        Indices(backtest.Times.Length).ToLookup(t => backtest.Times[t][11..14] + "00");

    public static IEnumerable<DateOnly> Dates(this StoredBacktest backtest) =>
        backtest.Horizons().Select(day => day.Date);

    /// <summary>One for each date.</summary>
    public static List<Horizon> Horizons(this StoredBacktest backtest) =>
        [
            .. backtest
                .Times.Zip(backtest.Hours, (time, hours) => (Start: LocalTime.Parse(time), Hours: hours))
                .GroupBy(period => period.Start.Date)
                .Select(day => new Horizon(
                    [.. day.Select(period => period.Start)],
                    [.. day.Select(period => period.Hours)],
                    OpensInput: false
                )),
        ];

    /// <summary>Its prices and output on these dates. Redispatch is known only by month, and stays whole.</summary>
    public static StoredBacktest On(this StoredBacktest backtest, IReadOnlySet<DateOnly> dates)
    {
        int[] kept =
        [
            .. Indices(backtest.Times.Length).Where(t => dates.Contains(LocalTime.Parse(backtest.Times[t]).Date)),
        ];
        ImmutableArray<T> Cut<T>(ImmutableArray<T> values) => [.. kept.Select(t => values[t])];
        return backtest with
        {
            Times = Cut(backtest.Times),
            Hours = Cut(backtest.Hours),
            Prices =
            [
                .. backtest.Prices.Select(of =>
                    of with
                    {
                        Model = Cut(of.Model),
                        Observed = Cut(of.Observed),
                        Yesterday = Cut(of.Yesterday),
                    }
                ),
            ],
            Generation =
            [
                .. backtest.Generation.Select(of => of with { Model = Cut(of.Model), Observed = Cut(of.Observed) }),
            ],
        };
    }

    /// <summary>The values of some periods from the highest down, each between two shares of their time.</summary>
    public static List<(double From, double To, double Value)> Duration(
        ImmutableArray<double> values,
        ImmutableArray<double> lengths,
        IReadOnlyList<int> periods
    )
    {
        var hours = periods.Sum(t => lengths[t]);
        var steps = new List<(double From, double To, double Value)>();
        foreach (var t in periods.OrderByDescending(t => values[t]))
        {
            var start = steps is [.., var last] ? last.To : 0;
            steps.Add((start, start + lengths[t] / hours, values[t]));
        }
        return steps;
    }

    public static string Name(this RedispatchMonth month) => month.Month.IsoMonth();

    public static int DaysInMonth(this RedispatchMonth month) =>
        DateTime.DaysInMonth(month.Month.Year, month.Month.Month);

    /// <summary>The days that were run, scaled to the whole month.</summary>
    public static double ModelGwh(this RedispatchMonth month) => month.SampledGwh * month.DaysInMonth() / month.Days;
}
