using System.Globalization;

namespace GridClear.Dashboard.Figures;

internal static class Axes
{
    /// <summary>Few enough to stand level on a phone.</summary>
    private const int MostTicks = 4;

    public static Axis Days(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Ticked(
            run.SpansDays(days) ? "first day of the problem" : "day",
            [.. days.Select(day => (day.Iso(), day.ToString("d MMM", CultureInfo.InvariantCulture)))]
        );

    public static Axis Weeks(IEnumerable<DateOnly> days) =>
        Ticked(
            "ISO week",
            [.. days.Select(CostTables.Week).Distinct().Select(week => (week, week[^2..].TrimStart('0')))],
            3 * MostTicks
        );

    public static Axis Ticked(string title, IReadOnlyList<(string At, string Text)> ticks, int most = MostTicks) =>
        new(title) { Ticks = [.. ticks.Where((_, i) => i % ((ticks.Count + most - 1) / most) == 0)] };
}
