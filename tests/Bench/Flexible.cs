using System.Globalization;

namespace GridClear.Bench;

/// <summary>The German tables with storage and ramps, whose periods cannot be solved one by one.</summary>
internal static class Flexible
{
    public const double AllowedGap = 0.001;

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

    public static IEnumerable<Target> Outages(Harness harness, Subject subject) =>
        subject.Days.SelectMany(day => OutagesOn(harness, subject, day));

    public static IEnumerable<Target> WholeStudy(Harness harness, Subject subject)
    {
        var timed = harness.Run($"all of {subject.Name} on two cores", subject.Study, 2, []);
        AgainstPlain.PrintSteps(subject.Name, timed);
        return
        [
            Target.AtMost(
                $"{subject.Name}, all {Words.Count(timed.Run.DayCount, "day")} on two cores",
                timed.Seconds / 60,
                15,
                "min"
            ),
            Target.AtMost("its memory", timed.PeakMb, 2000, "MB"),
            .. Proof.Of(timed, subject),
        ];
    }

    private static IEnumerable<Target> OutagesOn(Harness harness, Subject subject, string day)
    {
        var flat = harness.MedianOfThree($"{day} at a margin of 0.2", subject.Study, NodalOn(day));
        var secure = harness.MedianOfThree(
            $"{day} under all outages",
            subject.Study,
            [.. NodalOn(day), "market.security_margin=0", "market.contingencies=all"]
        );
        return
        [
            Target.AtMost(
                $"{day} under all outages: {secure.Seconds.Rounded(1)} s after {flat.Seconds.Rounded(1)} s",
                secure.Seconds / flat.Seconds,
                5,
                "times"
            ),
            .. Proof.Of(secure, subject, contingencies: "all"),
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
}
