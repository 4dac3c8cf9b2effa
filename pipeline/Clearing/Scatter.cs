namespace GridClear.Pipeline.Clearing;

/// <summary>Numbers between 0 and 1 that look random and always repeat, for breaking ties.</summary>
internal static class Scatter
{
    public static double Of(int index) => index * 0.6180339887498949 * (1 + index % 7) is var x ? x - Math.Floor(x) : 0;
}
