using System.Runtime.InteropServices;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Resources;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>A schedule as tables. Those of storages, exchanges, back flows and shifts are left out where there are none.</summary>
internal static class DispatchTables
{
    public static ImmutableArray<Table> Of(ClearingProblem problem, Schedule schedule) =>
        Of(problem, ArtifactTables.Actual, Column(schedule.On.Map(on => on ? 1 : 0)), schedule);

    public static ImmutableArray<Table> Of(ClearingProblem problem, RelaxedSchedule relaxed)
    {
        var tables = Of(problem, ArtifactTables.Relaxed, Column(relaxed.On), relaxed);
        var mixtures = relaxed.Mixtures;
        return mixtures.IsEmpty
            ? tables
            : tables.Add(
                ArtifactTables.ByPeriod(
                    ArtifactTables.HullSchedules,
                    problem.Horizon,
                    mixtures.Select(schedule => problem.Units[schedule.Unit].Id),
                    mixtures.SelectMany(schedule => schedule.Output).ToArray(),
                    mixtures.SelectMany(schedule => schedule.On).Select(on => on ? 1 : 0).ToArray(),
                    mixtures.SelectMany(schedule => schedule.On.Select(_ => schedule.Weight)).ToArray()
                )
            );
    }

    /// <summary>A digest of the numbers in tables, whose rows and names the problem decides.</summary>
    public static string DigestOf(ImmutableArray<Table> tables) =>
        Digest.Of(digest =>
            tables
                .SelectMany(table => Indices(table.Declared.Columns.Length).Select(table.Storage))
                .Aggregate(digest, (sum, column) => column switch
                    {
                        double[] numbers => sum.Values<double>(numbers),
                        int[] integers => sum.Values<int>(integers),
                        _ => sum,
                    })
        );

    public static T[] Column<T>(ByPeriod<T> series) => ImmutableCollectionsMarshal.AsArray(series.Values) ?? [];

    private static ImmutableArray<Table> Of(
        ClearingProblem problem,
        ScheduleTables schemas,
        Array on,
        Dispatch dispatch
    )
    {
        var topology = problem.Topology;
        var lines = topology.Branches.Length - topology.Exchanges;
        Table Each(TableSchema schema, IEnumerable<string> items, params Array[] values) =>
            ArtifactTables.ByPeriod(schema, problem.Horizon, items, values);
        IEnumerable<string> Ids(IEnumerable<int> branches) => branches.Select(b => topology.Branches[b].Id);
        double[] Flows(int first, int count) =>
            dispatch.Network.Flows.Values.AsSpan(first * problem.Periods, count * problem.Periods).ToArray();
        double[] Stored(Func<StorageState, double> part) => Column(dispatch.Storage.Map(part));
        Table[] optional =
        [
            Each(schemas.Exchanges, Ids(Enumerable.Range(lines, topology.Exchanges)), Flows(lines, topology.Exchanges)),
            Each(schemas.BackFlows, Ids(topology.TwoFlowLinks), Column(dispatch.Network.BackFlows)),
            Each(schemas.Shifts, Ids(topology.Shifters), Column(dispatch.Network.Shifts)),
            Each(
                schemas.StorageLevels,
                problem.Data.Storages.Select(storage => storage.Id.Text),
                Stored(state => state.ChargeMw),
                Stored(state => state.DischargeMw),
                Stored(state => state.SpillMw),
                Stored(state => state.LevelMwh)
            ),
        ];
        return
        [
            Each(schemas.Dispatch, problem.Units.Select(unit => unit.Id), Column(dispatch.Output), on),
            Each(schemas.Unserved, topology.Design.Locations, Column(dispatch.Unserved)),
            Each(schemas.Flows, Ids(Indices(lines)), Flows(0, lines)),
            .. optional.Where(table => table.RowCount > 0),
        ];
    }
}
