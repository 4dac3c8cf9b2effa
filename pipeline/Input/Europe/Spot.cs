namespace GridClear.Pipeline.Input.Europe;

/// <summary>A place on the map, in degrees.</summary>
internal readonly record struct Spot(double Lon, double Lat)
{
    public bool IsKnown => double.IsFinite(Lon) && double.IsFinite(Lat);

    /// <summary>Of several equally near sites, the first.</summary>
    public Site Nearest(IReadOnlyList<Site> sites)
    {
        // A degree of longitude shrinks towards the poles.
        var shrink = Math.Cos(double.DegreesToRadians(Lat));
        var nearest = sites[0];
        var least = double.PositiveInfinity;
        for (var s = 0; s < sites.Count; s++)
        {
            var east = (sites[s].Spot.Lon - Lon) * shrink;
            var north = sites[s].Spot.Lat - Lat;
            if (east * east + north * north is var squared && squared < least)
                (nearest, least) = (sites[s], squared);
        }
        return nearest;
    }

    public override string ToString() => $"{Lon.Exact()}° E, {Lat.Exact()}° N";
}
