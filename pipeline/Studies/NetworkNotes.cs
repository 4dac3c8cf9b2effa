namespace GridClear.Pipeline.Studies;

/// <summary>Says where a setting for areas or outages does less, or more, than a user may expect.</summary>
internal static class NetworkNotes
{
    public static void Add(
        Settings settings,
        Grid grid,
        ImmutableArray<Design> designs,
        Contingencies contingencies,
        Findings findings
    )
    {
        var isFlowBased = settings.Get(Keys.Coupling) == ZonalCoupling.FlowBased;
        var flowBased = designs.Where(design => isFlowBased && design.IsCoupled).ToList();
        if (!contingencies.Lines.IsEmpty && flowBased.Count == 0 && designs.All(design => design.IsRedispatched))
            findings.Note(
                settings.PlaceOf(Keys.Contingencies),
                "the markets of the chosen designs ignore outages, so only their redispatch meets them. nodal and flow-based coupling clear with them."
            );
        if (settings.Get(Keys.Scope) == RedispatchScope.Area)
            NoteScope(settings.PlaceOf(Keys.Scope), grid, designs, findings);
        foreach (var design in flowBased)
            NoteSpanningZones(settings.PlaceOf(Keys.Coupling), grid, design, findings);
    }

    private static void NoteScope(string place, Grid grid, ImmutableArray<Design> designs, Findings findings)
    {
        if (grid.Areas().Zones.Length == 1)
            findings.Note(
                place,
                "redispatch.scope = area is ignored, since there is only one area. Give the nodes areas, or set input.areas."
            );
        else if (!designs.Any(design => design.IsRedispatched))
            findings.Note(place, "redispatch.scope = area is ignored, since nodal is not redispatched.");
    }

    // A zone has one balance, so what it takes in one island it can give in another.
    private static void NoteSpanningZones(string place, Grid grid, Design design, Findings findings)
    {
        var islandOf = grid.Islands().GroupOf;
        var spanning = Indices(grid.Nodes.Length)
            .GroupBy(node => islandOf[node], node => design.LocationOfNode[node])
            .Where(island => island.Distinct().Count() > 1)
            .SelectMany(island => island.Distinct())
            .CountBy(zone => zone)
            .Where(zone => zone.Value > 1)
            .Select(zone => design.Locations[zone.Key].Quoted())
            .ToList();
        if (spanning.Count > 0)
            findings.Note(
                place,
                $"in {design.Name}, a zone spans islands that hold other zones too: {Words.Some(spanning)}. The market can trade between those islands through it, whatever the links carry. Give each part its own zone to prevent that."
            );
    }
}
