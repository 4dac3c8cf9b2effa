namespace GridClear.Bench;

/// <summary>How time and memory grow with days, cores and the grid.</summary>
internal static class Scaling
{
    private const int Tenfold = 10;
    private const int Reruns = 5;

    public static IEnumerable<Target> WholeStudy(Harness harness, Subject subject)
    {
        var first = harness.Run("the whole study on two cores", subject.Study, 2, []);
        // So short a run is at the mercy of one slow moment.
        var again = Distribution.Median([
            .. Indices(Reruns)
                .Select(_ => harness.Run("the same again", subject.Study, 2, [], first.Artifacts).Seconds),
        ]);
        var megabytes =
            new DirectoryInfo(first.Artifacts).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length)
            / 1e6;
        return
        [
            Target.AtMost(
                $"all {Words.Count(first.Run.Days.Length, "day")} on two cores, storing {megabytes.Rounded()} MB",
                first.Seconds / 60,
                10,
                "min"
            ),
            Target.AtMost("its memory", first.PeakMb, 2000, "MB"),
            Target.AtMost("its worst gap", 100 * first.WorstGap(), 0.1, "%"),
            Target.AtMost(
                $"a rerun, the median of {Reruns.Digits()}: {again.Rounded(1)} s",
                100 * again / first.Seconds,
                1,
                "%"
            ),
        ];
    }

    public static IEnumerable<Target> MoreDays(Harness harness, Subject subject)
    {
        var (once, tenfold) = (
            harness.Written(Enlarged.Days(subject, 1)),
            harness.Written(Enlarged.Days(subject, Tenfold))
        );
        var (few, many, parallel) = (
            harness.Run("the days once", once, 1, []),
            harness.Run("the days ten times", tenfold, 1, []),
            harness.Run("the days ten times, on two cores", tenfold, 2, [])
        );
        // Two processes share nothing but the machine, so they show what its second core is worth.
        var apart = harness.TwiceAtOnce(
            "half of them in each of two processes",
            harness.Written(Enlarged.Days(subject, Tenfold / 2))
        );
        return
        [
            Target.AtMost("ten times the days: time", many.Seconds / few.Seconds, 11, "times"),
            Target.AtMost(
                $"ten times the days: memory, {many.PeakMb.Rounded()} MB after {few.PeakMb.Rounded()} MB",
                many.PeakMb / few.PeakMb,
                1.25,
                "times"
            ),
            Target.AtLeast(
                $"two jobs against one, busy for {(50 * parallel.SolveSeconds / parallel.Seconds).Rounded()}% of the time; two processes: {(many.Seconds / apart).Rounded(2)}",
                many.Seconds / parallel.Seconds,
                1.8,
                "times"
            ),
        ];
    }

    public static IEnumerable<Target> LargerGrid(Harness harness, Subject subject)
    {
        string[] sets = [$"period.days={subject.Days[subject.Days.Length / 2]}", "market.designs=national,nodal"];
        var (small, large) = (
            harness.Run("one day", harness.Written(Enlarged.Grid(subject, 1)), 1, sets),
            harness.Run("one day of ten times the grid", harness.Written(Enlarged.Grid(subject, Tenfold)), 1, sets)
        );
        AgainstPlain.PrintSteps("Ten times the grid", large);

        // Nodal ch and Join each solve one LP over the whole day, which grows faster than the grid.
        Target Time(string rules, params string[] without)
        {
            double Of(Timed timed) =>
                timed.Seconds - timed.Solves.Where(solve => without.Contains(solve.Step)).Sum(solve => solve.Seconds);
            return Target.AtMost(
                $"ten times the grid, {rules}: {Of(large).Rounded()} s after {Of(small).Rounded(1)} s",
                Of(large) / Of(small),
                30,
                "times"
            );
        }
        return
        [
            Time("ip alone", "ch", "join"),
            Time("all rules"),
            Target.AtMost("ten times the grid: memory", large.PeakMb, 8000, "MB"),
            Target.AtMost("ten times the grid: worst gap", 100 * large.WorstGap(), 0.1, "%"),
        ];
    }

    /// <summary>The small sample has a quarter of the nodes of the German tables, so its days should not take much longer.</summary>
    public static IEnumerable<Target> Sample(Harness harness)
    {
        if (Subject.Named(harness, "sample", Subject.Germany, []) is not { } german)
            return [];
        static double PerDay(Timed timed) => timed.Seconds / timed.Run.DayCount;
        var sample = PerDay(harness.Run("the sample", Subject.Sample(harness, isSmall: true), 1, []));
        var germany = PerDay(harness.Run(german.Name, german.Study, 1, [german.Period]));
        return
        [
            Target.AtMost(
                $"a day of the sample: {sample.Rounded(1)} s, of {german.Name} {germany.Rounded(1)} s",
                sample / germany,
                2,
                "times"
            ),
        ];
    }

    public static IEnumerable<Target> FlowBased(Harness harness, Subject subject)
    {
        if (subject.Input.Splits.IsEmpty || subject.Input.Grid.Islands().Count > 1)
        {
            Console.Error.WriteLine("flow-based: skipped, since it needs a split and a connected grid");
            return [];
        }
        var timed = harness.Run(
            "flow-based",
            subject.Study,
            1,
            [
                subject.Period,
                "market.zonal_coupling=flow-based",
                "market.pricing=ch",
                $"market.designs=nodal,{string.Join(',', subject.Input.Splits.Select(split => split.Name))}",
            ]
        );
        var seconds = timed
            .Solves.Where(solve => solve.Stage == "allocation")
            .GroupBy(solve => solve.Design)
            .ToDictionary(design => design.Key, design => design.Sum(solve => solve.Seconds));
        return
        [
            Target.AtMost(
                "the slowest flow-based allocation against nodal",
                subject.Input.Splits.Max(split => seconds.GetValueOrDefault(split.Name)) / seconds["nodal"],
                2,
                "times"
            ),
        ];
    }
}
