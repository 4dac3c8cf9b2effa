namespace GridClear.Pipeline.Physics;

/// <summary>
/// Line outage distribution factors: the share of a lost line's flow that moves onto another. Only the large ones are
/// kept, since a continent has millions. Identical parallel circuits count once.
/// </summary>
internal sealed class OutageFactors
{
    /// <summary>Every factor that <see cref="Large"/> leaves out is smaller than this.</summary>
    public const double Small = 0.01;

    private const double Negligible = 1e-10;

    // If less of a transfer between its ends passes a line by, the usual formula divides by rounding errors.
    private const double LeastBypass = 1e-5;

    private readonly Grid grid;
    private readonly double[] bypass;
    private readonly Dictionary<int, double[]> withoutLine = [];
    private readonly Entry[][] large;

    /// <exception cref="SolverException">Flows are undetermined after an outage.</exception>
    public OutageFactors(Grid grid, Contingencies contingencies)
    {
        this.grid = grid;
        var listed = contingencies.Lines.ToHashSet();
        var twins = grid.Twins();
        Lost = [.. twins.SelectMany(circuits => circuits.Where(listed.Contains).Take(1)).Order()];
        var lost = Lost.ToHashSet();
        Monitored =
        [
            .. twins
                .Select(circuits => circuits.FirstOrDefault(l => !lost.Contains(l), circuits[0]))
                .Where(l => double.IsFinite(grid.Lines[l].LimitMw) || grid.Lines[l].Profile.Length > 0)
                .Order(),
        ];
        var power = new PowerFlow(grid);
        var byNode = new double[grid.Nodes.Length];
        bypass = new double[Lost.Length];
        foreach (var (k, line) in Lost.Index())
        {
            power.WeightedFactors([line], [1], byNode);
            bypass[k] = 1 - Across(byNode, line);
            if (Math.Abs(bypass[k]) < LeastBypass)
                withoutLine[k] = FlowsWithout(line);
        }
        large = new Entry[grid.Lines.Length][];
        var row = new double[Lost.Length];
        foreach (var line in Monitored)
        {
            WriteRow(line, power, byNode, row);
            large[line] = LargestFirst(row);
        }
    }

    /// <summary>The line of each outage.</summary>
    public ImmutableArray<int> Lost { get; }

    /// <summary>The lines that stand for all with a limit. Of identical circuits, it is one that stays.</summary>
    public ImmutableArray<int> Monitored { get; }

    /// <summary>A monitored line's large factors by outage, the largest first.</summary>
    public ReadOnlySpan<Entry> Large(int line) => large[line];

    /// <summary>All of a line's factors, by outage. That of its own loss is given as zero.</summary>
    public double[] Row(int line, PowerFlow power)
    {
        var row = new double[Lost.Length];
        WriteRow(line, power, new double[grid.Nodes.Length], row);
        return row;
    }

    private static Entry[] LargestFirst(double[] row)
    {
        var entries = new List<Entry>();
        for (var k = 0; k < row.Length; k++)
            if (Math.Abs(row[k]) >= Small)
                entries.Add(new(k, row[k]));
        return [.. entries.OrderByDescending(entry => Math.Abs(entry.Value))];
    }

    private void WriteRow(int line, PowerFlow power, double[] byNode, double[] row)
    {
        power.WeightedFactors([line], [1], byNode);
        for (var k = 0; k < row.Length; k++)
        {
            var factor = Math.Abs(bypass[k]) < LeastBypass ? withoutLine[k][line] : Across(byNode, Lost[k]) / bypass[k];
            row[k] = Lost[k] == line || Math.Abs(factor) < Negligible ? 0 : factor;
        }
    }

    private double Across(double[] byNode, int line) => byNode[grid.Lines[line].From] - byNode[grid.Lines[line].To];

    // The flows of a MW that is sent between the ends of the lost line.
    private double[] FlowsWithout(int line)
    {
        var lost = grid.Lines[line];
        var open = grid with { Lines = grid.Lines.SetItem(line, lost with { Reactance = double.PositiveInfinity }) };
        var injections = new double[grid.Nodes.Length];
        injections[lost.From] = 1;
        injections[lost.To] = -1;
        var flows = new double[grid.Lines.Length];
        new PowerFlow(open).Flows(injections, flows);
        return flows;
    }
}
