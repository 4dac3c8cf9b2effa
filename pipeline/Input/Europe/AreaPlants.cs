namespace GridClear.Pipeline.Input.Europe;

/// <summary>Capacity at a position in the grid.</summary>
internal readonly record struct Lump(int Node, double Mw);

/// <summary>The listed plants of an area, or some of them. They decide where its capacity stands.</summary>
/// <param name="Load">The area's load shares, which decide for a fuel without listed plants.</param>
internal sealed record AreaPlants(ImmutableArray<SitedPlant> Plants, ImmutableArray<Lump> Load)
{
    public static AreaPlants In(string area, SitedGrid grid, ImmutableArray<SitedPlant> plants) =>
        new(
            [.. plants.Where(plant => plant.Site.Area == area)],
            [
                .. grid
                    .Sites.Where(site => site.Area == area)
                    .Select(site => new Lump(site.Node, grid.Grid.Nodes[site.Node].LoadShare)),
            ]
        );

    public static List<Lump> ByNode(IEnumerable<Lump> lumps) =>
        [
            .. lumps
                .GroupBy(lump => lump.Node)
                .OrderBy(same => same.Key)
                .Select(same => new Lump(same.Key, same.Sum(lump => lump.Mw))),
        ];

    public AreaPlants Where(Func<SitedPlant, bool> keep) => this with { Plants = [.. Plants.Where(keep)] };

    /// <summary>Shares capacity among the nodes of a fuel. Those that would get very little leave it to the others.</summary>
    public List<Lump> Spread(string fuel, double mw)
    {
        var listed = ByNode(
            Plants.Where(sited => sited.Plant.Fuel == fuel).Select(sited => new Lump(sited.Site.Node, sited.Plant.Mw))
        );
        var shares = ScaledTo(mw, listed.Count > 0 ? listed : [.. Load]);
        double[] thresholds = [Constants.LeastLumpMw, Constants.LeastLumpShare * mw, shares.Max(share => share.Mw)];
        return mw > 0 ? ScaledTo(mw, shares.FindAll(share => share.Mw >= thresholds.Min())) : [];
    }

    private static List<Lump> ScaledTo(double mw, List<Lump> lumps)
    {
        var total = lumps.Sum(lump => lump.Mw);
        return lumps.ConvertAll(lump => lump with { Mw = lump.Mw / total * mw });
    }
}
