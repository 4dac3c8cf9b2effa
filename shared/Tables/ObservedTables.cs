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

    public static string Heading(string area, string fuel) => $"{area}:{fuel}";
}

/// <summary>
/// The <see cref="ObservedTables"/> of a study. They are no part of <see cref="PlainTables"/>, so that they reach no solve and no key.
/// </summary>
internal sealed record Observations(Table Prices)
{
    public Table Generation { get; init; } = Table.Empty(ObservedTables.Generation);
}
