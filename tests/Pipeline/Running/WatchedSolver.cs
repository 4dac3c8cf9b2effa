using GridClear.Solver;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>HiGHS, with a hand on each solve: it is given the solve's number, and may wait or spoil the options.</summary>
internal sealed class WatchedSolver(Func<int, SolveOptions, Func<SolveOptions, Solution>, Solution> around) : ISolver
{
    private readonly HighsSolver real = new();
    private int solves;

    public string Identity => real.Identity;

    public int Solves => solves;

    public static WatchedSolver Before(Action<int> act) =>
        new(
            (number, options, solve) =>
            {
                act(number);
                return solve(options);
            }
        );

    public IModel NewModel() =>
        new Model(real.NewModel(), (options, solve) => around(Interlocked.Increment(ref solves), options, solve));

    private sealed class Model(IModel real, Func<SolveOptions, Func<SolveOptions, Solution>, Solution> around) : IModel
    {
        public int ColumnCount => real.ColumnCount;
        public int RowCount => real.RowCount;
        public double Offset
        {
            get => real.Offset;
            set => real.Offset = value;
        }

        public int AddColumn(double cost, Bounds bounds, params ReadOnlySpan<Entry> entries) =>
            real.AddColumn(cost, bounds, entries);

        public int AddRow(Bounds bounds, params ReadOnlySpan<Entry> entries) => real.AddRow(bounds, entries);

        public Bounds ColumnBounds(int column) => real.ColumnBounds(column);

        public Bounds RowBounds(int row) => real.RowBounds(row);

        public void SetColumnBounds(int column, Bounds bounds) => real.SetColumnBounds(column, bounds);

        public void SetRowBounds(int row, Bounds bounds) => real.SetRowBounds(row, bounds);

        public void SetCost(int column, double cost) => real.SetCost(column, cost);

        public void MakeInteger(int column) => real.MakeInteger(column);

        public void StartFrom(ReadOnlySpan<Entry> values) => real.StartFrom(values);

        public void StartFromBasis(ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows) =>
            real.StartFromBasis(columns, rows);

        public Solution Solve(SolveOptions options, CancellationToken cancellation) =>
            around(options, given => real.Solve(given, cancellation));

        public void Dispose() => real.Dispose();
    }
}
