using GridClear.Pipeline.Commands;
using GridClear.Solver.Highs;

namespace GridClear.Bench;

/// <summary>The study that is timed, and the few days on which methods are compared.</summary>
internal sealed record Subject(string Name, string Study, PowerSystem Input, ImmutableArray<string> Days)
{
    // A winter day, a windy day and a summer day.
    private static readonly string[] GermanDays = ["1989-01-23", "1989-03-15", "1989-07-31"];

    public string Period => $"period.days={string.Join(',', Days)}";

    /// <summary>Without a study, the German test data beside the checkout, or else the synthetic sample.</summary>
    public static Subject Choose(Harness harness, string? path, string[] days, bool isQuick)
    {
        if (string.IsNullOrEmpty(path))
            path =
                Path.Combine("..", "shared", "data", isQuick ? "germany-2025" : "germany-2025-large") is var german
                && Directory.Exists(german)
                    ? german
                    : Sample(harness, isQuick);
        var store = new ArtifactStore(harness.NewFolder());
        var loaded = new StudyRequest(path, store, [], 1, null).Load(
            new(store, MayWrite: true, new HighsSolver(), _ => { }, default)
        );
        var study = loaded.IsOk ? loaded.Value : throw new BenchException(string.Join('\n', loaded.Faults));
        string[] all = [.. study.Days.Select(day => day.Iso())];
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

    private static string Sample(Harness harness, bool isQuick)
    {
        var folder = Path.Combine(harness.NewFolder(), "sample");
        Harness.Execute(["sample", folder, .. isQuick ? [] : new[] { "--size", "paper" }]);
        return folder;
    }
}
