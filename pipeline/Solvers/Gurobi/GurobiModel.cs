using Gurobi;
using static GridClear.Solver.Gurobi.GurobiSolver;

namespace GridClear.Solver.Gurobi;

/// <summary>
/// Gurobi's constraints have one side, so a row is <c>terms - activity = 0</c>, with the row's bounds on a variable
/// of its own. Raising the right-hand side then moves both bounds, which makes <c>Pi</c> the interface's dual, sign
/// and all. Bounds are mirrored here, because Gurobi answers queries from before its last update.
/// </summary>
internal sealed class GurobiModel : IModel
{
    private readonly Environments environments;
    private readonly GRBModel model;
    private readonly List<GRBVar> columns = [],
        activities = [];
    private readonly List<GRBConstr> rows = [];
    private readonly List<Bounds> columnBounds = [],
        rowBounds = [];
    private Entry[] start = [];
    private BasisGuess? basis;
    private bool hasIntegers,
        isDisposed;

    public GurobiModel(Environments environments)
    {
        this.environments = environments;
        var environment = Guarded(environments.Borrow);
        try
        {
            model = Guarded(() => new GRBModel(environment));
        }
        catch
        {
            environments.Return();
            throw;
        }
    }

    public int ColumnCount => columns.Count;

    public int RowCount => rows.Count;

    public double Offset { get; set; }

    public int AddColumn(double cost, Bounds bounds, params ReadOnlySpan<Entry> entries)
    {
        var column = new GRBColumn();
        foreach (var (row, value) in entries)
            column.AddTerm(value, rows[row]);
        columns.Add(
            Guarded(() => model.AddVar(Finite(bounds.Lower), Finite(bounds.Upper), cost, GRB.CONTINUOUS, column, ""))
        );
        columnBounds.Add(bounds);
        return columns.Count - 1;
    }

    public int AddRow(Bounds bounds, params ReadOnlySpan<Entry> entries)
    {
        var activity = Guarded(() => model.AddVar(Finite(bounds.Lower), Finite(bounds.Upper), 0, GRB.CONTINUOUS, ""));
        var terms = new GRBLinExpr();
        foreach (var (column, value) in entries)
            terms.AddTerm(value, columns[column]);
        terms.AddTerm(-1, activity);
        rows.Add(Guarded(() => model.AddConstr(terms, GRB.EQUAL, 0.0, "")));
        activities.Add(activity);
        rowBounds.Add(bounds);
        return rows.Count - 1;
    }

    public Bounds ColumnBounds(int column) => columnBounds[column];

    public Bounds RowBounds(int row) => rowBounds[row];

    public void SetColumnBounds(int column, Bounds bounds) => Bound(columns[column], columnBounds[column] = bounds);

    public void SetRowBounds(int row, Bounds bounds) => Bound(activities[row], rowBounds[row] = bounds);

    public void SetCost(int column, double cost) => Guarded(() => columns[column].Set(GRB.DoubleAttr.Obj, cost));

    public void MakeInteger(int column)
    {
        hasIntegers = true;
        Guarded(() => columns[column].Set(GRB.CharAttr.VType, GRB.INTEGER));
    }

    public void StartFrom(ReadOnlySpan<Entry> values) => start = values.ToArray();

