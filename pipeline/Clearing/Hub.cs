namespace GridClear.Pipeline.Clearing;

/// <summary>A zone's part in one synchronous island, with the shift key by which its net position is spread over the nodes.</summary>
internal sealed record Hub(int Zone, int Island, int[] Nodes, double[] ShiftKey)
{
    /// <summary>Each zone's largest hub, in the order of the zones, and then the further ones.</summary>
    public static ImmutableArray<Hub> AllOf(MarketData data, Design design, Partition islands)
    {
        var firm = new double[data.Grid.Nodes.Length];
        foreach (var unit in data.Units.Where(unit => unit.Profile.Length == 0))
            firm[unit.Node] += unit.MaxMw;
        var byZone = Indices(firm.Length)
            .GroupBy(n => (Zone: design.LocationOfNode[n], Island: islands.GroupOf[n]))
            .Select(nodes => new Hub(nodes.Key.Zone, nodes.Key.Island, [.. nodes], Shares([.. nodes], firm)))
            .OrderBy(hub => hub.Zone)
            .ThenByDescending(hub => hub.Nodes.Length)
            .GroupBy(hub => hub.Zone)
            .ToList();
        return [.. byZone.Select(hubs => hubs.First()), .. byZone.SelectMany(hubs => hubs.Skip(1))];
    }

    // Each node's share of the hub's capacity without a profile, or equal shares if there is none.
    private static double[] Shares(int[] nodes, double[] firm)
    {
        var total = nodes.Sum(n => firm[n]);
        var shares = new double[firm.Length];
        foreach (var n in nodes)
            shares[n] = total > 0 ? firm[n] / total : 1.0 / nodes.Length;
        return shares;
    }
}
