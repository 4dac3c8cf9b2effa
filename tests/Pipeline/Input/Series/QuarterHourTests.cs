using static GridClear.Tests.Support.SampleExports;

namespace GridClear.Tests.Pipeline.Input.Series;

/// <summary>Exports read in periods shorter than an hour.</summary>
public sealed class QuarterHourTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithExports();

    public void Dispose() => box.Dispose();

    // The load is 1000.5 + q MW in quarter-hour q, and wind gives 100.25 + q MWh in it.
    [Theory]
    [InlineData(15, 8, 1000.5, 401)]
    [InlineData(30, 4, 1001, 403)]
    [InlineData(60, 2, 1002, 407)]
    public void Exports_are_averaged_to_the_periods_asked_for(int minutes, int count, double load, double wind)
    {
        var system = box.Load($"period.minutes={minutes}").Value.System;
        var data = system.DataOf(system.Days[0]);
        Assert.Equal(Enumerable.Repeat(minutes / 60.0, count), data.Horizon.Lengths);
        Assert.Equal(load, system.Tables.Demand.Numbers("total")[0]);
        Assert.Equal(wind, data.MaxOutput[0, 0], 9);
    }

    [Fact]
    public void An_hourly_export_holds_for_each_quarter_and_says_so()
    {
        box.Write(
            "load.csv",
            $"{EntsoeLoad}\n14.03.2025 00:00 - 14.03.2025 01:00,,900\n14.03.2025 01:00 - 14.03.2025 02:00,,800\n"
        );
        var study = box.Load("period.minutes=15")
            .Warned("has rows of 60 minutes, so each value holds for several periods of 15 minutes");
        Assert.Equal([900, 900, 900, 900, 800, 800, 800, 800], study.Tables().Demand.Column("total"));
    }

    [Fact]
    public void An_export_laid_over_quarter_hours_needs_their_length()
    {
        box.Write("demand.csv", "time,total\n2025-03-14T00:00,1\n2025-03-14T00:15,2\n");
        var output = $"series.availability={box.At("input", "output.csv")}";
        box.Load(output)
            .Refused("output.csv: its rows are 1 h apart, but the demand's periods last 15 minutes.", "period.minutes");
        var system = box.Load(output, "period.minutes=15").Value.System;
        Assert.Equal(405, system.DataOf(system.Days[0]).MaxOutput[0, 1], 9);
    }

    [Fact]
    public void Quarter_hours_of_availability_are_not_sampled_for_an_hourly_export()
    {
        box.Without("output.csv").Write("availability.csv", "time,breeze\n2025-03-14T00:00,1\n2025-03-14T00:15,0\n");
        box.Load()
            .Refused(
                "availability.csv: the time 2025-03-14T00:15 lies inside the demand's period of 1 h",
                "period.minutes"
            );
    }

    [Fact]
    public void What_an_export_does_not_use_is_reported()
    {
        box.Write("periods.csv", "time,hours\n2025-03-14T00:00,2\n")
            .Load()
            .Warned("periods.csv: this table is ignored, since the demand comes from an export.");
        box.Without("periods.csv").WithSample("plain").Load("period.minutes=15").Warned("period.minutes is ignored");
    }

    [Fact]
    public void The_repeated_hour_keeps_its_four_quarters()
    {
        box.Without("output.csv")
            .Replace("units.csv", "breeze", "")
            .Write("load.csv", Entsoe("2024-10-27", [0, 1, 2, .. Enumerable.Range(2, 22)], q => $"{q}"));
        var demand = box.Load("period.minutes=15").Tables().Demand;
        Assert.Equal(Enumerable.Range(0, 100).Select(q => (double)q), demand.Column("total"));
        Assert.Equal("2024-10-27T02:00+01:00", demand.Texts("time")[12]);
    }
}
