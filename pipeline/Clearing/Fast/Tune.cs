namespace GridClear.Pipeline.Clearing.Fast;

internal static class Tune
{
    public static double Get(string name, double d) =>
        Environment.GetEnvironmentVariable("T_" + name) is { } s
            ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture)
            : d;

    public static readonly bool On = Get("log", 0) > 0;
    public static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();
    public static int Solves;
    public static double SolveMs;

    public static void Log(string s)
    {
        if (On)
            Console.Error.WriteLine($"  [{Clock.ElapsedMilliseconds, 6} lp={Solves} {SolveMs:F0}ms] {s}");
    }
}
