using static GridClear.Tests.Support.SampleExports;

namespace GridClear.Tests.Pipeline.Input.Series;

public sealed class ExportTests : IDisposable
{
    private static readonly int[] Day = [.. Enumerable.Range(0, 24)];

    private readonly Sandbox box = new Sandbox()
        .WithSample("plain")
        .Without("demand.csv", "availability.csv")
        .Replace("units.csv", "breeze", "");

    public void Dispose() => box.Dispose();

    [Fact]
    public void Energy_is_summed_and_power_averaged()
    {
        box.Write("load.csv", Smard(SmardLoad, "2024-05-02", [0], q => $"1.00{q},25"));
        Assert.Equal([4007], box.Load().Tables().Demand.Column("total"));
        box.Write("load.csv", Entsoe("2024-05-02", [0], q => $"100{q}"));
        Assert.Equal([1001.5], box.Load().Tables().Demand.Column("total"));
    }

    [Fact]
    public void In_a_German_SMARD_file_a_point_groups_thousands() =>
        Assert.Equal(
            [5836],
            box.Write("load.csv", Smard(SmardLoad, "2024-05-02", [0], _ => "1.459"))
                .Load()
                .Tables()
                .Demand.Column("total")
        );

    [Theory]
    [InlineData(
        "Datum;Anfang;Ende;Gesamt (Netzlast) [MWh] Berechnete Auflösungen\n02.05.2024;00:00;01:00;1.200,5\n02.05.2024;01:00;02:00;900"
    )]
    [InlineData(
        "Start date;End date;Grid load [MWh] Calculated resolutions\nMay 2, 2024 12:00 AM;May 2, 2024 1:00 AM;1,200.50\nMay 2, 2024 1:00 AM;May 2, 2024 2:00 AM;900.00"
    )]
    [InlineData(
        "MTU (CET/CEST),Area,Actual Total Load (MW)\n02/05/2024 00:00 - 02/05/2024 01:00,BZN|DE-LU,1200.5\n02/05/2024 01:00 - 02/05/2024 02:00,BZN|DE-LU,900"
    )]
    [InlineData(
        "Time (UTC),Actual Total Load [MW] - BZN|DE-LU\n01.05.2024 22:00 \u2013 01.05.2024 23:00,1200.5\n01.05.2024 23:00 \u2013 02.05.2024 00:00,900"
    )]
    public void Other_layouts_give_the_same_hours(string export)
    {
        var demand = box.Write("load.csv", export).Load("input.time_zone=Europe/Berlin").Tables().Demand;
        Assert.Equal("2024-05-02T00:00+02:00", demand.Texts("time")[0]);
        Assert.Equal([1200.5, 900], demand.Column("total"));
    }

    [Fact]
    public void The_skipped_hour_may_be_absent_or_empty()
    {
        var absent = box.Write("load.csv", Smard(SmardLoad, "2024-03-31", Day.Except([2]), _ => "100")).Load();
        Assert.Equal(23, absent.Tables().Demand.RowCount);
        var empty = box.Write("load.csv", Entsoe("2024-03-31", Day, q => q / 4 == 2 ? "" : "400"))
            .Load()
            .Warned("the empty rows of the hour that the clocks skip on 2024-03-31 are dropped");
        Assert.Equal(absent.AsText(), empty.AsText());
        box.Write("load.csv", Entsoe("2024-03-31", Day, _ => "400"))
            .Load()
            .Refused("load.csv, line 10: time 2024-03-31T02:00 does not exist");
    }

