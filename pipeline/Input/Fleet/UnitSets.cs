namespace GridClear.Pipeline.Input.Fleet;

/// <summary>Sets of units of one size, in the order of their capacity.</summary>
internal sealed record UnitSets(double[] Mw, int[][] Units)
{
    private const int LargestSize = 4;

    /// <summary>For each size from zero: all sets while they are no more than the most, else a sample.</summary>
    /// <param name="units">In rising order.</param>
    public static List<UnitSets> BySize(int[] units, ImmutableArray<double> mw, int most, Random random)
    {
        var (sizes, count) = (new List<UnitSets>(), 1.0);
        for (
            var size = 0;
            size <= Math.Min(LargestSize, units.Length);
            count *= (units.Length - size) / (size + 1.0), size++
        )
        {
            int[][] sets =
                count <= most ? [.. All(units, size)] : [.. Indices(most).Select(_ => Drawn(units, size, random))];
            var sums = new double[sets.Length];
            for (var set = 0; set < sets.Length; set++)
                foreach (var unit in sets[set])
                    sums[set] += mw[unit];
            Array.Sort(sums, sets);
            sizes.Add(new(sums, sets));
        }
        return sizes;
    }

    /// <summary>The cheapest set to give and set to take; none, unless they cost less than no exchange.</summary>
    /// <param name="ideal">The net capacity given at which its convex cost is least. Only the sets next to that matter.</param>
    public static (int[] Given, int[] Taken) BestExchange(
        List<UnitSets> given,
        List<UnitSets> taken,
        double ideal,
        Func<double, double> byMw,
        Func<int, double> byUnits
    )
    {
        (double Cost, int[] Given, int[] Taken) best = (byMw(0) + byUnits(0) - 1e-4, [], []);
        var least = byMw(ideal) + 1e-4;
        foreach (var (m, gives) in given.Index())
        foreach (var (n, takes) in taken.Index())
        {
            var counted = byUnits(m - n);
            for (int g = 0, t = 0; g < gives.Mw.Length && counted + least < best.Cost; g++)
            {
                while (t + 1 < takes.Mw.Length && takes.Mw[t + 1] < gives.Mw[g] - ideal)
                    t++;
                for (var near = t; near < Math.Min(t + 2, takes.Mw.Length); near++)
                    if (counted + byMw(gives.Mw[g] - takes.Mw[near]) is var cost && cost < best.Cost)
                        best = (cost, gives.Units[g], takes.Units[near]);
            }
        }
        return (best.Given, best.Taken);
    }

    private static IEnumerable<int[]> All(int[] units, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : All(units, size - 1)
                .SelectMany(
                    set => units.SkipWhile(next => set.Length > 0 && next <= set[^1]),
                    (set, next) => (int[])[.. set, next]
                );

    private static int[] Drawn(int[] units, int size, Random random)
    {
        var set = new int[size];
        for (var filled = 0; filled < size; )
            if (units[random.Next(units.Length)] is var next && Array.IndexOf(set, next, 0, filled) < 0)
                set[filled++] = next;
        return set;
    }
}
