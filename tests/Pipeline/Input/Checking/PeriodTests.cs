using System.Globalization;

namespace GridClear.Tests.Pipeline.Input.Checking;

/// <summary>The lengths of periods, and how days are put together as problems.</summary>
public sealed class PeriodTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().With(Places.Textbook("pumped-storage"));

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("00:00 00:15 00:30", 0.25)]
    [InlineData("00:05 00:10", 5 / 60.0)]
    [InlineData("00:30 01:30", 1)]
    [InlineData("00:00 06:00 12:00 18:00", 6)]
    [InlineData("07:45", 1)]
    public void A_period_lasts_the_spacing_of_its_date(string times, double hours)
    {
        var system = WithDemand(OnOneDay(times)).Load().Value.System;
        Assert.All(system.HorizonOf(system.Days[0]).Lengths, length => Assert.Equal(hours, length, 12));
    }

    [Theory]
    [InlineData(
        "00:00 00:15 00:30 01:00",
        "demand.csv, line 5: the period 2025-01-01T00:45 is missing before this row. Add it"
    )]
    [InlineData(
        "00:00 01:00 02:00 02:20",
        "demand.csv, line 5: the periods are uneven: those of 2025-01-01 last 1 h, but this row comes 20 minutes after 2025-01-01T02:00. Space the rows evenly, or give each period's length in periods.csv."
    )]
    [InlineData(
        "00:00 00:01 00:02",
        "demand.csv, line 2: the rows of 2025-01-01 are 1 minute apart. Average them to periods of 5 minutes or more."
    )]
    public void Uneven_or_tiny_periods_are_refused(string times, string message) =>
        WithDemand(OnOneDay(times)).Load().Refused(message);

    [Fact]
    public void A_dates_last_period_must_not_reach_into_the_next_dates_first() =>
        WithDemand(["2025-01-01T21:00", "2025-01-01T23:00", "2025-01-02T00:00"])
            .Load()
            .Refused("demand.csv, line 4: the periods are uneven: those of 2025-01-01 last 2 h");

    [Fact]
    public void Lengths_that_may_come_from_missing_rows_are_reported()
    {
        WithDemand(OnOneDay("00:00 02:00")).Load().Warned("periods last 2 h on 2025-01-01.");
        WithDemand([.. Every(15, "2025-01-01", 97)]).Load().Warned("15 minutes on 2025-01-01, 1 h on 2025-01-02");
    }

    [Fact]
    public void A_stated_length_is_a_whole_number_of_minutes()
    {
        WithDemand(OnOneDay("00:00 00:05"))
            .Write("periods.csv", "time,hours\n2025-01-01T00:00,0.0833\n2025-01-01T00:05,0.33\n");
        Assert.Equal([5, 20], box.Load().Tables().Periods.Numbers("hours").Select(hours => Math.Round(60 * hours, 12)));
    }

    [Theory]
    [InlineData("2025-03-29T23:00", 92)]
    [InlineData("2025-10-25T22:00", 100)]
    public void A_day_on_which_the_clocks_change_has_92_or_100_quarter_hours(string midnightInUtc, int count)
    {
        var study = WithDemand(Every(15, midnightInUtc, count).Select(time => time + "Z"))
            .Load("input.time_zone=Europe/Berlin")
            .Value;
        Assert.Equal(Enumerable.Repeat(0.25, count), study.System.HorizonOf(Assert.Single(study.Days)).Lengths);
        Assert.Empty(study.Notes);
    }

    [Fact]
    public void A_part_of_a_day_is_known_by_its_hours_and_not_its_rows()
    {
        WithDemand(Every(15, "2025-01-01", 96 + 40)).Load().Warned("only a part of the day is given on 2025-01-02.");
        Assert.Empty(WithDemand([.. Every(15, "2025-01-01", 96)]).Load().Value.Notes);
    }

    [Theory]
    [InlineData(
        15,
        60,
        "availability.csv: its rows are 1 h apart, but the demand's periods last 15 minutes. Give both"
    )]
    [InlineData(
        60,
        15,
        "availability.csv, line 3: the time 2025-01-01T00:15 lies inside the demand's period of 1 h from 2025-01-01T00:00. Give both"
    )]
    public void A_series_with_other_periods_is_refused(int demandMinutes, int seriesMinutes, string message) =>
        WithDemand(Every(demandMinutes, "2025-01-01", 120 / demandMinutes))
            .Write("units.csv", "unit,node,p_max_mw,marginal_cost,profile\nwind,A,100,0,breeze\n")
            .Write("availability.csv", Rows("time,breeze", Every(seriesMinutes, "2025-01-01", 120 / seriesMinutes)))
            .Load()
            .Refused(message);

    // The input has 1 to 5 and 7 to 9 January. The last hour of 8 January is missing.
    [Theory]
    [InlineData("1", "", "1:1 2:1 3:1 4:1 5:1 7:1 8:1 9:1")]
    [InlineData("2", "", "1:2 3:2 5:1 7:2 9:1")]
    [InlineData("all", "", "1:5 7:2 9:1")]
    [InlineData("all", "2025-01-02,2025-01-04,2025-01-05", "2:1 4:2")]
    public void A_problem_ends_at_its_length_or_at_a_gap_in_time(string most, string days, string problems)
    {
        WithDemand([
            .. Every(60, "2025-01-01", 5 * 24),
            .. Every(60, "2025-01-07", 47),
            .. Every(60, "2025-01-09", 24),
        ]);
        var study = box.Load([
            $"period.days_per_problem={most}",
            .. days == "" ? [] : new[] { $"period.days={days}" },
        ]).Value;
        Assert.Equal(
            problems,
            string.Join(' ', study.Problems.Select(first => $"{first.Day}:{study.System.DaysOf(first)}"))
        );
    }

    [Theory]
    [InlineData("period.days_per_problem=0", "a whole number from 1 to 100000, or all")]
    [InlineData("period.minutes=20", "one of 15, 30, 60")]
    public void A_length_that_cannot_be_is_refused(string set, string remedy) => box.Load(set).Refused(remedy);

    private static IEnumerable<string> OnOneDay(string times) => times.Split(' ').Select(time => $"2025-01-01T{time}");

    private static IEnumerable<string> Every(int minutes, string from, int count) =>
        Enumerable
            .Range(0, count)
            .Select(t =>
                new LocalTime(DateTime.Parse(from, CultureInfo.InvariantCulture).AddMinutes(t * minutes)).ToString()
            );

    private static string Rows(string header, IEnumerable<string> times) =>
        $"{header}\n{string.Concat(times.Select(time => $"{time},1\n"))}";

    private Sandbox WithDemand(IEnumerable<string> times) => box.Write("demand.csv", Rows("time,A", times));
}
