using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A backtest's tables for people.</summary>
internal static class BacktestReports
{
    private const string PerMwh = "EUR/MWh",
        Compared = "hours with an observed value, over which the figures are taken",
        LeftOut = "hours without an observed value, which are left out",
        Pearson = "1 if the two rise and fall together exactly, and 0 if they are unrelated";

    public static Table Prices(IReadOnlyList<PriceFit> fits) =>
        Report
            .Of("price_errors", "Prices against the observed, uncapped", fits)
            .Text("area", row => row.Series.Area)
            .Text("rule", row => row.Series.Rule.Word())
            .Hours(row => row.Fit)
            .Number("MAE", PerMwh, 2, row => row.Fit.Mae, "mean absolute error")
            .Number(
                "yesterday's MAE",
                PerMwh,
                2,
                row => row.Yesterday.Mae,
                "the error of simply taking the observed price of 24 hours earlier"
            )
            .Number("RMSE", PerMwh, 2, row => row.Fit.Rmse, "root mean square error, in which large errors count more")
            .Number("correlation", "", 3, row => row.Fit.Correlation, Pearson)
            .Number("model mean", PerMwh, 2, row => row.Fit.ModelMean)
            .Number("observed mean", PerMwh, 2, row => row.Fit.ObservedMean)
            .Number("model < 0", "h", DecimalsOfHours(fits.Select(row => row.Fit.ModelNegativeHours)), row =>
                row.Fit.ModelNegativeHours
            )
            .Number("observed < 0", "h", DecimalsOfHours(fits.Select(row => row.Fit.ObservedNegativeHours)), row =>
                row.Fit.ObservedNegativeHours
            )
            .ToTable();

    /// <param name="part">What the periods are parted by, such as the month.</param>
    public static Table Errors(string name, string title, string part, IEnumerable<(string Part, Fit Fit)> fits) =>
        Report
            .Of(name, title, fits)
            .Text(part, row => row.Part)
            .Hours(row => row.Fit)
            .Number("MAE", PerMwh, 2, row => row.Fit.Mae, "mean absolute error")
            .Number("mean error", PerMwh, 2, row => row.Fit.Bias, "mean of model less observed")
            .ToTable();

    public static Table Generation(IReadOnlyList<FuelFit> fits, bool isRedispatched) =>
        Report
            .Of("generation_by_fuel", $"Generation by fuel {StageWords(isRedispatched)}, against the observed", fits)
            .Text("area", row => row.Series.Area)
            .Text("fuel", row => row.Series.Fuel)
            .Hours(row => row.Fit)
            .Number("model", "GWh", 2, row => row.ModelGwh)
            .Number("observed", "GWh", 2, row => row.ObservedGwh)
            .Number("MAE", "MW", 1, row => row.Fit.Mae, "mean absolute error")
            .Number("correlation", "", 3, row => row.Fit.Correlation, Pearson)
            .ToTable();

    public static string StageWords(bool isRedispatched) => isRedispatched ? "after redispatch" : "in the market";

    public static Table RedispatchByMonth(IEnumerable<RedispatchMonth> months) =>
        Report
            .Of(
                "redispatch_by_month",
                "Redispatch by month, up plus down; the days run are scaled to the month",
                months
            )
            .Text("area", row => row.Area)
            .Text("month", row => row.Name())
            .Number("days run", "", 0, row => row.Days)
            .Number("days in month", "", 0, row => row.DaysInMonth())
            .Number("on the days run", "GWh", 2, row => row.SampledGwh)
            .Number("model, scaled", "GWh", 2, row => row.ModelGwh(), "scaled from the days run to the whole month")
            .Number("observed", "GWh", 2, row => row.ObservedGwh)
            .ToTable();

    public static Table RedispatchByYear(IEnumerable<RedispatchYear> years) =>
        Report
            .Of("redispatch_by_year", "Redispatch by year, over the months that were run and observed", years)
            .Text("area", row => row.Area)
            .Text("year", row => row.Year.Digits())
            .Number("months", "", 0, row => row.Months.Length)
            .Number("days run", "", 0, row => row.Days)
            .Number("model, scaled", "GWh", 2, row => row.ModelGwh, "scaled from the days run to whole months")
            .Number("observed", "GWh", 2, row => row.ObservedGwh)
            .Number("ratio", "", 3, row => row.Ratio, "model divided by observed")
            .Number("monthly correlation", "", 3, row => row.Correlation, $"{Pearson}; it takes three months")
            .ToTable();

    private static int DecimalsOfHours(IEnumerable<double> hours) => hours.Any(count => count % 1 > 0) ? 2 : 0;

    private static Report<T> Hours<T>(this Report<T> report, Func<T, Fit> fit)
    {
        var decimals = DecimalsOfHours(report.Rows.Select(fit).SelectMany(of => new[] { of.Hours, of.MissingHours }));
        return report
            .Number("compared", "h", decimals, row => fit(row).Hours, Compared)
            .Number("left out", "h", decimals, row => fit(row).MissingHours, LeftOut);
    }
}
