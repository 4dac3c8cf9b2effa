using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>A NUTS3 region.</summary>
internal sealed record Region(string Code, string Country, string Name, double People, Geometry Shape)
{
    public Spot Centre => new(Shape.Centroid.X, Shape.Centroid.Y);
}

internal static class Regions
{
    private static readonly JsonSerializerOptions Geometries = new() { Converters = { new GeoJsonConverterFactory() } };

    /// <summary>Those of the modelled countries, in the order of their codes.</summary>
    public static ImmutableArray<Region> Read(PinnedTables tables)
    {
        var people = tables
            .Rows(EuropeFiles.Population, "TERRITORY_ID")
            .ToLookup(row => row.Id, row => row.NumberOrNaN(Constants.PopulationYear.Value.Exact()));
        using var json = JsonDocument.Parse(tables.BytesOf(EuropeFiles.Regions));
        var regions = new List<Region>();
        foreach (var feature in json.RootElement.GetProperty("features").EnumerateArray())
        {
            string Property(string name) => feature.GetProperty("properties").GetProperty(name).ToString();
            var code = Property("NUTS_ID");
            if (
                AreaFacts.CountryOf(Property("CNTR_CODE")) is { } country
                && !IsOffTheGrid(code)
                && feature.GetProperty("geometry").Deserialize<Geometry>(Geometries) is { } shape
            )
                regions.Add(
                    new(code, country, Property("NAME_LATN"), people[code].FirstOrDefault(double.IsFinite), shape)
                );
        }
        return [.. regions.OrderBy(region => region.Code, StringComparer.Ordinal)];
    }

    /// <summary>The nearest region, and how many degrees away it is.</summary>
    public static (Region Region, double Distance) Nearest(Spot spot, IEnumerable<Region> regions)
    {
        var point = new Point(spot.Lon, spot.Lat);
        var boxes = regions
            .Select(region =>
                (Region: region, Distance: region.Shape.EnvelopeInternal.Distance(point.EnvelopeInternal))
            )
            .ToList();
        // No region whose box lies further off than this can be the nearest.
        var reach = boxes.MinBy(box => box.Distance).Region.Shape.Distance(point);
        return boxes
            .Where(box => box.Distance <= reach + 1e-9)
            .Select(box => (box.Region, Distance: box.Region.Shape.Distance(point)))
            .MinBy(near => near.Distance);
    }

    // Overseas France and Corsica.
    private static bool IsOffTheGrid(string code) => code is ['F', 'R', 'Y' or 'M', ..];
}
