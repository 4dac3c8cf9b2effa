using GridClear.Pipeline.Configuration;
using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Tests.Pipeline.Input.Series;

public sealed class ExportLayoutTests
{
    private const string Library =
        "DateTime(UTC)\tResolutionCode\tAreaCode\tAreaDisplayName\tAreaTypeCode\tAreaMapCode\tTotalLoad[MW]\tUpdateTime(UTC)\n"
        + "2025-01-20 01:00:00\tPT60M\t10YCH\tSwitzerland (CH)\tBZN/CTA/CTY\tCH\t20\t2025-01-22 09:00:00\n"
        + "2025-01-20 00:00:00\tPT60M\t10YFR\tFrance (FR)\tBZN/CTA/CTY\tFR\t70\t2025-01-22 09:00:00\n"
        + "2025-01-20 00:00:00\tPT60M\t10YCH\tSwitzerland (CH)\tBZN/CTA/CTY\tCH\t10\t2025-01-22 09:00:00\n";

    private const string BlockTitles = "Total Load - Day Ahead / Actual\n20.01.2025 00:00 - 22.01.2025 00:00 - CET\n",
        BlockHeadings = "Time,BZN|X,\n,Day-ahead Total Load Forecast,Actual Total Load\n,[MW],[MW]\n",
        LastHour = "23:00 - 00:00,1,10\n",
        FirstHour = "00:00 - 01:00,1,20\n";

    private const string Midnight = "2025-01-20 00:00:00+01:00",
        One = "2025-01-20 01:00:00+01:00";

    private readonly Findings findings = new();

    [Theory]
    [InlineData($",Forecasted Load,Actual Load\n{Midnight},1,10\n{One},1,20", "00:00+01:00")]
    [InlineData($"timestamp_brussels,timestamp_utc,ActualTotalLoad_MW\n{Midnight},x,10\n{One},x,20", "00:00+01:00")]
    [InlineData(",Actual Load\n2025-01-20 00:00+02:00,10\n2025-01-20 01:00+02:00,20", "00:00+02:00")]
    [InlineData("Datum;Uhrzeit;Gesamt[MWh]\n20.01.2025;00:00;10\n20.01.2025;01:00;20", "00:00+01:00")]
    [InlineData("Date;Time of day;Total[MWh]\nJan 20, 2025;12:00 AM;10\nJan 20, 2025;1:00 AM;20", "00:00+01:00")]
    [InlineData(
        "DateTime\tResolutionCode\tAreaName\tTotalLoadValue\n2025-01-20 00:00:00.000\tPT60M\tDE CTY\t10\n2025-01-20 01:00:00.000\tPT60M\tDE CTY\t20",
        "00:00+00:00"
    )]
    [InlineData(
        "Load in the West\nCreated 21/01/2025 09:00 CET\n20/01/2025 - 21/01/2025 (UTC+3)\nMTU,BZN|X,\nMTU,Forecast (MW),Actual Total Load (MW)\n"
            + "20/01/2025 00:00 - 20/01/2025 01:00,1,10\n20/01/2025 01:00 - 20/01/2025 02:00,1,20",
        "00:00+03:00"
    )]
    public void Load_is_read_on_the_clock_of_its_file(string export, string start)
    {
        var load = Pick(column => column.IsDemand, Settings.Defaults, ("a.csv", export))!;
        Assert.Equal($"2025-01-20T{start}", load.Starts[0].ToString());
        Assert.Equal([10, 20], load.Values.ToArray());
        Assert.Empty(findings.Faults);
    }

