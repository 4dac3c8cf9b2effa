namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>All zones are one area, whose net positions the critical lines limit.</summary>
internal sealed class FlowBasedNetwork(ClearingProblem problem, FlowDomain domain)
    : Network(problem, new(1, new int[problem.Topology.Locations].Frozen()), [.. Transfer.OfLinks(problem.Topology)])
{
    private readonly ShiftFactors[] factors = [.. domain.Lines.Select(line => FactorsOf(line, problem.Topology))];

    public override Bounds[] Limits(int t) => domain.Room.At(t);

    public override ShiftFactors Factors(int line) => factors[line];

    public override void Flows(double[] injections, double[] transferred, double[] flows)
    {
        for (var l = 0; l < flows.Length; l++)
            flows[l] = Vectors.Dot(factors[l].Locations, injections) + Vectors.Dot(factors[l].Transfers, transferred);
    }

    public override BranchStates States(double[] injections, double[] transferred) =>
        WithControls(new double[Topology.Branches.Length], transferred);

    private static ShiftFactors FactorsOf(CriticalLine line, Topology topology)
    {
        var byTransfer = new List<double>();
        foreach (var (link, (atFrom, atTo)) in topology.Branches.Zip(line.Links))
        {
            byTransfer.Add(link.Efficiency * atTo - atFrom);
            if (link.HasTwoFlows)
                byTransfer.Add(link.Efficiency * atFrom - atTo);
        }
        return new(line.Zones, [.. byTransfer]);
    }
}

/// <summary>Every zone is an area, and all trade goes by transfers.</summary>
internal sealed class BorderNetwork(ClearingProblem problem, Corridors corridors)
    : Network(problem, new(problem.Topology.Locations, [.. Indices(problem.Topology.Locations)]), corridors.Transfers)
{
    public override ImmutableArray<Entry[]> Loops => corridors.Loops;

    public override Bounds[] Limits(int t) => [];

    public override ShiftFactors Factors(int line) => throw new ArgumentOutOfRangeException(nameof(line));

    public override void Flows(double[] injections, double[] transferred, double[] flows) { }

    public override BranchStates States(double[] injections, double[] transferred) =>
        WithControls(corridors.LineFlows(transferred), transferred);
}
