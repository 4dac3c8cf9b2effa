using System.Runtime.InteropServices;

namespace GridClear.Solver.Highs;

/// <summary>HiGHS prints a debugging line to standard output even when silenced, which would end up among the results.</summary>
internal static unsafe class StrayOutput
{
    private const int StandardOutput = 1;

    /// <summary>Discards the process's standard output. A stream opened before keeps its target.</summary>
    public static void Discard()
    {
        if (
            OperatingSystem.IsWindows()
            || !NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dup2", out var dup2)
        )
            return;
        using var nowhere = File.OpenHandle("/dev/null", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        ((delegate* unmanaged<int, int, int>)dup2)((int)nowhere.DangerousGetHandle(), StandardOutput);
    }
}
