using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Backtesting;

public sealed class ObservedTableTests : IDisposable
{
    private const string File = "observed_prices.csv";

    private readonly Sandbox box = ObservedMarkets.OneNode(new());

    [Fact]
    public void A_table_reads_alike_however_it_was_saved() => Assert.All(Saving.All, saving =>
        {
            box.WriteBytes(File, saving.Value.Of(ObservedMarkets.Prices)).Backtest().Succeeded();
            Assert.Equal($"{saving.Key}: -4.5 40  80.5", $"{saving.Key}: {string.Join(' ', box.Compared())}");
        });

    [Theory]
    [InlineData("2025-01-14T02:00,-")]
    [InlineData("2025-01-14T02:00,n/e")]
    [InlineData("2025-01-14T02:00,NaN")]
    [InlineData("")]
    public void A_hole_stays_a_hole_however_it_is_written(string row)
    {
        box.Replace(File, "2025-01-14T02:00,", row).Backtest().Succeeded();
        Assert.Equal(["-4.5", "40", "", "80.5"], box.Compared());
    }

    [Fact]
    public void A_row_does_not_fill_the_hour_after_it()
    {
        box.Write(File, "time,DE\n2025-01-14T00:00,1\n2025-01-14T02:00,3").Backtest().Succeeded();
        Assert.Equal(["1", "", "3", ""], box.Compared());
    }

    [Fact]
    public void Quarter_hours_are_averaged_to_hours_that_they_cover_whole()
    {
        Series(
            File,
            "DE [€/MWh]",
            "2025-01-14T",
            "00:00,1",
            "00:15,2",
            "00:30,3",
            "00:45,10",
            "01:00,5",
            "01:30,5",
            "01:45,5"
        );
        box.Backtest().Succeeded();
        Assert.Equal(["4", "", "", ""], box.Compared());
    }

    [Fact]
    public void An_hour_holds_for_each_of_its_quarters()
    {
        Series("demand.csv", "n", "2025-01-14T", "01:30,50", "01:45,50", "02:00,50", "02:15,50");
        box.Backtest().Succeeded();
        Assert.Equal(["40", "40", "", ""], box.Compared());
        Assert.Equal(0.5, box.Errors().Number("missing_hours"));
    }

    [Theory]
    [InlineData("2025-10-26T01:00+02:00", "2025-10-26T02:00+02:00", "2025-10-26T02:00+01:00", "2025-10-26T03:00+01:00")]
    [InlineData("2025-10-25T23:00Z", "2025-10-26T00:00Z", "2025-10-26T01:00Z", "2025-10-26T02:00Z")]
    [InlineData("26.10.2025 01:00", "26.10.2025 02:00", "26.10.2025 02:00", "26.10.2025 03:00")]
    public void The_repeated_hour_of_autumn_lines_up(params string[] times)
    {
        Series(
            "demand.csv",
            "n",
            "2025-10-26T",
            "01:00+02:00,50",
            "02:00+02:00,50",
            "02:00+01:00,50",
            "03:00+01:00,50"
        );
        Series(File, "DE", "", [.. times.Select((time, t) => $"{time},{t + 1}")]);
        box.Backtest().Succeeded();
        Assert.Equal(["1", "2", "3", "4"], box.Compared());
    }

    [Theory]
    [InlineData("2025-03-30T00:00Z", "2025-03-30T01:00Z", "2025-03-30T02:00Z")]
    [InlineData("30.03.2025 01:00", "30.03.2025 03:00", "30.03.2025 04:00")]
    public void The_skipped_hour_of_spring_lines_up(params string[] times)
    {
        Series("demand.csv", "n", "2025-03-30T", "01:00,50", "03:00,50", "04:00,50");
        Series(File, "DE", "", [.. times.Select((time, t) => $"{time},{t + 1}")]);
        box.Backtest("input.time_zone=Europe/Berlin").Succeeded();
        Assert.Equal(["1", "2", "3"], box.Compared());
    }

