using System.Globalization;

namespace GridClear.Dashboard.Figures;

internal static class Axes
{
    /// <summary>Few enough to stand level on a phone.</summary>
    private const int MostTicks = 4;

    public static Axis Days(IReadOnlyList<DateOnly> days) =>
        Ticked("day", [.. days.Select(day => (day.Iso(), day.ToString("d MMM", CultureInfo.InvariantCulture)))]);

    public static Axis Ticked(string title, IReadOnlyList<(string At, string Text)> ticks) =>
        new(title) { Ticks = [.. ticks.Where((_, i) => i % ((ticks.Count + MostTicks - 1) / MostTicks) == 0)] };
}
