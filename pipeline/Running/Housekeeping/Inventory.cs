using GridClear.Shared.Store;

namespace GridClear.Pipeline.Running.Housekeeping;

/// <summary>A run as the store knows it: by its index, by claims, or by both.</summary>
/// <param name="Index">Nothing, if no process has come as far as writing one.</param>
internal sealed record KnownRun(string Id, Result<RunIndex>? Index, ImmutableArray<StoredClaim> Claims)
{
    public RunIndex? Readable => Index is { IsOk: true } ? Index.Value : null;

    public string Name => Readable?.Name ?? Claims.FirstOrDefault()?.Name ?? "";

    public DateTimeOffset Written => Claims.Select(claim => claim.Written).Append(Readable?.Finished ?? default).Max();

    public ImmutableHashSet<ArtifactKey> Keys { get; } =
    [.. Index is { IsOk: true } ? Index.Value.Keys() : [], .. Claims.SelectMany(claim => claim.Keys)];

    public string State =>
        Index is { IsOk: false } ? "damaged"
        : Readable is not { } index ? "unfinished"
        : index.IsComplete() ? "complete"
        : "partial";
}

internal sealed record KnownSweep(string Id, Result<SweepIndex> Index)
{
    public SweepIndex? Readable => Index.IsOk ? Index.Value : null;

    public IEnumerable<string> RunIds => Readable?.Points.Select(point => point.RunId) ?? [];
}

/// <summary>The runs and sweeps that a store has on record, newest first.</summary>
internal sealed record Inventory(ImmutableArray<KnownRun> Runs, ImmutableArray<KnownSweep> Sweeps)
{
    public static Inventory Of(ArtifactStore store)
    {
        // Claims first: a run that ends meanwhile writes its index before it removes its claim.
        var claims = Claim.FilesIn(store).Select(Claim.Read).OfType<StoredClaim>().ToLookup(claim => claim.RunId);
        var indexes = RunIndex.FilesIn(store).ToDictionary(RunIndex.IdOf, RunIndex.Read);
        return new(
            [
                .. indexes
                    .Keys.Union(claims.Select(claim => claim.Key))
                    .Select(id => new KnownRun(id, indexes.GetValueOrDefault(id), [.. claims[id]]))
                    .OrderByDescending(run => run.Written),
            ],
            [
                .. SweepIndex
                    .FilesIn(store)
                    .Select(path => new KnownSweep(RunIndex.IdOf(path), SweepIndex.Read(path)))
                    .OrderByDescending(sweep => sweep.Readable?.Finished),
            ]
        );
    }

    public static long BytesIn(string folder)
    {
        try
        {
            return new DirectoryInfo(folder).EnumerateFiles().Sum(file => file.Length);
        }
        catch (IOException)
        {
            // Another process has just removed it.
            return 0;
        }
    }
}
