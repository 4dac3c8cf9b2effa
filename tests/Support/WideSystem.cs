namespace GridClear.Tests.Support;

/// <summary>Draws the periods, the grid and the series of a random system that uses the whole model.</summary>
internal sealed class WideSystem
{
    private readonly Dice dice;
    private readonly int nodes;

    public WideSystem(Dice dice, int seed, bool connected)
    {
        this.dice = dice;
        var periods = Periods(seed);
        var isLong = periods.Length > 24;
        nodes = isLong ? dice.Pick(1, 2) : dice.Pick(1, 2, 3, 3, 4, 4, 5, 6);
        if (nodes == 1)
            dice.Traits.Add("one node");
        Buses = Lines(connected);
        Links();
        Zones(Buses);
        var fleet = new WideFleet(dice, nodes, periods.Sum(period => period.Hours), isSmall: isLong);
        Add("units.csv", fleet.Units);
        Add("cost_steps.csv", fleet.Steps);
        Add("storage.csv", fleet.Storages);
        Series([.. periods.Select(period => period.Start)], peak: isLong ? 150 : 350);
    }

    public Dictionary<string, string> Files { get; } = [];

    public List<string> Settings { get; } = [];

    public Partition Buses { get; }

    public int LineCount { get; private set; }

    private void Add(string file, DrawnTable table)
    {
        if (table.Count > 0)
            Files[file] = table.ToString();
    }

    private (LocalTime Start, double Hours)[] Periods(int seed)
    {
        var morning = new DateTime(2025, 6, 2, 0, 0, 0);
        var count = dice.From(2, 8);
        // A prime, so that the kinds of period meet every setting that a test derives from the seed.
        switch (seed % 23)
        {
            case 0:
                return ClockChange(92, new(2025, 3, 29, 23, 0, 0), before: 1, after: 2);
            case 1:
                return ClockChange(100, new(2025, 10, 25, 22, 0, 0), before: 2, after: 1);
            case 2:
                dice.Traits.Add("one period");
                return Following(morning, [1]);
            case 3 or 4 or 5:
                dice.Traits.Add("two days");
                Settings.Add("period.days_per_problem=2");
                return Following(morning.AddHours(-dice.From(1, count)), Enumerable.Repeat(1.0, count));
            case 6 or 7 or 8 or 9:
                dice.Traits.Add("uneven periods");
                var uneven = Following(morning, Enumerable.Range(0, count).Select(_ => dice.Pick(0.25, 0.5, 1, 2, 3)));
                var lengths = new DrawnTable("time", "hours");
                foreach (var (start, hours) in uneven)
                    lengths.Add(start, hours);
                Add("periods.csv", lengths);
                return uneven;
            case 10 or 11 or 12 or 13 or 14:
                dice.Traits.Add("quarter-hours");
                return Following(morning, Enumerable.Repeat(0.25, count + 2));
            default:
                dice.Traits.Add("hours");
                return Following(morning, Enumerable.Repeat(1.0, count));
        }
    }

    private static (LocalTime Start, double Hours)[] Following(DateTime start, IEnumerable<double> lengths)
    {
        var periods = new List<(LocalTime, double)>();
        foreach (var hours in lengths)
        {
            periods.Add((new(start), hours));
            start = start.AddHours(hours);
        }
        return [.. periods];
    }

    // The clocks change at 01:00 UTC.
    private (LocalTime Start, double Hours)[] ClockChange(int count, DateTime midnightUtc, int before, int after)
    {
        dice.Traits.Add($"{count} quarter-hours");
        return
        [
            .. from t in Enumerable.Range(0, count)
            let utc = midnightUtc.AddMinutes(15 * t)
            let offset = TimeSpan.FromHours(utc < midnightUtc.Date.AddHours(25) ? before : after)
            select (new LocalTime(utc + offset, offset), 0.25),
        ];
    }

