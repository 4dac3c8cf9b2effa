using System.Numerics;

namespace GridClear.Pipeline.Input.Fleet;

/// <summary>Every capacity that so many of some units add up to, as one bit per step of capacity.</summary>
internal sealed class SubsetSums
{
    private const int MostSteps = 1 << 18;
    private static readonly double[] Steps = [1, 0.1, 0.01];

    private readonly double step;
    private readonly int[] units,
        sizes;

    // By how many of the units may be used, and how many are.
    private readonly List<BigInteger[]> sums = [];

    public SubsetSums(int[] units, ImmutableArray<double> mw, int mostUnits, double mostMw)
    {
        bool Divides(double size) =>
            units.All(unit => Math.Abs(Math.IEEERemainder(mw[unit], size)) < MappingProblem.Rounding);
        step = Math.Max(Steps.FirstOrDefault(Divides, Steps[^1]), mostMw / MostSteps);
        (this.units, sizes) = (units, Array.ConvertAll(units, unit => InSteps(mw[unit])));
        var wanted = UpTo(InSteps(mostMw));
        sums.Add([.. Indices(mostUnits + 1).Select(count => count == 0 ? BigInteger.One : BigInteger.Zero)]);
        foreach (var size in sizes)
        {
            var without = sums[^1];
            sums.Add([
                .. without.Select((sum, count) => count == 0 ? sum : sum | (without[count - 1] << size) & wanted),
            ]);
        }
    }

    /// <summary>The sets of so many units that come nearest to a capacity from below and from above.</summary>
    public IEnumerable<int[]> Nearest(int count, double mw)
    {
        var (reached, target) = (sums[^1][count], InSteps(Math.Max(0, mw)));
        var (below, above) = (reached & UpTo(target), reached >> (target + 1));
        if (!below.IsZero)
            yield return SetOf(count, (int)below.GetBitLength() - 1);
        if (!above.IsZero)
            yield return SetOf(count, target + 1 + (int)BigInteger.TrailingZeroCount(above));
    }

    private static BigInteger UpTo(int bit) => (BigInteger.One << (bit + 1)) - 1;

    private int InSteps(double mw) => (int)Math.Round(Math.Min(mw / step, MostSteps + 1));

    // Later units are used only where the earlier ones do not suffice.
    private int[] SetOf(int count, int sum)
    {
        var set = new int[count];
        for (var i = units.Length - 1; count > 0; i--)
            if ((sums[i][count] >> sum).IsEven)
                (set[--count], sum) = (units[i], sum - sizes[i]);
        return set;
    }
}
