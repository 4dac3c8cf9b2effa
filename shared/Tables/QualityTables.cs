using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

/// <summary>The data-quality record: what a reader did to turn its files into plain tables.</summary>
internal static class QualityTables
{
    public static readonly TableSchema Summary = new(
        "quality",
        "What was merged, dropped, filled, matched or left out",
        [
            Text("part", "the part of the input"),
            Text("finding", "what was found, or done"),
            Integer("count", "how many things it concerns"),
            Number("mw", "MW", "their size, where they have one").Optional() with
            {
                Decimals = 1,
            },
            Text("examples", "the first few of them"),
        ]
    );

    public static ImmutableArray<TableSchema> All => [Summary];

    /// <summary>The summary without its examples, for a terminal.</summary>
    public static Table Brief(Table summary) =>
        new(Summary with { Columns = Summary.Columns[..4] }, [.. Indices(4).Select(summary.Storage)]);
}
