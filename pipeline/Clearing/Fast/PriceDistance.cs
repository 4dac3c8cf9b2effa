namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>
/// Charges an LP's duals for how far one period's prices lie from their targets. That takes a column per location, but
/// one tangent column stands for all whose price has not crossed its target. Few do, since most periods have one optimum.
/// </summary>
internal sealed class PriceDistance
{
    private const double SamePrice = 1e-7;

    // Each tangent costs a solve, so the last gives way to a column for every location.
    private const int MostTangents = 8;

    private readonly Master master;
    private readonly int period;
    private readonly double[] targets,
        signs;
    private List<int> alongTangent;
    private int tangent,
        tangents;

    public PriceDistance(Master master, int period, double[] targets)
    {
        this.master = master;
        this.period = period;
        this.targets = targets;
        alongTangent = [.. Indices(targets.Length)];
        signs = [.. alongTangent.Select(z => Math.Abs(Excess(z)) > SamePrice ? Math.Sign(Excess(z)) : 0.0)];
        AddTangent();
    }

    /// <summary>Gives a column to each location whose price has crossed, and tells how many.</summary>
    public int Refine()
    {
        var crossed = alongTangent.FindAll(z => Math.Abs(Excess(z)) - signs[z] * Excess(z) > 4 * SamePrice);
        if (crossed.Count == 0)
            return 0;
        if (tangents == MostTangents)
            crossed = alongTangent;
        master.Model.SetColumnBounds(tangent, Bounds.Exactly(0));
        foreach (var z in crossed)
        {
            master.AddColumn(targets[z], Bounds.Within(1), z, period);
            signs[z] = 0;
        }
        alongTangent = [.. alongTangent.Except(crossed)];
        if (alongTangent.Count > 0)
            AddTangent();
        return crossed.Count;
    }

    private double Excess(int z) => master.Prices(period)[z] - targets[z];

    private void AddTangent()
    {
        tangent = master.Model.AddColumn(Vectors.Dot(signs, targets), new(0, 1), master.Rows(period).EntriesFor(signs));
        tangents++;
    }
}
