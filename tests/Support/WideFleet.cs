using Row = System.Collections.Generic.Dictionary<string, object>;

namespace GridClear.Tests.Support;

/// <summary>
/// Draws the units and storages of a random system that uses the whole model. Each can follow its own limits, and
/// what cannot stay idle has a costly way out at its node, so that the system nearly always has a schedule.
/// </summary>
internal sealed class WideFleet
{
    /// <summary>The greatest share in the profile `floor`.</summary>
    public const double HighestFloor = 0.3;

    private readonly Dice dice;
    private readonly int nodes;
    private readonly double hours;
    private readonly SortedSet<string> needSink = new(StringComparer.Ordinal);
    private readonly SortedSet<string> needReserve = new(StringComparer.Ordinal);

    /// <param name="hours">The length of the whole problem.</param>
    /// <param name="isSmall">Whether to draw very few units, for a problem of many periods.</param>
    public WideFleet(Dice dice, int nodes, double hours, bool isSmall)
    {
        this.dice = dice;
        this.nodes = nodes;
        this.hours = hours;
        for (var s = isSmall ? 1 : dice.From(1, 5); s > 0; s--)
            Thermal();
        for (var s = isSmall ? 1 : dice.From(1, 4); s > 0; s--)
            AlwaysOn();
        if (dice.Sometimes(0.3, "demand bid"))
            Bid(mayCommit: !isSmall);
        if (dice.Sometimes(0.65, "storage"))
            for (var k = isSmall ? 1 : dice.Pick(1, 1, 2); k > 0; k--)
                Storage();
        foreach (var node in needSink)
            Units.Add($"sink_{node}", node, 0, dice.Between(-90, -40))["p_min_mw"] = -1000;
        foreach (var node in needReserve)
            Units.Add($"reserve_{node}", node, 500, dice.Between(150, 300));
    }

    public DrawnTable Units { get; } = new("unit", "node", "p_max_mw", "marginal_cost");

    public DrawnTable Steps { get; } = new("unit", "above_mw", "extra_cost");

    public DrawnTable Storages { get; } = new("storage", "node", "discharge_mw", "charge_mw", "energy_mwh");

    private string AnyNode() => $"n{dice.Below(nodes)}";

    private Row NewUnit(int max)
    {
        var cost = dice.Sometimes(0.1, "negative cost") ? dice.Between(-30, -1) : dice.Between(5, 90);
        var unit = Units.Add($"u{Units.Count}", AnyNode(), max, cost);
        unit["curtailment_cost"] = dice.Pick(0, dice.Between(0, 30));
        if (dice.Sometimes(0.2, "fuel price"))
        {
            unit["fuel_price"] = "gas";
            unit["heat_rate"] = dice.Pick(1, dice.Between(1.5, 2.5));
        }
        if (dice.Sometimes(0.25, "cost steps"))
        {
            var extra = dice.Between(1, 20);
            Steps.Add(unit["unit"], dice.Between(0.1 * max, 0.5 * max), extra);
            if (dice.Chance(0.5))
                Steps.Add(unit["unit"], dice.Between(0.6 * max, 0.9 * max), Math.Round(extra + dice.Between(1, 20), 1));
        }
        return unit;
    }

    private void Thermal()
    {
        var max = dice.From(30, 160);
        var unit = NewUnit(max);
        var least = dice.Sometimes(0.1, "committable without a minimum") ? 0 : dice.Between(0.1 * max, 0.6 * max);
        unit["p_min_mw"] = least;
        unit["no_load_cost"] = least == 0 || dice.Chance(0.5) ? dice.Between(10, 800) : 0;
        if (dice.Sometimes(0.5, "start costs"))
            unit["start_cost"] = dice.Between(0, 1500);
        if (dice.Sometimes(0.25, "stop costs"))
            unit["stop_cost"] = dice.Between(0, 600);

        var mustRun = dice.Sometimes(0.12, "must run");
        var varies = dice.Sometimes(0.15, "availability below minimum");
        if (mustRun)
        {
            unit["must_run"] = 1;
            needSink.Add((string)unit["node"]);
        }
        if (varies)
            unit["profile"] = "wind";
        else if (dice.Sometimes(0.12, "floor on a committable unit"))
            least = Math.Max(least, Floor(unit, max));
        // The weather decides when such a unit starts and stops, whatever its minimum times.
        if (!(mustRun && varies))
            MinimumTimes(unit);
        if (dice.Sometimes(0.55, "ramps"))
            Ramps(unit, max);
        if (dice.Sometimes(0.4, "start limit"))
            unit["start_mw"] = dice.Pick(least, dice.Between(least, max));
        if (dice.Sometimes(0.35, "stop limit"))
            unit["stop_mw"] = dice.Pick(least, dice.Between(least, max));
        if (!varies && dice.Sometimes(0.25, "begins on"))
            BeginsOn(unit, least, max);
        else if (dice.Sometimes(0.25, "begins off"))
            unit["initial_h"] = mustRun ? -48 : -Duration();
    }

    private double Duration() => dice.Pick(0.25, 0.5, 1, 1.5, 2, 3, 4);

    private void MinimumTimes(Row unit)
    {
        var up =
            dice.Sometimes(0.07, "up time longer than the day") ? 30
            : dice.Sometimes(0.6, "minimum up time") ? Duration()
            : 0;
        var down = dice.Sometimes(0.5, "minimum down time") ? Duration() : 0;
        unit["min_up_h"] = up;
        unit["min_down_h"] = down;
        // Redispatch may have to keep a slow unit on where the grid cannot take its output.
        if (Math.Max(up, down) > 3)
            needSink.Add((string)unit["node"]);
    }

