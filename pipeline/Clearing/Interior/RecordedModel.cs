namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>A solver's model that remembers the costs and the rows which are added through it.</summary>
internal sealed class RecordedModel(IModel model) : IModel
{
    private readonly Dictionary<int, double> costs = [];
    private readonly Dictionary<int, List<Entry>> rows = [];

    public int ColumnCount => model.ColumnCount;

    public int RowCount => model.RowCount;

    public double Offset
    {
        get => model.Offset;
        set => model.Offset = value;
    }

    public IReadOnlyDictionary<int, List<Entry>> Rows => rows;

    public double Cost(int column) => costs.GetValueOrDefault(column);

    public int AddColumn(double cost, Bounds bounds, params ReadOnlySpan<Entry> entries)
    {
        var column = model.AddColumn(cost, bounds, entries);
        costs[column] = cost;
        foreach (var (row, value) in entries)
            rows.GetValueOrDefault(row)?.Add(new(column, value));
        return column;
    }

    public int AddRow(Bounds bounds, params ReadOnlySpan<Entry> entries)
    {
        var row = model.AddRow(bounds, entries);
        rows[row] = [.. entries];
        return row;
    }

    public void SetCost(int column, double cost) => model.SetCost(column, costs[column] = cost);

    public Bounds ColumnBounds(int column) => model.ColumnBounds(column);

    public Bounds RowBounds(int row) => model.RowBounds(row);

    public void SetColumnBounds(int column, Bounds bounds) => model.SetColumnBounds(column, bounds);

    public void SetRowBounds(int row, Bounds bounds) => model.SetRowBounds(row, bounds);

    public void MakeInteger(int column) => model.MakeInteger(column);

    public void StartFrom(ReadOnlySpan<Entry> values) => model.StartFrom(values);

    public void StartFromBasis(ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows) =>
        model.StartFromBasis(columns, rows);

    public Solution Solve(SolveOptions options, CancellationToken cancellation) => model.Solve(options, cancellation);

    public void Dispose() => model.Dispose();
}
