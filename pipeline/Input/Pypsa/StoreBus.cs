namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>One way through a link. A flow against the link's direction earns its cost, as in PyPSA.</summary>
/// <param name="Cost">Per MWh sent.</param>
internal sealed record LinkWay(Component Link, string To, double SentMw, double Efficiency, double Cost);

/// <summary>A bus that only holds a store, which one node charges and discharges through links. Together they are a storage.</summary>
internal sealed record StoreBus(string Name, string Node, List<Component> Stores, List<Component> Links)
{
    public required LinkWay? Charger { get; init; }
    public required LinkWay? Discharger { get; init; }

    /// <param name="busy">The buses at which anything but stores and links stands.</param>
    /// <param name="isNode">Whether a bus carries electricity.</param>
    public static List<StoreBus> AllOf(Reading reading, HashSet<string> busy, Func<string, bool> isNode)
    {
        var linksAt = reading
            .Active("links")
            .SelectMany(link => PypsaLinks.Ends(link).Distinct().Select(bus => (bus, link)))
            .ToLookup(end => end.bus, end => end.link);
        var found = reading
            .Active("stores")
            .GroupBy(store => store.Text("bus"))
            .Where(stores => !busy.Contains(stores.Key))
            .Select(stores => Of(stores.Key, [.. stores], [.. linksAt[stores.Key]], reading))
            .OfType<StoreBus>()
            .ToList();
        var names = found.Select(bus => bus.Name).ToHashSet();
        return found.FindAll(bus => isNode(bus.Node) && !names.Contains(bus.Node));
    }

    private static StoreBus? Of(string bus, List<Component> stores, List<Component> links, Reading reading)
    {
        if (
            links.SelectMany(PypsaLinks.Ends).Where(end => end != bus).Distinct().ToList() is not [var node]
            || links.Exists(link => PypsaLinks.HasFurtherPorts(link) || link.Text("bus0") == link.Text("bus1"))
            || stores.Count(store => reading.Capacity(store, "e_nom") > 0) > 1
        )
            return null;
        var charges = links.SelectMany(link => Ways(link, reading)).ToLookup(way => way.To == bus);
        return charges.All(ways => ways.Count() == 1 && PypsaLinks.IsEfficiency(ways.First().Efficiency))
            ? new(bus, node, stores, links)
            {
                Charger = charges[true].FirstOrDefault(),
                Discharger = charges[false].FirstOrDefault(),
            }
            : null;
    }

    private static IEnumerable<LinkWay> Ways(Component link, Reading reading)
    {
        var nominal = Converting.Unlimited.Capped(reading.Capacity(link, "p_nom"));
        var efficiency = reading.Mean(link, "efficiency", 1);
        var cost = reading.Mean(link, "marginal_cost", 0);
        LinkWay[] ways =
        [
            new(link, link.Text("bus1"), nominal * reading.Mean(link, "p_max_pu", 1), efficiency, cost),
            new(link, link.Text("bus0"), -nominal * reading.Mean(link, "p_min_pu", 0), efficiency, -cost),
        ];
        return ways.Where(way => way.SentMw > 0);
    }
}
