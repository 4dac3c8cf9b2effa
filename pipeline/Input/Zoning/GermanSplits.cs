using NetTopologySuite.Geometries;

namespace GridClear.Pipeline.Input.Zoning;

/// <summary>
/// Approximations of the German splits that ACER proposed. Each zone is a polygon of longitudes and latitudes, and takes
/// what the ones before it leave.
/// </summary>
internal static class GermanSplits
{
    public const string Caveat = "the built-in German splits approximate ACER's by simple polygons";

    private const string Germany = "5 46.5, 16 46.5, 16 56, 5 56";

    public static ImmutableArray<ZoneMap> All { get; } =
    [
        Map(
            "de2k",
            ("1", "5 51.7, 7.25 51.7, 7.25 51.4, 8.3 51.1, 10.1 51.1, 10.1 50.32, 16 50.32, 16 56, 5 56"),
            ("2", Germany)
        ),
        Map(
            "de2s",
            ("1", "5 52.9, 8 52.9, 8.55 52.55, 8.5 51.9, 8.8 51.7, 10.1 51.7, 10.1 50.32, 16 50.32, 16 56, 5 56"),
            ("2", Germany)
        ),
        Map(
            "de3",
            ("2", "11.2 56, 11.2 52.32, 10.4 52.32, 10.1 51.5, 10.1 50.32, 16 50.32, 16 56"),
            ("1", "5 51.2, 8.4 51.2, 8.6 50.9, 12 50.9, 12 56, 5 56"),
            ("3", Germany)
        ),
        Map(
            "de4",
            (
                "3",
                "8.4 56, 8.4 53.9, 9.2 53.55, 9.7 53.5, 9.7 53.3, 10.1 53.3, 10.1 53.7, 11.1 53.7, 10.9 52.1, 10.1 51.3, 10.1 50.6, 16 50.6, 16 56"
            ),
            ("2", "5 52, 7.7 52, 7.7 51.7, 8.4 51.5, 8.6 50.9, 9 50.6, 9 50, 8.3 49.75, 7.9 49.1, 5 49.1"),
            ("1", "5 50.7, 12 50.7, 12 56, 5 56"),
            ("4", Germany)
        ),
        Map(
            "de5",
            ("5", "9.2 55, 9.2 53.7, 11.2 53.7, 11.2 55"),
            ("3", "11.2 56, 11.2 52.7, 10 52.5, 10 50.2, 16 50.2, 16 56"),
            (
                "2",
                "5 52.8, 7.6 52.8, 8.1 52.4, 8.3 52.1, 8 51.9, 8.5 51.5, 8.6 50.3, 9.1 50.1, 9 49.5, 8.45 49.5, 8.4 49, 5 49"
            ),
            ("1", "5 51.7, 12 51.7, 12 56, 5 56"),
            ("4", Germany)
        ),
    ];

    /// <summary>Whether the splits can mean anything for a node at this place.</summary>
    public static bool Cover(double lon, double lat) => All[0].ZonesAt(lon, lat).Any();

    private static ZoneMap Map(string name, params (string Zone, string Corners)[] zones) =>
        new(name, [.. zones.Select(zone => (zone.Zone, Outline(zone.Corners)))]);

    private static Geometry Outline(string corners) =>
        new NetTopologySuite.IO.WKTReader().Read($"POLYGON(({corners}, {corners.Split(',')[0]}))");
}
