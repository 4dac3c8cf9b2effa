using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Bzr;

/// <summary>The hours of a year without its number, as the review's tabs give them: <c>01.01.</c> and 1 to 24, or 1 to 8760.</summary>
internal static partial class YearHours
{
    public const int Slots = 366 * 24;

    private const int LeapYear = 2000,
        CommonYear = 2001;

    public static int SlotOf(int month, int day, int hour) =>
        (new DateOnly(LeapYear, month, day).DayOfYear - 1) * 24 + hour;

    /// <summary>The slot of each row that has an hour. A date holds until the next one, as in merged cells.</summary>
    public static ImmutableArray<(SheetRow Row, int Slot)> Of(
        Sheet sheet,
        ImmutableArray<SheetRow> below,
        int dateAt,
        int hourAt,
        Conventions conventions,
        Findings findings
    )
    {
        // Rows of units, sums and remarks have neither a date nor an hour.
        var rows = below
            .Where(row => row[hourAt].Any(char.IsDigit) || Times.Parse(WithYear(row[dateAt]), DateOrder.DayFirst).IsOk)
            .ToList();
        var order = conventions.OrderOf(rows.Select(row => WithYear(row[dateAt])));
        var counts = rows.ConvertAll(row => CountOf(row[hourAt]));
        var (first, hasDates) = (counts.Contains(0) ? 0 : 1, rows.Exists(row => row[dateAt].Length > 0));
        var (taken, date) = (
            new Dictionary<int, SheetRow>(),
            (Result<LocalTime>)new Fault("", "is empty. Write it as 31.01.")
        );
        var start = new DateTime(rows.Count == Slots ? LeapYear : CommonYear, 1, 1);
        foreach (var (row, count) in rows.Zip(counts))
        {
            date =
                !hasDates ? new LocalTime(start.AddHours(Math.Max(0, count - first)))
                : row[dateAt].Length > 0 ? Times.Parse(WithYear(row[dateAt]), order)
                : date;
            if (count < 0 || count - first >= Slots)
                findings.Fault(
                    sheet.Place(row),
                    $"the hour cannot be {row[hourAt].Quoted()}. Count from 1 to 24, or from 1 to 8760."
                );
            else if (!date.IsOk)
                findings.Fault(
                    sheet.Place(row),
                    date.Faults[0].Message.Contains("date_order", StringComparison.Ordinal)
                        ? date.Faults[0].Message
                        : $"the date cannot be {row[dateAt].Quoted()}. Write it as 31.01., with the day first."
                );
            else if (
                SlotOf(date.Value.Date.Month, date.Value.Date.Day, (count - first) % 24) is var slot
                && !taken.TryAdd(slot, row)
            )
                findings.Fault(
                    sheet.Place(row),
                    $"this hour already stands in {sheet.Place(taken[slot])}. Keep one row for it."
                );
        }
        return [.. taken.Select(hour => (hour.Value, hour.Key))];
    }

    private static int CountOf(string text) =>
        Count().Match(text) is { Success: true } match
            ? int.Parse(
                match.Groups["digits"].Value.Replace(",", "").Replace(".", ""),
                System.Globalization.CultureInfo.InvariantCulture
            )
            : -1;

    private static string WithYear(string date) =>
        WithoutYear().Match(date) is { Success: true } match
            ? $"{match.Groups["date"]}{match.Groups["mark"]}{LeapYear}"
            : date;

    [GeneratedRegex(@"^(?<digits>[1-8][.,][0-9]{3})$|^(?<digits>[0-9]{1,4})([.,]0{1,2}|:00)?$")]
    private static partial Regex Count();

    [GeneratedRegex(@"^(?<date>[0-9]{1,2}(?<mark>[-./ ])([0-9]{1,2}|[A-Za-z]{3}))\.?$")]
    private static partial Regex WithoutYear();
}
