namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>
/// Finds the buses, and the bus of each terminal. A terminal stands at a connectivity node in a node-breaker model, and at
/// a topological node in a bus-branch one; either is a point here.
/// </summary>
internal sealed class Wiring
{
    private readonly CimModel model;
    private readonly ILookup<CimObject?, CimObject> terminals;
    private readonly Dictionary<CimObject, int> points;
    private readonly Partition joined;
    private readonly HashSet<string?> cutLines;

    public Wiring(CimModel model)
    {
        this.model = model;
        terminals = model.Referring("ConductingEquipment", "Terminal");
        CimObject[] used =
        [
            .. model
                .All("Terminal")
                .Select(PointOf)
                .OfType<CimObject>()
                .Distinct()
                .OrderBy(point => point.Key, StringComparer.Ordinal),
        ];
        points = used.Positions();
        var switches = model.All(CimClasses.Switches).ToLookup(IsClosed);
        // A closed switch between two voltage levels stays a branch, so that every bus lies in one level.
        var closed = switches[true]
            .Select(item => (Switch: item, Ends: PointsOf(item)))
            .Where(item => item.Ends.Length == 2)
            .ToLookup(item => LevelOf(item.Ends[0]) == LevelOf(item.Ends[1]));
        Couplers = [.. closed[false].Select(item => item.Switch)];
        joined = Partition.Joining(
            used.Length,
            closed[true]
                .Select(item => (points[item.Ends[0]], points[item.Ends[1]]))
                .Concat(
                    used.Select(point => (Point: point, Node: TopologicalNodeOf(point)))
                        .Where(pair => pair.Node is not null && points.ContainsKey(pair.Node))
                        .Select(pair => (points[pair.Point], points[pair.Node ?? pair.Point]))
                )
        );
        Members = [.. used.GroupBy(BusAt).Select(bus => bus.ToArray())];

        cutLines =
        [
            .. model.All("Cut").Where(cut => cut.IsInService && cut.IsOpen).Select(cut => cut["ACLineSegment"]),
        ];
        OpenEnds = new(
            [.. Members.Select(bus => LevelOf(bus[0]))],
            model.All(CimClasses.Carrying).Concat(Couplers).Select(ConnectedBuses),
            model.All(CimClasses.Injecting).Where(item => !IsCondenser(item)).SelectMany(ConnectedBuses),
            model.All("BusbarSection").SelectMany(PointsOf).Select(BusAt),
            switches[false].SelectMany(PointsOf).Select(BusAt)
        );
    }

    public OpenEnds OpenEnds { get; }

    /// <summary>The points of each bus.</summary>
    public ImmutableArray<CimObject[]> Members { get; }

    public ImmutableArray<CimObject> Couplers { get; }

    /// <summary>Terminals that were asked for and stand at no point, though they are not said to be disconnected.</summary>
    public HashSet<CimObject> Unplaced { get; } = [];

    public IEnumerable<CimObject> Equipment => terminals.Select(group => group.Key).OfType<CimObject>();

    public CimObject[] TerminalsOf(CimObject equipment) =>
        [.. terminals[equipment].OrderBy(terminal => model.Number(terminal, "sequenceNumber"))];

    public CimObject? TopologicalNodeOf(CimObject point) =>
        point.Class == "TopologicalNode" ? point : model.Follow(point, "TopologicalNode");

    public CimObject? LevelOf(CimObject point) =>
        model.Follow(point, "ConnectivityNodeContainer") switch
        {
            { Class: "VoltageLevel" } level => level,
            { Class: "Bay" } bay => model.Follow(bay, "VoltageLevel"),
            null when TopologicalNodeOf(point) is { } node && node != point && node.Class == "TopologicalNode" =>
                LevelOf(node),
            _ => null,
        };

    /// <summary>The bus at which a terminal stands, connected or not.</summary>
    public int? BusNear(CimObject? terminal) =>
        PointOf(terminal) is { } point && points.ContainsKey(point) ? BusAt(point) : null;

    /// <summary>Of equipment with one terminal.</summary>
    public int BusOf(CimObject equipment) => BusOf(equipment, TerminalsOf(equipment).FirstOrDefault());

    public int BusOf(CimObject equipment, CimObject? terminal)
    {
        if (terminal is null || !equipment.IsInService || !terminal.IsConnected || cutLines.Contains(equipment.Key))
            return GridModel.Nowhere;
        if (terminal["ConnectivityNode"] is null && terminal["TopologicalNode"] is null)
            Unplaced.Add(terminal);
        return BusNear(terminal) is { } bus && !OpenEnds.IsCutOff(bus) ? bus : GridModel.Nowhere;
    }

    private int BusAt(CimObject point) => joined.GroupOf[points[point]];

    private CimObject? PointOf(CimObject? terminal) =>
        model.Follow(terminal, "ConnectivityNode") ?? model.Follow(terminal, "TopologicalNode");

    private CimObject[] PointsOf(CimObject equipment) => [.. terminals[equipment].Select(PointOf).OfType<CimObject>()];

    private int[] ConnectedBuses(CimObject equipment) =>
        [
            .. terminals[equipment]
                .Where(terminal => equipment.IsInService && terminal.IsConnected)
                .Select(BusNear)
                .OfType<int>(),
        ];

    private bool IsCondenser(CimObject item) =>
        CimClasses.Machines.Contains(item.Class)
        && item["GeneratingUnit"] is null
        && !(Math.Abs(model.Number(item, "p")) > 0);

    private bool IsClosed(CimObject item) =>
        item.IsInService && !item.IsOpen && terminals[item].All(terminal => terminal.IsConnected);
}
