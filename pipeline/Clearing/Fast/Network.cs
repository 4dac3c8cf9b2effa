namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A flow that the market sets freely within its limits. A unit of it moves <c>Gain</c> MW.</summary>
internal sealed record Transfer(int From, int To, double Gain, Bounds Limits);

/// <summary>A line's flow per MW injected at each location, and per unit of each transfer.</summary>
internal sealed record ShiftFactors(double[] Locations, double[] Transfers);

/// <summary>
/// A design's network in the few rows that the fast method needs: a balance per area, transfers with loops that tie
/// them, and line limits as shift-factor rows, which are wanted only once violated.
/// </summary>
internal abstract class Network(int locations, Partition areas, ImmutableArray<Transfer> transfers)
{
    public int Locations => locations;

    public Partition Areas => areas;

    public ImmutableArray<Transfer> Transfers => transfers;

    /// <summary>Weighted sums of transfers that must be zero.</summary>
    public virtual ImmutableArray<Entry[]> Loops => [];

    public static Network Of(ClearingProblem problem) =>
        problem.Topology.IsNodal ? new NodalNetwork(problem.Topology, new(problem.Day.Grid))
        : problem.Topology.Domain is { } domain ? new FlowBasedNetwork(problem.Topology, domain)
        : new BorderNetwork(problem.Topology.Locations, new(problem.Topology.Branches, problem.Topology.Angles));

    /// <summary>The limits of the lines whose flows follow from injections and transfers.</summary>
    public abstract Bounds[] Limits(int hour);

    public abstract ShiftFactors Factors(int line);

    /// <summary>The flows on those lines. The injections may be overwritten.</summary>
    public abstract void Flows(double[] injections, double[] transferred, double[] flows);

    /// <summary>The flow on every branch of the topology. The injections may be overwritten.</summary>
    public abstract double[] BranchFlows(double[] injections, double[] transferred);

    protected static ImmutableArray<Transfer> Links(Topology topology) =>
        [
            .. topology
                .Branches.Where(branch => branch.IsControlled)
                .Select(link => new Transfer(link.From, link.To, 1, link.Limits)),
        ];
}

/// <summary>Every island is an area, and every DC link a transfer.</summary>
internal sealed class NodalNetwork(Topology topology, PowerFlow grid)
    : Network(topology.Locations, grid.Islands, Links(topology))
{
    private readonly Bounds[] limits =
    [
        .. topology.Branches.Select(branch => branch.IsControlled ? Bounds.Free : branch.Limits),
    ];
    private readonly Dictionary<int, ShiftFactors> known = [];

    public override Bounds[] Limits(int hour) => limits;

    public override ShiftFactors Factors(int line)
    {
        if (known.TryGetValue(line, out var factors))
            return factors;
        var byNode = grid.ShiftFactors(line);
        return known[line] = new(byNode, [.. Transfers.Select(link => byNode[link.To] - byNode[link.From])]);
    }

    public override void Flows(double[] injections, double[] transferred, double[] flows) =>
        grid.Flows(WithLinks(injections, transferred), flows);

    public override double[] BranchFlows(double[] injections, double[] transferred)
    {
        var flows = grid.AllFlows(WithLinks(injections, transferred));
        transferred.CopyTo(flows, flows.Length - transferred.Length);
        return flows;
    }

    private double[] WithLinks(double[] injections, double[] transferred)
    {
        for (var k = 0; k < transferred.Length; k++)
        {
            injections[Transfers[k].From] -= transferred[k];
            injections[Transfers[k].To] += transferred[k];
        }
        return injections;
    }
}

/// <summary>All zones are one area, whose net positions the critical lines limit.</summary>
internal sealed class FlowBasedNetwork(Topology topology, FlowDomain domain)
    : Network(topology.Locations, new(1, new int[topology.Locations].Frozen()), Links(topology))
{
    public override Bounds[] Limits(int hour) => domain.Room.At(hour);

    public override ShiftFactors Factors(int line) => new(domain.Lines[line].Zones, domain.Lines[line].Links);

    public override void Flows(double[] injections, double[] transferred, double[] flows)
    {
        for (var l = 0; l < flows.Length; l++)
            flows[l] = Vectors.Dot(domain.Lines[l].Zones, injections) + Vectors.Dot(domain.Lines[l].Links, transferred);
    }

    public override double[] BranchFlows(double[] injections, double[] transferred) => transferred;
}

/// <summary>Every zone is an area, and all trade goes by transfers.</summary>
internal sealed class BorderNetwork(int zones, Corridors corridors)
    : Network(zones, new(zones, [.. Indices(zones)]), corridors.Transfers)
{
    public override ImmutableArray<Entry[]> Loops => corridors.Loops;

    public override Bounds[] Limits(int hour) => [];

    public override ShiftFactors Factors(int line) => throw new ArgumentOutOfRangeException(nameof(line));

    public override void Flows(double[] injections, double[] transferred, double[] flows) { }

    public override double[] BranchFlows(double[] injections, double[] transferred) =>
        corridors.BranchFlows(transferred);
}