    [Fact]
    public void The_repeated_hour_counts_twice_in_its_order()
    {
        var demand = box.Write("load.csv", Smard(SmardLoad, "2024-10-27", Day.Append(2).Order(), q => (q / 4).Digits()))
            .Load()
            .Tables()
            .Demand;
        Assert.Equal(Enumerable.Range(0, 25).Select(hour => 4.0 * hour), demand.Column("total"));
        Assert.Equal("2024-10-27T02:00+02:00 2024-10-27T02:00+01:00", string.Join(' ', demand.Texts("time")[2..4]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("N/A")]
    [InlineData("n/e")]
    public void A_hole_is_an_error_unless_the_study_fills_it(string nothing)
    {
        box.Write("load.csv", Entsoe("2024-05-02", [0, 1], q => q is 3 or 4 ? nothing : (100 * q).Digits()));
        box.Run()
            .Said(
                2,
                "load.csv, line 5: Actual Total Load has no value for 0.5 h from 2024-05-02T00:45+02:00. Set series.fill_hours"
            );
        box.Load("series.fill_hours=0.25").Refused("no value for 0.5 h");
        Assert.Equal(
            [150, 550],
            box.Load("series.fill_hours=0.5")
                .Warned("0.5 h of Actual Total Load filled")
                .Tables()
                .Demand.Column("total")
        );
    }

    [Fact]
    public void Missing_rows_are_a_hole_but_only_on_a_day_of_the_study()
    {
        box.Write("load.csv", Entsoe("2024-05-02", Enumerable.Range(0, 48).Except([5]), _ => "400"));
        box.Load().Refused("no value for 1 h from 2024-05-02T05:00+02:00");
        Assert.Equal([new DateOnly(2024, 5, 3)], box.Load("period.days=2024-05-03").Value.Days.ToArray());
    }

    [Fact]
    public void Availability_is_output_over_capacity_and_clipping_is_counted()
    {
        box.Write("load.csv", Entsoe("2024-05-02", [0, 1], _ => "400"))
            .Write("output.csv", Smard(SmardOutput, "2024-05-02", [0, 1], q => q < 4 ? "125,025" : "500,10"));
        Assert.Equal(
            [0.2, 0.8],
            box.Load().Warned("output over 2,500 MW, the grid's total").Tables().Availability.Column("onshore")
        );
        var stated = box.Load("series.capacity_mw.onshore=1000")
            .Warned("hours of onshore above the capacity, clipped at 1 (1: \"2024-05-02T01:00+02:00\")");
        Assert.Equal([0.5001, 1], stated.Tables().Availability.Column("onshore"));
        Assert.Equal("onshore", stated.Value.System.Units[0].Profile);
    }

    [Fact]
    public void A_hole_in_output_is_no_calm() =>
        box.Write("load.csv", Entsoe("2024-05-02", [0], _ => "400"))
            .Write("output.csv", Smard(SmardOutput, "2024-05-02", [0], q => q == 1 ? "-" : "5"))
            .Run()
            .Said(2, "output.csv, line 3: Wind Onshore has no value for 0.25 h");

    [Fact]
    public void Output_may_come_as_a_row_per_production_type()
    {
        box.Write("load.csv", Entsoe("2024-05-02", [0], _ => "400"))
            .Write(
                "output.csv",
                Of("MTU (CET/CEST),Area,Production Type,Generation (MW)", "2024-05-02", [0], (from, to, _) =>
                    $"{from} - {to},DE,Biomass,7\n{from} - {to},DE,Wind Onshore,500.1"
                )
            );
        Assert.Equal([0.2], box.Load().Tables().Availability.Column("onshore"));
    }

    [Fact]
    public void Availability_may_come_from_the_same_date_of_another_year()
    {
        box.WithSample("plain").Write("load.csv", Entsoe("2023-03-14", [22, 23], _ => "400"));
        var load = $"series.demand={Path.Combine(box.Input, "load.csv")}";
        box.Load(load)
            .Refused(
                "the profile \"breeze\" lacks 2023-03-14. It has 2025-03-14 to 2025-03-15",
                "series.availability_year"
            );
        box.Load(load, "series.availability_year=2024").Refused("lacks 2023-03-14, and the same dates of 2024");
        Assert.Equal(
            [0.8, 0.25],
            box.Load(load, "series.availability_year=2025").Tables().Availability.Column("breeze")
        );
    }

    [Fact]
    public void Downloads_may_overlap_if_they_agree()
    {
        box.Write("first.csv", Entsoe("2024-05-02", [0, 1], _ => "400"))
            .Write("second.csv", Entsoe("2024-05-02", [1, 2], _ => "400"));
        Assert.Equal([400, 400, 400], box.Load().Tables().Demand.Column("total"));
        box.Replace("second.csv", "400", "500")
            .Load()
            .Refused(
                "second.csv, line 2: Actual Total Load at 2024-05-02T01:00+02:00 already stands in first.csv, line 6"
            );
    }

    [RealDataTheory]
    [InlineData("Realisierter_*", "Realisierte_*", "2024-03-31,2024-10-27", "2024-03-31T00:00+01:00", 23 + 25)]
    [InlineData("Total Load*", null, "2023-03-15", "2023-03-15T00:00+01:00", 24)]
    public void The_German_grid_runs_on_real_exports_and_verifies(
        string load,
        string? output,
        string days,
        string firstHour,
        int hours
    )
    {
        static string Export(string pattern) => Directory.GetFiles(Places.Data("time-series"), pattern).Single();
        var grid = Places.Data("germany-2025");
        string[] sets =
        [
            $"series.demand={Export(load)}",
            output is null ? "series.availability_year=1989" : $"series.availability={Export(output)}",
            $"period.days={days}",
            "market.designs=national",
            "market.pricing=ch",
        ];
        box.Command(box.Arguments("export", grid, sets)).Succeeded();
        Assert.Equal((firstHour, hours), (box.Table("demand")[0]["time"], box.Table("demand").Count));
        box.Command(box.Arguments("verify", grid, sets)).Succeeded();
    }

    [RealDataFact]
    public void The_real_ENTSO_E_year_has_both_clock_changes()
    {
        File.Copy(
            Directory.GetFiles(Places.Data("time-series"), "Total Load*").Single(),
            Path.Combine(box.Input, "load.csv")
        );
        var study = box.Load("period.days=2023-03-26,2023-10-29");
        Assert.Equal([23, 25], study.Value.Days.Select(day => study.Value.System.HorizonOf(day).Count));
    }
}
