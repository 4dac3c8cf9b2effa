using GridClear.Pipeline.Parsing;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output;

/// <summary>A folder of plain tables that is written to be run, so that no other table may lie among them.</summary>
internal static class InputTableFiles
{
    private static readonly ImmutableArray<TableSchema> Tables = [.. InputTables.All, InputTables.Ntc];

    public static OutputPlan Plan { get; } =
        new("tables", [.. Tables.Select(OutputFile.NameOf)])
        {
            Excludes = file => Tables.Any(table => TableSet.WouldRead(file, table.Name)),
        };
}
