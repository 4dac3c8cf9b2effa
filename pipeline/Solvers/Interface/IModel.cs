namespace GridClear.Solver;

/// <summary>A coefficient, with the index of its row (in a column) or of its column (in a row).</summary>
public readonly record struct Entry(int Index, double Value);

/// <summary>A closed interval. Either end may be infinite.</summary>
public readonly record struct Bounds(double Lower, double Upper)
{
    public static Bounds Free => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Bounds Exactly(double value) => new(value, value);

    public static Bounds AtLeast(double value) => new(value, double.PositiveInfinity);

    public static Bounds AtMost(double value) => new(double.NegativeInfinity, value);

    public static Bounds Within(double limit) => new(-limit, limit);
}

/// <summary>Where a column or a row stands at a vertex.</summary>
public enum Position
{
    Lower,
    Basic,
    Upper,
}

/// <summary>A minimisation that can be changed and solved again, from the basis of its last solve.</summary>
public interface IModel : IDisposable
{
    int ColumnCount { get; }

    int RowCount { get; }

    /// <summary>A constant in the objective. It counts towards the relative gap.</summary>
    double Offset { get; set; }

    /// <summary>Adds a continuous column and returns its index. No row may stand twice in the entries.</summary>
    int AddColumn(double cost, Bounds bounds, params ReadOnlySpan<Entry> entries);

    /// <summary>Adds a row and returns its index. No column may stand twice in the entries.</summary>
    int AddRow(Bounds bounds, params ReadOnlySpan<Entry> entries);

    Bounds ColumnBounds(int column);

    Bounds RowBounds(int row);

    void SetColumnBounds(int column, Bounds bounds);

    void SetRowBounds(int row, Bounds bounds);

    void SetCost(int column, double cost);

    void MakeInteger(int column);

    /// <summary>Offers values of the integer columns as a first solution to the next solve.</summary>
    void StartFrom(ReadOnlySpan<Entry> values);

    /// <summary>Offers a guess at the optimal basis to the next solve. It may hold too many or too few basic items.</summary>
    void StartFromBasis(ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows);

    /// <exception cref="SolverException">The solver failed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    Solution Solve(SolveOptions options, CancellationToken cancellation);
}
