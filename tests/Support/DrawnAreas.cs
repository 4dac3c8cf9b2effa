namespace GridClear.Tests.Support;

/// <summary>Gives a wide system areas, a split that names only some nodes, transfer capacities and outages.</summary>
internal sealed class DrawnAreas
{
    private readonly Dice dice;
    private readonly WideSystem system;
    private readonly string[] areaOf;

    public DrawnAreas(Dice dice, WideSystem system)
    {
        this.dice = dice;
        this.system = system;
        var names = dice.Sometimes(0.1, "one area") ? ["A"] : new[] { "A", "B", "C" }[..dice.Pick(2, 2, 3)];
        string[] ofBus =
        [
            .. Enumerable.Range(0, system.Buses.Count).Select(bus => names[(bus + dice.Below(2)) % names.Length]),
        ];
        areaOf = [.. system.Buses.GroupOf.Select(bus => ofBus[bus])];
        Nodes();
        Split(ofBus);
        Capacities();
        Outages();
        if (dice.Sometimes(0.5, "redispatch by area"))
            system.Settings.Add("redispatch.scope=area");
    }

    private void Nodes()
    {
        var nodes = new DrawnTable("node", "area", "load_share");
        foreach (var (n, area) in areaOf.Index())
            nodes.Add($"n{n}", area, dice.Between(0.1, 1));
        system.Files["nodes.csv"] = nodes.ToString();
        // The first node's column becomes that of its area.
        if (dice.Sometimes(0.4, "demand by area"))
            system.Files["demand.csv"] = system.Files["demand.csv"].Replace("n0", areaOf[0], StringComparison.Ordinal);
    }

    private void Split(string[] areaOfBus)
    {
        string ZoneIn(string area) =>
            dice.Sometimes(0.4, "node left in its area") ? ""
            : dice.Sometimes(0.25, "zone across areas") ? "shared"
            : area + dice.Pick("1", "2");
        var zoneOfBus = Array.ConvertAll(areaOfBus, ZoneIn);
        var zones = new DrawnTable("node", "split");
        foreach (var (n, bus) in system.Buses.GroupOf.Index())
            if (n == 0 || zoneOfBus[bus].Length > 0 || dice.Chance(0.5))
                zones.Add($"n{n}", zoneOfBus[bus]);
        system.Files["zones.csv"] = zones.ToString();
    }

    private void Capacities()
    {
        var rows = new DrawnTable("from", "to", "limit_mw");
        foreach (var from in areaOf.Distinct())
        foreach (var to in areaOf.Distinct().Where(to => to != from && dice.Sometimes(0.6, "capacity between areas")))
            rows.Add(from, to, dice.Between(0, 80));
        if (rows.Count > 0)
            system.Files["ntc.csv"] = rows.ToString();
    }

    private void Outages()
    {
        if (system.LineCount == 0 || dice.Sometimes(0.15, "no outages"))
            return;
        var listed =
            dice.Sometimes(0.6, "all outages") ? "all"
            : dice.Sometimes(0.5, "outages of an area") ? dice.Pick(areaOf)
            : $"l{dice.Below(system.LineCount)},l{system.LineCount - 1}";
        system.Settings.Add($"market.contingencies={listed}");
        if (dice.Sometimes(0.5, "outage rating"))
            system.Settings.Add($"market.outage_rating={dice.Pick("0.9", "1.2", "1.5")}");
    }
}
