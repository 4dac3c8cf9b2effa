using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;
using static GridClear.Solver.Highs.Native;

namespace GridClear.Solver.Highs;

/// <summary>One HiGHS instance. It has no finalizer: destroying one resets the scheduler of the calling thread.</summary>
internal sealed unsafe class HighsModel : IModel
{
    private static readonly string[] CostlyHeuristics =
    [
        "mip_heuristic_run_feasibility_jump",
        "mip_heuristic_run_rins",
        "mip_heuristic_run_rens",
        "mip_heuristic_run_root_reduced_cost",
        "mip_allow_restart",
        "mip_detect_symmetry",
    ];

    private readonly PendingChanges changes = new();
    private readonly int[] stopFlag = GC.AllocateArray<int>(1, pinned: true);
    private nint highs = Highs_create();
    private Entry[] start = [];
    private bool hasIntegers;
    private SolveOptions? applied;

    public HighsModel()
    {
        Check(Highs_setBoolOptionValue(highs, "output_flag", 0));
        Check(Highs_setIntOptionValue(highs, "threads", 1));
        Check(Highs_setCallback(highs, &PassOnStopFlag, (int*)Unsafe.AsPointer(ref stopFlag[0])));
        Check(Highs_startCallback(highs, SimplexInterrupt));
        Check(Highs_startCallback(highs, MipInterrupt));
    }

    public int ColumnCount => changes.Columns.Count;

    public int RowCount => changes.Rows.Count;

    public double Offset { get; set; }

    public int AddColumn(double cost, Bounds bounds, params ReadOnlySpan<Entry> entries) =>
        changes.AddColumn(cost, bounds, entries);

    public int AddRow(Bounds bounds, params ReadOnlySpan<Entry> entries) => changes.AddRow(bounds, entries);

    public Bounds ColumnBounds(int column) => changes.Columns[column];

    public Bounds RowBounds(int row) => changes.Rows[row];

    public void SetColumnBounds(int column, Bounds bounds) => changes.SetColumnBounds(column, bounds);

    public void SetRowBounds(int row, Bounds bounds) => changes.SetRowBounds(row, bounds);

    public void SetCost(int column, double cost) => changes.SetCost(column, cost);

    public void MakeInteger(int column)
    {
        hasIntegers = true;
        changes.MakeInteger(column);
    }

    public void StartFrom(ReadOnlySpan<Entry> values) => start = values.ToArray();

