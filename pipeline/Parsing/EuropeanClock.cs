using System.Globalization;
using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Parsing;

/// <summary>The clocks that files name, by the EU's rule since 1996. They need no time zone database.</summary>
internal static partial class EuropeanClock
{
    public static TimeZoneInfo Central { get; } = Ahead(1, "CET/CEST");

    private static readonly TimeZoneInfo Western = Ahead(0, "WET/WEST"),
        Eastern = Ahead(2, "EET/EEST");

    /// <summary>The clock in a heading or a remark, such as <c>CET/CEST</c>, <c>UTC+1</c> or <c>Europe/Berlin</c>.</summary>
    public static TimeZoneInfo? NamedIn(string text) => Of(Label().Match(text));

    /// <summary>The clock that the rows above a table name. The time at which the file was made says nothing of its rows.</summary>
    public static TimeZoneInfo? InTitles(IEnumerable<SheetRow> titles) =>
        titles
            .Select(row => string.Join(' ', row.Cells))
            .Where(title => !TimeOfMaking().IsMatch(title))
            .SelectMany(title => Label().Matches(title))
            // "West" and "wet" are words too.
            .Where(label => label.Groups["name"].Value is not ['W' or 'w', ..] || label.Value == "WET/WEST")
            .Select(Of)
            .FirstOrDefault(clock => clock is not null);

    /// <summary>A clock that shows all these times with their own offsets.</summary>
    public static TimeZoneInfo? Showing(IReadOnlyList<LocalTime> times) =>
        times is [{ Offset: { } first }, ..]
            ? Array.Find([TimeZoneInfo.Utc, Central, Western, Eastern, Fixed(first)], clock =>
                times.All(time => time.Offset == clock.GetUtcOffset(new DateTimeOffset(time.Instant, TimeSpan.Zero)))
            )
            : null;

    public static TimeZoneInfo Fixed(TimeSpan offset)
    {
        var name =
            $"UTC{(offset < TimeSpan.Zero ? '-' : '+')}{offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture)}";
        return offset == TimeSpan.Zero ? TimeZoneInfo.Utc : TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name);
    }

    private static TimeZoneInfo? Of(Match label)
    {
        int Part(string name) =>
            label.Groups[name].Success ? int.Parse(label.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        if (label.Groups["place"].Success)
            return TimeZoneInfo.TryFindSystemTimeZoneById(label.Value, out var zone) ? zone : null;
        var offset = new TimeSpan(Part("hours"), Part("minutes"), 0);
        return label.Value.ToUpperInvariant() switch
        {
            "" => null,
            ['U' or 'G', ..] => Fixed(label.Groups["sign"].Value == "-" ? -offset : offset),
            ['C' or 'M', ..] => Central,
            ['W', ..] => Western,
            _ => Eastern,
        };
    }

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

    [GeneratedRegex(
        """
            (?<![a-z])
            ( (UTC|GMT) (\ ? (?<sign>[+-]) (?<hours>1[0-3]|0?[0-9]) (:? (?<minutes>[0-5][0-9]))? (?![0-9]))?
            | (?<name> WET/WEST | [CWE]ES?T | MES?Z )
            | (?<place> Europe/[a-z_]+ ) )
            (?![a-z])
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();

    [GeneratedRegex(
        @"\b(exported|created|generated|downloaded|updated|printed|retrieved|erstellt|exportiert|stand)\b.*[0-9]:[0-9]{2}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeOfMaking();
}
