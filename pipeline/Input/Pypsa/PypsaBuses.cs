using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Decides which buses are nodes of the electricity grid, and refuses a network in which the others matter.</summary>
internal sealed class PypsaBuses
{
    private static readonly string[] Electric = ["", "ac", "dc", "electricity", "electric", "elec", "lowvoltage"];

    private readonly Reading reading;
    private readonly HashSet<string> leftOut;
    private readonly HashSet<string> folded;
    private readonly Dictionary<string, Component> byName;

    public PypsaBuses(Reading reading)
    {
        this.reading = reading;
        var all = reading.List("buses").All;
        byName = all.DistinctBy(bus => bus.Name).ToDictionary(bus => bus.Name);
        HashSet<string> BusesOf(params string[] lists) =>
            [
                .. lists
                    .SelectMany(reading.Active)
                    .SelectMany(at => new[] { at.Text("bus"), at.Text("bus0"), at.Text("bus1") }),
            ];
        var wired = BusesOf("lines", "transformers");
        var used = BusesOf("generators", "loads");
        var isStated = reading.Settings.Has(PypsaKeys.Carriers);
        var electric = (
            isStated
                ? reading.Settings.Get(PypsaKeys.Carriers).Select(Spelling.Bare)
                : Electric.Concat(all.Where(bus => wired.Contains(bus.Name)).Select(Carrier))
        ).ToHashSet();
        var isOneCarrier = !isStated && all.Select(Carrier).Distinct().Count() == 1;
        var others = all.Where(bus => !isOneCarrier && !electric.Contains(Carrier(bus))).ToList();
        var foreign = others.Select(bus => bus.Name).ToHashSet();
        StoreBuses = StoreBus.AllOf(reading, [.. wired, .. used, .. BusesOf("storage_units")], bus =>
            byName.ContainsKey(bus) && !foreign.Contains(bus)
        );
        folded = [.. StoreBuses.Select(bus => bus.Name)];
        leftOut = [.. foreign, .. folded];
        Kept = [.. all.Where(bus => !leftOut.Contains(bus.Name))];
        others.RemoveAll(bus => folded.Contains(bus.Name));
        reading.Report($"of the carriers {CarriersOf(others)}, left out", others);
        if (Kept.Count == 0 && all.Length > 0)
            reading.Findings.Fault(
                reading.List("buses").Source,
                $"no bus carries electricity. Set pypsa.carriers to some of {CarriersOf(all)}."
            );
        else if (!isStated)
            RefuseCoupling(others.FindAll(bus => used.Contains(bus.Name)));
    }

    public List<Component> Kept { get; }

    public List<StoreBus> StoreBuses { get; }

    public Component? Named(string name) => byName.GetValueOrDefault(name);

    /// <summary>The active components of a list that stand at nodes. Those that are part of no storage either are reported.</summary>
    public List<Component> OnGrid(string list)
    {
        static bool StandsAt(Component at, HashSet<string> some) =>
            some.Contains(at.Text("bus")) || some.Contains(at.Text("bus0")) || some.Contains(at.Text("bus1"));
        var isOff = reading.Active(list).ToLookup(at => StandsAt(at, leftOut));
        reading.Report("at buses of other carriers, left out", isOff[true].Where(at => !StandsAt(at, folded)));
        return [.. isOff[false]];
    }

    public List<NodeRow> Nodes()
    {
        // PyPSA's default of 0 for both means no place.
        var placed = Kept.FindAll(bus => bus.Number("x", 0) != 0 || bus.Number("y", 0) != 0).ToHashSet();
        if (placed.Any(bus => Math.Abs(bus.Number("x", 0)) > 180 || Math.Abs(bus.Number("y", 0)) > 90))
        {
            reading.Report("coordinates that are not in degrees, left out", placed);
            placed = [];
        }
        double Degrees(Component bus, string axis) => placed.Contains(bus) ? bus.Number(axis, 0) : double.NaN;
        return Kept.ConvertAll(bus => new NodeRow(
            bus.Place,
            new(new(bus.Name), "", Degrees(bus, "x"), Degrees(bus, "y"), bus.Number("v_nom", double.NaN))
        ));
    }

    private static string Carrier(Component bus) =>
        bus.Text("carrier") is { Length: > 0 } carrier ? carrier.Bare() : "ac";

    private static string CarriersOf(IEnumerable<Component> buses) =>
        Words.Some(buses.Select(bus => bus.Text("carrier") is { Length: > 0 } carrier ? carrier : "AC").Distinct(), 8);

    // Power plants that are links from a gas bus, or heat pumps, would vanish with their buses.
    private void RefuseCoupling(List<Component> busy)
    {
        var (links, position) = (
            reading
                .Active("links")
                .FindAll(link => reading.Capacity(link, "p_nom") != 0 || link.Flag("p_nom_extendable")),
            byName.Keys.Positions()
        );
        IEnumerable<string> Ends(Component link) => PypsaLinks.Ends(link).Where(position.ContainsKey);
        var joined = Partition.Joining(
            position.Count,
            links
                .Select(link => Ends(link).Where(leftOut.Contains).ToList())
                .SelectMany(ends => ends.Select(end => (position[ends[0]], position[end])))
        );
        var matters = busy.Select(bus => joined.GroupOf[position[bus.Name]]).ToHashSet();
        var coupling = links.FindAll(link =>
            Ends(link).Any(end => !leftOut.Contains(end))
            && Ends(link).Any(end => matters.Contains(joined.GroupOf[position[end]]))
        );
        if (coupling.Count > 0)
            reading.Findings.Fault(
                reading.List("links").Source,
                $"the grid trades with generators or loads of other carriers ({CarriersOf(busy)}) through {Words.Count(coupling.Count, "link")} of {coupling.Sum(link => reading.Capacity(link, "p_nom")).Rounded()} MW, such as {coupling[0].Name.Quoted()}, and only electricity is modelled. "
                    + $"To run without them, set pypsa.carriers to {CarriersOf(Kept)}."
            );
    }
}
