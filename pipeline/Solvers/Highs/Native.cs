using System.Runtime.InteropServices;

namespace GridClear.Solver.Highs;

/// <summary>The part of HiGHS's C API in use, for a build with 32-bit indices.</summary>
internal static unsafe partial class Native
{
    public const int Error = -1;
    public const int SimplexInterrupt = 1,
        MipInterrupt = 6;
    public const int FeasibleSolution = 2;
    public const int Optimal = 7,
        Infeasible = 8,
        Unbounded = 10;
    public const int TimeLimit = 13,
        SolutionLimit = 16;

    private const string Library = "highs";

    static Native() => NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (_, _, _) => Load());

    private static nint Load()
    {
        var (system, file) =
            OperatingSystem.IsWindows() ? ("win", "highs.dll")
            : OperatingSystem.IsMacOS() ? ("osx", "libhighs.1.dylib")
            : ("linux", "libhighs.so.1");
        var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        var path = Path.Combine(AppContext.BaseDirectory, "runtimes", $"{system}-{processor}", "native", file);
        return NativeLibrary.TryLoad(path, out var handle)
            ? handle
            : throw new SolverException(
                $"the solver library {path} cannot be loaded. Build or install gridclear again on this machine."
            );
    }

    [LibraryImport(Library)]
    public static partial nint Highs_create();

    [LibraryImport(Library)]
    public static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    public static partial nint Highs_version();

    [LibraryImport(Library)]
    public static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_clearSolver(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_zeroAllClocks(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    public static partial double Highs_getObjectiveValue(nint highs);

    [LibraryImport(Library)]
    public static partial int Highs_changeObjectiveOffset(nint highs, double offset);

    [LibraryImport(Library)]
    public static partial int Highs_addCols(
        nint highs,
        int count,
        ReadOnlySpan<double> costs,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        int entries,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int Highs_addRows(
        nint highs,
        int count,
        ReadOnlySpan<double> lower,
        ReadOnlySpan<double> upper,
        int entries,
        ReadOnlySpan<int> starts,
        ReadOnlySpan<int> indices,
        ReadOnlySpan<double> values
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeColsBoundsBySet(
        nint highs,
        int count,
        int[] columns,
        double[] lower,
        double[] upper
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeRowsBoundsBySet(
        nint highs,
        int count,
        int[] rows,
        double[] lower,
        double[] upper
    );

    [LibraryImport(Library)]
    public static partial int Highs_changeColsCostBySet(nint highs, int count, int[] columns, double[] costs);

    [LibraryImport(Library)]
    public static partial int Highs_changeColsIntegralityBySet(nint highs, int count, int[] columns, int[] kinds);

    [LibraryImport(Library)]
    public static partial int Highs_setSparseSolution(nint highs, int count, int[] columns, double[] values);

    /// <summary>The numbers of <see cref="Position"/> are those of HiGHS.</summary>
    [LibraryImport(Library)]
    public static partial int Highs_setBasis(nint highs, ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows);

    [LibraryImport(Library)]
    public static partial int Highs_getSolution(
        nint highs,
        [Out] double[] values,
        [Out] double[]? reducedCosts,
        [Out] double[] activities,
        [Out] double[] duals
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setBoolOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setIntOptionValue(nint highs, string option, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setDoubleOptionValue(nint highs, string option, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getIntInfoValue(nint highs, string info, out int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Highs_getDoubleInfoValue(nint highs, string info, out double value);

    [LibraryImport(Library)]
    public static partial int Highs_setCallback(
        nint highs,
        delegate* unmanaged<int, nint, nint, int*, int*, void> callback,
        int* state
    );

    [LibraryImport(Library)]
    public static partial int Highs_startCallback(nint highs, int kind);
}
