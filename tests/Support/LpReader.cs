using System.Runtime.InteropServices;

namespace GridClear.Tests.Support;

/// <summary>Solves an LP file through HiGHS's own reader, as a user would.</summary>
internal static class LpReader
{
    private const int Optimal = 7;

    private static readonly nint Library = NativeLibrary.Load(
        Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "runtimes", Platform, "native"), "*highs*")
            .Order(StringComparer.Ordinal)
            .First()
    );

    private delegate nint Create();
    private delegate void Destroy(nint highs);
    private delegate int Call(nint highs);
    private delegate int Read(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string path);
    private delegate int SetFlag(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string option, int value);
    private delegate int SetNumber(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string option, double value);
    private delegate double GetNumber(nint highs);

    private static string Platform =>
        (
            OperatingSystem.IsWindows() ? "win-"
            : OperatingSystem.IsMacOS() ? "osx-"
            : "linux-"
        ) + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

    public static double Optimum(string path)
    {
        var highs = Function<Create>("Highs_create")();
        try
        {
            Function<SetFlag>("Highs_setBoolOptionValue")(highs, "output_flag", 0);
            Function<SetFlag>("Highs_setIntOptionValue")(highs, "threads", 1);
            Function<SetNumber>("Highs_setDoubleOptionValue")(highs, "mip_rel_gap", 0);
            Assert.Equal(0, Function<Read>("Highs_readModel")(highs, path));
            Assert.Equal(0, Function<Call>("Highs_run")(highs));
            Assert.Equal(Optimal, Function<Call>("Highs_getModelStatus")(highs));
            return Function<GetNumber>("Highs_getObjectiveValue")(highs);
        }
        finally
        {
            Function<Destroy>("Highs_destroy")(highs);
        }
    }

    private static T Function<T>(string name) =>
        Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(Library, name));
}
