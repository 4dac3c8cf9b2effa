using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>A batch of vectors, cut into strips that fit the processor's cache, for taking their outer products.</summary>
internal sealed class Panel(int strips)
{
    public const int Strip = 12,
        Depth = 8 * Strip;

    private readonly double[] values = new double[strips * Depth * Strip];

    // The vectors that are not zero in a strip.
    private readonly (int From, int To)[] used = new (int, int)[strips];

    public int Count { get; private set; }

    /// <summary>The strip before which all vectors are zero, and that from which on they are.</summary>
    public (int From, int To) Extent { get; private set; } = (strips, 0);

    /// <summary>Adds a vector that is zero outside the given whole strips.</summary>
    public void Add(int firstStrip, ReadOnlySpan<double> vector, double scale = 1)
    {
        var end = firstStrip + vector.Length / Strip;
        for (var s = firstStrip; s < end; s++)
        {
            var part = vector.Slice((s - firstStrip) * Strip, Strip);
            if (!MemoryMarshal.Cast<double, long>(part).ContainsAnyExcept(0))
                continue;
            var (from, to) = used[s].To == 0 ? (Count, Count) : used[s];
            values.AsSpan((s * Depth + to) * Strip, (Count + 1 - to) * Strip).Clear();
            Vectors.AddScaled(values.AsSpan((s * Depth + Count) * Strip, Strip), scale, part);
            used[s] = (from, Count + 1);
        }
        Extent = (Math.Min(Extent.From, firstStrip), Math.Max(Extent.To, end));
        Count++;
    }

    public void Clear()
    {
        Array.Clear(used);
        (Count, Extent) = (0, (strips, 0));
    }

    /// <summary>Adds a multiple of the outer products with another panel's vectors to one strip of a matrix's rows, from its diagonal on.</summary>
    public void AddProducts(Panel right, double[] rows, int strip, double sign)
    {
        var width = rows.Length / Strip;
        for (var other = Math.Max(strip, right.Extent.From); other < right.Extent.To; other++)
        {
            var (from, to) = (
                Math.Max(used[strip].From, right.used[other].From),
                Math.Min(used[strip].To, right.used[other].To)
            );
            for (var i = 0; i < Strip && from < to; i += 4)
                AddTile(
                    values.AsSpan((strip * Depth + from) * Strip + i, (to - from - 1) * Strip + 4),
                    right.values.AsSpan((other * Depth + from) * Strip, (to - from) * Strip),
                    rows.AsSpan(i * width + (other - strip) * Strip, 3 * width + Strip),
                    (nuint)width,
                    sign
                );
        }
    }

    // Twelve sums stay in registers. Each lane is summed in order, so the result is the same on every processor.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTile(Span<double> left, Span<double> right, Span<double> tile, nuint width, double sign)
    {
        Vector256<double> a0 = default,
            a1 = default,
            a2 = default,
            b0 = default,
            b1 = default,
            b2 = default;
        Vector256<double> c0 = default,
            c1 = default,
            c2 = default,
            d0 = default,
            d1 = default,
            d2 = default;
        ref var l = ref left[0];
        ref var r = ref right[0];
        for (nuint k = 0, end = (nuint)right.Length; k < end; k += Strip)
        {
            var r0 = Vector256.LoadUnsafe(ref r, k);
            var r1 = Vector256.LoadUnsafe(ref r, k + 4);
            var r2 = Vector256.LoadUnsafe(ref r, k + 8);
            Accumulate(Unsafe.Add(ref l, k), r0, r1, r2, ref a0, ref a1, ref a2);
            Accumulate(Unsafe.Add(ref l, k + 1), r0, r1, r2, ref b0, ref b1, ref b2);
            Accumulate(Unsafe.Add(ref l, k + 2), r0, r1, r2, ref c0, ref c1, ref c2);
            Accumulate(Unsafe.Add(ref l, k + 3), r0, r1, r2, ref d0, ref d1, ref d2);
        }
        AddRow(sign, a0, a1, a2, ref tile[0]);
        AddRow(sign, b0, b1, b2, ref Unsafe.Add(ref tile[0], width));
        AddRow(sign, c0, c1, c2, ref Unsafe.Add(ref tile[0], 2 * width));
        AddRow(sign, d0, d1, d2, ref Unsafe.Add(ref tile[0], 3 * width));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        double scale,
        Vector256<double> x0,
        Vector256<double> x1,
        Vector256<double> x2,
        ref Vector256<double> sum0,
        ref Vector256<double> sum1,
        ref Vector256<double> sum2
    )
    {
        var scales = Vector256.Create(scale);
        sum0 = Vector256.FusedMultiplyAdd(scales, x0, sum0);
        sum1 = Vector256.FusedMultiplyAdd(scales, x1, sum1);
        sum2 = Vector256.FusedMultiplyAdd(scales, x2, sum2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(
        double sign,
        Vector256<double> x0,
        Vector256<double> x1,
        Vector256<double> x2,
        ref double row
    )
    {
        (Vector256.LoadUnsafe(ref row) + sign * x0).StoreUnsafe(ref row);
        (Vector256.LoadUnsafe(ref row, 4) + sign * x1).StoreUnsafe(ref row, 4);
        (Vector256.LoadUnsafe(ref row, 8) + sign * x2).StoreUnsafe(ref row, 8);
    }
}
