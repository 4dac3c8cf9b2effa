using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>ENTSO-E's names of quantities, by which a table without units is known as an export.</summary>
internal static class EntsoeNames
{
    private static readonly ImmutableHashSet<string> ProductionTypes =
    [
        .. new[]
        {
            "Biomass",
            "Energy storage",
            "Fossil Brown coal/Lignite",
            "Fossil Coal-derived gas",
            "Fossil Gas",
            "Fossil Hard coal",
            "Fossil Oil",
            "Fossil Oil shale",
            "Fossil Peat",
            "Geothermal",
            "Hydro Pumped Storage",
            "Hydro Run-of-river and poundage",
            "Hydro Run-of-river and pondage",
            "Hydro Water Reservoir",
            "Marine",
            "Nuclear",
            "Other",
            "Other renewable",
            "Solar",
            "Waste",
            "Wind Offshore",
            "Wind Onshore",
        }.Select(Spelling.Bare),
    ];

    public static bool IsProductionType(string label) => ProductionTypes.Contains(label.Bare());

    public static bool IsActualLoad(string label) =>
        label.Bare() is "actualtotalload" or "actualload" or "totalload" or "totalloadvalue";

    public static bool IsLoad(string label) =>
        IsActualLoad(label) || label.Bare() is "forecastedload" or "dayaheadtotalloadforecast";

    public static bool IsPrice(string label) => label.Bare() is "dayaheadprice" or "dayaheadprices";

    /// <summary>The headings of output and consumption, beside a column of production types.</summary>
    public static bool IsFlow(string label) => label.Bare() is "actualgenerationoutput" or "actualconsumption";
}
