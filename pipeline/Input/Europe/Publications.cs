using GridClear.Pipeline.Input.OpenData;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>Data of one origin, as a repository on GitHub holds it at one commit.</summary>
internal sealed record Publication(string Subject, string Origin, string Terms, string Repository, string Commit)
{
    public RemoteFile File(string path, int bytes, string sha256) =>
        new(new($"https://raw.githubusercontent.com/{Repository}/{Commit}/{path}"), bytes, sha256);
}

/// <summary>Where the European data are published, and on what terms. gridclear ships none of it.</summary>
internal static class Publications
{
    public static readonly Publication Map = new(
        "the grid",
        "PyPSA-Eur's unofficial extract of the ENTSO-E map",
        "CC BY 4.0",
        "PyPSA/pypsa-eur",
        "16ed084ecd04e481d67c24a2af284275ca47dde8"
    );
    public static readonly Publication Gisco = new(
        "regions",
        "Eurostat GISCO, © EuroGeographics",
        "not checked",
        "eurostat/mortality-viz",
        "095a0239880b2f9fa56719ebb245f55ebd28ba55"
    );
    public static readonly Publication Ardeco = new(
        "population",
        "the European Commission's ARDECO",
        "not checked",
        "PyPSA/pypsa-eur",
        "be861651703084edfbf329936b8e0f546127661d"
    );
    public static readonly Publication Bnetza = new(
        "German thermal plants",
        "the Bundesnetzagentur's Kraftwerksliste",
        "not checked",
        "skriptum/iwh-stark",
        "e94c97c8d1b78a2ac83b13c4e13dab91c0008410"
    );
    public static readonly Publication Mastr = new(
        "German wind, solar and biomass",
        "the Marktstammdatenregister, summed by GermanZero",
        "no licence stated",
        "GermanZero-de/localzero-data-public",
        "b586d21563d4ff40ccc81d0286e2acd32297f9d6"
    );
    public static readonly Publication GeoNames = new(
        "German postcodes",
        "GeoNames",
        "CC BY 4.0",
        "zauberware/postal-codes-json-xml-csv",
        "a6e8df1e94385a76d8c8c2f8260b2cd020298c19"
    );
    public static readonly Publication Jrc = new(
        "thermal plants abroad",
        "JRC-PPDB-OPEN",
        "CC BY 4.0",
        "enermaps/JRC-PPDB-OPEN",
        "58bc0583a1ac2ac9eb53417a57b7071593bb51dd"
    );
    public static readonly Publication Matching = new(
        "hydro plants, and wind farms abroad",
        "powerplantmatching",
        "CC BY 4.0",
        "PyPSA/powerplantmatching",
        "9a63ed0363e748a6967673c00cb2a6dd7d6c80c4"
    );
    public static readonly Publication Btu = new(
        "gas, coal and CO2 prices",
        "BTU Cottbus",
        "no licence stated",
        "BTU-EnerEcon/Electricity_price_forecasting_with_fundamental_model_input",
        "3b8490973e361499fcd336b2bf912535dcb30f90"
    );
    public static readonly Publication Entsoe = new(
        "load and generation",
        "the ENTSO-E Transparency Platform",
        "not checked; the copy states no licence",
        "source246/MEF_Calculation_2024",
        "9b2fce58316b5bd04d61815230ebfa2f7deb029c"
    );
    public static readonly Publication SmardOutput = new(
        "German wind and solar by control area",
        "Bundesnetzagentur, SMARD.de",
        "CC BY 4.0",
        "Lukiano12/Energiewirtschaft",
        "167b9184814731db29c260c1fb4b75d445a644d1"
    );
    public static readonly Publication SmardPrices = new(
        "day-ahead prices",
        "Bundesnetzagentur, SMARD.de",
        "CC BY 4.0",
        "vonRaunfeld/Seminararbeit-Edelmann",
        "510e2f146896009118bec54255fdf5961455a6a0"
    );

    public static ImmutableArray<Publication> All =>
        [Map, Gisco, Ardeco, Bnetza, Mastr, GeoNames, Jrc, Matching, Btu, Entsoe, SmardOutput, SmardPrices];
}