    public void StartFromBasis(ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Length, ColumnCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, RowCount);
        basis = new(columns.ToArray(), rows.ToArray());
    }

    public Solution Solve(SolveOptions options, CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        cancellation.ThrowIfCancellationRequested();
        return Guarded(() =>
        {
            Prepare(options);
            var status = Optimize(cancellation);
            if (status is null)
            {
                // Dual reductions cannot tell infeasible from unbounded, and a stale basis can end in numerical trouble.
                model.Reset();
                model.Set(GRB.IntParam.DualReductions, 0);
                status = Optimize(cancellation);
            }
            return Read(
                status ?? throw new SolverException($"Gurobi ended with status {model.Get(GRB.IntAttr.Status)}")
            );
        });
    }

    public void Dispose()
    {
        if (isDisposed)
            return;
        isDisposed = true;
        model.Dispose();
        environments.Return();
    }

    private static double Finite(double bound) => Math.Clamp(bound, -GRB.INFINITY, GRB.INFINITY);

    private static void Bound(GRBVar variable, Bounds bounds) =>
        Guarded(() =>
        {
            variable.Set(GRB.DoubleAttr.LB, Finite(bounds.Lower));
            variable.Set(GRB.DoubleAttr.UB, Finite(bounds.Upper));
        });

    private void Prepare(SolveOptions options)
    {
        model.Set(GRB.DoubleAttr.ObjCon, Offset);
        model.Update();
        if (hasIntegers)
        {
            var values = Enumerable.Repeat(GRB.UNDEFINED, columns.Count).ToArray();
            foreach (var (column, value) in start)
                values[column] = value;
            model.Set(GRB.DoubleAttr.Start, columns.ToArray(), values);
        }
        // A change to the model can discard a start, so the basis comes after ObjCon and the update.
        else if (basis is not null && RowCount > 0)
            SetBasis(basis.Mended(columnBounds, rowBounds));
        start = [];
        basis = null;
        // 0 is primal simplex and 1 dual. Both end at a vertex, which the prices rely on.
        model.Set(GRB.IntParam.Method, options.Strategy == Strategy.Primal ? 0 : 1);
        model.Set(GRB.IntParam.DualReductions, 1);
        model.Set(GRB.DoubleParam.Heuristics, options.Strategy == Strategy.LightBranching ? 0.0 : 0.05);
        model.Set(GRB.DoubleParam.TimeLimit, Math.Clamp(options.TimeLimitSeconds, 0, GRB.INFINITY));
        model.Set(GRB.DoubleParam.MIPGap, options.RelativeGap);
        model.Set(GRB.DoubleParam.MIPGapAbs, options.AbsoluteGap);
        model.Set(GRB.DoubleParam.NodeLimit, (double)options.NodeLimit);
    }

    private void SetBasis(Position[] positions)
    {
        static int Status(Position position, Bounds bounds) =>
            position == Position.Basic ? GRB.BASIC
            : position == Position.Upper ? GRB.NONBASIC_UPPER
            : bounds == Bounds.Free ? GRB.SUPERBASIC
            : GRB.NONBASIC_LOWER;
        GRBVar[] variables = [.. columns, .. activities];
        model.Set(GRB.IntAttr.VBasis, variables, positions.Zip(columnBounds.Concat(rowBounds), Status).ToArray());
        // Every constraint is an equality, whose activity is basic in its place.
        model.Set(GRB.IntAttr.CBasis, rows.ToArray(), Enumerable.Repeat(GRB.NONBASIC_LOWER, RowCount).ToArray());
    }

    private SolveStatus? Optimize(CancellationToken cancellation)
    {
        using (cancellation.Register(model.Terminate))
            model.Optimize();
        cancellation.ThrowIfCancellationRequested();
        return model.Get(GRB.IntAttr.Status) switch
        {
            GRB.Status.OPTIMAL => SolveStatus.Optimal,
            GRB.Status.INFEASIBLE => SolveStatus.Infeasible,
            GRB.Status.UNBOUNDED => SolveStatus.Unbounded,
            GRB.Status.TIME_LIMIT => SolveStatus.TimeLimit,
            GRB.Status.NODE_LIMIT => SolveStatus.NodeLimit,
            _ => null,
        };
    }

    private Solution Read(SolveStatus status)
    {
        var hasSearched = hasIntegers && status is not (SolveStatus.Infeasible or SolveStatus.Unbounded);
        var bound = hasSearched ? ProvenBound() : double.NegativeInfinity;
        if (!(hasSearched ? model.Get(GRB.IntAttr.SolCount) > 0 : status == SolveStatus.Optimal))
            return new(status, double.NaN, bound, default, default, default);
        var objective = model.Get(GRB.DoubleAttr.ObjVal);
        return new(
            status,
            objective,
            hasIntegers ? bound : objective,
            Values(columns),
            Values(activities),
            hasIntegers ? default
                : rows.Count == 0 ? ImmutableArray<double>.Empty
                : model.Get(GRB.DoubleAttr.Pi, rows.ToArray()).ToImmutableArray()
        );
    }

    private ImmutableArray<double> Values(List<GRBVar> variables) =>
        variables.Count == 0 ? [] : [.. model.Get(GRB.DoubleAttr.X, variables.ToArray())];

    private double ProvenBound()
    {
        try
        {
            return model.Get(GRB.DoubleAttr.ObjBound) is var bound && bound > -GRB.INFINITY
                ? bound
                : double.NegativeInfinity;
        }
        catch (GRBException failure) when (failure.ErrorCode == GRB.Error.DATA_NOT_AVAILABLE)
        {
            return double.NegativeInfinity;
        }
    }
}
