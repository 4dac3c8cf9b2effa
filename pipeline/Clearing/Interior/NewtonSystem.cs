namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>
/// Solves <c>scaling·x − Aᵀy = g</c> and <c>A x + regularisation·y = h</c> by the normal equations. The sparse rows are
/// eliminated first, which leaves one dense matrix.
/// </summary>
internal sealed class NewtonSystem
{
    private readonly BlockMatrix matrix;
    private readonly double[] freedom;
    private readonly TiedRows tied;
    private readonly DenseCholesky dense;

    public NewtonSystem(
        BlockMatrix matrix,
        double[] scaling,
        double[] regularisation,
        DenseCholesky dense,
        Responses responses
    )
    {
        this.matrix = matrix;
        this.dense = dense;
        freedom = Array.ConvertAll(scaling, value => 1 / value);
        tied = new(matrix.Ties, freedom, matrix.InSparseSlots(regularisation));
        dense.Reset(matrix.InDenseSlots(regularisation, padding: 1));
        responses.AddTo(dense, matrix, tied, freedom);
        dense.Factorise();
    }

    public (double[] X, double[] Y) Solve(double[] g, double[] h)
    {
        var sparseTargets = matrix.InSparseSlots(h);
        var denseDuals = matrix.InDenseSlots(h);
        Vectors.AddScaled(denseDuals, -1, matrix.DenseTimes(Settled(g, sparseTargets).X));
        dense.Solve(denseDuals);
        var forces = matrix.DenseTransposedTimes(denseDuals);
        Vectors.AddScaled(forces, 1, g);
        var (x, sparseDuals) = Settled(forces, sparseTargets);
        return (x, matrix.ByRow(denseDuals, sparseDuals));
    }

    // Where these forces move the columns while the sparse rows alone hold them.
    private (double[] X, double[] Duals) Settled(double[] forces, double[] targets)
    {
        var x = new double[forces.Length];
        for (var j = 0; j < x.Length; j++)
            x[j] = -freedom[j] * forces[j];
        var duals = targets.ToArray();
        matrix.Ties.AddCombination(x, duals);
        tied.Solve(duals);
        forces.CopyTo(x, 0);
        matrix.Ties.AddProducts(duals, x);
        for (var j = 0; j < x.Length; j++)
            x[j] *= freedom[j];
        return (x, duals);
    }
}
