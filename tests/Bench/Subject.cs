using GridClear.Pipeline.Commands;
using GridClear.Solver.Highs;

namespace GridClear.Bench;

/// <summary>The study that is timed, and the few days on which methods are compared.</summary>
internal sealed record Subject(string Name, string Study, PowerSystem Input, ImmutableArray<string> Days)
{
    public const string Germany = "germany-2025";
    public const string LargeGermany = "germany-2025-large";
    public const string FlexibleGermany = "germany-2025-flexible";
    public const string WindyDay = "1989-03-15";

    // A winter day, a windy day and a summer day.
    private static readonly string[] GermanDays = ["1989-01-23", WindyDay, "1989-07-31"];

    public string Period => $"period.days={string.Join(',', Days)}";

    /// <summary>Without a study, the German test data beside the checkout, or else the synthetic sample.</summary>
    public static Subject Choose(Harness harness, string? path, string[] days, bool isQuick)
    {
        if (!string.IsNullOrEmpty(path))
            return Load(harness, path, days);
        var german = BesideTheCheckout(isQuick ? Germany : LargeGermany);
        return Load(harness, Directory.Exists(german) ? german : Sample(harness, isSmall: isQuick), days);
    }

    /// <summary>One set of the test data, for a part whose aims hold for no other. Without it, says that the part is skipped.</summary>
    public static Subject? Named(Harness harness, string part, string name, string[] days)
    {
        var path = BesideTheCheckout(name);
        if (Directory.Exists(path))
            return Load(harness, path, days);
        Console.Error.WriteLine($"{part}: skipped, since it needs the tables in {path}");
        return null;
    }

    public static string Sample(Harness harness, bool isSmall)
    {
        var folder = Path.Combine(harness.NewFolder(), "sample");
        Harness.Execute("sample", folder, "--size", isSmall ? "small" : "paper");
        return folder;
    }

    private static string BesideTheCheckout(string name) => Path.Combine("..", "shared", "data", name);

    private static Subject Load(Harness harness, string path, string[] days)
    {
        var store = new ArtifactStore(harness.NewFolder());
        var loaded = new StudyRequest(path, store, [], 1, null).Load(
            new(store, MayWrite: true, new HighsSolver(), _ => { }, default)
        );
        var study = loaded.IsOk ? loaded.Value : throw new BenchException(string.Join('\n', loaded.Faults));
        string[] all = [.. study.Days.Select(day => day.Iso())];
        if (days.Except(all).FirstOrDefault() is { } lacking)
            throw new BenchException($"DAYS cannot hold {lacking.Quoted()}, which is no day of {study.Name}.");
        return new(
            study.Name + (study.Input.IsSynthetic ? " (synthetic data)" : ""),
            path,
            study.System,
            [
                .. days.Length > 0 ? days
                : GermanDays.All(all.Contains) ? GermanDays
                : all.Take(3),
            ]
        );
    }
}
