using System.Collections.Concurrent;
using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Store;

internal enum ScheduleStage
{
    Market,
    Redispatch,
}

/// <summary>A run's results, read from its artifacts as they are needed.</summary>
/// <remarks>Its members throw <see cref="DamagedArtifactException"/> rather than give numbers from a damaged file.</remarks>
internal sealed class StoredRun
{
    private readonly ArtifactStore store;
    private readonly Lazy<PowerSystem> system;
    private readonly ConcurrentDictionary<ArtifactKey, Artifact> opened;
    private readonly Dictionary<(DateOnly, string), RunEntry> entries;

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

    /// <summary>The days that all those designs have finished. Only these may be compared.</summary>
    public ImmutableArray<DateOnly> Days { get; }

    public double SecurityMargin => (double?)Index.Setting("market.security_margin") ?? 0;

    public double PriceCap => (double?)Index.Setting("report.price_cap") ?? double.PositiveInfinity;

    public RunEntry Entry(DateOnly day, string design) => entries[(day, design)];

    public Design Design(string name) => System.Designs.First(design => design.Name == name);

    public ImmutableArray<PricingRule> Rules(string design) =>
        [.. Index.Entries.First(entry => entry.Design == design).Pricing.Select(priced => priced.Rule)];

    public Artifact Market(RunEntry entry) => Open(Stage.Allocation, entry.Allocation);

    /// <summary>The schedule that is finally run: the redispatch, or the nodal market.</summary>
    public Artifact Final(RunEntry entry) => entry.Redispatch is { } key ? Open(Stage.Redispatch, key) : Market(entry);

    public Artifact Schedule(RunEntry entry, ScheduleStage stage) =>
        stage == ScheduleStage.Market ? Market(entry) : Final(entry);

    public Artifact Pricing(RunEntry entry, PricingRule rule) =>
        Open(Stage.Pricing, entry.Pricing.First(priced => priced.Rule == rule).Key);

    public ByPeriod<double> Prices(RunEntry entry, PricingRule rule) =>
        Pricing(entry, rule).ReadByPeriod(ArtifactTables.Prices, "price", HoursIn(entry));

    public ByPeriod<double> Output(RunEntry entry, ScheduleStage stage) =>
        Schedule(entry, stage).ReadByPeriod(ArtifactTables.Dispatch, "output_mw", HoursIn(entry));

    /// <summary>The data-quality record: those of <see cref="QualityTables"/> that the input's reader stored.</summary>
    public ImmutableArray<Table> Quality()
    {
        Artifact[] inputs =
        [
            Open(Stage.Grid, Index.Input.Grid),
            Open(Stage.Generators, Index.Input.Generators),
            Open(Stage.Demand, Index.Input.Demand),
        ];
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

    private int HoursIn(RunEntry entry) => System.HorizonOf(entry.Date).Count;

    private PowerSystem ReadSystem()
    {
        var (grid, generators, demand) = (
            Open(Stage.Grid, Index.Input.Grid),
            Open(Stage.Generators, Index.Input.Generators),
            Open(Stage.Demand, Index.Input.Demand)
        );
        return new(
            new(
                grid.Read(InputTables.Nodes),
                grid.Read(InputTables.Lines),
                grid.Read(InputTables.Links),
                generators.Read(InputTables.Units),
                demand.Read(InputTables.Demand),
                generators.Read(InputTables.Availability),
                grid.Read(InputTables.Zones)
            )
        );
    }
}
