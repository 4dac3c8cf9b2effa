using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GridClear.Pipeline.Input.Zoning;

/// <summary>A split drawn as polygons, in degrees. Where they overlap, the first one holds.</summary>
internal sealed class ZoneMap(string name, ImmutableArray<(string Zone, Geometry Area)> areas)
{
    private readonly IndexedPointInAreaLocator[] locators =
    [
        .. areas.Select(area => new IndexedPointInAreaLocator(area.Area)),
    ];

    public string Name => name;

    public IEnumerable<string> Zones => areas.Select(area => area.Zone).Distinct();

    /// <summary>The zones whose polygons hold the point.</summary>
    public IEnumerable<string> ZonesAt(double lon, double lat) =>
        Indices(areas.Length)
            .Where(a => locators[a].Locate(new(lon, lat)) != Location.Exterior)
            .Select(a => areas[a].Zone)
            .Distinct();

    /// <summary>A point outside all polygons, offshore or abroad, joins the nearest.</summary>
    public string ZoneOf(double lon, double lat)
    {
        if (ZonesAt(lon, lat).FirstOrDefault() is { } zone)
            return zone;
        // A degree of longitude shrinks towards the poles.
        var shrink = Math.Cos(double.DegreesToRadians(lat));
        var flatten = NetTopologySuite.Geometries.Utilities.AffineTransformation.ScaleInstance(shrink, 1);
        return areas.MinBy(area => flatten.Transform(area.Area).Distance(new Point(lon * shrink, lat))).Zone;
    }
}
