using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

/// <summary>The CSV files of a backtest. Their columns are a promise: add to them, never change them.</summary>
internal static class BacktestTables
{
    private const string PerMwh = "EUR/MWh";

    private static readonly Column Area = Text("area", "the area; `all` if the input has none");
    private static readonly Column Rule = Text("rule", "`ip`, `ch` or `join`");
    private static readonly Column Month = Text("month", "the month, as `2024-03`");
    private static readonly Column Hours = Number("hours", "h", "time with an observed value, which the figures cover");
    private static readonly Column Missing = Number("missing_hours", "h", "time without one, which is left out");
    private static readonly Column Correlation = Number("correlation", "", "Pearson's; empty if one side is constant");

    public static readonly TableSchema Prices = new(
        "backtest_prices",
        "A row per period, area and pricing rule.",
        [
            InputTables.TimeColumn,
            Area,
            Rule,
            Number("model", PerMwh, "the price of the national market, uncapped"),
            Number("observed", PerMwh, "the real price; empty if it is not known"),
        ]
    );

    public static readonly TableSchema Errors = new(
        "backtest",
        "A row per area and pricing rule.",
        [
            Area,
            Rule,
            Hours,
            Missing,
            Number("mae", PerMwh, "mean absolute error"),
            Number("rmse", PerMwh, "root mean square error"),
            Correlation,
            Number("model_mean", PerMwh, "mean of the model's prices"),
            Number("observed_mean", PerMwh, "mean of the real prices"),
            Number("model_negative_hours", "h", "time in which the model's price is below zero"),
            Number("observed_negative_hours", "h", "time in which the real price is below zero"),
            Number("yesterday_mae", PerMwh, "mean absolute error of the real price of 24 hours earlier"),
            Number("yesterday_hours", "h", "the part of `hours` for which that price is known"),
        ]
    );

    public static readonly TableSchema Generation = new(
        "backtest_generation",
        "A row per area and fuel whose output is observed.",
        [
            Area,
            Text("fuel", "the fuel"),
            Text("stage", "the model's schedule: `market`, or `redispatch` if that was run"),
            Hours,
            Missing,
            Number("model_gwh", "GWh", "what its units give and its storages discharge"),
            Number("observed_gwh", "GWh", "the real output"),
            Number("mae_mw", "MW", "mean absolute error"),
            Correlation,
        ]
    );

    public static readonly TableSchema GenerationByMonth = new(
        "backtest_generation_by_month",
        "The same for each month. Nothing is scaled, so both sides cover only the days that were run.",
        [Month, .. Generation.Columns]
    );

    public static readonly TableSchema Redispatch = new(
        "backtest_redispatch",
        "With `--redispatch`: a row per area and month. A volume is up plus down.",
        [
            Month,
            Area,
            Integer("days_run", "the days of the month that were run"),
            Integer("days_in_month", "all its days"),
            Number("sampled_gwh", "GWh", "the volume on the days that were run"),
            Number("model_scaled_gwh", "GWh", "`sampled_gwh` × `days_in_month` / `days_run`"),
            Number("observed_gwh", "GWh", "the real volume of the whole month; empty if it is not known"),
        ]
    );

    public static readonly TableSchema RedispatchByYear = new(
        "backtest_redispatch_by_year",
        "With `--redispatch`: a row per area and year, over the months that were both run and observed.",
        [
            Integer("year", "the year"),
            Area,
            Integer("months", "how many months those are"),
            Integer("days_run", "the days of those months that were run"),
            Number("model_scaled_gwh", "GWh", "the sum of those months, each scaled from its days run"),
            Number("observed_gwh", "GWh", "their real volume"),
            Number("ratio", "", "`model_scaled_gwh` / `observed_gwh`"),
            Number("correlation", "", "Pearson's, of the monthly volumes; empty for fewer than three months"),
        ]
    );

    public static ImmutableArray<TableSchema> All =>
        [Errors, Prices, Generation, GenerationByMonth, Redispatch, RedispatchByYear];
}
