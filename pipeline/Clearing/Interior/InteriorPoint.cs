namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>
/// Primal-dual Newton steps along the central path of an LP that may gain columns and rows between them. Costs are
/// perturbed and inequalities loosened a little, so that the path ends at a vertex and not inside a face of optima.
/// </summary>
/// <param name="hours">The length of a period, in proportion to which costs and prices are.</param>
internal sealed class InteriorPoint(RecordedModel model, double[] startDuals, double startBarrier, double hours)
{
    // In EUR over a column's whole range, and in a row's own unit.
    private const double Perturbation = 0.01,
        Looseness = 0.001;

    // Equalities are regularised in proportion to the barrier, which keeps early prices from swinging. High ones have further to go.
    private const double LeastRegularisation = 1e-10,
        HighPrice = 300,
        RegularisationPerBarrier = 0.01;

    private const double BarrierPerMiss = 0.2;

    // A row's activity is a variable too, whose reduced cost is the row's dual.
    private Variable[] columns = [],
        rows = [],
        columnsBefore = [],
        rowsBefore = [];
    private double[] duals = startDuals;
    private double mostBarrier = startBarrier;
    private readonly Responses responses = new();
    private DenseCholesky? dense;
    private BlockMatrix? matrix;

    /// <summary>The mean product of a distance from a bound and that bound's dual. It is zero at the optimum.</summary>
    public double Barrier { get; private set; } = startBarrier;

    public bool MayStartHigher { get; init; }

    /// <summary>The point after one more step, or nothing if its numbers have broken down.</summary>
    public Solution? Step(IReadOnlyList<RowBlock> blocks)
    {
        if (
            matrix is null
            || Shape(matrix) != (model.ColumnCount, model.RowCount, blocks.Sum(block => block.Rows.Length))
        )
            matrix = new(model, blocks);
        // From a barrier far below what the start misses its rows by, steps stay short until those are met.
        if (rows.Length == 0 && MayStartHigher)
            Barrier = mostBarrier = Math.Max(Barrier, BarrierPerMiss * Prepared(matrix).Missed());
        var (next, dualChanges) = Prepared(matrix).Take();
        (columns, rows) = (next[..model.ColumnCount], next[model.ColumnCount..]);
        Barrier = next.All(variable => variable.IsFixed) ? Barrier : Variable.MeanProduct(next);
        Vectors.AddScaled(duals, 1, dualChanges);

        var values = Values(columns);
        var objective = model.Offset + values.Select((value, j) => value * model.Cost(j)).Sum();
        return double.IsFinite(objective + Barrier + duals.Sum())
            ? new(
                SolveStatus.Optimal,
                objective,
                double.NegativeInfinity,
                values.Frozen(),
                matrix.Times(values).Frozen(),
                [.. duals]
            )
            : null;
    }

    /// <summary>The vertex that the last step was headed for. What has joined the LP since is not part of it.</summary>
    public (Position[] Columns, Position[] Rows) Basis() =>
        (
            [.. columns.Zip(columnsBefore, (now, before) => now.HeadedFrom(before))],
            [.. rows.Zip(rowsBefore, (now, before) => now.HeadedFrom(before))]
        );

    public Bounds Loosened(int row)
    {
        var (bounds, by) = (model.RowBounds(row), Looseness * Uneven(row));
        return bounds.Lower < bounds.Upper ? new(bounds.Lower - by, bounds.Upper + by) : bounds;
    }

    private (int Columns, int Rows, int DenseRows) Shape(BlockMatrix built) =>
        (columns.Length, rows.Length, built.DenseRows.Length);

    private NewtonStep Prepared(BlockMatrix matrix)
    {
        if (dense?.Size != matrix.Size)
            dense = new(matrix.Size / Panel.Strip);
        Array.Resize(ref duals, model.RowCount);
        // A row that has been freed is in no block, and counts as one that holds nothing at zero.
        int[] freed = [.. Indices(model.RowCount).Where(i => model.RowBounds(i) == Bounds.Free)];
        Array.ForEach(freed, i => duals[i] = 0);
        double[] reduced = [.. matrix.TransposedTimes(duals).Select((paid, j) => PerturbedCost(j) - paid)];
        columnsBefore =
        [
            .. columns,
            .. Indices(model.ColumnCount).Skip(columns.Length).Select(j => NewColumn(j, reduced[j])),
        ];
        var activities = matrix.Times(Values(columnsBefore));
        rowsBefore = [.. rows, .. Indices(model.RowCount).Skip(rows.Length).Select(i => NewRow(i, activities[i]))];
        Array.ForEach(freed, i => rowsBefore[i] = default);

        var system = new NewtonSystem(
            matrix,
            Array.ConvertAll(columnsBefore, column => column.Scaling),
            [.. rowsBefore.Select(Regularisation)],
            dense,
            responses
        );
        return new(system, [.. columnsBefore, .. rowsBefore], [.. reduced, .. duals], activities);
    }

    private static double Uneven(int index) => 0.2 + Scatter.Of(index);

    private static double[] Values(Variable[] variables) => Array.ConvertAll(variables, variable => variable.Value);

    private static int AwayFromZero(Bounds bounds) => bounds.Lower == 0 ? 1 : -1;

    private double Regularisation(Variable row, int i) =>
        1 / row.Scaling
        + LeastRegularisation
        + (
            row.IsFixed
                ? RegularisationPerBarrier
                    * Math.Min(Barrier, mostBarrier)
                    / (hours * hours)
                    / Math.Max(1, Math.Abs(duals[i]) / (hours * HighPrice))
                : 0
        );

    private double PerturbedCost(int column)
    {
        var bounds = model.ColumnBounds(column);
        return model.Cost(column)
            + AwayFromZero(bounds) * hours * Perturbation * Uneven(column) / Math.Max(0.1, bounds.Upper - bounds.Lower);
    }

    // One that joins on the way starts near zero however attractive it is, so that the rows stay met.
    private Variable NewColumn(int column, double reducedCost)
    {
        var bounds = model.ColumnBounds(column);
        return Variable.Priced(
            bounds,
            rows.Length == 0 ? reducedCost : AwayFromZero(bounds) * Math.Abs(reducedCost),
            Barrier
        );
    }

    private Variable NewRow(int row, double activity) =>
        duals[row] != 0
            ? Variable.Priced(Loosened(row), duals[row], Barrier)
            : Variable.Near(Loosened(row), activity, Barrier);
}
