using System.Text;
using GridClear.Pipeline.Input;
using GridClear.Pipeline.Studies;

namespace GridClear.Tests.Support;

/// <summary>A small, awkward power system as plain tables, the same for the same seed.</summary>
internal sealed class RandomSystem
{
    private readonly Dice dice;
    private readonly int nodes;

    /// <param name="wide">Whether to mix in periods of any length, ramps, storage and the rest of the model.</param>
    /// <param name="withAreas">Whether a wide system also gets areas and outages. They are drawn last, so the rest stays the same.</param>
    public RandomSystem(int seed, bool connected = false, bool wide = false, bool withAreas = false)
    {
        dice = new(seed);
        if (wide)
        {
            var system = new WideSystem(dice, seed, connected);
            if (withAreas)
                _ = new DrawnAreas(dice, system);
            nodes = system.Buses.GroupOf.Length;
            Files = system.Files;
            Settings = [.. system.Settings];
            return;
        }
        nodes = dice.Pick(1, 2, 3, 4, 5, 6, 7);
        if (nodes == 1)
            Traits.Add("one node");
        var buses = Lines(connected);
        Units();
        Hours(seed);
        int[] zoneOfBus = [.. Enumerable.Range(0, buses.Count).Select(_ => dice.Below(3))];
        Files["nodes.csv"] = "node\n" + string.Concat(Enumerable.Range(0, nodes).Select(n => $"n{n}\n"));
        Files["zones.csv"] =
            "node,split\n"
            + string.Concat(Enumerable.Range(0, nodes).Select(n => $"n{n},z{zoneOfBus[buses.GroupOf[n]]}\n"));
    }

    public int Nodes => nodes;

    public Dictionary<string, string> Files { get; } = [];

    /// <summary>The awkward things that this system has.</summary>
    public HashSet<string> Traits => dice.Traits;

    /// <summary>The `--set`s that make it one problem. <see cref="Loaded"/> adds them itself.</summary>
    public string[] Settings { get; } = [];

    public Sandbox In(Sandbox box)
    {
        foreach (var (file, text) in Files)
            box.Write(file, text);
        return box;
    }

    public Study Loaded(Sandbox box, params string[] sets) =>
        Study
            .Load(
                In(box).Input,
                StudyFile.FromArguments("--set", [.. Settings.Union(sets)], new()),
                new(box.Store, false, box.Solver, _ => { }, default),
                new Findings()
            )
            .Value;

    private string Between(double low, double high, int decimals = 1) => dice.Between(low, high, decimals).Exact();

    private Partition Lines(bool connected)
    {
        var (text, ends, couplers) = (
            new StringBuilder("line,from,to,x_pu,limit_mw\n"),
            new List<(int, int)>(),
            new List<(int, int)>()
        );
        for (var n = 1; n < nodes; n++)
            if (connected || !dice.Sometimes(0.1, "islands"))
                ends.Add((dice.Below(n), n));
        var tree = ends.Count;
        for (var extra = dice.Below(nodes); extra > 0 && tree > 0; extra--)
            ends.Add(
                dice.Sometimes(0.3, "parallel lines") ? dice.Pick([.. ends]) : (dice.Below(nodes), dice.Below(nodes))
            );
        foreach (var (l, (from, to)) in ends.Index())
        {
            var x =
                dice.Sometimes(0.08, "zero reactance") ? "0"
                : l >= tree && dice.Sometimes(0.15, "negative reactance") ? Between(-3, -2, 3)
                : Between(0.02, 0.3, 3);
            if (x == "0")
                couplers.Add((from, to));
            text.AppendJoin(
                    ',',
                    $"l{l}",
                    $"n{from}",
                    $"n{to}",
                    x,
                    dice.Sometimes(0.15, "no limit") ? "" : Between(10, 150)
                )
                .Append('\n');
        }
        Files["lines.csv"] = text.ToString();
        if (nodes > 1 && dice.Sometimes(0.3, "links"))
            Files["links.csv"] =
                "link,from,to,limit_mw\n"
                + string.Concat(
                    Enumerable
                        .Range(0, dice.Pick(1, 2))
                        .Select(k => $"dc{k},n{dice.Below(nodes)},n{dice.Below(nodes)},{Between(5, 60)}\n")
                );
        return Partition.Joining(nodes, couplers);
    }

    private void Units()
    {
        var (text, hasStarts) = (
            new StringBuilder(
                "unit,node,p_min_mw,p_max_mw,marginal_cost,no_load_cost,min_up_h,curtailment_cost,profile,start_cost,min_down_h\n"
            ),
            dice.Sometimes(0.4, "start costs")
        );
        for (var s = dice.From(3, 9); s > 0; s--)
        {
            var (max, isThermal) = (dice.From(30, 200), dice.Chance(0.6));
            var varies = isThermal ? dice.Sometimes(0.2, "availability below minimum") : dice.Chance(0.6);
            var up =
                !isThermal ? 0
                : dice.Sometimes(0.1, "up time longer than the day") ? 30
                : dice.Below(5);
            text.AppendJoin(
                    ',',
                    $"u{s}",
                    $"n{dice.Below(nodes)}",
                    isThermal ? Between(0.1 * max, 0.6 * max) : "0",
                    max,
                    dice.Sometimes(0.12, "negative cost") ? Between(-30, -1) : Between(5, 90),
                    isThermal ? dice.Pick("0", Between(0, 800)) : "0",
                    up,
                    dice.Pick("0", Between(0, 30)),
                    varies ? "wind" : "",
                    hasStarts ? dice.Pick("0", Between(0, 2000)) : "0",
                    hasStarts ? dice.Below(5) : 0
                )
                .Append('\n');
        }
        Files["units.csv"] = text.ToString();
    }

    private void Hours(int seed)
    {
        var count = (seed % 16) switch
        {
            0 => 23,
            1 => 25,
            2 => 1,
            _ => dice.From(2, 8),
        };
        Traits.Add($"{count} hours");
        // The clocks change at 01:00 UTC on both days.
        var (midnight, before, after) =
            count == 25 ? (new DateTime(2025, 10, 25, 22, 0, 0), 2, 1) : (new DateTime(2025, 3, 29, 23, 0, 0), 1, 2);
        string[] times =
        [
            .. Enumerable
                .Range(0, count)
                .Select(t => midnight.AddHours(t))
                .Select(utc =>
                {
                    var offset = TimeSpan.FromHours(utc < midnight.Date.AddHours(25) ? before : after);
                    return new LocalTime(utc + offset, offset).ToString();
                }),
        ];
        var (peak, feedsIn) = (
            (dice.Sometimes(0.15, "shortage") ? 1500.0 : 400.0) / nodes,
            dice.Sometimes(0.15, "negative demand")
        );
        Files["demand.csv"] =
            $"time,{string.Join(',', Enumerable.Range(0, nodes).Select(n => $"n{n}"))}\n"
            + string.Concat(
                times.Select(time =>
                    $"{time},{string.Join(',', Enumerable.Range(0, nodes).Select(n => Between(feedsIn && n == 1 ? -4 : feedsIn ? 5 : 0, peak)))}\n"
                )
            );
        Files["availability.csv"] =
            "time,wind\n"
            + string.Concat(times.Select((time, t) => $"{time},{(t == 0 ? "0.05" : Between(0, 1, 2))}\n"));
    }
}
