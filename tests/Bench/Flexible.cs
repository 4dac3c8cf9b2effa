using System.Globalization;
using System.Text.Json;
using GridClear.Pipeline.Clearing;

namespace GridClear.Bench;

/// <summary>The German tables with storage and ramps, whose periods cannot be solved one by one.</summary>
internal static class Flexible
{
    public const double AllowedGap = 0.001;

    // The expected costs are rounded to cents, and come from another solve.
    private const double Tolerance = 1e-7;

    public static string[] NodalOn(params IEnumerable<string> days) =>
        [
            $"period.days={string.Join(',', days)}",
            "period.days_per_problem=all",
            "market.designs=nodal",
            "market.pricing=ip",
            $"solver.gap={AllowedGap.Exact()}",
        ];

    public static IEnumerable<Target> Horizons(Harness harness, Subject subject) =>
        subject.Days.SelectMany(day => HorizonsAround(harness, subject, day));

    public static IEnumerable<Target> WholeStudy(Harness harness, Subject subject)
    {
        var timed = harness.Run($"all of {subject.Name} on two cores", subject.Study, 2, []);
        AgainstPlain.PrintSteps(subject.Name, timed);
        var manifests = Manifests(timed.Artifacts);
        var expected = Expected(subject, timed.Run.SecurityMargin);
        return
        [
            Target.AtMost(
                $"{subject.Name}, all {Words.Count(timed.Run.DayCount, "day")} on two cores",
                timed.Seconds / 60,
                15,
                "min"
            ),
            Target.AtMost("its memory", timed.PeakMb, 2000, "MB"),
            Target.AtMost("its worst gap", 100 * timed.WorstGap(), 100 * AllowedGap, "%"),
            Target.None(
                "its solves that hit the time limit",
                manifests.Count(manifest => manifest.Status == DayStatus.TimeLimit)
            ),
            Target.None(
                "its solves that fell back to plain",
                manifests.Count(manifest => manifest.Search.StartsWith(Searches.Fallback, StringComparison.Ordinal))
            ),
            Target.None(
                $"its misfits with {Words.Count(expected.Count, "row")} of expected.csv",
                expected.Count(row => !Fits(timed.Run, row))
            ),
        ];
    }

    private static IEnumerable<Target> HorizonsAround(Harness harness, Subject subject, string day)
    {
        static DateOnly Monday(DateOnly date) => date.AddDays(-(((int)date.DayOfWeek + 6) % 7));
        var monday = Monday(DateOnly.Parse(day, CultureInfo.InvariantCulture));
        var week = subject with { Days = [.. Indices(7).Select(later => monday.AddDays(later).Iso())] };
        var tables = Enlarged.OnItsDays(week);
        var inHours = harness.Written(tables);
        var inQuarters = harness.Written(Enlarged.QuarterHours(tables));

        var hours = harness.MedianOfThree($"{day} in hours", inHours, NodalOn(day));
        var quarters = harness.MedianOfThree($"{day} in quarter-hours", inQuarters, NodalOn(day));
        var whole = harness.Run("its week as one problem", inHours, 1, NodalOn(week.Days));
        Target Time(string what, Timed timed, double aim) =>
            Target.AtMost(
                $"{what}: {timed.Seconds.Rounded(1)} s after {hours.Seconds.Rounded(1)} s",
                timed.Seconds / hours.Seconds,
                aim,
                "times"
            );
        return
        [
            Time($"{day} in quarter-hours", quarters, 8),
            Time("its week as one problem", whole, 20),
            Target.AtMost(
                "their worst gap",
                100 * Math.Max(quarters.WorstGap(), whole.WorstGap()),
                100 * AllowedGap,
                "%"
            ),
        ];
    }

    private static List<Manifest> Manifests(string artifacts) =>
        [
            .. Directory
                .EnumerateFiles(artifacts, "manifest.json", SearchOption.AllDirectories)
                .Select(path =>
                    JsonSerializer.Deserialize(File.ReadAllText(path), StoredJson.Files.Manifest)
                    ?? throw new BenchException($"{path} holds no manifest.")
                ),
        ];

    /// <summary>The rows for this margin and without outages.</summary>
    private static List<ExpectedCost> Expected(Subject subject, double margin)
    {
        var rows = File.ReadLines(Path.Combine(subject.Study, "expected.csv")).Select(line => line.Split(',')).ToList();
        string Cell(string[] row, string heading) => row[Array.IndexOf(rows[0], heading)];
        double? Number(string[] row, string heading) =>
            Cell(row, heading) is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
        return
        [
            .. rows.Skip(1)
                .Where(row => Cell(row, "contingencies") == "none" && Number(row, "security_margin") == margin)
                .Select(row => new ExpectedCost(
                    DateOnly.Parse(Cell(row, "date"), CultureInfo.InvariantCulture),
                    Cell(row, "design"),
                    Number(row, "lower_bound_eur"),
                    Number(row, "feasible_eur")
                )),
        ];
    }

    private static bool Fits(StoredRun run, ExpectedCost expected)
    {
        var found = Costs.Of(run, run.Entry(expected.Date, expected.Design));
        var isTooCheap = expected.LowerBound is { } bound && Gap.Of(bound, found.Market) > Tolerance;
        var isBoundTooHigh = expected.Feasible is { } cost && Gap.Of(found.MarketBound, cost) > Tolerance;
        if (!isTooCheap && !isBoundTooHigh)
            return true;
        Console.Error.WriteLine(
            $"{expected.Design} on {expected.Date.Iso()} does not fit expected.csv: its cost is {found.Market.Rounded(2)} EUR, and its bound {found.MarketBound.Rounded(2)} EUR"
        );
        return false;
    }

    private sealed record ExpectedCost(DateOnly Date, string Design, double? LowerBound, double? Feasible);
}