    [Theory]
    [InlineData("timestamp_cec,Nuclear,Other,Solar")]
    [InlineData(",Nuclear,Solar,Solar\n,Actual Aggregated,Actual Consumption,Actual Aggregated")]
    [InlineData(",Nuclear,Solar,\n,Actual Aggregated,Actual Consumption,Actual Aggregated\ntimestamp_cec,,,")]
    [InlineData(",NL,NL,NL\n,Nuclear,Solar,Solar\n,Actual Aggregated,Actual Consumption,Actual Aggregated")]
    [InlineData(",Nuclear,\"('Solar', 'Actual Consumption')\",\"('Solar', 'Actual Aggregated')\"")]
    public void Generation_has_one_to_three_rows_of_headings(string headings)
    {
        var solar = Pick(
            column => column.Kind == "solar",
            Settings.Defaults,
            ("a.csv", $"{headings}\n{Midnight},5,7,10\n{One},5,7,20")
        );
        Assert.Equal([10, 20], solar!.Values.ToArray());
    }

    [Theory]
    [InlineData($"{BlockHeadings}20.01.2025\n{LastHour}21.01.2025\n{FirstHour}")]
    [InlineData($"20.01.2025\n{BlockHeadings}{LastHour}\n21.01.2025\n{BlockHeadings}{FirstHour}")]
    [InlineData($"{BlockHeadings},2025-01-20T00:00:00\n{LastHour}{BlockHeadings},2025-01-21T00:00:00\n{FirstHour}")]
    public void A_block_of_rows_takes_the_date_above_it(string blocks)
    {
        var load = Pick(column => column.IsDemand, Settings.Defaults, ("a.csv", BlockTitles + blocks))!;
        Assert.Equal(
            ["2025-01-20T23:00+01:00", "2025-01-21T00:00+01:00"],
            load.Starts.Select(start => start.ToString())
        );
        Assert.Equal([10, 20], load.Values.ToArray());
        Assert.Empty(findings.Faults);
    }

    [Fact]
    public void Blocks_of_generation_have_four_rows_of_headings_and_may_repeat_an_hour()
    {
        var export =
            "Actual Generation per Production Type\n26.10.2025 00:00 - 27.10.2025 00:00 - CET\n26.10.2025\n"
            + "MTU,BZN|X,,\n,Nuclear,Solar,\n,Actual Aggregated,Actual Consumption,Actual Aggregated\n,[MW],[MW],[MW]\n"
            + "02:00 - 03:00,5,7,10\n02:00 - 03:00,5,7,20";
        var solar = Pick(column => column.Kind == "solar", Settings.Defaults, ("a.csv", export))!;
        Assert.Equal(
            ["2025-10-26T02:00+02:00", "2025-10-26T02:00+01:00"],
            solar.Starts.Select(start => start.ToString())
        );
        Assert.Equal([10, 20], solar.Values.ToArray());
    }

    [Fact]
    public void A_block_with_other_headings_is_refused()
    {
        var other = BlockHeadings.Replace("BZN|X", "BZN|Y", StringComparison.Ordinal);
        Pick(
            column => column.IsDemand,
            Settings.Defaults,
            ("a.csv", $"{BlockTitles}20.01.2025\n{BlockHeadings}{LastHour}21.01.2025\n{other}{FirstHour}")
        );
        Assert.Contains(findings.Faults, fault => fault.Place == "a.csv, line 9");
    }

    [Theory]
    [InlineData($",Solar,Wind Onshore\n{Midnight},0.5,1\n{One},0.2,1.1")]
    [InlineData($"time,Solar,Wind Onshore\n{Midnight},50,100\n{One},20,90")]
    [InlineData("time (UTC),north [MW],south [MW]\n2025-01-20 00:00,50,100")]
    [InlineData($"time,total\n{Midnight},500")]
    public void A_plain_table_is_no_export(string table) =>
        Assert.Null(ExportSheet.Of(CsvSheet.Parse("a.csv", table).Value));

