using System.Diagnostics;
using System.Text.Json;

namespace GridClear.Bench;

internal sealed class BenchException(string message) : Exception(message);

/// <summary>One solve, as run.json lists it.</summary>
internal sealed record Solve(string Stage, string Design, string? Rule, double Seconds, double PeakMemoryBytes)
{
    public string Step => Rule ?? Stage;
}

/// <summary>A process that has ended.</summary>
/// <param name="PeakBytes">Its peak memory, as last seen before it ended.</param>
internal sealed record Ended(int ExitCode, string Output, string Error, long PeakBytes);

/// <summary>A finished command, timed from outside.</summary>
internal sealed record Timed(
    double Seconds,
    double PeakMb,
    ImmutableArray<Solve> Solves,
    StoredRun Run,
    string Artifacts
)
{
    public double SolveSeconds => Solves.Sum(solve => solve.Seconds);

    public bool HitTimeLimit =>
        Run.Index.Entries.Any(entry =>
            Run.Market(entry).Manifest.Status == DayStatus.TimeLimit
            || Run.Final(entry).Manifest.Status == DayStatus.TimeLimit
        );

    public double WorstGap(string? design = null, ScheduleStage? stage = null) =>
        (
            from entry in Run.Index.Entries
            from each in Enum.GetValues<ScheduleStage>()
            where entry.Design == (design ?? entry.Design) && each == (stage ?? each)
            select Gap.Of(Run.Schedule(entry, each)[Figure.Cost], Run.Schedule(entry, each)[Figure.Bound])
        ).Max();
}

/// <summary>Runs the built command as a user would, in a process of its own.</summary>
internal sealed class Harness(string scratch)
{
    private static readonly JsonSerializerOptions SnakeCase = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    /// <returns>The peak memory in bytes, as last seen before the process ended.</returns>
    public static long Execute(params IEnumerable<string> arguments)
    {
        var ended = Watch("dotnet", [Path.Combine(AppContext.BaseDirectory, "gridclear.dll"), .. arguments]);
        return ended.ExitCode == 0
            ? ended.PeakBytes
            : throw new BenchException($"gridclear {string.Join(' ', arguments)} failed:\n{ended.Output}{ended.Error}");
    }

    public static Ended Watch(string program, params IEnumerable<string> arguments) =>
        WatchFor(double.PositiveInfinity, program, arguments);

    /// <summary>Stops the process if it has not ended after so many seconds.</summary>
    public static Ended WatchFor(double seconds, string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start) ?? throw new BenchException($"{program} could not be started.");
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        var clock = Stopwatch.StartNew();
        var peak = 0L;
        // A short process is looked at often, so that its last moments count.
        while (!process.WaitForExit(TimeSpan.FromMilliseconds(Math.Clamp(clock.ElapsedMilliseconds / 50, 20, 100))))
        {
            peak = Math.Max(peak, PeakOf(process));
            if (clock.Elapsed.TotalSeconds > seconds)
                process.Kill(entireProcessTree: true);
        }
        return new(process.ExitCode, output.Result, error.Result, peak);
    }

    /// <returns>A new folder that holds the tables.</returns>
    public string Written(PlainTables tables)
    {
        var folder = NewFolder();
        foreach (var table in tables.All.Where(table => table.RowCount > 0 || table.Declared == InputTables.Lines))
            Shared.Store.WholeFile.Write(
                Pipeline.Output.ResultFiles.PathOf(folder, table.Declared),
                Pipeline.Writing.OutputFile.OfTable(table).Write
            );
        return folder;
    }

    public string NewFolder() =>
        Directory.CreateDirectory(Path.Combine(scratch, Guid.NewGuid().ToString("N"))).FullName;

    /// <summary>Runs a study, with an empty cache unless one is given, and then has <c>verify</c> check it.</summary>
    public Timed Run(string what, string study, int jobs, string[] sets, string? artifacts = null)
    {
        var (folder, results) = (artifacts ?? NewFolder(), NewFolder());
        string[] common = [study, "--artifacts", folder, .. sets.SelectMany(set => new[] { "--set", set })];
        Console.Error.Write($"{what}: ");
        var (stolen, clock) = (StolenSeconds(), Stopwatch.StartNew());
        var peak = Execute(["run", .. common, "--out", results, "--jobs", jobs.Digits()]);
        var seconds = clock.Elapsed.TotalSeconds;
        stolen = StolenSeconds() - stolen;
        Console.Error.WriteLine(
            $"{seconds.Rounded(1)} s"
                + (stolen > 0.05 * seconds * jobs ? $", unreliable: the host took {stolen.Rounded(1)} s of CPU" : "")
        );
        if (artifacts is null)
            Execute(["verify", .. common]);

        using var json = JsonDocument.Parse(File.ReadAllText(Path.Combine(results, "run.json")));
        var store = new ArtifactStore(folder);
        var index = RunIndex
            .Read(Path.Combine(RunIndex.FolderIn(store), $"{json.RootElement.GetProperty("id")}.json"))
            .Value;
        return new(
            seconds,
            peak / 1e6,
            json.RootElement.GetProperty("work").Deserialize<ImmutableArray<Solve>>(SnakeCase),
            new(store, index),
            folder
        );
    }

    /// <summary>Three runs of one job, with their median time and memory. A short run is at the mercy of one slow moment.</summary>
    public Timed MedianOfThree(string what, string study, string[] sets)
    {
        var runs = Indices(3).Select(_ => Run(what, study, 1, sets)).ToList();
        return runs[0] with
        {
            Seconds = Distribution.Median([.. runs.Select(run => run.Seconds)]),
            PeakMb = Distribution.Median([.. runs.Select(run => run.PeakMb)]),
        };
    }

    /// <returns>The seconds until two runs of one job each, with empty caches of their own, have both ended.</returns>
    public double TwiceAtOnce(string what, string study)
    {
        Console.Error.Write($"{what}: ");
        var clock = Stopwatch.StartNew();
        Task.WhenAll(
                Indices(2).Select(_ => Task.Run(() => Execute("run", study, "--artifacts", NewFolder(), "--jobs", "1")))
            )
            .GetAwaiter()
            .GetResult();
        Console.Error.WriteLine($"{clock.Elapsed.TotalSeconds.Rounded(1)} s");
        return clock.Elapsed.TotalSeconds;
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            // macOS reports no peak.
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    // On a virtual machine, Linux counts the hundredths of a second for which its cores ran other guests.
    private static double StolenSeconds() =>
        File.Exists("/proc/stat")
        && File.ReadLines("/proc/stat").First().Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 8 } cpu
        && long.TryParse(cpu[8], out var ticks)
            ? ticks / 100.0
            : 0;
}
