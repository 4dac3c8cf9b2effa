namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>A flow that the market sets freely within its limit. A unit of it moves <c>Gain</c> MW.</summary>
internal sealed record Transfer(int From, int To, double Gain, double Limit);

/// <summary>
/// A design's network in the few rows that the fast method needs: a balance per area, transfers between areas with
/// loops that tie them, and line limits as shift-factor rows, which are wanted only once violated.
/// </summary>
internal sealed class Network
{
    private readonly Topology topology;
    private readonly PowerFlow? grid;
    private readonly Corridors corridors;
    private readonly Dictionary<int, double[]> shiftFactors = [];

    public Network(ClearingProblem problem)
    {
        topology = problem.Topology;
        grid = topology.IsNodal ? new(problem.Day.Grid) : null;
        corridors = new(topology.IsNodal ? [] : topology.Branches, topology.Angles);
        Areas = grid?.Islands ?? new(topology.Locations, [.. Indices(topology.Locations)]);
        Limits = grid is null ? [] : [.. topology.Branches.Select(branch => branch.Limit)];
    }

    public int Locations => topology.Locations;

    public Partition Areas { get; }

    public ImmutableArray<Transfer> Transfers => corridors.Transfers;

    /// <summary>Weighted sums of transfers that must be zero.</summary>
    public ImmutableArray<Entry[]> Loops => corridors.Loops;

    /// <summary>The limits of the lines whose flows follow from the injections.</summary>
    public ImmutableArray<double> Limits { get; }

    public double[] ShiftFactors(int line) =>
        shiftFactors.TryGetValue(line, out var known) ? known : shiftFactors[line] = grid?.ShiftFactors(line) ?? [];

    public void Flows(ReadOnlySpan<double> injections, Span<double> flows) => grid?.Flows(injections, flows);

    /// <summary>The flow on every branch of the topology.</summary>
    public double[] BranchFlows(ReadOnlySpan<double> injections, double[] transfers) =>
        grid?.AllFlows(injections) ?? corridors.BranchFlows(transfers);
}