    [Fact]
    public void A_type_that_only_consumes_has_no_output_and_no_hole()
    {
        var export = $",Solar,Solar\n,Actual Aggregated,Actual Consumption\n{Midnight},,2\n{One},,";
        var solar = Pick(column => column.Kind == "solar", Settings.Defaults, ("a.csv", export));
        Assert.Equal([0, double.NaN], solar!.Values.ToArray());
        Assert.Contains("read as 0", findings.Notes.Single().Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_total_of_a_forecast_of_generation_is_no_demand() =>
        Assert.Null(
            Pick(
                column => column.IsDemand,
                Settings.Defaults,
                ("a.csv", "Datum;Uhrzeit;Gesamt[MWh];Photovoltaik[MWh]\n20.01.2025;00:00;10;1")
            )
        );

    [Fact]
    public void A_file_may_move_to_quarter_hours_but_missing_quarters_stay_a_hole()
    {
        int[] quarters = [0, 4, 8, 12, 16, 17, 18, 19, 20, 24, 25, 26, 27];
        var rows = quarters.Select(q => $"2025-01-20 {q / 4:00}:{q % 4 * 15:00}+01:00,{q}");
        var load = Pick(
            column => column.IsDemand,
            Settings.Defaults,
            ("a.csv", $",Actual Load\n{string.Join('\n', rows)}")
        );
        Assert.Equal([0, 4, 8, 12, 17.5, double.NaN, 25.5], load!.Values.ToArray());
    }

    [Fact]
    public void A_price_is_not_scaled_by_the_length_of_its_row()
    {
        var export = "Datum von;Datum bis;Belgien [€/MWh] Originalauflösungen\n20.01.2025 00:00;20.01.2025 00:15;-5,17";
        var prices = Pick(column => column.IsPrice, Settings.Defaults.With(Keys.Minutes, 15), ("a.csv", export));
        Assert.Equal(-5.17, prices!.Values[0]);
    }

    [Theory]
    [InlineData("CH")]
    [InlineData("10YCH")]
    [InlineData("Switzerland (CH)")]
    public void One_area_of_a_library_file_is_chosen_by_name_or_code(string area)
    {
        var load = Pick(column => column.IsDemand, Settings.Defaults.With(SeriesKeys.Area, area), ("a.csv", Library));
        Assert.Equal([10, 20], load!.Values.ToArray());
    }

    [Fact]
    public void A_file_of_several_areas_needs_a_choice()
    {
        Assert.Null(Pick(column => column.IsDemand, Settings.Defaults, ("a.csv", Library)));
        Assert.Contains(
            "Set series.area to one of \"Switzerland (CH)\"",
            findings.Faults.Single().Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("a.csv", "Actual Total Load [MW] - BZN|SE1", "b.csv", "Actual Total Load [MW] - BZN|SE2", false)]
    [InlineData("a.csv", "Actual Total Load [MW] - CTY|SE", "b.csv", "Actual Total Load [MW] - Sweden (SE)", true)]
    [InlineData("load_DK_1_2024.csv", "Actual Load", "load_DK_2_2025.csv", "Actual Load", false)]
    [InlineData("load_DE_LU_1.csv", "Actual Load", "load_DE_LU_2.csv", "Actual Load", true)]
    public void Only_exports_of_one_area_are_joined(
        string one,
        string oneHeading,
        string other,
        string otherHeading,
        bool areJoined
    )
    {
        var load = Pick(
            column => column.IsDemand,
            Settings.Defaults,
            (one, $"MTU (UTC),{oneHeading}\n20.01.2025 00:00 - 20.01.2025 01:00,10"),
            (other, $"MTU (UTC),{otherHeading}\n20.01.2025 01:00 - 20.01.2025 02:00,20")
        );
        Assert.Equal(areJoined ? [10, 20] : null, load?.Values.ToArray());
        Assert.Equal(
            areJoined,
            !findings.Faults.Any(fault => fault.Message.Contains("different areas", StringComparison.Ordinal))
        );
    }

    private PeriodSeries? Pick(
        Func<ExportColumn, bool> wanted,
        Settings settings,
        params (string Name, string Text)[] files
    ) =>
        Exports
            .Of([.. files.Select(file => CsvSheet.Parse(file.Name, file.Text).Value)], settings, findings)!
            .Pick("key", null, wanted);
}
