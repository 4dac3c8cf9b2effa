using GridClear.Pipeline.Input.OpenData;
using static GridClear.Pipeline.Input.Europe.Publications;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The published files that serve more than one year.</summary>
internal static class EuropeFiles
{
    public static readonly RemoteFile Buses = Map.File(
        "data/entsoegridkit/buses.csv",
        1_466_411,
        "c52bab913d17585908798e28b02924e17cf05ed03ffb699d3cd24dcf025ecfb0"
    );
    public static readonly RemoteFile Lines = Map.File(
        "data/entsoegridkit/lines.csv",
        3_952_327,
        "ad46bd0093a0fdffdd11b721f510929d2f6f98c1b48a19ccb0ac9162245eda9a"
    );
    public static readonly RemoteFile Transformers = Map.File(
        "data/entsoegridkit/transformers.csv",
        16_363,
        "cfac9ae6fac75c405232fc70ba6da477866ee791caec81d502c92f4fc33dcbf7"
    );
    public static readonly RemoteFile Regions = Gisco.File(
        "NUTS_RG_20M_2021_4326_LEVL_3.geojson",
        993_501,
        "7261169b7fc3b20c6e76e0e835433502c42574d3a826b0be042ff223c976a819"
    );
    public static readonly RemoteFile Population = Ardeco.File(
        "data/jrc-ardeco/ARDECO-SNPTD.2021.table.csv",
        1_520_931,
        "b49cb53dba88768e03db8cd2e1c9aabab0038f6d3239757d3e36d37b4429be66"
    );
    public static readonly RemoteFile GermanPlants = Bnetza.File(
        "data/raw/Kraftwerksliste.xlsx",
        461_554,
        "b6c23d148d18e8d9c41308de82ccf783c3503b4eed670383892dbfe3c8a25634"
    );
    public static readonly RemoteFile GermanRenewables = Mastr.File(
        "renewable_energy/2023.csv",
        350_216,
        "b4be081fbac46150fe8ec48a05a51278ad2a010ffcb2b9de377d458172477065"
    ) with
    {
        Name = "renewables_by_municipality_2023-12-31.csv",
    };
    public static readonly RemoteFile Postcodes = GeoNames.File(
        "data/DE.zip",
        1_339_242,
        "914fd069084c4bc0d94546a0ffc8fb8de3aa2b63954c2d376aa4d7fc768960c0"
    ) with
    {
        Name = "geonames_postcodes_DE.zip",
    };
    public static readonly RemoteFile ForeignPlants = Jrc.File(
        "JRC_OPEN_UNITS.csv",
        950_057,
        "b773ed0ee97e18b54e9ccfccd414184e91e11e437bdd399a5861f8ef25fb3d7e"
    );
    public static readonly RemoteFile WindAndHydro = Matching.File(
        "powerplants.csv",
        3_380_411,
        "e9022f23069c7f48c47e3d9b1b294f75ad9595dec92c1cef4354d6dfc7aa58c7"
    );
    public static readonly RemoteFile FuelPrices = Btu.File(
        "Econometric Models/Input data/EPF_2019-2024.xlsx",
        3_619_121,
        "7f149474a08d9eb7da5d36c6b1292c7f8327ae99bd908a596a515b6a4e47d357"
    );
    public static readonly RemoteFile Prices = SmardPrices.File(
        "electricity_pricing_analysis/data/Gro_handelspreise_202301010000_202501010000_Stunde.csv",
        2_429_244,
        "c44f84313784b4e7892e185b1977820a24f471f414589d0f73fa46d572f13bee"
    );

    public static ImmutableArray<RemoteFile> GridAndPlants =>
        [
            Buses,
            Lines,
            Transformers,
            Regions,
            Population,
            GermanPlants,
            GermanRenewables,
            Postcodes,
            ForeignPlants,
            WindAndHydro,
        ];

    public static bool HasFuelPricesOf(int year) => year is >= 2019 and <= 2024;
}
