using GridClear.Pipeline.Input.Cgmes;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Zoning;

/// <summary>The plain table of zones for a CGMES grid: the built-in splits, then the user's maps and tables.</summary>
internal static class Splits
{
    private const string Part = "zones";

    public static Table? Of(
        GridModel grid,
        ImmutableArray<ZoneMap> maps,
        ImmutableArray<Sheet> sheets,
        Settings settings,
        QualityLog log,
        Findings findings
    )
    {
        var nodes = grid.Buses;
        var areas = settings.Get(Keys.Areas);
        bool MayBePartial(string split) => areas.Length > 0 && !split.Equals(areas, StringComparison.OrdinalIgnoreCase);
        var listed = sheets.SelectMany(sheet => ZoneSheet.Read(sheet, nodes, MayBePartial, findings)).ToList();
        var own = listed.Select(split => split.Name).Concat(maps.Select(map => map.Name)).ToList();
        var builtIn = BuiltIn(nodes, settings, findings)
            .Where(map => !own.Contains(map.Name, StringComparer.OrdinalIgnoreCase))
            .ToList();
        log.Add(Part, GermanSplits.Caveat, builtIn, map => map.Name);
        foreach (var twice in own.CountBy(name => name, StringComparer.OrdinalIgnoreCase).Where(name => name.Value > 1))
            findings.Fault(
                Part,
                $"two splits are called {twice.Key.Quoted()}. Rename one, or name the splits with files.zones."
            );
        ZoneMap[] drawn = [.. builtIn, .. maps];
        // Only these must hold every node.
        maps = maps.RemoveAll(map => MayBePartial(map.Name));
        if (drawn.Length > 0 && nodes.All(node => double.IsNaN(node.Lon)))
        {
            findings.Fault(
                Part,
                $"{Words.Some(drawn.Select(map => map.Name))} cannot be drawn, since the grid has no coordinates. Add its GL profile, or a table of substation, lon and lat with files.coordinates."
            );
            return null;
        }
        foreach (var map in maps)
            RefuseMisplaced(map, nodes, findings);
        foreach (var map in maps)
            log.Add(
                Part,
                $"nodes outside the polygons of {map.Name}, put into the nearest",
                nodes.Where(node => !double.IsNaN(node.Lon) && !map.ZonesAt(node.Lon, node.Lat).Any()),
                node => node.Name
            );
        var splits = drawn
            .Select(map =>
                (
                    map.Name,
                    Zones: nodes.Select(node => double.IsNaN(node.Lon) ? "" : map.ZoneOf(node.Lon, node.Lat)).ToArray()
                )
            )
            .Concat(listed)
            .DistinctBy(split => split.Name)
            .ToList();
        if (areas.Length > 0 && splits.Find(split => !MayBePartial(split.Name)).Zones is { } areaOfNode)
        {
            var within = new WithinAreas(nodes, Spread(areaOfNode, grid), log, findings);
            string[] Kept(string name, string[] zones) =>
                !MayBePartial(name) ? zones
                : Array.Find(drawn, map => map.Name == name) is { } map
                    ? within.Drawn(map, zones, builtIn.Contains(map))
                : within.Listed(zones);
            splits = splits.ConvertAll(split => (split.Name, Kept(split.Name, split.Zones)));
        }
        if (
            Indices(nodes.Length).Where(node => splits.Exists(split => split.Zones[node].Length == 0)).ToList()
            is [_, ..] loose
        )
        {
            log.Add(Part, "nodes without a place or a row, put into a neighbour's zone", loose, node =>
                nodes[node].Name
            );
            if (loose.Count(node => nodes[node].Level.Length > 0) is > 0 and var unplaced)
                findings.Note(
                    Part,
                    $"each of {Words.Count(unplaced, "node")} without coordinates takes the zone of its nearest neighbour in the grid. Place them with files.coordinates."
                );
        }
        return splits.Count == 0
            ? null
            : new(
                InputTables.Zones.WithFurther(splits.Select(split => split.Name)),
                [
                    nodes.Select(node => node.Id).ToArray(),
                    .. splits.Select(
                        (split, at) =>
                            at < drawn.Length
                                ? Unparted(Spread(split.Zones, grid), grid, split.Name, log)
                                : Spread(split.Zones, grid)
                    ),
                ]
            );
    }

