using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>A run's problems on the calendar. Each is known by its first date, and its results cannot be parted by day.</summary>
internal static class Problems
{
    public static int DaysIn(this StoredRun run, IEnumerable<DateOnly> problems) => problems.Sum(run.DaysOf);

    public static bool SpansDays(this StoredRun run, IEnumerable<DateOnly> problems) =>
        problems.Any(problem => run.DaysOf(problem) > 1);

    public static IEnumerable<DateOnly> DatesOf(this StoredRun run, DateOnly problem) =>
        Indices(run.DaysOf(problem)).Select(problem.AddDays);

    /// <summary>Its date, or its first and last.</summary>
    public static string NameOf(this StoredRun run, DateOnly problem) =>
        run.DaysOf(problem) == 1 ? problem.Iso() : $"{problem.Iso()} to {run.DatesOf(problem).Last().Iso()}";

    /// <summary>The average day, of a figure that is a sum over each problem.</summary>
    public static double PerDay(this StoredRun run, IReadOnlyList<DateOnly> problems, Func<DateOnly, double> figure) =>
        problems.Sum(figure) / run.DaysIn(problems);

    /// <summary>The finished problems that lie wholly within these dates.</summary>
    public static ImmutableArray<DateOnly> Within(this StoredRun run, IReadOnlySet<DateOnly> dates) =>
        [.. run.Days.Where(problem => run.DatesOf(problem).All(dates.Contains))];

    /// <summary>The most dates that every run covers with whole problems, so that their average days can be compared.</summary>
    public static HashSet<DateOnly> SharedDates(IReadOnlyList<StoredRun> runs)
    {
        var dates = runs[0].Days.SelectMany(runs[0].DatesOf).ToHashSet();
        int before;
        // Dropping one run's problem can cut another's in two.
        do
        {
            before = dates.Count;
            foreach (var run in runs)
                dates = [.. run.Within(dates).SelectMany(run.DatesOf)];
        } while (dates.Count < before);
        return dates;
    }

    /// <summary>Adds the number of days that each row stands for, if any problem has several.</summary>
    public static Report<T> Days<T>(
        this Report<T> report,
        StoredRun run,
        Func<T, IEnumerable<DateOnly>> problems,
        string meaning
    ) => run.SpansDays(run.Days) ? report.Number("days", "", 0, row => run.DaysIn(problems(row)), meaning) : report;
}
