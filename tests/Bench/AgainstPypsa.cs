using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;

namespace GridClear.Bench;

/// <summary>A nodal day beside PyPSA with HiGHS, at the same gap and on one thread each. Whole processes are measured.</summary>
internal static class AgainstPypsa
{
    private const string PythonVariable = "PYPSA_PYTHON";
    private const int TimeLimitS = 3600;

    public static IEnumerable<Target> Measure(Harness harness, Subject subject) =>
        Python() is { } python ? subject.Days.SelectMany(day => OnDay(harness, subject, python, day)) : [];

    /// <summary>For a day that PyPSA may not finish: it is stopped once it has taken the aimed multiple of our time.</summary>
    public static IEnumerable<Target> UpTo(double aim, Harness harness, Subject subject, Timed ours, string[] sets)
    {
        if (Python() is not { } python)
            return [];
        var day = ours.Run.Days[0].Iso();
        var theirs = RunPypsa(python, Exported(harness, subject, ours, sets), day, stopAfter: aim * ours.Seconds);
        return
        [
            Target.AtLeast(
                $"{day}: {ours.Seconds.Rounded(1)} s, PyPSA {theirs.Seconds.Rounded()} s and {theirs.PeakMb.Rounded()} MB",
                theirs.Seconds / ours.Seconds,
                aim,
                "times",
                theirs.HitTimeLimit
            ),
        ];
    }

    private static string? Python()
    {
        var python = Environment.GetEnvironmentVariable(PythonVariable);
        if (!string.IsNullOrEmpty(python) && HasPypsa(python))
            return python;
        Console.Error.WriteLine($"PyPSA is skipped, since {PythonVariable} names no Python that has pypsa and highspy");
        return null;
    }

    private static IEnumerable<Target> OnDay(Harness harness, Subject subject, string python, string day)
    {
        var ours = harness.MedianOfThree($"nodal on {day}", subject.Study, Flexible.NodalOn(day));
        var theirs = RunPypsa(python, Exported(harness, subject, ours, Flexible.NodalOn(day)), day);
        var cost = Costs.Of(ours.Run, ours.Run.Index.Entries.Single());
        return
        [
            Target.AtLeast(
                $"{day}: {ours.Seconds.Rounded(1)} s, PyPSA {theirs.Version} {theirs.Seconds.Rounded()} s",
                theirs.Seconds / ours.Seconds,
                30,
                "times",
                theirs.HitTimeLimit
            ),
            Target.AtMost(
                $"{day}: memory, {ours.PeakMb.Rounded()} MB, PyPSA {theirs.PeakMb.Rounded()} MB",
                100 * ours.PeakMb / theirs.PeakMb,
                25,
                "%"
            ),
            Target.AtLeast(
                $"{day}: PyPSA's cost above our bound of {cost.MarketBound.Rounded()} EUR",
                100 * Gap.Of(theirs.Cost, cost.MarketBound),
                0,
                "%"
            ),
            Target.AtMost(
                $"{day}: costs apart, {cost.Market.Rounded()} EUR, PyPSA {theirs.Cost.Rounded()} EUR",
                100 * Math.Abs(Gap.Of(theirs.Cost, cost.Market)),
                100 * 2 * Flexible.AllowedGap,
                "%"
            ),
        ];
    }

    // The export is timed for neither side.
    private static string Exported(Harness harness, Subject subject, Timed ours, string[] sets)
    {
        var folder = harness.NewFolder();
        Harness.Execute([
            "export",
            subject.Study,
            "--format",
            "pypsa",
            "--artifacts",
            ours.Artifacts,
            "--out",
            folder,
            .. sets.SelectMany(set => new[] { "--set", set }),
        ]);
        return folder;
    }

    private static bool HasPypsa(string python)
    {
        try
        {
            return Harness.Watch(python, "-c", "import pypsa, highspy").ExitCode == 0;
        }
        catch (Win32Exception)
        {
            // There is no such program.
            return false;
        }
    }

    private static PypsaDay RunPypsa(
        string python,
        string folder,
        string day,
        double stopAfter = double.PositiveInfinity
    )
    {
        Console.Error.Write($"PyPSA on {day}: ");
        var script = Path.Combine(AppContext.BaseDirectory, "solve.py");
        var clock = Stopwatch.StartNew();
        var ended = Harness.WatchFor(
            stopAfter,
            python,
            [script, folder, "--gap", Flexible.AllowedGap.Exact(), "--seconds", TimeLimitS.Digits()]
        );
        var seconds = clock.Elapsed.TotalSeconds;
        Console.Error.WriteLine($"{seconds.Rounded(1)} s");
        if (seconds > stopAfter)
            return new("", seconds, ended.PeakBytes / 1e6, double.NaN, HitTimeLimit: true);

        // HiGHS may print its banner beside the result.
        var line = ended.Output.Split('\n').LastOrDefault(line => line.StartsWith('{'));
        if (ended.ExitCode != 0 || line is null)
            throw new BenchException($"PyPSA failed on {day}:\n{ended.Output}{ended.Error}");
        using var json = JsonDocument.Parse(line);
        var result = json.RootElement;
        var cost = result.GetProperty("cost");
        return new(
            result.GetProperty("version").ToString(),
            seconds,
            ended.PeakBytes / 1e6,
            cost.ValueKind == JsonValueKind.Number ? cost.GetDouble() : double.NaN,
            result.GetProperty("condition").ValueEquals("time_limit")
        );
    }

    private sealed record PypsaDay(string Version, double Seconds, double PeakMb, double Cost, bool HitTimeLimit);
}
