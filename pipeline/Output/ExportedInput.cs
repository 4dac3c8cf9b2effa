using GridClear.Pipeline.Running.Keying;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>A study's days as plain tables, which give the same costs under the same settings.</summary>
internal static class ExportedInput
{
    public static IEnumerable<Table> Of(Study study)
    {
        var tables = study.System.Tables.On(study.Days.ToHashSet()).All;
        // The first exported day opens the new input, where an initial state would come into force.
        var opensInput = study.System.HorizonOf(study.Days[0]).OpensInput;
        return
        [
            .. opensInput ? tables : tables.Select(WithoutInitialState),
            .. study.Ntc is { } ntc ? [ntc] : Array.Empty<Table>(),
            .. study.Input.Observations?.Given ?? [],
        ];
    }

    private static Table WithoutInitialState(Table table) =>
        table
            .Declared.Columns.Where(column => ColumnUses.Of(table.Declared, column) == ColumnUse.InitialState)
            .Aggregate(table, (rest, column) => rest.With(column.Name, column.Defaults(table.RowCount)));
}
