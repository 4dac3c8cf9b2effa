using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Europe;

internal enum OutsidePrices
{
    Hourly,
    Monthly,
}

/// <summary>The study keys that choose the year and its files. The others are the <see cref="Assumptions"/>.</summary>
internal static class EuropeKeys
{
    // Until October 2018, Germany and Austria were one bidding zone.
    public static readonly StudyKey<int> Year = new(
        "europe.year",
        Whole(2019, 2099),
        0,
        "Builds Germany and its neighbours in this real year."
    );
    public static readonly StudyKey<string> Series = new(
        "europe.series",
        ValueKinds.Path,
        "",
        "A folder of your own ENTSO-E and SMARD downloads. Without it, 2023 and 2024 take published copies, and other years look in `input.path`."
    );
    public static readonly StudyKey<string> FuelPrices = new(
        "europe.fuel_prices",
        ValueKinds.Path,
        "",
        "A table of gas, coal and CO2 prices. Without it, `fuel_prices.csv` among your downloads, or else published prices up to 2024."
    );
    public static readonly StudyKey<OutsidePrices> Outside = new(
        "europe.outside_prices",
        Choice<OutsidePrices>(),
        OutsidePrices.Hourly,
        "Whether the markets outside the model trade at their observed prices, or at each month's mean of those."
    );
    public static readonly StudyKey<double> NetExports = new(
        "europe.net_exports_twh.*",
        Number(-1000, 1000),
        double.NaN,
        "An area's exports less its imports in the year. One constant is added to its load so that its balance gives this."
    );

    public static ImmutableArray<IStudyKey> All { get; } =
    [.. Keys.DeclaredIn(typeof(EuropeKeys)), .. Assumptions.All.Select(assumption => assumption.Key)];
}
