using GridClear.Pipeline.Output;

namespace GridClear.Bench;

/// <summary>The default method at a gap of 0.1% beside the plain model at 5%, on one thread each.</summary>
internal static class AgainstPlain
{
    private static readonly string[] TwoDesigns = ["market.designs=national,nodal", "market.pricing=ip,ch"];

    public static IEnumerable<Target> Measure(Harness harness, Subject subject)
    {
        var ours = harness.Run(
            "national and nodal",
            subject.Study,
            1,
            [subject.Period, .. TwoDesigns, "solver.gap=0.001"]
        );
        var all = harness.Run("all designs and rules", subject.Study, 1, [subject.Period, "solver.gap=0.001"]);
        var plain = harness.Run(
            "national and nodal, plain",
            subject.Study,
            1,
            [subject.Period, .. TwoDesigns, "solver.gap=0.05", "solver.method=plain"]
        );
        PrintStages(ours, plain);
        PrintSteps("All designs and rules", all);

        // Plain's Join and Euphemia rounds would take hours, so each other design counts as its national.
        double Plain(string design) => plain.Solves.Where(solve => solve.Design == design).Sum(solve => solve.Seconds);
        var plainAll = (all.Run.Designs.Length - 1) * Plain("national") + Plain("nodal");
        return
        [
            Target.AtLeast(
                $"national and nodal: {ours.Seconds.Rounded(1)} s, plain {plain.Seconds.Rounded()} s",
                plain.Seconds / ours.Seconds,
                20,
                "times",
                plain.HitTimeLimit
            ),
            Target.AtLeast(
                $"all designs and rules: {all.Seconds.Rounded(1)} s, plain {plainAll.Rounded()} s",
                plainAll / all.Seconds,
                50,
                "times",
                plain.HitTimeLimit
            ),
            Target.AtMost("worst gap", 100 * all.WorstGap(), 0.1, "%"),
        ];
    }

    private static void PrintStages(Timed ours, Timed plain)
    {
        static List<Solve> Like(Solve step, Timed timed) =>
            [.. timed.Solves.Where(solve => (solve.Design, solve.Step) == (step.Design, step.Step))];
        static double Seconds(Solve step, Timed timed) => Like(step, timed).Sum(solve => solve.Seconds);
        static double Peak(Solve step, Timed timed) =>
            Like(step, timed).Select(solve => solve.PeakMemoryBytes).DefaultIfEmpty(double.NaN).Max() / 1e6;
        static double Gap(Solve step, Timed timed) =>
            step.Rule is not null
                ? double.NaN
                : 100
                    * timed.WorstGap(
                        step.Design,
                        step.Stage == "redispatch" ? ScheduleStage.Redispatch : ScheduleStage.Market
                    );
        Summary.Write(
            Console.Out,
            Report
                .Of(
                    "stages",
                    "Stages, over all days. Memory is the process's peak by the stage's end.",
                    ours.Solves.DistinctBy(solve => (solve.Design, solve.Step))
                        .OrderBy(solve => $"{solve.Design} {solve.Step}", StringComparer.Ordinal)
                )
                .Text("design", step => step.Design)
                .Text("step", step => step.Step)
                .Number("time", "s", 2, step => Seconds(step, ours))
                .Number("plain time", "s", 1, step => Seconds(step, plain))
                .Number("ratio", "", 1, step => Seconds(step, plain) / Seconds(step, ours))
                .Number("gap", "%", 3, step => Gap(step, ours))
                .Number("plain gap", "%", 3, step => Gap(step, plain))
                .Number("memory", "MB", 0, step => Peak(step, ours))
                .Number("plain memory", "MB", 0, step => Peak(step, plain))
                .ToTable()
        );
    }

    public static void PrintSteps(string title, Timed all) =>
        Summary.Write(
            Console.Out,
            Report
                .Of(
                    "steps",
                    title,
                    all.Solves.GroupBy(solve =>
                        solve is { Design: "euphemia", Stage: "allocation" } ? "Euphemia's rounds" : solve.Step
                    )
                )
                .Text("step", step => step.Key)
                .Number("solves", "", 0, step => step.Count())
                .Number("time", "s", 2, step => step.Sum(solve => solve.Seconds))
                .ToTable()
        );
}
