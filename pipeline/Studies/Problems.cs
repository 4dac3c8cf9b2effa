using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>Divides a study's days into the problems that are each solved as one.</summary>
internal static class Problems
{
    /// <summary>How many days each problem has, by its first date. A gap in time ends a problem.</summary>
    /// <param name="system">Not yet divided, so that each of its horizons is one day.</param>
    public static Dictionary<DateOnly, int> Of(PowerSystem system, ImmutableArray<DateOnly> days, int mostDays)
    {
        var problems = new Dictionary<DateOnly, int>();
        DateOnly? open = null;
        foreach (var day in days)
        {
            if (
                open is { } first
                && problems[first] < mostDays
                && day == first.AddDays(problems[first])
                && Adjoin(system.HorizonOf(day.AddDays(-1)), system.HorizonOf(day))
            )
            {
                problems[first]++;
                continue;
            }
            open = day;
            problems[day] = 1;
        }
        return problems;
    }

    private static bool Adjoin(Horizon before, Horizon after) =>
        Math.Abs((after.Starts[0].Instant - before.Starts[^1].Instant).TotalHours - before.Lengths[^1]) < 1e-6;
}
