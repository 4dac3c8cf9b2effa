namespace GridClear.Pipeline.Studies;

/// <summary>Turns capacities between areas into capacities between the zones of one design.</summary>
internal sealed class AreaBorders(Grid grid, Design design)
{
    /// <param name="unstated">What a line adds to a border of zones if no row covers it.</param>
    public IEnumerable<TransferCapacity> Share(IReadOnlyList<TransferCapacity> rows, Func<Line, double> unstated)
    {
        var stated = rows.Select(row => (row.From, row.To)).ToHashSet();
        // A zone that spans areas has borders that are only in part those of the areas.
        var rest = Crossings(line => !line.IsLink)
            .Where(crossing => !stated.Contains(AreasOf(crossing)))
            .ToLookup(ZonesOf, crossing => unstated(crossing.Line));
        return rows.SelectMany(row => Shares(row).Select(share => (share.Zones, Mw: share.Share * row.Mw)))
            .Where(part => part.Zones.From != part.Zones.To)
            .GroupBy(part => part.Zones, part => part.Mw)
            .Select(border => new TransferCapacity(
                border.Key.From,
                border.Key.To,
                border.Sum() + rest[border.Key].Sum()
            ));
    }

    /// <summary>Both directions of each border that a line crosses.</summary>
    public IEnumerable<(string From, string To)> Directions() =>
        Crossings(line => !line.IsLink).Select(ZonesOf).Where(zones => zones.From != zones.To).Distinct();

    // Areas that no line joins trade where their links land, or else between their largest zones.
    private IEnumerable<((string From, string To) Zones, double Share)> Shares(TransferCapacity row)
    {
        var between = Crossings(_ => true).Where(crossing => AreasOf(crossing) == (row.From, row.To)).ToList();
        if (between.Count == 0)
            return [((LargestZone(row.From), LargestZone(row.To)), 1)];
        if (between.Exists(crossing => !crossing.Line.IsLink))
            between.RemoveAll(crossing => crossing.Line.IsLink);
        var most = between.Max(crossing => crossing.Line.LimitMw);
        double Weight(Crossing crossing) =>
            most is > 0 and < double.PositiveInfinity ? crossing.Line.LimitMw
            : crossing.Line.LimitMw == most ? 1
            : 0;
        var all = between.Sum(Weight);
        return between.GroupBy(ZonesOf).Select(border => (border.Key, border.Sum(Weight) / all));
    }

    private string LargestZone(string area) =>
        Indices(grid.Nodes.Length)
            .Where(node => grid.Nodes[node].Area == area)
            .CountBy(ZoneOf)
            .MaxBy(zone => zone.Value)
            .Key;

    private IEnumerable<Crossing> Crossings(Func<Line, bool> counts) =>
        grid
            .Lines.Where(counts)
            .SelectMany(line => new Crossing[] { new(line, line.From, line.To), new(line, line.To, line.From) });

    private string ZoneOf(int node) => design.Locations[design.LocationOfNode[node]];

    private (string From, string To) ZonesOf(Crossing crossing) => (ZoneOf(crossing.From), ZoneOf(crossing.To));

    private (string From, string To) AreasOf(Crossing crossing) =>
        (grid.Nodes[crossing.From].Area, grid.Nodes[crossing.To].Area);

    /// <summary>A line, in one of its two directions.</summary>
    private readonly record struct Crossing(Line Line, int From, int To);
}
