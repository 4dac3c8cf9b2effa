using System.Collections.Concurrent;
using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Store;

internal enum ScheduleStage
{
    Market,
    Redispatch,
}

internal sealed class NoRedispatchException() : DamagedArtifactException(Explanation)
{
    public const string Explanation =
        "This run has only the market and no redispatch, so it has no total cost and no final schedule. For those, use gridclear run, or gridclear backtest --redispatch. Both take this market from the cache.";
}

/// <summary>A run's results, read from its artifacts as they are needed.</summary>
/// <remarks>Its members throw <see cref="DamagedArtifactException"/> rather than give numbers from a damaged file.</remarks>
internal sealed class StoredRun
{
    private readonly ArtifactStore store;
    private readonly Lazy<PowerSystem> system;
    private readonly ConcurrentDictionary<ArtifactKey, Artifact> opened;
    private readonly Dictionary<(DateOnly, string), RunEntry> entries;
    private readonly Dictionary<DateOnly, int> daysOfProblem;

    /// <param name="intact">Artifacts whose manifests need not be read again.</param>
    public StoredRun(
        ArtifactStore store,
        RunIndex index,
        PowerSystem? known = null,
        IEnumerable<Artifact>? intact = null
    )
    {
        opened = new((intact ?? []).Select(artifact => KeyValuePair.Create(artifact.Key, artifact)));
        (this.store, Index) = (store, index);
        system = new(() => known ?? ReadSystem(), LazyThreadSafetyMode.PublicationOnly);
        entries = index.Entries.ToDictionary(entry => (entry.Date, entry.Design));
        daysOfProblem = index.DaysOfProblems();
        Designs = [.. index.Designs.Intersect(index.Entries.Select(entry => entry.Design))];
        Days =
        [
            .. index
                .Entries.Select(entry => entry.Date)
                .Distinct()
                .Where(day => Designs.All(design => entries.ContainsKey((day, design))))
                .Order(),
        ];
    }

    public RunIndex Index { get; }

    public PowerSystem System => system.Value;

    /// <summary>The designs that have any result.</summary>
    public ImmutableArray<string> Designs { get; }

    /// <summary>The first dates of the problems that all those designs have finished. Only these may be compared.</summary>
    public ImmutableArray<DateOnly> Days { get; }

    /// <summary>How many calendar days those problems have.</summary>
    public int DayCount => Days.Sum(DaysOf);

    public double SecurityMargin => (double?)Index.Setting("market.security_margin") ?? 0;

    public double ValueOfLostLoad => (double?)Index.Setting("market.value_of_lost_load") ?? 0;

    public double PriceCap => (double?)Index.Setting("report.price_cap") ?? double.PositiveInfinity;

    public RunEntry Entry(DateOnly day, string design) => entries[(day, design)];

    /// <summary>How many days a problem has. Unlike <see cref="System"/>, this reads no table.</summary>
    public int DaysOf(DateOnly problem) => daysOfProblem[problem];

    public Design Design(string name) => System.Designs.First(design => design.Name == name);

    public ImmutableArray<PricingRule> Rules(string design) =>
        [.. Index.Entries.First(entry => entry.Design == design).Pricing.Select(priced => priced.Rule)];

    public Artifact Market(RunEntry entry) => Open(Stage.Allocation, entry.Allocation);

    /// <summary>The schedule that is finally run: the redispatch, or the nodal market.</summary>
    /// <exception cref="NoRedispatchException">The run has only the market, which must not pass for the final schedule.</exception>
    public Artifact Final(RunEntry entry) => Index.IsMarketOnly ? throw new NoRedispatchException() : Latest(entry);

    /// <summary>The last schedule that was computed. Unlike <see cref="Final"/>, it need not fit the grid.</summary>
    public Artifact Latest(RunEntry entry) => entry.Redispatch is { } key ? Open(Stage.Redispatch, key) : Market(entry);

    public Artifact Schedule(RunEntry entry, ScheduleStage stage) =>
        stage == ScheduleStage.Market ? Market(entry) : Final(entry);

    public Artifact Pricing(RunEntry entry, PricingRule rule) =>
        Open(Stage.Pricing, entry.Pricing.First(priced => priced.Rule == rule).Key);

    public ByPeriod<double> Prices(RunEntry entry, PricingRule rule) =>
        Pricing(entry, rule).ReadByPeriod(ArtifactTables.Prices, "price", PeriodsIn(entry));

    public ByPeriod<double> Output(RunEntry entry, ScheduleStage stage) =>
        Schedule(entry, stage).ReadByPeriod(ArtifactTables.Dispatch, "output_mw", PeriodsIn(entry));

    /// <summary>The data-quality record: those of <see cref="QualityTables"/> that the input's reader stored.</summary>
    public ImmutableArray<Table> Quality()
    {
        Artifact[] inputs = [.. StoredInput.Stages.Select(stage => Open(stage, Index.Input.Of(stage)))];
        return
        [
            .. QualityTables
                .All.Select(schema =>
                    Table.Concat(schema, inputs.Where(input => input.Has(schema)).Select(input => input.Read(schema)))
                )
                .Where(table => table.RowCount > 0),
        ];
    }

    public Artifact Open(Stage stage, ArtifactKey key) =>
        opened.GetOrAdd(key, _ =>
            store.Open(stage, key) is { ManifestIsIntact: true } artifact
                ? artifact
                : throw new DamagedArtifactException(store.FolderOf(stage, key), "its manifest is missing or altered")
        );

    private int PeriodsIn(RunEntry entry) => System.HorizonOf(entry.Date).Count;

    private PowerSystem ReadSystem() =>
        new PowerSystem(StoredInput.Read(stage => Open(stage, Index.Input.Of(stage)))).InProblems(daysOfProblem);
}
