namespace GridClear.Pipeline.Verifying;

/// <summary>A zone's nodes in one island.</summary>
/// <param name="IsMain">Whether it is the zone's largest part, which gets what the others leave of its net position.</param>
internal sealed record Hub(int Zone, int Island, ImmutableArray<int> Nodes, bool IsMain)
{
    /// <summary>In the order of their zones, and then of their first nodes.</summary>
    public static ImmutableArray<Hub> Of(Grid grid, Design design)
    {
        var islandOf = grid.Islands().GroupOf;
        return
        [
            .. from zone in Indices(grid.Nodes.Length).GroupBy(n => design.LocationOfNode[n]).OrderBy(zone => zone.Key)
            let parts = zone.GroupBy(n => islandOf[n]).ToList()
            let largest = parts.MaxBy(part => part.Count())
            from part in parts
            select new Hub(zone.Key, part.Key, [.. part], part == largest),
        ];
    }

    /// <summary>Where a MW of its net position is fed in: by capacity without a profile, or else evenly.</summary>
    public (int Node, double Mw)[] ShiftKey(IEnumerable<Unit> units)
    {
        var firm = units.Where(unit => unit.Profile == "").ToLookup(unit => unit.Node, unit => unit.MaxMw);
        var capacity = Nodes.Sum(n => firm[n].Sum());
        return [.. Nodes.Select(n => (n, capacity > 0 ? firm[n].Sum() / capacity : 1.0 / Nodes.Length))];
    }
}