    private Partition Lines(bool connected)
    {
        var ends = new List<(int, int)>();
        for (var n = 1; n < nodes; n++)
            if (connected || !dice.Sometimes(0.1, "islands"))
                ends.Add((dice.Below(n), n));
        var tree = ends.Count;
        for (var extra = dice.Below(nodes + 1); extra > 0 && tree > 0; extra--)
            ends.Add(
                dice.Sometimes(0.3, "parallel lines") ? dice.Pick([.. ends]) : (dice.Below(nodes), dice.Below(nodes))
            );

        var lines = new DrawnTable("line", "from", "to", "x_pu", "limit_mw");
        var couplers = new List<(int, int)>();
        foreach (var (l, (from, to)) in ends.Index())
        {
            var reactance =
                dice.Sometimes(0.06, "zero reactance") ? 0
                : l >= tree && dice.Sometimes(0.1, "negative reactance") ? dice.Between(-3, -2, 3)
                : dice.Between(0.04, 0.3, 3);
            var line = lines.Add($"l{l}", $"n{from}", $"n{to}", reactance);
            if (!dice.Sometimes(0.12, "no limit"))
                line["limit_mw"] = dice.Between(15, 120);
            if (reactance == 0)
                couplers.Add((from, to));
            else if (from != to)
                Controls(line);
        }
        LineCount = lines.Count;
        Files["lines.csv"] = lines.ToString();
        return Partition.Joining(nodes, couplers);
    }

    // A shift that cannot be undone is small, since its loop flow alone could overload a line.
    private void Controls(Dictionary<string, object> line)
    {
        if (line.ContainsKey("limit_mw") && dice.Sometimes(0.2, "varying rating"))
            line["profile"] = "rating";
        if (dice.Sometimes(0.1, "fixed shift"))
            line["shift_deg"] = dice.Between(-0.4, 0.4, 2);
        else if (dice.Sometimes(0.2, "phase shifter"))
        {
            line["shift_deg"] = dice.Pick(0, dice.Between(-1, 1));
            line["shift_range_deg"] = dice.Between(1, 4);
        }
    }

    private void Links()
    {
        var links = new DrawnTable("link", "from", "to", "limit_mw");
        var count = nodes > 1 && dice.Sometimes(0.5, "links") ? dice.Pick(1, 2) : 0;
        for (var k = 0; k < count; k++)
        {
            var from = dice.Below(nodes);
            var to = dice.Sometimes(0.05, "link to its own node") ? from : (from + dice.From(1, nodes)) % nodes;
            var link = links.Add($"dc{k}", $"n{from}", $"n{to}", dice.Between(5, 60));
            if (dice.Sometimes(0.25, "one-way link"))
                link["back_limit_mw"] = 0;
            else if (dice.Sometimes(0.3, "back limit"))
                link["back_limit_mw"] = dice.Between(5, 60);
            if (dice.Sometimes(0.45, "lossy link"))
                link["efficiency"] = dice.Between(0.8, 0.98, 2);
            if (dice.Sometimes(0.3, "costly link"))
                link["marginal_cost"] = dice.Between(0.5, 8);
            else if (dice.Sometimes(0.08, "link with a negative cost"))
                link["marginal_cost"] = dice.Between(-3, -0.5);
            if (dice.Sometimes(0.25, "varying link"))
                link["profile"] = "rating";
            if (dice.Sometimes(0.15, "back profile"))
                link["back_profile"] = "wind";
        }
        Add("links.csv", links);
    }

    private void Zones(Partition buses)
    {
        int[] zoneOfBus = [.. Enumerable.Range(0, buses.Count).Select(_ => dice.Below(3))];
        var zones = new DrawnTable("node", "split");
        var names = new DrawnTable("node");
        for (var n = 0; n < nodes; n++)
        {
            names.Add($"n{n}");
            zones.Add($"n{n}", $"z{zoneOfBus[buses.GroupOf[n]]}");
        }
        Add("nodes.csv", names);
        Add("zones.csv", zones);
    }

    private void Series(LocalTime[] starts, double peak)
    {
        var most = (dice.Sometimes(0.1, "shortage") ? 4 : 1) * peak / nodes;
        var demand = new DrawnTable("time");
        var availability = new DrawnTable("time", "wind", "floor", "rating");
        var fuelPrices = new DrawnTable("time", "gas");
        var inflows = new DrawnTable("time", "river");
        foreach (var start in starts)
        {
            var row = demand.Add(start);
            for (var n = 0; n < nodes; n++)
                row[$"n{n}"] = dice.Between(0, most);
            availability.Add(
                start,
                dice.Chance(0.1) ? 0 : dice.Between(0, 1, 2),
                dice.Between(0, WideFleet.HighestFloor, 2),
                dice.Between(0.5, 1, 2)
            );
            fuelPrices.Add(start, dice.Between(5, 30));
            inflows.Add(start, dice.Pick(0, dice.Between(0, 40), dice.Between(0, 40)));
        }
        Add("demand.csv", demand);
        Add("availability.csv", availability);
        if (dice.Traits.Contains("fuel price"))
            Add("fuel_prices.csv", fuelPrices);
        if (dice.Traits.Contains("inflow"))
            Add("inflows.csv", inflows);
    }
}
