namespace GridClear.Tests.Pipeline.Backtesting;

public sealed class BacktestFigureTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void Errors_leave_holes_out_and_prices_are_not_capped()
    {
        ObservedMarkets.OneNode(box).Backtest("report.price_cap=20").Succeeded();
        var prices = box.Table("backtest_prices").FindAll(row => row["rule"] == "ch");
        Assert.Equal(["time", "area", "rule", "model", "observed"], prices[0].Cells.Keys);
        Assert.Equal([-10, 50, 120, 50], prices.Select(row => Math.Round(row.Number("model"), 6)));
        Assert.Equal(["-4.5", "40", "", "80.5"], box.Compared());
        Has(
            box.Errors(),
            ("hours", 3),
            ("missing_hours", 1),
            ("mae", (5.5 + 10 + 30.5) / 3),
            ("rmse", Math.Sqrt((5.5 * 5.5 + 100 + 30.5 * 30.5) / 3)),
            ("correlation", 2590 / Math.Sqrt(2400 * (8100.5 - 116.0 * 116 / 3))),
            ("model_mean", 30),
            ("observed_mean", 116.0 / 3),
            ("model_negative_hours", 1),
            ("observed_negative_hours", 1),
            ("yesterday_mae", 7.5),
            ("yesterday_hours", 2)
        );
    }

    [Fact]
    public void Periods_count_by_their_length()
    {
        ObservedMarkets
            .OneNode(box)
            .Write("demand.csv", "time,n\n2025-01-14T00:00,50\n2025-01-14T03:00,150")
            .Write("periods.csv", "time,hours\n2025-01-14T00:00,3\n2025-01-14T03:00,0.5")
            .Write("observed_prices.csv", "time,price\n2025-01-14T00:00,-3\n2025-01-14T03:00,78")
            .Backtest()
            .Succeeded();
        Has(box.Errors(), ("hours", 3.5), ("mae", (3 * 7 + 0.5 * 28) / 3.5), ("observed_negative_hours", 3));
    }

    [Fact]
    public void Generation_is_compared_by_fuel_in_the_last_schedule_that_was_run()
    {
        CsvRow Wind(string table) => box.Table(table).First(row => (row["area"], row["fuel"]) == ("DE", "Wind"));
        ObservedMarkets.TwoAreasInThreeMonths(box).Backtest().Said(0, "Add --redispatch");
        Assert.Equal("market", Wind("backtest_generation")["stage"]);
        Has(Wind("backtest_generation"), ("model_gwh", 1.11), ("observed_gwh", 0.66), ("missing_hours", 1));
        Has(Wind("backtest_generation_by_month"), ("model_gwh", 0.71), ("observed_gwh", 0.4));
        Assert.Equal("", box.Errors("FR")["correlation"]);

        box.BacktestWithRedispatch().Succeeded();
        Assert.Equal("redispatch", Wind("backtest_generation")["stage"]);
        Has(Wind("backtest_generation"), ("model_gwh", 0.6), ("mae_mw", 80.0 / 3));
    }

    [Fact]
    public void Redispatch_is_scaled_from_the_days_run_to_the_month()
    {
        var ran = ObservedMarkets.TwoAreasInThreeMonths(box).BacktestWithRedispatch().Said(0, "taken for DE");
        Assert.Contains("the days run are scaled to the month", ran.Out, StringComparison.Ordinal);
        var months = box.Table("backtest_redispatch").ToLookup(row => row["area"]);
        Assert.Equal(["2025-01", "2025-02", "2025-03"], months["DE"].Select(row => row["month"]));
        Has(
            months["DE"].First(),
            ("days_run", 2),
            ("sampled_gwh", 0.31),
            ("model_scaled_gwh", 4.805),
            ("observed_gwh", 10)
        );
        Assert.Equal(["", "", ""], months["FR"].Select(row => row["observed_gwh"]));

        const double Model = 4.805 + 4.2 + 6.82;
        var spread = 4.805 * 4.805 + 4.2 * 4.2 + 6.82 * 6.82 - Model * Model / 3;
        Has(
            Assert.Single(box.Table("backtest_redispatch_by_year")),
            ("months", 3),
            ("observed_gwh", 30),
            ("ratio", Model / 30),
            ("correlation", 2 * (6.82 - 4.2) / Math.Sqrt(8 * spread))
        );
    }

    [RealDataFact]
    public void The_year_2024_is_built_through_a_mirror_and_backtested_on_both_clock_changes()
    {
        var study = Path.Combine(Places.Checkout, "studies", "europe-2024.toml");
        var arguments = box.Arguments(
            "backtest",
            study,
            "open_data.download=false",
            "period.days=2024-03-31,2024-10-27"
        );
        Sandbox.Finish(Sandbox.Start(arguments, ("GRIDCLEAR_MIRROR", Places.Data("open-europe")))).Succeeded();

        var published = Sandbox
            .ReadCsv(Places.Data("europe-2024", "observed_prices.csv"))
            .ToDictionary(row => row["time"]);
        var prices = box.Table("backtest_prices");
        Assert.Equal((23 + 25) * 10 * 2, prices.Count);
        Assert.All(prices, row => Assert.Equal(published[row["time"]].Number(row["area"]), row.Number("observed"), 6));
        var germany = box.Errors("DE", "ch");
        Assert.InRange(germany.Number("mae"), 1, germany.Number("yesterday_mae"));
        var solar = box.Table("backtest_generation").Single(row => row["fuel"] == "Solar");
        Assert.InRange(solar.Number("model_gwh") / solar.Number("observed_gwh"), 0.9, 1.01);
        Assert.Equal(0, box.Computed("redispatch"));
    }

    public void Dispose() => box.Dispose();

    private static void Has(CsvRow row, params (string Column, double Value)[] expected) =>
        Assert.All(expected, cell => Assert.Equal(cell.Value, row.Number(cell.Column), tolerance: 1e-5));
}