    // Nodes join the nearest polygon however far it is, so a map of another place would pass.
    private static void RefuseMisplaced(ZoneMap map, ImmutableArray<Bus> nodes, Findings findings)
    {
        var placed = nodes.Where(node => !double.IsNaN(node.Lon)).ToList();
        var inside = placed.Count(node => map.ZonesAt(node.Lon, node.Lat).Any());
        if (2 * inside >= placed.Count)
            return;
        if (placed.Count(node => map.ZonesAt(node.Lat, node.Lon).Any()) > 2 * inside)
            findings.Fault(
                map.Name,
                "the polygons hold the grid's nodes only if latitude and longitude are swapped. GeoJSON has the longitude first: export the map that way, or correct the nodes' coordinates."
            );
        else
            findings.Note(
                map.Name,
                $"only {inside.Digits()} of {Words.Count(placed.Count, "node")} lie in the polygons, and the others join the nearest. Check that the map is of this grid, and has the longitude before the latitude."
            );
    }

    private static IEnumerable<ZoneMap> BuiltIn(ImmutableArray<Bus> nodes, Settings settings, Findings findings)
    {
        var names = GermanSplits.All.Select(map => map.Name).ToList();
        var placed = nodes.Where(node => !double.IsNaN(node.Lon)).ToList();
        IEnumerable<string> asked =
            settings.Has(ZoneKeys.BuiltIn) ? settings.Get(ZoneKeys.BuiltIn)
            : 2 * placed.Count(node => GermanSplits.Cover(node.Lon, node.Lat)) > nodes.Length ? names
            : settings.Has(Keys.Designs) ? settings.Get(Keys.Designs).Intersect(names, StringComparer.OrdinalIgnoreCase)
            : [];
        foreach (var unknown in asked.Except(names, StringComparer.OrdinalIgnoreCase))
            findings.Fault(
                settings.PlaceOf(ZoneKeys.BuiltIn),
                $"{unknown.Quoted()} is not built in. Choose among {string.Join(", ", names)}."
            );
        if (asked.Any() && 2 * placed.Count(node => GermanSplits.Cover(node.Lon, node.Lat)) < placed.Count)
            findings.Note(
                Part,
                "most nodes lie outside Germany, where the built-in splits mean nothing. Give your own with files.zones."
            );
        return GermanSplits.All.Where(map => asked.Contains(map.Name, StringComparer.OrdinalIgnoreCase));
    }

    // A node without a zone takes that of the fewest branches away.
    private static string[] Spread(string[] given, GridModel grid)
    {
        var neighbours = grid.Edges()
            .SelectMany(edge => new[] { edge, (From: edge.To, To: edge.From) })
            .ToLookup(edge => edge.From, edge => edge.To);
        var (zones, reached) = (
            given.ToArray(),
            new Queue<int>(Indices(given.Length).Where(node => given[node].Length > 0))
        );
        while (reached.TryDequeue(out var node))
            foreach (var next in neighbours[node].Where(next => zones[next].Length == 0))
            {
                zones[next] = zones[node];
                reached.Enqueue(next);
            }
        return zones;
    }

    // Nodes that a branch without reactance joins are one bus, which no border can part.
    private static string[] Unparted(string[] zones, GridModel grid, string split, QualityLog log)
    {
        var buses = Partition
            .Joining(
                zones.Length,
                grid.Branches.Where(branch => branch.XPu == 0).Select(branch => (branch.From, branch.To))
            )
            .GroupOf;
        var first = buses.Positions();
        log.Add(
            Part,
            $"nodes moved across a border of {split}, to stay with their bus",
            Indices(zones.Length).Where(node => zones[node] != zones[first[buses[node]]]),
            node => grid.Buses[node].Name
        );
        return [.. buses.Select(bus => zones[first[bus]])];
    }
}
