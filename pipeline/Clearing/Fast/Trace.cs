namespace GridClear.Pipeline.Clearing.Fast;

internal static class Trace
{
    public static readonly int Level = int.Parse(
        Environment.GetEnvironmentVariable("GT") ?? "0",
        System.Globalization.CultureInfo.InvariantCulture
    );
    private static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();

    public static double P(string name, double usual) =>
        Environment.GetEnvironmentVariable(name) is { } text
            ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : usual;

    public static void Log(string what, SearchState? state = null, int level = 1)
    {
        if (Level >= level)
            Console.Error.WriteLine(
                $"T {Clock.Elapsed.TotalSeconds:F3} {what} "
                    + (
                        state is null
                            ? ""
                            : $"{state.Best.Cost:F0} {state.Bound:F0} {100 * Gap.Of(state.Best.Cost, state.Bound):F4}%"
                    )
            );
    }
}
