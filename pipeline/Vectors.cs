using System.Numerics;

namespace GridClear.Pipeline;

/// <summary>Inner loops whose results do not depend on the width of the processor's vectors.</summary>
internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    public static void AddScaled(double[] target, double scale, double[] source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target, i) + scale * new Vector<double>(source, i)).CopyTo(target, i);
        for (; i < target.Length; i++)
            target[i] += scale * source[i];
    }
}
