namespace GridClear.Pipeline.Clearing.Algebra;

/// <summary>
/// Turns a solved LP into the LP of its feasible directions: bounds that the optimum touches become zero, and the
/// others vanish. The duals of that LP are exactly the optimal duals of the first, so columns added to it choose among them.
/// </summary>
internal static class TangentCone
{
    private const double Touching = 1e-7;

    public static void Enter(IModel model, Solution optimum)
    {
        for (var j = 0; j < optimum.Values.Length; j++)
            model.SetColumnBounds(j, Around(optimum.Values[j], model.ColumnBounds(j)));
        for (var i = 0; i < optimum.Activities.Length; i++)
            model.SetRowBounds(i, Around(optimum.Activities[i], model.RowBounds(i)));
        model.Offset = 0;
    }

    public static Bounds Around(double value, Bounds bounds) =>
        bounds.Lower == bounds.Upper
            ? Bounds.Exactly(0)
            : new(
                value - bounds.Lower <= Touching ? 0 : double.NegativeInfinity,
                bounds.Upper - value <= Touching ? 0 : double.PositiveInfinity
            );
}
