using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Storage;

namespace GridClear.Pipeline.Physics;

/// <summary>DC power flow from one sparse factorisation. An instance serves one thread.</summary>
internal sealed class PowerFlow
{
    /// <summary>The solver would drop a smaller coefficient itself.</summary>
    private const double NegligibleFactor = 2e-9;

    private readonly Grid grid;
    private readonly int[] slotOfNode;
    private readonly (int From, int To, double Susceptance)[] branches;
    private readonly SparseLU? factors;
    private readonly double[] load,
        angles;
    private PowerFlow? couplers;

    /// <exception cref="SolverException">Negative reactances cancel positive ones, so that flows are not unique.</exception>
    public PowerFlow(Grid grid)
    {
        this.grid = grid;
        Islands = grid.Islands();
        (slotOfNode, var unknowns) = NumberAngles();
        branches =
        [
            .. grid.Lines.Select(line =>
                (slotOfNode[line.From], slotOfNode[line.To], line.IsCoupler ? 0 : 1 / line.Reactance)
            ),
        ];
        (load, angles) = (new double[unknowns + 1], new double[unknowns + 1]);
        if (unknowns == 0)
            return;
        factors = Factorise(unknowns);
        var trial = new double[branches.Length];
        Flows([.. Indices(slotOfNode.Length).Select(n => 2 + Math.Sin(n))], trial);
        if (!trial.All(flow => Math.Abs(flow) < 1e8 * slotOfNode.Length))
            throw Singular();
    }

    public Partition Islands { get; }

    public static double Tidy(double factor) => Math.Abs(factor) < NegligibleFactor ? 0 : factor;

    /// <summary>Flows on lines with a reactance. Each island's reference bus takes up any imbalance.</summary>
    public void Flows(ReadOnlySpan<double> injections, Span<double> flows)
    {
        Array.Clear(load);
        for (var n = 0; n < slotOfNode.Length; n++)
            load[slotOfNode[n]] += injections[n];
        SolveAngles();
        for (var l = 0; l < branches.Length; l++)
            flows[l] = (angles[branches[l].From] - angles[branches[l].To]) * branches[l].Susceptance;
    }

    /// <summary>Flows on all lines, and none on links. Couplers in a loop share theirs as if their reactances were equal.</summary>
    public double[] AllFlows(ReadOnlySpan<double> injections)
    {
        var flows = new double[branches.Length];
        Flows(injections, flows);
        int[] coupling = [.. Indices(flows.Length).Where(l => grid.Lines[l].IsCoupler)];
        if (coupling.Length == 0)
            return flows;
        var left = injections.ToArray();
        foreach (var (l, line) in grid.Lines.Index())
        {
            left[line.From] -= flows[l];
            left[line.To] += flows[l];
        }
        couplers ??= new(grid with { Lines = [.. coupling.Select(l => grid.Lines[l] with { Reactance = 1 })] });
        foreach (var (i, flow) in couplers.AllFlows(left).Index())
            flows[coupling[i]] = flow;
        return flows;
    }

    /// <summary>One row of the PTDF matrix: the line's flow per MW injected at each node.</summary>
    public double[] ShiftFactors(int line)
    {
        var byNode = new double[slotOfNode.Length];
        WeightedFactors([line], [1], byNode);
        foreach (ref var factor in byNode.AsSpan())
            factor = Tidy(factor);
        return byNode;
    }

    /// <summary>A weighted sum of rows of the PTDF matrix, for the work of one.</summary>
    public void WeightedFactors(ReadOnlySpan<int> lines, ReadOnlySpan<double> weights, Span<double> byNode)
    {
        Array.Clear(load);
        for (var i = 0; i < lines.Length; i++)
        {
            var (from, to, susceptance) = branches[lines[i]];
            load[from] += weights[i] * susceptance;
            load[to] -= weights[i] * susceptance;
        }
        SolveAngles();
        for (var n = 0; n < slotOfNode.Length; n++)
            byNode[n] = angles[slotOfNode[n]];
    }

    private static SolverException Singular() =>
        new("negative reactances cancel positive ones around a loop, so flows are undetermined");

    // Slot 0 is every island's reference. The best connected bus is chosen, which keeps radial lines' factors sparse.
    private (int[] Slots, int Unknowns) NumberAngles()
    {
        var buses = grid.Buses();
        var degree = new int[buses.Count];
        foreach (var line in grid.Lines.Where(line => !line.IsLink))
        {
            degree[buses.GroupOf[line.From]]++;
            degree[buses.GroupOf[line.To]]++;
        }
        var references = Indices(grid.Nodes.Length)
            .GroupBy(n => Islands.GroupOf[n], n => buses.GroupOf[n])
            .Select(island => island.MaxBy(bus => degree[bus]))
            .ToHashSet();
        var unknowns = 0;
        int[] slotOfBus = [.. Indices(buses.Count).Select(bus => references.Contains(bus) ? 0 : ++unknowns)];
        return ([.. buses.GroupOf.Select(bus => slotOfBus[bus])], unknowns);
    }

    private SparseLU Factorise(int unknowns)
    {
        var matrix = new CoordinateStorage<double>(unknowns, unknowns, 4 * branches.Length);
        void Add(int row, int column, double value)
        {
            if (row > 0 && column > 0)
                matrix.At(row - 1, column - 1, value);
        }
        foreach (
            var (from, to, susceptance) in branches.Where(branch => branch.From != branch.To && branch.Susceptance != 0)
        )
        {
            Add(from, from, susceptance);
            Add(to, to, susceptance);
            Add(from, to, -susceptance);
            Add(to, from, -susceptance);
        }
        try
        {
            // LU with pivoting, since negative reactances make the matrix indefinite.
            return SparseLU.Create(
                SparseMatrix.OfIndexed(matrix),
                unknowns < 4 ? ColumnOrdering.Natural : ColumnOrdering.MinimumDegreeAtPlusA,
                0.1
            );
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // CSparse reports a missing pivot as a bare Exception.
            throw Singular();
        }
    }

    private void SolveAngles() => factors?.Solve(load.AsSpan(1), angles.AsSpan(1));
}
