using System.Runtime.InteropServices;

namespace GridClear.Solver.Highs;

/// <summary>HiGHS can print a line to standard output even when silenced, which would end up among the results.</summary>
internal static unsafe class StrayOutput
{
    /// <summary>Sends the process's standard output to standard error. A stream opened before keeps its target.</summary>
    public static void Divert()
    {
        if (
            !OperatingSystem.IsWindows()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dup2", out var dup2)
        )
            ((delegate* unmanaged<int, int, int>)dup2)(2, 1);
    }
}
