using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Resources;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>Stored results as the stages' own types again.</summary>
internal static class Decoded
{
    public static ByPeriod<double> Output(Artifact stored, int periods) =>
        stored.ReadByPeriod(ArtifactTables.Dispatch, "output_mw", periods);

    public static ByPeriod<bool> On(Artifact stored, int periods) =>
        stored.ReadByPeriod(ArtifactTables.Dispatch, "on", periods).Map(on => on == 1);

    public static ByPeriod<double> StorageOutput(Artifact stored, int periods) =>
        Storage(stored, ArtifactTables.StorageLevels, periods).Map(state => state.OutputMw);

    public static Cleared Cleared(Artifact stored, MarketData data, bool withRelaxed) =>
        new(
            new(On(stored, data.Periods), Dispatch(stored, ArtifactTables.Actual, data.Periods)),
            stored[Figure.Cost],
            stored[Figure.Bound],
            stored.Manifest.Status,
            stored.Manifest.Search
        )
        {
            Ip = stored.Has(ArtifactTables.DispatchPrices)
                ? new(
                    stored.ReadByPeriod(ArtifactTables.DispatchPrices, "price", data.Periods),
                    stored[Figure.DispatchRent]
                )
                {
                    Search = Searches.Fast,
                }
                : null,
            Hull = stored.Has(ArtifactTables.HullPrices)
                ? new(stored.ReadByPeriod(ArtifactTables.HullPrices, "price", data.Periods), stored[Figure.HullRent])
                {
                    Relaxed = withRelaxed ? Relaxed(stored, data) : null,
                    Search = Searches.Fast,
                }
                : null,
        };

    public static Dispatch Dispatch(Artifact stored, ScheduleTables tables, int periods)
    {
        ByPeriod<double> Optional(TableSchema schema, string column) =>
            stored.Has(schema) ? stored.ReadByPeriod(schema, column, periods) : new(periods, []);
        var flows = stored.ReadByPeriod(tables.Flows, "flow_mw", periods);
        return new(
            stored.ReadByPeriod(tables.Dispatch, "output_mw", periods),
            Storage(stored, tables.StorageLevels, periods),
            stored.ReadByPeriod(tables.Unserved, "unserved_mw", periods),
            new(
                new(periods, flows.Values.AddRange(Optional(tables.Exchanges, "flow_mw").Values)),
                Optional(tables.BackFlows, "back_mw"),
                Optional(tables.Shifts, "shift_deg")
            )
        );
    }

    private static RelaxedSchedule Relaxed(Artifact stored, MarketData data) =>
        new(
            stored.ReadByPeriod(ArtifactTables.RelaxedDispatch, "on", data.Periods),
            Dispatch(stored, ArtifactTables.Relaxed, data.Periods)
        )
        {
            Mixtures = stored.Has(ArtifactTables.HullSchedules)
                ? [.. Mixtures(stored.Read(ArtifactTables.HullSchedules), data)]
                : [],
        };

    private static IEnumerable<WeightedSchedule> Mixtures(Table table, MarketData data)
    {
        var position = data.Units.Select(unit => unit.Id.Text).Positions();
        return Indices(table.RowCount)
            .Chunk(data.Periods)
            .Select(rows => new WeightedSchedule(
                position[table.Texts("unit")[rows[0]]],
                table.Numbers("weight")[rows[0]],
                Array.ConvertAll(rows, row => table.Integers("on")[row] == 1),
                Array.ConvertAll(rows, row => table.Numbers("output_mw")[row])
            ));
    }

    private static ByPeriod<StorageState> Storage(Artifact stored, TableSchema schema, int periods)
    {
        if (!stored.Has(schema))
            return new(periods, []);
        var table = stored.Read(schema with { Columns = schema.Columns[2..] });
        StorageState State(int row) =>
            new(
                table.Numbers("charge_mw")[row],
                table.Numbers("discharge_mw")[row],
                table.Numbers("spill_mw")[row],
                table.Numbers("level_mwh")[row]
            );
        return new(periods, [.. Indices(table.RowCount).Select(State)]);
    }
}
