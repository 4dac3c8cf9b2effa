using GridClear.Pipeline.Input.Cgmes;

namespace GridClear.Pipeline.Input.Zoning;

/// <summary>Leaves the nodes that a split does not mean in the zone of their area.</summary>
/// <param name="areas">By node.</param>
internal sealed class WithinAreas(ImmutableArray<Bus> nodes, string[] areas, QualityLog log, Findings findings)
{
    // Outlines are rough, so they miss some nodes of their own area and catch some of its neighbours'.
    private const double Stray = 0.1;

    /// <summary>A boundary point or a star point without a zone still takes a neighbour's.</summary>
    public string[] Listed(string[] zones) =>
        [.. zones.Select((zone, n) => zone.Length == 0 && nodes[n].Level.Length > 0 ? areas[n] : zone)];

    /// <param name="nearest">Each node's zone, if all nodes joined the nearest polygon.</param>
    /// <param name="isOfOneArea">Whether the polygons reach far beyond the one area that they mean.</param>
    public string[] Drawn(ZoneMap map, string[] nearest, bool isOfOneArea)
    {
        bool IsPlaced(int n) => !double.IsNaN(nodes[n].Lon);
        bool[] isInside =
        [
            .. Indices(nodes.Length).Select(n => IsPlaced(n) && map.ZonesAt(nodes[n].Lon, nodes[n].Lat).Any()),
        ];
        var placed = Indices(nodes.Length).Where(IsPlaced).ToLookup(n => areas[n], n => isInside[n] ? 1.0 : 0);
        var home = placed.Where(area => area.Sum() > 0).MaxBy(area => area.Sum())?.Key;
        if (home is null)
            findings.Fault(
                map.Name,
                "no node lies in the polygons. Check that the map is of this grid, and has the longitude before the latitude."
            );
        var covered = placed
            .Where(area => area.Key == home || (!isOfOneArea && area.Average() > Stray))
            .ToDictionary(area => area.Key, area => isOfOneArea ? 1 : area.Average());
        bool Stays(int n) =>
            !covered.TryGetValue(areas[n], out var share) || (share < 1 - Stray && IsPlaced(n) && !isInside[n]);
        log.Add("zones", $"nodes that {map.Name} leaves in their area's zone", Indices(nodes.Length).Where(Stays), n =>
            nodes[n].Name
        );
        log.Add(
            "zones",
            $"nodes outside the polygons of {map.Name}, put into the nearest",
            Indices(nodes.Length).Where(n => IsPlaced(n) && !isInside[n] && !Stays(n)),
            n => nodes[n].Name
        );
        return [.. nearest.Select((zone, n) => Stays(n) ? areas[n] : zone)];
    }
}
