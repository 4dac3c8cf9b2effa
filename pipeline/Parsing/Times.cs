using System.Globalization;
using System.Text.RegularExpressions;

namespace GridClear.Pipeline.Parsing;

internal enum DateOrder
{
    Auto,
    DayFirst,
    MonthFirst,
}

/// <summary>Dates and times as ISO 8601, pandas, German offices and Excel write them.</summary>
internal static partial class Times
{
    private static readonly string[] WithMonthNames =
    [
        "d-MMM-yyyy",
        "d-MMM-yy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "MMM d yyyy",
    ];

    /// <summary>The order that some date with slashes proves, if any does.</summary>
    public static DateOrder Evidence(IEnumerable<string> cells) =>
        cells
            .Select(cell => Stamp().Match(cell))
            .Where(match => match.Groups["mark"].Value is "/" or "-")
            .Select(match =>
                Part(match, "a") > 12 ? DateOrder.DayFirst
                : Part(match, "b") > 12 ? DateOrder.MonthFirst
                : DateOrder.Auto
            )
            .FirstOrDefault(order => order != DateOrder.Auto);

    /// <summary>The hour as written, which may be 24; -1 if the text has none.</summary>
    public static int HourIn(string text) =>
        Stamp().Match(text) is var match && match.Groups["hour"].Success ? Part(match, "hour") : -1;

    public static Result<LocalTime> Parse(string text, DateOrder order)
    {
        var match = Stamp().Match(text);
        if (!match.Success)
            // Excel counts days from 1900. Smaller numbers are more likely a row count or a year.
            return
                (Numbers.Parse(text, DecimalMark.Point) ?? Numbers.Parse(text, DecimalMark.Comma))
                    is > 10_000
                        and < 110_000
                        and var serial
                ? new LocalTime(new DateTime(1899, 12, 30).AddMinutes(Math.Round(serial * 24 * 60)))
                : NotATime(text);
        var (hour, minute, second) = (Part(match, "hour"), Part(match, "minute"), Part(match, "second"));
        if (match.Groups["half"].Success)
            hour = hour % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0);
        if (
            hour * 60 + minute > 24 * 60
            || minute > 59
            || second > 59
            || Part(match, "oh") > 14
            || Part(match, "om") > 59
        )
            return NotATime(text);
        TimeSpan? offset =
            match.Groups["sign"].Success
                ? new TimeSpan(Part(match, "oh"), Part(match, "om"), 0) * (match.Groups["sign"].Value == "-" ? -1 : 1)
            : match.Groups["utc"].Success ? TimeSpan.Zero
            : null;
        // A spreadsheet's sum of fractions of a day drifts by some milliseconds.
        second += Part(match, "tenth") >= 5 ? 1 : 0;
        return DateOf(match, order).Map(date => new LocalTime(date.Add(new(hour, minute, second)), offset));
    }

    private static Result<DateTime> DateOf(Match match, DateOrder order)
    {
        if (match.Groups["named"].Success)
            return
                DateTime.TryParseExact(
                    match.Groups["named"].Value,
                    WithMonthNames,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out var named
                ) && named.Year is > 1800 and < 2300
                ? named
                : NotATime(match.Value);
        var (year, a, b, mark) = (Part(match, "year"), Part(match, "a"), Part(match, "b"), match.Groups["mark"].Value);
        if (match.Groups["year"].Length == 2)
            year = CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year);
        if (mark is "/" or "-" && order == DateOrder.Auto && a != b)
            return new Fault(
                "",
                $"{match.Value.Quoted()} may have the day or the month first. Set input.date_order to day-first or month-first."
            );
        var (month, day) =
            mark == "" ? (Part(match, "month"), Part(match, "day"))
            : mark != "." && order == DateOrder.MonthFirst ? (a, b)
            : (b, a);
        return
            year is > 1800 and < 2300 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : NotATime(match.Value);
    }

    private static Fault NotATime(string text) =>
        new("", $"{text.Quoted()} is not a date and time. Write it as 2025-03-30T14:00.");

    private static int Part(Match match, string name) =>
        match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^( (?<year>[0-9]{4}) [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})
             | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})
             | (?<a>[0-9]{1,2}) (?<mark>[-/.]) (?<b>[0-9]{1,2}) \k<mark> (?<year>[0-9]{4}|[0-9]{2})
             | (?<named> [0-9]{1,2} [-\ ] [a-z]{3,9} [-\ ] ([0-9]{4}|[0-9]{2}) | [a-z]{3,9} \ [0-9]{1,2} ,? \ [0-9]{4} ) )
            ( (T|,?\s+) (?<hour>[0-9]{1,2}) ( :? (?<minute>[0-9]{2}) ( :? (?<second>[0-9]{2}) ([.,] (?<tenth>[0-9]) [0-9]*)? )? )? (\s* (?<half>[ap]) m)?
              \s* (?<utc>Z|UTC|GMT)? ( (?<sign>[+-]) (?<oh>[0-9]{2}) ( :? (?<om>[0-9]{2}) )? )? )? $
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.ExplicitCapture
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Stamp();
}
