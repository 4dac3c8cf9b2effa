using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    /// <summary>Sums in four lanes on every processor, which is faster and rounds otherwise than <see cref="Dot"/>.</summary>
    public static double LongDot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(b[..a.Length]);
        var sums = Vector256<double>.Zero;
        for (var i = 0; i < left.Length; i++)
            sums += left[i] * right[i];
        return sums[0] + sums[1] + sums[2] + sums[3] + Dot(a[(4 * left.Length)..], b[(4 * left.Length)..]);
    }

    public static void Scale(Span<double> values, double factor)
    {
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (var i = 0; i < lanes.Length; i++)
            lanes[i] *= factor;
        for (var i = lanes.Length * Vector<double>.Count; i < values.Length; i++)
            values[i] *= factor;
    }

    public static void AddScaled(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source[..target.Length]);
        for (var i = 0; i < targets.Length; i++)
            targets[i] += scale * sources[i];
        for (var i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += scale * source[i];
    }
}
