using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running.Housekeeping;

/// <summary>The runs and sweeps that a cleaning forgets, and the folders that nothing refers to after that.</summary>
internal sealed record Cleaning(
    ImmutableArray<KnownRun> Runs,
    ImmutableArray<KnownSweep> Sweeps,
    ImmutableArray<string> Artifacts,
    ImmutableArray<string> Drafts
)
{
    private const int ShortestId = 4;

    public long Bytes { get; } = Artifacts.Concat(Drafts).Sum(Inventory.BytesIn);

    /// <param name="forget">Ids of runs or sweeps, or their first digits.</param>
    public static Result<Cleaning> Plan(ArtifactStore store, IReadOnlyList<string> forget)
    {
        if (!store.IsInUse)
            return forget.Count == 0 ? new Cleaning([], [], [], []) : Resolve(forget[0], new([], [])).Faults;
        // Listed before the claims are read, so that whatever is listed has been claimed by then.
        var stored = store.All().ToList();
        var inventory = Inventory.Of(store);
        var named = forget.Select(id => Resolve(id, inventory)).ToList();
        if (named.SelectMany(id => id.Faults).ToImmutableArray() is [_, ..] unknown)
            return unknown;

        var ids = named.Select(id => id.Value).ToHashSet();
        var sweeps = inventory.Sweeps.ToLookup(sweep => ids.Contains(sweep.Id));
        ids.UnionWith(
            sweeps[true].SelectMany(sweep => sweep.RunIds).Except(sweeps[false].SelectMany(sweep => sweep.RunIds))
        );
        var runs = inventory.Runs.ToLookup(run => ids.Contains(run.Id));
        if (runs[false].Where(run => run.Index is { IsOk: false }).ToList() is [_, ..] damaged)
            return damaged
                .Select(run => new Fault(
                    RunIndex.PathOf(store, run.Id),
                    $"this index cannot be read, so what it refers to is not known, and nothing is removed. Run its study again, or forget it with --run {run.Id}."
                ))
                .ToImmutableArray();

        var (keptKeys, keptIds) = (
            runs[false].SelectMany(run => run.Keys).ToHashSet(),
            runs[false].Select(run => run.Id).ToHashSet()
        );
        return new Cleaning(
            [.. runs[true]],
            [
                .. inventory.Sweeps.Where(sweep =>
                    ids.Contains(sweep.Id) || (sweep.Index.IsOk && !sweep.RunIds.Any(keptIds.Contains))
                ),
            ],
            [
                .. stored
                    .Where(artifact => !keptKeys.Contains(artifact.Key))
                    .Select(artifact => store.FolderOf(artifact.Stage, artifact.Key))
                    .Where(ArtifactStore.HoldsOnlyItsOwn),
            ],
            [.. store.AbandonedDrafts()]
        ).Checked();
    }

    public static Result<Cleaning> CarryOut(
        ArtifactStore store,
        IReadOnlyList<string> forget,
        CancellationToken cancellation
    )
    {
        Result<Cleaning> plan;
        ImmutableArray<string> drafts;
        using (Claim.TakeTurn(store, toClean: true, cancellation))
        {
            plan = Plan(store, forget).Bind(cleaning => cleaning.UnlessLive());
            if (!plan.IsOk)
                return plan;
            drafts = plan.Value.Unlink(store);
        }
        // Deleting is the slow part, and no run has to wait for it.
        foreach (var draft in drafts)
            ArtifactStore.Delete(draft);
        return plan;
    }

    private static Result<string> Resolve(string given, Inventory inventory) =>
        inventory
            .Runs.Select(run => run.Id)
            .Concat(inventory.Sweeps.Select(sweep => sweep.Id))
            .Where(id => id.StartsWith(given, StringComparison.OrdinalIgnoreCase))
            .ToList() switch
        {
            [] => new Fault($"--run {given}", "no run or sweep has this id. gridclear runs lists them."),
            [var id] when given.Length >= ShortestId => id,
            _ => new Fault(
                $"--run {given}",
                "this is too short to be sure. Give more of the id that gridclear runs lists."
            ),
        };

    private Cleaning Checked()
    {
        foreach (var folder in Artifacts)
            StoredFormat.RefuseNewer(Path.Combine(folder, ArtifactStore.ManifestFile));
        return this;
    }

    private Result<Cleaning> UnlessLive() =>
        Runs.FirstOrDefault(run => run.Claims.Any(claim => claim.IsHeld())) is { } live
            ? new Fault($"run {live.Id}", "it is running now, so nothing is removed. Stop it first.")
            : this;

    // Records go before artifacts, so that a kill leaves no run without its results.
    private ImmutableArray<string> Unlink(ArtifactStore store)
    {
        foreach (
            var path in Sweeps
                .Select(sweep => SweepIndex.PathOf(store, sweep.Id))
                .Concat(Runs.SelectMany(run => BesideIndex.All.Select(kind => kind.PathOf(store, run.Id))))
                .Concat(Runs.Select(run => RunIndex.PathOf(store, run.Id)))
                .Concat(Runs.SelectMany(run => run.Claims).Select(claim => claim.Path))
                .Where(File.Exists)
        )
            File.Delete(path);
        return [.. Drafts, .. Artifacts.Select(store.SetAside)];
    }
}
