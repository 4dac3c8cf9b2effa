namespace GridClear.Dashboard.Hosting;

/// <summary>The runs and sweeps in the artifacts, newest first, and the indexes that could not be read.</summary>
internal sealed record Shelf(
    ImmutableArray<RunIndex> Runs,
    ImmutableArray<SweepIndex> Sweeps,
    ImmutableArray<Fault> Unreadable
)
{
    /// <summary>By the run's id. Each is read when it is first shown.</summary>
    public ImmutableDictionary<string, Lazy<Result<StoredBacktest>>> Backtests { get; init; } = [];
}

/// <summary>What the artifacts folder holds, shared by all visitors.</summary>
internal sealed class Catalog(ArtifactStore store)
{
    // An open run holds its input, so only the latest few stay open.
    private const int MostOpen = 4;

    private readonly Lock gate = new();
    private readonly List<StoredRun> open = [];
    private readonly Indexes<RunIndex> runs = new(RunIndex.FolderIn(store), RunIndex.Read);
    private readonly Indexes<SweepIndex> sweeps = new(SweepIndex.FolderIn(store), SweepIndex.Read);
    private readonly Indexes<KeyValuePair<string, Lazy<Result<StoredBacktest>>>> backtests = new(
        BesideIndex.Backtests.FolderIn(store),
        path => Unread(store, RunIndex.IdOf(path)),
        BesideIndex.Ending
    );
    private Shelf shelf = new([], [], []);

    public event Action? Changed;

    public ArtifactStore Store => store;

    public Shelf Refresh()
    {
        Shelf now;
        lock (gate)
        {
            if (!(runs.Refresh() | sweeps.Refresh() | backtests.Refresh()))
                return shelf;
            now = shelf = new(
                [.. runs.Readable.OrderByDescending(run => run.Finished).DistinctBy(run => run.Id)],
                [.. sweeps.Readable.OrderByDescending(sweep => sweep.Finished).DistinctBy(sweep => sweep.Id)],
                [.. runs.Faults, .. sweeps.Faults]
            )
            {
                Backtests = backtests.Readable.DistinctBy(backtest => backtest.Key).ToImmutableDictionary(),
            };
        }
        Changed?.Invoke();
        return now;
    }

    public StoredRun Open(RunIndex index)
    {
        lock (gate)
        {
            var run = open.Find(known => ReferenceEquals(known.Index, index)) ?? new(store, index);
            KeptAccounts.Recall(run, store);
            open.Remove(run);
            open.Add(run);
            if (open.Count > MostOpen)
                open.RemoveAt(0);
            return run;
        }
    }

    private static KeyValuePair<string, Lazy<Result<StoredBacktest>>> Unread(ArtifactStore store, string id) =>
        new(id, new(() => StoredBacktest.Read(store, id)));

    /// <summary>A folder of index files, each read again only when it changes.</summary>
    private sealed class Indexes<T>(string folder, Func<string, Result<T>> read, string ending = ".json")
    {
        private Dictionary<(string Path, DateTime Written, long Size), Result<T>> known = [];

        public IEnumerable<T> Readable => known.Values.Where(result => result.IsOk).Select(result => result.Value);

        public IEnumerable<Fault> Faults => known.Values.SelectMany(result => result.Faults);

        /// <summary>Whether anything changed.</summary>
        public bool Refresh()
        {
            var files = Files();
            if (files.Count == known.Count && files.TrueForAll(known.ContainsKey))
                return false;
            known = files.ToDictionary(file => file, file => known.GetValueOrDefault(file) ?? read(file.Path));
            return true;
        }

        private List<(string Path, DateTime Written, long Size)> Files()
        {
            try
            {
                return
                [
                    .. RunIndex
                        .NamedById(folder, ending)
                        .Select(path => new FileInfo(path))
                        .Where(file => file.Exists)
                        .Select(file => (file.FullName, file.LastWriteTimeUtc, file.Length)),
                ];
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // Reading the folder as an index fails in turn, and so tells the visitor where the trouble is.
                return [(folder, default, 0)];
            }
        }
    }
}
