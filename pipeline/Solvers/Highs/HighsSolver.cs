using System.Runtime.InteropServices;

namespace GridClear.Solver.Highs;

internal sealed class HighsSolver : ISolver
{
    public string Identity => $"highs {Marshal.PtrToStringUTF8(Native.Highs_version())}";

    public IModel NewModel() => new HighsModel();
}
