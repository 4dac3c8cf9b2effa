namespace GridClear.Pipeline.Input.OpenData;

/// <summary>Where the open German data are published. gridclear ships none of it.</summary>
internal static class OpenGermanyFiles
{
    public const string Sources =
        "Data: grid, plants and load shares from POMATO's DE_2020 (LGPL-3.0); capacities, demand and weather from ENTSO-E's ERAA 2023, as ElectricSystemPlanning republishes it (terms not checked).";

    private const string Host = "https://raw.githubusercontent.com/",
        Pomato = Host + "richard-weinhold/pomato/33f2788bb0a98174373564a53f416fa0b23f97fb/examples/data_input/",
        Eraa =
            Host + "olivierjuanedf/ElectricSystemPlanning/e0a462206b933f7712581172f2afbcf10b00d063/data/ERAA_2023-2/";

    public static readonly RemoteFile Grid = new(
        new(Pomato + "DE_2020.zip"),
        3_806_901,
        "1c3d0a0a4f88aafd6c827366ccd223d66594ef32eff1cb9fe1a22b0f05d25abb"
    );
    public static readonly RemoteFile Capacities = new(
        new(Eraa + "generation_capas/generation-capa_2025_germany.csv"),
        1_135,
        "4bd506322e7a67a1745e7c88d5a5a936e1a804b3ac65db11be541a7147ae4c25"
    );
    public static readonly RemoteFile Demand = new(
        new(Eraa + "demand/demand_2025_germany.csv"),
        1_629_385,
        "a0db6e3a4dd36d4ac951d598751187b3f29db8899534617af9bf31a585a3b366"
    );
    public static readonly RemoteFile Solar = new(
        new(Eraa + "res_capa-factors/capa_factor_solar_pv_2025_germany.csv"),
        1_629_385,
        "57fdea10857d6d44cbf6bae9a6b810656f4eb272fb2484307b5de37aefa20596"
    );
    public static readonly RemoteFile Onshore = new(
        new(Eraa + "res_capa-factors/capa_factor_wind_onshore_2025_germany.csv"),
        1_629_385,
        "7b90eb314ea920597abbd461024588d9332dd193ab035782cf19d759c226d676"
    );
    public static readonly RemoteFile Offshore = new(
        new(Eraa + "res_capa-factors/capa_factor_wind_offshore_2025_germany.csv"),
        1_629_385,
        "5125042cebbb3d44acf0084e966ab6958125730cccd9f0fa9e7c849b18a3b74a"
    );

    public static ImmutableArray<RemoteFile> All => [Grid, Capacities, Demand, Solar, Onshore, Offshore];
}
