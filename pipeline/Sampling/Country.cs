using NetTopologySuite.Geometries;

namespace GridClear.Pipeline.Sampling;

internal readonly record struct Place(double Lon, double Lat)
{
    /// <summary>On a flat map of Germany, in km.</summary>
    public Coordinate Flat => new(70 * Lon, 111 * Lat);

    public double KmTo(Place other) => double.Hypot(70 * (Lon - other.Lon), 111 * (Lat - other.Lat));

    /// <summary>Falls from 1 at the other place to nearly nothing at the reach.</summary>
    public double Near(Place other, double reachKm) => 1 / (1 + Math.Pow(2 * KmTo(other) / reachKm, 4));
}

/// <summary>A rough Germany: its outline, its towns, and where each thing tends to stand.</summary>
internal static class Country
{
    private static readonly Geometry Outline = new NetTopologySuite.IO.WKTReader().Read(
        "POLYGON((7.2 53.5, 8.7 53.6, 8.9 54.7, 9.8 54.7, 10.9 53.9, 12.6 54.3, 14.1 53.7, 14.3 52.7, 14.8 51.2, 12.1 50.3, 12.6 49.3, 13.6 48.7, 12.7 47.8, 10.2 47.6, 7.7 47.7, 8.3 49, 6.6 49.3, 6.2 50.9, 6.3 51.7, 7.1 52.2, 7.2 53.5))"
    );

    // With a weight for the demand around each.
    private static readonly (string Name, Place Place, double Weight)[] Towns =
    [
        ("Kiel", new(10.1, 54.3), 0.3),
        ("Hamburg", new(10, 53.6), 2),
        ("Rostock", new(12.1, 54.1), 0.2),
        ("Emden", new(7.2, 53.4), 0.2),
        ("Bremen", new(8.8, 53.1), 1),
        ("Berlin", new(13.4, 52.5), 2),
        ("Hannover", new(9.7, 52.4), 1.5),
        ("Magdeburg", new(11.6, 52.1), 0.4),
        ("Münster", new(7.6, 52), 1.5),
        ("Cottbus", new(14.3, 51.8), 0.3),
        ("Essen", new(7, 51.5), 7),
        ("Kassel", new(9.5, 51.3), 0.7),
        ("Leipzig", new(12.4, 51.3), 1),
        ("Dresden", new(13.7, 51.1), 0.7),
        ("Erfurt", new(11, 51), 0.5),
        ("Köln", new(7, 50.9), 5),
        ("Frankfurt", new(8.7, 50.1), 4),
        ("Würzburg", new(9.9, 49.8), 1),
        ("Mannheim", new(8.5, 49.5), 3.5),
        ("Nürnberg", new(11.1, 49.5), 2),
        ("Saarbrücken", new(7, 49.2), 1.5),
        ("Regensburg", new(12.1, 49), 1.2),
        ("Stuttgart", new(9.2, 48.8), 4),
        ("Ulm", new(10, 48.4), 1.5),
        ("München", new(11.6, 48.1), 4),
        ("Freiburg", new(7.9, 48), 1.2),
    ];

    private static readonly Place[] LigniteFields = [new(6.6, 51), new(14.3, 51.6), new(12.3, 51.2)],
        CoalPorts = [new(7.3, 51.6), new(8.4, 49.2), new(8.6, 53.4), new(9.9, 53.5)];

    // The Thuringian Forest, the Ore Mountains, the Black Forest, the Eifel, the Sauerland, the Bavarian Forest and the Alps.
    private static readonly Place[] Ranges =
    [
        new(11, 50.5),
        new(12.9, 50.5),
        new(8, 47.8),
        new(6.4, 50),
        new(8.6, 51.2),
        new(12.6, 49.3),
        new(10.5, 47.6),
    ];

    /// <summary>Where offshore wind comes ashore.</summary>
    public static ImmutableArray<Place> Landings { get; } =
    [new(7.3, 53.4), new(7.4, 53), new(8.2, 53.3), new(9.2, 53.9), new(9, 54.5), new(13.6, 54)];

    public static Place Anywhere(Random random)
    {
        while (true)
            if (
                new Place(Math.Round(6 + 9 * random.NextDouble(), 4), Math.Round(47.5 + 7.3 * random.NextDouble(), 4))
                    is var place
                && Outline.Contains(new Point(place.Lon, place.Lat))
            )
                return place;
    }

    public static string TownNear(Place place) => Towns.MinBy(town => town.Place.KmTo(place)).Name;

    public static double Load(Place place) => 0.3 + Towns.Sum(town => town.Weight * place.Near(town.Place, 90));

    public static double Wind(Place place) => 0.02 + Math.Pow(Math.Max(0, place.Lat - 49) / 5, 3.5);

    public static double Sun(Place place) => 56.5 - place.Lat;

    public static double Water(Place place) => Math.Pow(Math.Max(0, 50 - place.Lat), 2);

    public static double Hills(Place place) => Ranges.Sum(range => Math.Pow(place.Near(range, 100), 2));

    public static double Thermal(string fuel, Place place) =>
        fuel switch
        {
            "Lignite" => LigniteFields.Sum(field => Math.Pow(place.Near(field, 100), 2)),
            "Hard coal" => CoalPorts.Sum(port => place.Near(port, 120)),
            _ => Load(place),
        };
}
