using System.Text;
using System.Text.Json;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Parsing;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace GridClear.Pipeline.Input.Zoning;

/// <summary>Reads a split from GeoJSON: a feature or several for each zone.</summary>
internal static class GeoJsonZones
{
    public const long MostBytes = 64L << 20;
    public const int MostDepth = 32;

    private static readonly string[] Usual = ["zone", "name", "id"];
    private static readonly JsonSerializerOptions Geometries = new() { Converters = { new GeoJsonConverterFactory() } };

    public static bool IsOne(RawFile file) =>
        file.Name.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase)
        || (
            file.ReadBytes(MostBytes) is { IsOk: true } bytes
            && bytes.Value.AsSpan().IndexOf(Encoding.ASCII.GetBytes("Polygon\"")) >= 0
        );

    /// <param name="property">The property that names a feature's zone; empty to take the first of the usual ones.</param>
    public static Result<ZoneMap> Read(RawFile file, string property) =>
        file.ReadBytes(MostBytes)
            .Bind(bytes => TextFile.Decode(file.Name, bytes, null, new()))
            .Bind(text => Parse(file.Name, text, property));

    public static Result<ZoneMap> Parse(string source, string text, string property)
    {
        try
        {
            using var json = JsonDocument.Parse(text, new() { MaxDepth = MostDepth });
            var features = json.RootElement.TryGetProperty("features", out var listed)
                ? listed.EnumerateArray().ToList()
                : [];
            if (features.Count == 0)
                return new Fault(
                    source,
                    "there are no features. Give a FeatureCollection with polygons for each zone."
                );
            var areas = features
                .Select(
                    (feature, at) =>
                        AreaOf(feature, (at + 1).Digits(), $"{source}, feature {(at + 1).Digits()}", property)
                )
                .ToList();
            return areas.TrueForAll(area => area.IsOk)
                ? new ZoneMap(Path.GetFileNameWithoutExtension(source), [.. areas.Select(area => area.Value)])
                : areas.SelectMany(area => area.Faults).ToImmutableArray();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The libraries fail on a wrong shape in any number of ways.
            return new Fault(
                source,
                $"this is not GeoJSON that can be read ({failure.Message.TrimEnd('.')}). Export it again, or name the splits with files.zones."
            );
        }
    }

    private static Result<(string Zone, Geometry Area)> AreaOf(
        JsonElement feature,
        string number,
        string place,
        string property
    )
    {
        if (
            !feature.TryGetProperty("geometry", out var shape)
            || shape.Deserialize<Geometry>(Geometries) is not ((Polygon or MultiPolygon) and { IsEmpty: false } area)
        )
            return new Fault(place, "it is not a polygon. Remove it.");
        if (!new Envelope(-180, 180, -90, 90).Contains(area.EnvelopeInternal))
            return new Fault(
                place,
                "its coordinates are not degrees of longitude and latitude. Export it in WGS 84 (EPSG:4326)."
            );
        var given =
            feature.TryGetProperty("properties", out var all) && all.ValueKind == JsonValueKind.Object
                ? all.EnumerateObject().ToList()
                : [];
        var zone = (property.Length > 0 ? [property] : Usual)
            .SelectMany(wanted => given.Where(pair => pair.Name.Bare() == wanted.Bare()))
            .Select(pair => pair.Value.ToString().Trim())
            .FirstOrDefault(name => name.Length > 0);
        if (zone is null && property.Length == 0 && given.Count <= 1)
            zone =
                given is [var only] ? only.Value.ToString()
                : feature.TryGetProperty("id", out var id) ? id.ToString()
                : number;
        return string.IsNullOrEmpty(zone)
            ? new Fault(
                place,
                $"no property names its zone. Set zones.property to one of: {Words.Some(given.Select(pair => pair.Name), 10)}."
            )
            : (zone, area);
    }
}
