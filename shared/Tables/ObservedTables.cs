using static GridClear.Shared.Tables.Column;

namespace GridClear.Shared.Tables;

/// <summary>What the real market did. An empty cell is a hole in the record, and never zero.</summary>
internal static class ObservedTables
{
    public static readonly TableSchema Prices = new(
        "observed_prices",
        "Optional. The real market's prices, one row per period.",
        [InputTables.TimeColumn]
    )
    {
        Further = Signed("one per area", "EUR/MWh", "day-ahead price; empty if it is not known").Optional(),
    };

    public static readonly TableSchema Generation = new(
        "observed_generation",
        "Optional. The real output, one row per period.",
        [InputTables.TimeColumn]
    )
    {
        Further = Signed("one per area and fuel, such as `DE:Gas`", "MW", "output; empty if it is not known")
            .Optional(),
    };

    public static readonly TableSchema Redispatch = new(
        "observed_redispatch",
        "Optional. The real redispatch, one row per month and area.",
        [
            Text("month", "the month, as `2024-03`, or a date in it"),
            Text("area", "the area; without it, that of `observed.redispatch_area`").Optional(),
            Amount("volume_gwh", "GWh", "up plus down; empty if it is not known") with
            {
                MayBeEmpty = true,
            },
        ]
    );

    public static ImmutableArray<TableSchema> All => [Prices, Generation, Redispatch];

    public static string Heading(string area, string fuel) => $"{area}:{fuel}";

    /// <summary>Undoes <see cref="Heading"/>, though either name may hold a colon.</summary>
    public static (string Area, string Fuel) AreaAndFuel(string heading, IEnumerable<string> areas)
    {
        var area = areas
            .OrderByDescending(name => name.Length)
            .First(name => heading.StartsWith(Heading(name, ""), StringComparison.Ordinal));
        return (area, heading[(area.Length + 1)..]);
    }
}

/// <summary>
/// The <see cref="ObservedTables"/> of a study. They are no part of <see cref="PlainTables"/>, so that they reach no solve and no key.
/// </summary>
internal sealed record Observations(Table Prices)
{
    public Table Generation { get; init; } = Table.Empty(ObservedTables.Generation);

    public Table Redispatch { get; init; } = Table.Empty(ObservedTables.Redispatch);

    public IEnumerable<Table> Given => new[] { Prices, Generation, Redispatch }.Where(table => table.RowCount > 0);
}
