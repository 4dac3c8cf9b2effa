using System.Globalization;
using GridClear.Pipeline.Running.Explaining;
using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running.Housekeeping;

/// <summary>What a store holds, and how much room it takes.</summary>
internal sealed class Listing(ArtifactStore store)
{
    private readonly ILookup<ArtifactKey, long> bytes = store
        .All()
        .ToLookup(
            artifact => artifact.Key,
            artifact => Inventory.BytesIn(store.FolderOf(artifact.Stage, artifact.Key))
        );

    public Inventory Inventory { get; } = Inventory.Of(store);

    public static string Size(long bytes) =>
        bytes < 1e9 ? $"{(bytes / 1e6).Rounded(2)} MB" : $"{(bytes / 1e9).Rounded(2)} GB";

    public Table Runs()
    {
        var users = Inventory.Runs.SelectMany(run => run.Keys).CountBy(key => key).ToDictionary();
        var namesakes = Inventory
            .Runs.Select(run => run.Readable)
            .OfType<RunIndex>()
            .GroupBy(index => index.Name)
            .ToDictionary(runs => runs.Key, runs => runs.Last());
        return Report
            .Of("runs", "Runs", Inventory.Runs)
            .Text("id", run => run.Id)
            .Text("name", run => run.Name)
            .Text("written (UTC)", run => When(run.Written))
            .Text("state", run => run.State + (run.Readable is { IsMarketOnly: true } ? ", no redispatch" : ""))
            .Number("days", "", 0, run => run.Readable?.Days.Length ?? double.NaN)
            .Number("designs", "", 0, run => run.Readable?.Designs.Length ?? double.NaN)
            .Number("size", "MB", 2, run => BytesOf(run.Keys) / 1e6)
            .Number("unshared", "MB", 2, run => BytesOf(run.Keys.Where(key => users[key] == 1)) / 1e6)
            .Text("differs from the first of its name in", run =>
                run.Readable is { } index ? Differences(namesakes[index.Name], index) : ""
            )
            .ToTable();
    }

    public Table Sweeps() =>
        Report
            .Of("sweeps", "Sweeps", Inventory.Sweeps)
            .Text("id", sweep => sweep.Id)
            .Text("name", sweep => sweep.Readable?.Name ?? "")
            .Text("written (UTC)", sweep => When(sweep.Readable?.Finished ?? default))
            .Number("runs", "", 0, sweep => sweep.Readable?.Points.Length ?? double.NaN)
            .Text("varies", sweep => sweep.Readable is { } index ? string.Join(", ", index.Keys) : "(damaged)")
            .ToTable();

    public string Total()
    {
        var all = bytes.Select(artifact => artifact.Key).ToList();
        var unused = all.Except(Inventory.Runs.SelectMany(run => run.Keys)).ToList();
        return $"{store.Root} holds {Words.Count(Inventory.Runs.Length, "run")} and {Words.Count(all.Count, "artifact")}, {Size(BytesOf(all))} in all."
            + (unused.Count == 0 ? "" : $" No run refers to {Size(BytesOf(unused))}, which gridclear clean removes.");
    }

    private static string When(DateTimeOffset time) =>
        time == default ? "" : time.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    private static string Differences(RunIndex first, RunIndex run) =>
        SettingChange.Between(first.Settings, run.Settings) is [_, ..] changes
            ? Words.Some(changes.Select(change => change.Brief), 3)
        : first.Input != run.Input ? "its input"
        : first.IsMarketOnly != run.IsMarketOnly ? "whether it has redispatch"
        : first.Id != run.Id ? "its transfer capacities, or a version of the solver or of gridclear"
        : "";

    private long BytesOf(IEnumerable<ArtifactKey> keys) => keys.Sum(key => bytes[key].Sum());
}