    [Theory]
    [InlineData("2025-01", "2025-02")]
    [InlineData("01/2025", "02/2025")]
    [InlineData("Jan-25", "February 2025")]
    [InlineData("01.01.2025", "2025-02-01 00:00:00")]
    [InlineData("1/1/2025", "2/1/2025")]
    [InlineData("45658", "202502")]
    public void Months_read_in_any_usual_spelling(string january, string february)
    {
        ObservedMarkets
            .TwoAreasInThreeMonths(box)
            .Write("observed_redispatch.csv", $"Month;Area;Volume (GWh)\n{january};fr;1,5\n{february};FR;2,5")
            .BacktestWithRedispatch()
            .Succeeded();
        Assert.Equal(
            ["", "", "", "1.5", "2.5", ""],
            box.Table("backtest_redispatch").Select(row => row["observed_gwh"])
        );
    }

    [Theory]
    [InlineData(File, "time,DE\n2025-01-01T00:00,high", "observed_prices.csv, line 2")]
    [InlineData(File, "time,DE\n2025-01-01T00:00,1\n2025-01-01T00:00,2", "is repeated")]
    [InlineData(File, "time,Spain\n2025-01-01T00:00,1", "no heading names an area (DE, FR)")]
    [InlineData(File, "time,DE,de\n2025-01-01T00:00,1,2", "both stand for DE")]
    [InlineData(File, "time,DE (ct/kWh)\n2025-01-01T00:00,1", "the column is in EUR/MWh")]
    [InlineData(File, "time,DE\n2024-01-01T00:00,1", "The table has rows on 2024-01-01")]
    [InlineData(File, "time,DE", "The table has no rows")]
    [InlineData("observed_generation.csv", "time,Wind\n2025-01-01T00:00,1", "an area and a fuel, such as DE:Gas")]
    [InlineData("observed_redispatch.csv", "month,volume_gwh\nwinter,1", "is not a month")]
    [InlineData("observed_redispatch.csv", "month,volume_gwh\n2025-01,1\n2025-01-15,1", "is repeated")]
    [InlineData("observed_redispatch.csv", "month,area,volume_gwh\n2025-01,ES,1", "is not among DE, FR")]
    public void A_faulty_table_stops_a_backtest_before_any_solve_but_no_other_command(
        string file,
        string text,
        string fault
    )
    {
        ObservedMarkets.TwoAreasInThreeMonths(box).Write(file, text).Backtest().Said(2, fault);
        Assert.Empty(box.Store.All());
        box.Export("market.designs=national").Succeeded();
    }

    [Fact]
    public void What_is_ignored_is_said()
    {
        ObservedMarkets
            .TwoAreasInThreeMonths(box)
            .Replace(File, "FR", "ES")
            .Replace("observed_generation.csv", "Nuclear", "Nuclaer")
            .Backtest("market.designs=nodal")
            .Said(0, "ignored: \"ES\"", "no prices of FR", "Did you mean \"Nuclear\"?", "only the national market");
    }

    [Fact]
    public void Without_observed_prices_it_says_what_to_supply()
    {
        box.Without(File).Backtest().Said(2, "Put observed_prices.csv beside the input", "observed.prices", "EUR/MWh");
        box.Backtest("observed.prices=absent.csv").Said(2, "Correct observed.prices");
    }

    [Fact]
    public void The_tables_are_found_beside_another_format_or_by_a_key()
    {
        using var pypsa = new Sandbox();
        box.Command("export", box.Input, "--format", "pypsa", "--out", pypsa.Input, "--artifacts", box.Artifacts)
            .Succeeded();
        pypsa.Backtest($"observed.prices={Path.Combine(box.Input, File)}").Succeeded();
        Assert.Equal(["-4.5", "40", "", "80.5"], pypsa.Compared());
        pypsa.Write("Observed Prices.CSV", "time,DE\n2025-01-14T01:00,7").Backtest().Succeeded();
        Assert.Equal(["", "7", "", ""], pypsa.Compared());
    }

    [Fact]
    public void An_export_backtests_like_its_study()
    {
        using var copy = new Sandbox();
        ObservedMarkets.TwoAreasInThreeMonths(box).Export().Succeeded();
        copy.With(box.Out).BacktestWithRedispatch().Succeeded();
        box.BacktestWithRedispatch().Succeeded();
        Assert.All(BacktestTables.All, table =>
            Assert.Equal(
                box.Table(table.Name).Select(row => row.Cells),
                copy.Table(table.Name).Select(row => row.Cells)
            )
        );
    }

    public void Dispose() => box.Dispose();

    private void Series(string file, string heading, string date, params string[] rows) =>
        box.Write(file, $"time,{heading}\n" + string.Join('\n', rows.Select(row => date + row)));
}
