namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>Converters that closed DC equipment joins at their poles, and that equipment.</summary>
internal sealed record DcCircuit(CimObject[] Converters, CimObject[] Conductors);

/// <summary>Finds the circuits on the DC side of the converters.</summary>
internal sealed class DcWiring
{
    private readonly ILookup<CimObject?, CimObject> terminals;
    private readonly Dictionary<string, int> points;
    private readonly (CimObject Item, int[] Ends)[] closed;
    private readonly Partition conducting;
    private readonly HashSet<int> earthed;

    public DcWiring(CimModel model)
    {
        terminals = model.Referring("DCConductingEquipment", "DCTerminal", "ACDCConverterDCTerminal");
        points = terminals.SelectMany(group => group).Select(PointOf).OfType<string>().Distinct().Positions();
        closed =
        [
            .. model
                .All(CimClasses.DcConductors)
                .Where(item => item.IsInService && !item.IsOpen)
                .Select(item => (Item: item, Ends: Ends(terminals[item])))
                .Where(conductor => conductor.Ends.Length == 2),
        ];
        // One operator's terminals may stand at DC nodes, and the other's at the topological nodes that hold them.
        var aliases = model
            .All("DCNode")
            .Select(node =>
                (
                    Node: points.GetValueOrDefault(node.Key, -1),
                    Held: points.GetValueOrDefault(node["DCTopologicalNode"] ?? "", -1)
                )
            )
            .Where(alias => alias is { Node: >= 0, Held: >= 0 });
        conducting = Partition.Joining(
            points.Count,
            closed.Select(conductor => (conductor.Ends[0], conductor.Ends[1])).Concat(aliases)
        );
        earthed =
        [
            .. model
                .All("DCGround")
                .Where(ground => ground.IsInService)
                .SelectMany(ground => Ends(terminals[ground]))
                .Select(point => conducting.GroupOf[point]),
        ];
    }

    public CimObject[] TerminalsOf(CimObject equipment) => [.. terminals[equipment]];

    /// <summary>Every converter is in one circuit, alone if nothing joins it to another.</summary>
    public IEnumerable<DcCircuit> Circuits(IEnumerable<CimObject> converters)
    {
        var poles = converters.Select(converter => (Converter: converter, Poles: PolesOf(converter))).ToList();
        var circuits = Partition
            .Joining(conducting.Count, poles.SelectMany(held => held.Poles.Zip(held.Poles.Skip(1))))
            .GroupOf;
        var conductors = closed.ToLookup(
            conductor => circuits[conducting.GroupOf[conductor.Ends[0]]],
            conductor => conductor.Item
        );
        return poles
            .Where(held => held.Poles.Length > 0)
            .GroupBy(held => circuits[held.Poles[0]], held => held.Converter)
            .Select(circuit => new DcCircuit([.. circuit], [.. conductors[circuit.Key]]))
            .Concat(poles.Where(held => held.Poles.Length == 0).Select(held => new DcCircuit([held.Converter], [])));
    }

    private static string? PointOf(CimObject terminal) => terminal["DCNode"] ?? terminal["DCTopologicalNode"];

    // A neutral or a metallic return carries no power by itself, so it joins no converters.
    private int[] PolesOf(CimObject converter) =>
        [
            .. Ends(terminals[converter].Where(terminal => terminal.Choice("polarity") != "middle"))
                .Select(point => conducting.GroupOf[point])
                .Where(pole => !earthed.Contains(pole)),
        ];

    private int[] Ends(IEnumerable<CimObject> some) =>
        [
            .. some.Where(terminal => terminal.IsConnected)
                .Select(PointOf)
                .OfType<string>()
                .Select(point => points[point]),
        ];
}
