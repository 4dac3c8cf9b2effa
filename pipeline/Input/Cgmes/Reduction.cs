using static GridClear.Pipeline.Input.Cgmes.GridModel;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Reduces a grid to the nodes of its largest island. Its buses are then the study's nodes.</summary>
internal static class Reduction
{
    private const string Part = "grid";

    public static GridModel Of(GridModel grid, NodeRule rule, QualityLog log)
    {
        log.Add(
            Part,
            "branches left out: out of service or open",
            grid.Branches.Where(branch => branch.From == Nowhere || branch.To == Nowhere),
            branch => branch.Name
        );
        log.Add(
            Part,
            "units left out: out of service or disconnected",
            grid.Units.Where(unit => unit.Bus == Nowhere),
            unit => unit.Label,
            unit => unit.MaxMw
        );
        log.Add(
            Part,
            "loads left out: out of service or disconnected",
            grid.Loads.Where(load => load.Bus == Nowhere),
            load => load.Name,
            load => load.Mw
        );

        if (rule == NodeRule.VoltageLevel)
        {
            log.Add(
                Part,
                "buses kept apart from their voltage level, so that an open branch stays open",
                grid.Buses.Where(bus => bus.StandsApart),
                bus => bus.Name
            );
            grid = grid with { Buses = [.. grid.Buses.Select(bus => bus.StandsApart ? bus with { Level = "" } : bus)] };
        }
        var merged = Merged(grid, rule);
        log.Add(Part, "buses merged into a node with others", grid.Buses.Length - merged.Buses.Length);
        log.Add(
            Part,
            "branches left out: inside one node",
            merged.Branches.Where(branch => branch.From == branch.To && branch.Kind != BranchKind.Switch),
            branch => branch.Name
        );
        log.Add(
            Part,
            "HVDC links left out: inside one node",
            merged.Links.Where(link => link.From == link.To),
            link => link.Name,
            link => link.LimitMw
        );
        merged = merged with
        {
            Branches = merged.Branches.RemoveAll(branch => branch.From == branch.To),
            Links = merged.Links.RemoveAll(link => link.From == link.To),
            Units = SharedByNode(merged, log),
        };

        var islands = Partition.Joining(merged.Buses.Length, merged.Edges());
        var largest = islands.GroupOf.CountBy(island => island).DefaultIfEmpty().MaxBy(island => island.Value).Key;
        bool IsOff(int node) => islands.GroupOf[node] != largest;
        log.Add(Part, "nodes dropped with the smaller islands", Indices(merged.Buses.Length).Where(IsOff), node =>
            merged.Buses[node].Name
        );
        log.Add(
            Part,
            "branches dropped with the smaller islands",
            merged.Branches.Where(branch => IsOff(branch.From)),
            branch => branch.Name
        );
        log.Add(
            Part,
            "HVDC links dropped with the smaller islands",
            merged.Links.Where(link => IsOff(link.From)),
            link => link.Name,
            link => link.LimitMw
        );
        log.Add(
            Part,
            "units dropped with the smaller islands",
            merged.Units.Where(unit => IsOff(unit.Bus)),
            unit => unit.Label,
            unit => unit.MaxMw
        );
        log.Add(
            Part,
            "loads dropped with the smaller islands",
            merged.Loads.Where(load => IsOff(load.Bus)),
            load => load.Name,
            load => load.Mw
        );
        var kept = Indices(merged.Buses.Length).Where(node => !IsOff(node)).Positions();
        return Moved(merged, [.. kept.Keys.Order().Select(node => merged.Buses[node])], node =>
            kept.GetValueOrDefault(node, Nowhere)
        );
    }

    // The shares of a unit whose machines have come to stand at one node are one unit again.
    private static ImmutableArray<GridUnit> SharedByNode(GridModel grid, QualityLog log)
    {
        var units = grid
            .Units.GroupBy(unit => (unit.Id, unit.Name, unit.Bus))
            .Select(shares => shares.First() with { MaxMw = shares.Sum(share => share.MaxMw) })
            .ToLookup(unit => (unit.Id, unit.Name));
        log.Add(
            Part,
            "units shared among the nodes of their machines",
            units.Where(shares => shares.Count() > 1),
            shares => shares.First().Label,
            shares => shares.Sum(share => share.MaxMw)
        );
        return
        [
            .. units.SelectMany(shares =>
                shares.Count() == 1 ? shares : shares.Select(share => share with { ShareAt = grid.Buses[share.Bus].Id })
            ),
        ];
    }

    private static GridModel Merged(GridModel grid, NodeRule rule)
    {
        var edges = rule switch
        {
            NodeRule.VoltageLevel => Indices(grid.Buses.Length)
                .Where(bus => grid.Buses[bus].Level.Length > 0)
                .GroupBy(bus => grid.Buses[bus].Level)
                .SelectMany(level => level.Zip(level.Skip(1))),
            // A boundary point stays a node of its own, even behind a switch.
            NodeRule.Topological => grid
                .Branches.Where(branch =>
                    branch is { Kind: BranchKind.Switch, From: not Nowhere, To: not Nowhere }
                    && grid.Buses[branch.From].Level.Length > 0
                    && grid.Buses[branch.To].Level.Length > 0
                )
                .Select(branch => (branch.From, branch.To)),
        };
        var groups = Partition.Joining(grid.Buses.Length, edges);
        Bus Node(IEnumerable<Bus> members) =>
            members.MinBy(bus => double.IsNaN(bus.Lon)) is { Level.Length: > 0 } bus && rule == NodeRule.VoltageLevel
                ? bus with
                {
                    Id = bus.Level,
                    Name = bus.LevelName.Contains(bus.SubstationName, StringComparison.Ordinal)
                        ? bus.LevelName
                        : $"{bus.SubstationName} {bus.LevelName}".Trim(),
                }
                : members.First();
        Bus[] nodes =
        [
            .. Indices(grid.Buses.Length).GroupBy(bus => groups.GroupOf[bus], bus => grid.Buses[bus]).Select(Node),
        ];
        var order = Indices(nodes.Length).OrderBy(node => nodes[node].Id, StringComparer.Ordinal).ToList();
        var position = order.Positions();
        return Moved(grid, [.. order.Select(node => nodes[node])], bus =>
            bus == Nowhere ? Nowhere : position[groups.GroupOf[bus]]
        );
    }

    // Puts everything at its new bus, and drops what then stands nowhere.
    private static GridModel Moved(GridModel grid, ImmutableArray<Bus> buses, Func<int, int> to) =>
        grid with
        {
            Buses = buses,
            Branches =
            [
                .. grid
                    .Branches.Select(branch => branch with { From = to(branch.From), To = to(branch.To) })
                    .Where(branch => branch.From != Nowhere && branch.To != Nowhere),
            ],
            Links =
            [
                .. grid
                    .Links.Select(link => link with { From = to(link.From), To = to(link.To) })
                    .Where(link => link.From != Nowhere && link.To != Nowhere),
            ],
            Units = [.. grid.Units.Select(unit => unit with { Bus = to(unit.Bus) }).Where(unit => unit.Bus != Nowhere)],
            Loads = [.. grid.Loads.Select(load => load with { Bus = to(load.Bus) }).Where(load => load.Bus != Nowhere)],
        };
}