    public void StartFromBasis(ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Length, ColumnCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, RowCount);
        changes.Send(highs);
        // HiGHS factorises at once, and must not scale for it.
        Apply(new() { Strategy = Strategy.Dual });
        Check(Highs_setBasis(highs, columns, rows));
    }

    public Solution Solve(SolveOptions options, CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(highs == 0, this);
        cancellation.ThrowIfCancellationRequested();
        // HiGHS calls a model without columns empty, and does not look at its rows.
        if (ColumnCount == 0)
            AddColumn(0, Bounds.Exactly(0));
        changes.Send(highs);
        Check(Highs_changeObjectiveOffset(highs, Offset));
        if (start.Length > 0)
            Check(
                Highs_setSparseSolution(
                    highs,
                    start.Length,
                    [.. start.Select(e => e.Index)],
                    [.. start.Select(e => e.Value)]
                )
            );
        start = [];

        stopFlag[0] = 0;
        using var registration = cancellation.Register(() => Volatile.Write(ref stopFlag[0], 1));
        var status = Run(options);
        // Presolve can take a feasible programme for infeasible, so that verdict needs a solve without it.
        if (status == SolveStatus.Infeasible && options.Strategy is not (Strategy.Primal or Strategy.Dual))
            status = null;
        // A stale basis can end in numerical trouble that a fresh start does not meet.
        foreach (var strategy in (ReadOnlySpan<Strategy>)[Strategy.Dual, Strategy.Default, Strategy.Primal])
        {
            if (status is not null || cancellation.IsCancellationRequested)
                break;
            Check(Highs_clearSolver(highs));
            status = Run(options with { Strategy = strategy });
        }
        cancellation.ThrowIfCancellationRequested();
        return Read(
            status ?? throw new SolverException($"HiGHS ended with model status {Highs_getModelStatus(highs)}")
        );
    }

    public void Dispose()
    {
        if (highs != 0)
            Highs_destroy(highs);
        highs = 0;
    }

    internal static void Check(int status, [CallerArgumentExpression(nameof(status))] string call = "")
    {
        if (status == Error)
            throw new SolverException($"HiGHS refused {call.Split('(')[0]}");
    }

    private SolveStatus? Run(SolveOptions options)
    {
        if (hasIntegers || options != applied)
            Apply(options);
        // A warm start that cycles must end, so that a fresh one can follow.
        var mayCycle = !hasIntegers && options.Strategy is Strategy.Primal or Strategy.Dual;
        Check(
            Highs_setIntOptionValue(
                highs,
                "simplex_iteration_limit",
                mayCycle ? 10_000 + 10 * (RowCount + ColumnCount) : int.MaxValue
            )
        );
        Check(Highs_zeroAllClocks(highs));
        return Highs_run(highs) == Error
            ? null
            : Highs_getModelStatus(highs) switch
            {
                Optimal => SolveStatus.Optimal,
                Infeasible => SolveStatus.Infeasible,
                Unbounded => SolveStatus.Unbounded,
                TimeLimit => SolveStatus.TimeLimit,
                SolutionLimit => SolveStatus.NodeLimit,
                _ => null,
            };
    }

    private void Apply(SolveOptions options)
    {
        var warm = options.Strategy is Strategy.Primal or Strategy.Dual;
        Check(Highs_setStringOptionValue(highs, "presolve", warm ? "off" : "choose"));
        Check(Highs_setIntOptionValue(highs, "simplex_strategy", options.Strategy == Strategy.Primal ? 4 : 1));
        // Devex: steepest-edge weights would be computed afresh after every change.
        Check(Highs_setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", warm ? 1 : -1));
        // Shift factors span nine orders of magnitude, and scaling by them hides real infeasibilities.
        Check(Highs_setIntOptionValue(highs, "simplex_scale_strategy", warm ? 0 : 2));
        Check(Highs_setDoubleOptionValue(highs, "time_limit", Math.Max(options.TimeLimitSeconds, 1e-9)));
        if (hasIntegers)
        {
            Check(Highs_setDoubleOptionValue(highs, "mip_rel_gap", options.RelativeGap));
            Check(Highs_setDoubleOptionValue(highs, "mip_abs_gap", options.AbsoluteGap));
            Check(Highs_setIntOptionValue(highs, "mip_max_nodes", options.NodeLimit));
            foreach (var heuristic in CostlyHeuristics)
                Check(Highs_setBoolOptionValue(highs, heuristic, options.Strategy == Strategy.LightBranching ? 0 : 1));
        }
        applied = options;
    }

    private Solution Read(SolveStatus status)
    {
        var (objective, bound, solved) = (
            Highs_getObjectiveValue(highs),
            double.NegativeInfinity,
            status == SolveStatus.Optimal
        );
        var feasible = solved;
        if (hasIntegers && status is not (SolveStatus.Infeasible or SolveStatus.Unbounded))
        {
            Check(Highs_getDoubleInfoValue(highs, "mip_dual_bound", out bound));
            Check(Highs_getIntInfoValue(highs, "primal_solution_status", out var primal));
            feasible |= primal == FeasibleSolution;
        }
        else if (solved)
            bound = objective;
        if (!feasible)
            return new(status, double.NaN, bound, default, default, default);

        var (values, activities, duals) = (new double[ColumnCount], new double[RowCount], new double[RowCount]);
        Check(Highs_getSolution(highs, values, null, activities, duals));
        if (!double.IsFinite(objective))
            throw new SolverException("HiGHS returned an objective that is not a number");
        return new(
            status,
            objective,
            bound,
            AsImmutableArray(values),
            AsImmutableArray(activities),
            hasIntegers ? default : AsImmutableArray(duals)
        );
    }

    // The first field of HighsCallbackDataIn is user_interrupt.
    [UnmanagedCallersOnly]
    private static void PassOnStopFlag(int kind, nint message, nint dataOut, int* dataIn, int* flag)
    {
        if (dataIn != null)
            *dataIn = Volatile.Read(ref *flag);
    }
}
