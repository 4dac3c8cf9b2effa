using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The clocks that exports name, by the EU's rule since 1996. They need no time zone database.</summary>
internal static partial class EuropeanClock
{
    public static TimeZoneInfo Central { get; } = Ahead(1, "CET/CEST");

    private static readonly TimeZoneInfo Western = Ahead(0, "WET/WEST"),
        Eastern = Ahead(2, "EET/EEST");

    public static TimeZoneInfo? NamedIn(string text) =>
        Label().Match(text).Value.ToUpperInvariant() switch
        {
            "" => null,
            "UTC" => TimeZoneInfo.Utc,
            ['C', ..] => Central,
            ['W', ..] => Western,
            _ => Eastern,
        };

    // Clocks change at 01:00 UTC on the last Sundays of March and October.
    private static TimeZoneInfo Ahead(int hours, string name)
    {
        static TimeZoneInfo.TransitionTime LastSunday(int month, int hour) =>
            TimeZoneInfo.TransitionTime.CreateFloatingDateRule(
                DateTime.MinValue.AddHours(hour),
                month,
                5,
                DayOfWeek.Sunday
            );
        var summer = TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
            DateTime.MinValue,
            DateTime.MaxValue.Date,
            LocalTime.OneHour,
            LastSunday(3, hours + 1),
            LastSunday(10, hours + 2)
        );
        return TimeZoneInfo.CreateCustomTimeZone(name, TimeSpan.FromHours(hours), name, name, name, [summer]);
    }

    [GeneratedRegex("(?<![a-z])(UTC|[CWE]ES?T)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();
}
