using System.Text.Json.Nodes;
using GridClear.Pipeline.Running.Keying;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running.Explaining;

/// <summary>Says why a job is not cached, by holding its recipe against that of the same job in an earlier run.</summary>
internal sealed class Causes(ArtifactStore store, RunIndex? earlier, PowerSystem system)
{
    private readonly Dictionary<DateOnly, int> daysOfProblem = earlier?.DaysOfProblems() ?? [];
    private readonly ILookup<(DateOnly, string), RunEntry> entries = (earlier?.Entries ?? []).ToLookup(entry =>
        (entry.Date, entry.Design)
    );

    /// <summary>Of the runs that share an artifact or the name, the one that shares most, and then differs least.</summary>
    public static RunIndex? Nearest(IEnumerable<RunIndex> runs, string name, JsonObject settings, Forecast forecast)
    {
        var keys = forecast
            .Cached.Select(artifact => artifact.Key)
            .Concat(forecast.Missing.Select(job => job.Recipe.Key()))
            .ToHashSet();
        return (
            from run in runs
            let shared = run.Keys().Distinct().Count(keys.Contains)
            where shared > 0 || run.Name == name
            orderby shared descending, SettingChange.Between(run.Settings, settings).Length, run.Finished descending
            select run
        ).FirstOrDefault();
    }

    public string Of(Job job)
    {
        var recipe = job.Recipe;
        if (Directory.Exists(store.FolderOf(recipe.Stage, recipe.Key())))
            return "the stored result is damaged";
        if (Cache.LookUp(recipe, timeLimitS: 0, store.OpenIntact).Found is not null)
            return "the stored result hit a lower time limit";
        if (earlier is null)
            return "nothing like it has been run here";
        if (job.Subject is { } solve && IsDividedAnew(solve.Day))
            return "the days are divided into other problems";
        if (KeyIn(earlier, job) is not { } key)
            return job.Subject is not { } subject ? "it is new"
                : !earlier.Days.Contains(subject.Day) ? "the day is new"
                : !earlier.Designs.Contains(subject.Design) ? "that run did not list this design"
                : entries.Contains((subject.Day, subject.Design)) ? "that run did not list this rule"
                : "that run did not finish it";
        return
            store.Open(recipe.Stage, key) is { } stored
            && Differences(stored.Manifest.Recipe, recipe).ToList() is [_, ..] differences
            ? string.Join("; ", differences)
            : "that run's result is no longer stored";
    }

    private static IEnumerable<string> Differences(Recipe before, Recipe now)
    {
        static IEnumerable<string> Changed(
            IReadOnlyDictionary<string, string> old,
            IReadOnlyDictionary<string, string> current
        ) => current.Keys.Union(old.Keys).Where(name => old.GetValueOrDefault(name) != current.GetValueOrDefault(name));
        var isOtherVersion = before.StageVersion != now.StageVersion;
        if (isOtherVersion)
            yield return "another version of gridclear computes this stage differently";
        foreach (var name in Changed(before.Parameters, now.Parameters).Where(name => name != Cache.Attempt))
            yield return $"{name} was {before.Parameters.GetValueOrDefault(name, "not read")}, and is {now.Parameters.GetValueOrDefault(name, "not read")}";
        // The digests of two versions cannot be compared.
        if (isOtherVersion)
            yield break;
        foreach (var name in Changed(before.Inputs, now.Inputs))
            yield return $"{(now.Stage < Stage.Allocation ? $"the table {name}" : Meaning(name))} changed";
    }

    private static string Meaning(string input) =>
        input switch
        {
            "storage" => "the storages",
            "periods" => "the lengths of the periods",
            InputDigests.InitialState => "the initial state",
            InputDigests.Ratings => "the profiles of the line limits",
            InputDigests.Network => "the line limits, zones or coupling",
            "national" => "the national result that it starts from",
            "market" or "schedule" => "the market schedule",
            "prices" => "the prices that it starts from",
            _ => "the " + input.Replace('_', ' '),
        };

    // Whether a problem of that run shares a day with this one, and is not the same.
    private bool IsDividedAnew(DateOnly problem) =>
        daysOfProblem.Any(other =>
            other.Key < problem.AddDays(system.DaysOf(problem))
            && problem < other.Key.AddDays(other.Value)
            && (other.Key != problem || other.Value != system.DaysOf(problem))
        );

    private ArtifactKey? KeyIn(RunIndex run, Job job)
    {
        var entry = job.Subject is { } subject ? entries[(subject.Day, subject.Design)].FirstOrDefault() : null;
        return job.Recipe.Stage switch
        {
            Stage.Grid => run.Input.Grid,
            Stage.Generators => run.Input.Generators,
            Stage.Demand => run.Input.Demand,
            Stage.Allocation => entry?.Allocation,
            Stage.Redispatch => entry?.Redispatch,
            Stage.Pricing => entry?.Pricing.FirstOrDefault(priced => priced.Rule == job.Subject?.Rule)?.Key,
        };
    }
}
