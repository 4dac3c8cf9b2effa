namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>All zones share one balance, and the rows of the domain limit their net positions.</summary>
internal sealed class FlowBasedNetwork(ClearingProblem problem, DomainRows rows)
    : Network(problem, new(1, new int[problem.Topology.Locations].Frozen()), [.. Transfer.OfLinks(problem.Topology)])
{
    private readonly Dictionary<int, ShiftFactors> known = [];

    public override Bounds Limit(int row, int t) => rows.Room(row, t);

    public override ShiftFactors Factors(int row) =>
        known.TryGetValue(row, out var factors) ? factors : known[row] = FactorsOf(rows.Row(row));

    public override BranchStates States(double[] injections, double[] transferred) =>
        WithControls(new double[Topology.Branches.Length], transferred);

    protected override List<Overload> Overloads(int t, double[] injections, double[] transferred, Loading loading) =>
        rows.Loaded(t, injections, Topology.Injections(BranchStates.Stacked([States([], transferred)]), 0), loading);

    private ShiftFactors FactorsOf(DomainRow row)
    {
        var byTransfer = new List<double>();
        foreach (var (link, (atFrom, atTo)) in Topology.Branches.Zip(row.Links))
        {
            byTransfer.Add(link.Efficiency * atTo - atFrom);
            if (link.HasTwoFlows)
                byTransfer.Add(link.Efficiency * atFrom - atTo);
        }
        return new(row.Zones, [.. byTransfer]);
    }
}

/// <summary>Every zone has a balance, and all trade goes by transfers.</summary>
internal sealed class BorderNetwork(ClearingProblem problem, Corridors corridors)
    : Network(problem, new(problem.Topology.Locations, [.. Indices(problem.Topology.Locations)]), corridors.Transfers)
{
    public override ImmutableArray<Entry[]> Loops => corridors.Loops;

    public override bool HasRows => false;

    public override Bounds Limit(int row, int t) => throw new ArgumentOutOfRangeException(nameof(row));

    public override ShiftFactors Factors(int row) => throw new ArgumentOutOfRangeException(nameof(row));

    public override BranchStates States(double[] injections, double[] transferred) =>
        WithControls(corridors.LineFlows(transferred), transferred);

    protected override List<Overload> Overloads(int t, double[] injections, double[] transferred, Loading loading) =>
        [];
}
