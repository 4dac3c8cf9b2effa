using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>A schedule's tables, once their rows are seen to be the expected ones.</summary>
internal sealed record StoredSchedule(
    ByPeriod<double> On,
    ByPeriod<double> Output,
    StorageSchedule Storages,
    ByPeriod<double> Unserved,
    Transfers Transfers
)
{
    /// <summary>The whole schedules that stand behind a relaxed one, by the position of the unit.</summary>
    public IReadOnlyDictionary<int, Mixture> Mixtures { get; init; } = ImmutableDictionary<int, Mixture>.Empty;

    public static StoredSchedule Read(Artifact artifact, ScheduleTables tables, MarketData day, AuditedNetwork network)
    {
        var dispatch = Columns(artifact, tables.Dispatch, day, [.. day.Units.Select(unit => unit.Id.Text)]);
        return new(
            On: dispatch[1],
            Output: dispatch[0],
            ReadStorages(artifact, tables.StorageLevels, day),
            Values(artifact, tables.Unserved, day, network.Design.Locations),
            ReadTransfers(artifact, tables, day, network)
        );
    }

    /// <summary>The first number column of a table with a row per item and period.</summary>
    public static ByPeriod<double> Values(
        Artifact artifact,
        TableSchema schema,
        MarketData day,
        ImmutableArray<string> items
    ) => Columns(artifact, schema, day, items)[0];

    /// <summary>Every number column of a table with a row per item and period.</summary>
    public static ByPeriod<double>[] Columns(
        Artifact artifact,
        TableSchema schema,
        MarketData day,
        ImmutableArray<string> items
    )
    {
        var table = artifact.Read(schema);
        string[] starts = [.. day.Horizon.Starts.Select(start => start.ToString())];
        var times = table.Texts(InputTables.Time);
        var names = table.Texts(schema.Columns[1].Name);
        ByPeriod<double>[] columns =
        [
            .. from column in schema.Columns[2..]
            let values = table.HasNumbers(column.Name)
                ? table.Numbers(column.Name)
                : ImmutableArray.CreateRange(table.Integers(column.Name), value => (double)value)
            select new ByPeriod<double>(starts.Length, values),
        ];
        return
            table.RowCount == items.Length * starts.Length
            && Indices(table.RowCount)
                .All(row => times[row] == starts[row % starts.Length] && names[row] == items[row / starts.Length])
            && columns.All(column => column.Values.All(double.IsFinite))
            ? columns
            : throw new DamagedArtifactException(
                Path.Combine(artifact.Folder, Artifact.FileOf(schema)),
                "it does not hold one number for each item and period"
            );
    }

    public UnitSchedule OfUnit(int s) => new([.. On.Of(s)], [.. Output.Of(s)]);

    /// <summary>What units and storages give at each node, less what they take.</summary>
    public ByPeriod<double> Generation(MarketData day)
    {
        var nodes = day.Grid.Nodes.Length;
        var ofUnits = Output.SumBy(nodes, s => day.Units[s].Node);
        var ofStorages = ByPeriod
            .Create(day.Storages.Length, day.Periods, Storages.Output)
            .SumBy(nodes, k => day.Storages[k].Node);
        return ByPeriod.Create(nodes, day.Periods, (n, t) => ofUnits[n, t] + ofStorages[n, t]);
    }

    /// <summary>Generation less served demand, at each location of the schedule's design.</summary>
    public ByPeriod<double> Injections(MarketData day, Design design)
    {
        var locations = design.Locations.Length;
        var generation = Generation(day).SumBy(locations, n => design.LocationOfNode[n]);
        var demand = day.Demand.SumBy(locations, n => design.LocationOfNode[n]);
        return ByPeriod.Create(locations, day.Periods, (z, t) => generation[z, t] + Unserved[z, t] - demand[z, t]);
    }

    private static StorageSchedule ReadStorages(Artifact artifact, TableSchema schema, MarketData day)
    {
        var none = new ByPeriod<double>(day.Periods, []);
        var columns = day.Storages.IsEmpty
            ? [none, none, none, none]
            : Columns(artifact, schema, day, [.. day.Storages.Select(storage => storage.Id.Text)]);
        return new(Charge: columns[0], Discharge: columns[1], Spill: columns[2], Level: columns[3]);
    }

    private static Transfers ReadTransfers(
        Artifact artifact,
        ScheduleTables tables,
        MarketData day,
        AuditedNetwork network
    )
    {
        var carriers = network.Carriers;
        // A table that would have no rows is not read, and a carrier without rows gets zeros.
        ByPeriod<double> Of(TableSchema schema, Func<int, bool> hasRows)
        {
            int[] listed = [.. Indices(carriers.Length).Where(hasRows)];
            var values =
                listed.Length == 0
                    ? new(day.Periods, [])
                    : Values(artifact, schema, day, [.. listed.Select(l => carriers[l].Id)]);
            return values.SumBy(carriers.Length, row => listed[row]);
        }
        var flows = Of(tables.Flows, l => l < network.Lines.Length);
        var exchanges = Of(tables.Exchanges, l => l >= network.Lines.Length);
        return new(
            carriers,
            Flows: ByPeriod.Create(carriers.Length, day.Periods, (l, t) => flows[l, t] + exchanges[l, t]),
            Back: Of(tables.BackFlows, l => carriers[l].HasTwoFlows),
            Shifts: Of(tables.Shifts, l => carriers[l].IsShifter)
        );
    }
}
