using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>The plain tables as read. One that is absent or unreadable is null.</summary>
internal sealed record SourceTables
{
    private readonly ImmutableDictionary<string, SourceTable> byName;

    public SourceTables(params IEnumerable<SourceTable?> tables) =>
        byName = tables.OfType<SourceTable>().ToImmutableDictionary(source => source.Table.Declared.Name);

    /// <summary>The names of the tables that are there, but whose faults kept them from being read.</summary>
    public ImmutableHashSet<string> Unreadable { get; private init; } = [];

    public SourceTable? Nodes => this[InputTables.Nodes];
    public SourceTable? Lines => this[InputTables.Lines];
    public SourceTable? Links => this[InputTables.Links];
    public SourceTable? Units => this[InputTables.Units];
    public SourceTable? CostSteps => this[InputTables.CostSteps];
    public SourceTable? Storage => this[InputTables.Storage];
    public SourceTable? Demand => this[InputTables.Demand];
    public SourceTable? Periods => this[InputTables.Periods];
    public SourceTable? Availability => this[InputTables.Availability];
    public SourceTable? Zones => this[InputTables.Zones];

    /// <summary>In the order of <see cref="InputTables.All"/>.</summary>
    public IEnumerable<SourceTable> All => InputTables.All.Select(schema => this[schema]).OfType<SourceTable>();

    public SourceTable? this[TableSchema schema] => byName.GetValueOrDefault(schema.Name);

    /// <summary>Finished tables, to be checked again after a change.</summary>
    public static SourceTables Of(PlainTables tables, Func<string, string> sourceOfTable) =>
        new(tables.All.Select(table => SourceTable.Made(table, sourceOfTable(table.Declared.Name))));

    /// <summary>These, with each given table in place of the one of its name.</summary>
    public SourceTables With(params IEnumerable<SourceTable?> tables) =>
        Holding(byName.SetItems(new SourceTables(tables).byName).Values);

    public SourceTables Without(TableSchema schema) => Holding(byName.Remove(schema.Name).Values);

    public SourceTables WithUnreadable(TableSchema schema) =>
        Without(schema) with
        {
            Unreadable = Unreadable.Add(schema.Name),
        };

    public SourceTables Map(Func<SourceTable, SourceTable> change) => Holding(All.Select(change));

    /// <summary>The names by which these tables refer to the columns of a series.</summary>
    public IEnumerable<string> NamesFor(TableSchema series) =>
        series == InputTables.Demand
            ? Nodes?.Ids ?? []
            : SeriesUse.All.Where(use => use.Series == series).SelectMany(use => use.NamesIn(this));

    /// <summary>For tables that have passed their checks, so that no identifier stands twice.</summary>
    public InputPlaces Places() =>
        new(
            byName.ToDictionary(table => table.Key, table => table.Value.Source),
            new[] { Units, Storage }
                .OfType<SourceTable>()
                .SelectMany(source => source.Ids.Select((id, row) => (id, source.Place(row))))
                .ToDictionary()
        );

    private SourceTables Holding(IEnumerable<SourceTable> tables) => new(tables) { Unreadable = Unreadable };
}