    private void Ramps(Row unit, int max)
    {
        var directions = dice.Pick("both", "both", "up", "down");
        if (directions != "down")
            unit["ramp_up_mw_h"] = dice.Between(0.05 * max, 0.6 * max);
        if (directions != "up")
            unit["ramp_down_mw_h"] = dice.Between(0.05 * max, 0.6 * max);
    }

    /// <returns>An output that is above the floor in every period.</returns>
    private static double Floor(Row unit, int max)
    {
        unit["min_profile"] = "floor";
        return Math.Ceiling(HighestFloor * max);
    }

    private void BeginsOn(Row unit, double least, int max)
    {
        var given = dice.Pick("hours", "output", "both", "both");
        if (given != "output")
            unit["initial_h"] = Duration();
        if (given != "hours")
        {
            dice.Traits.Add("initial output");
            unit["initial_mw"] = dice.Between(Math.Max(least, 1), max);
        }
        needSink.Add((string)unit["node"]);
    }

    private void AlwaysOn()
    {
        var max = dice.From(30, 200);
        var unit = NewUnit(max);
        var varies = dice.Chance(0.4);
        var hasFloor = dice.Sometimes(0.2, "floor");
        var least = hasFloor ? Floor(unit, max) : 0;
        if (hasFloor)
            needSink.Add((string)unit["node"]);
        if (varies)
            unit["profile"] = "wind";
        if (!(varies && hasFloor) && dice.Sometimes(0.35, "ramps on a unit that is always on"))
            Ramps(unit, max);
        if (!varies && dice.Sometimes(0.15, "initial state of a unit that is always on"))
            BeginsOn(unit, least, max);
        else if (dice.Sometimes(0.1, "start of a unit that is always on"))
        {
            unit["initial_h"] = -Duration();
            unit["start_mw"] = dice.Between(least, max);
        }
    }

    private void Bid(bool mayCommit)
    {
        var most = dice.From(10, 80);
        var sells = dice.Sometimes(0.3, "trade at a given price");
        var bid = Units.Add($"u{Units.Count}", AnyNode(), sells ? dice.From(10, 80) : 0, dice.Between(10, 120));
        bid["p_min_mw"] = -most;
        if (dice.Sometimes(0.3, "varying bid"))
            bid["min_profile"] = "wind";
        if (dice.Sometimes(0.3, "bid with a step"))
            Steps.Add(bid["unit"], -dice.Between(0.2 * most, 0.8 * most), dice.Between(5, 40));
        if (dice.Sometimes(0.25, "bid with ramps"))
            Ramps(bid, most);
        if (mayCommit && dice.Sometimes(0.2, "committable bid"))
            bid["no_load_cost"] = dice.Between(10, 300);
    }

    private void Storage()
    {
        var node = AnyNode();
        var discharge = dice.From(10, 60);
        var isReservoir = dice.Sometimes(0.15, "reservoir");
        var charge = isReservoir ? 0 : dice.Pick(discharge, dice.From(10, 60));
        var energy = (isReservoir ? discharge : charge) * dice.Pick(0.5, 1, 2, 4);
        // These grow with the storage's scale, and the shares do not.
        var sizes = new Dictionary<string, double>
        {
            ["discharge_mw"] = discharge,
            ["charge_mw"] = charge,
            ["energy_mwh"] = energy,
        };
        var shares = new Row();
        var burns = !isReservoir && dice.Sometimes(0.2, "storage that burns energy");
        if (burns || dice.Sometimes(0.7, "lossy storage"))
        {
            shares["charge_efficiency"] = dice.Between(0.7, 0.95, 2);
            shares["discharge_efficiency"] = dice.Pick(1, dice.Between(0.7, 0.95, 2));
        }
        if (burns)
            Units.Add($"u{Units.Count}", node, 600, dice.Between(-60, -20))["profile"] = "wind";
        else if (dice.Sometimes(0.4, "storage with a cost"))
            shares["marginal_cost"] = dice.Between(0.1, 10);
        if (!isReservoir && dice.Sometimes(0.25, "standing loss"))
            shares["loss_per_h"] = dice.Between(0.005, 0.05, 3);
        if (isReservoir || dice.Chance(0.15))
        {
            dice.Traits.Add("inflow");
            shares["inflow"] = "river";
            sizes["inflow_share"] = dice.Pick(1, 0.5);
        }
        if (dice.Sometimes(0.4, "initial level"))
            Ends(sizes, node);

        AddStorage(node, sizes, shares, scale: 1);
        if (dice.Sometimes(0.3, "storages alike but for scale"))
        {
            var other = dice.Pick(node, AnyNode());
            if (needReserve.Contains(node))
                needReserve.Add(other);
            AddStorage(other, sizes, shares, dice.Pick(0.5, 1, 2, 3));
        }
    }

    private void Ends(Dictionary<string, double> sizes, string node)
    {
        var initial = Math.Floor(dice.Between(0, sizes["energy_mwh"]));
        sizes["initial_mwh"] = initial;
        var reachable = Math.Min(sizes["energy_mwh"], initial + 0.3 * sizes["charge_mw"] * hours);
        if (dice.Sometimes(0.6, "final level"))
            sizes["final_mwh"] = Math.Floor(dice.Between(0, reachable));
        needReserve.Add(node);
    }

    private void AddStorage(string node, Dictionary<string, double> sizes, Row shares, double scale)
    {
        var storage = Storages.Add($"s{Storages.Count}", node);
        foreach (var (column, size) in sizes)
            storage[column] = scale * size;
        foreach (var (column, share) in shares)
            storage[column] = share;
    }
}
