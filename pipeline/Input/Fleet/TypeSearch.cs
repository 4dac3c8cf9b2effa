namespace GridClear.Pipeline.Input.Fleet;

/// <summary>
/// Improves an assignment of plant types by trading small sets of units between two types at a time. A type that stays
/// outside its bounds weighs more with each round, until a neighbour takes its error over.
/// </summary>
internal sealed class TypeSearch(MappingProblem problem, bool bounded, int[] typeOf)
{
    private const int MostRounds = 400,
        IdleRounds = 6,
        MostTraded = 4,
        SetsPerSize = 250;
    private const double FirstWeight = 1e4,
        MwPerUnit = 100;

    private sealed record Sets(double[] Mw, int[][] Units);

    private readonly (double Mw, double Units)[] lacking = problem.Shortfalls(typeOf);
    private readonly double[] weights = [.. problem.Types.Select(_ => bounded ? FirstWeight : 0)];
    private readonly Random random = new(1);

    /// <summary>The best assignment met; nothing if it has to keep the bounds and none did.</summary>
    public int[]? Run(Func<double, bool> isCloseEnough, CancellationToken cancellation)
    {
        var (best, least, idle) = ((int[]?)null, double.PositiveInfinity, 0);
        (int A, int B)[] pairs = [.. Indices(lacking.Length).SelectMany(a => Indices(a).Select(b => (a, b)))];
        for (var round = 0; round < MostRounds && idle < IdleRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            int[] outside = bounded ? [.. problem.OutOfBounds(typeOf)] : [];
            if (outside.Length == 0 && problem.Objective(typeOf) is var objective && objective < least - 1e-3)
                (best, least, idle) = ([.. typeOf], objective, 0);
            else if (best is not null)
                idle++;
            if (best is not null && isCloseEnough(least))
                break;
            foreach (var type in Indices(weights.Length))
                weights[type] = outside.Contains(type)
                    ? Math.Min(3 * weights[type], 1e12)
                    : Math.Max(bounded ? FirstWeight : 0, weights[type] * 0.8);
            random.Shuffle(pairs);
            foreach (
                var (a, b) in pairs.Where(pair =>
                    outside.Length == 0 || outside.Contains(pair.A) || outside.Contains(pair.B)
                )
            )
                Trade(a, b);
            // A type may be stuck for want of units that others hold and could do without.
            if (outside.Length > 0 && round % 5 == 4)
                foreach (var type in outside)
                    Shake(type);
        }
        return best;
    }

    private double MwCost(int type, double shortfall) =>
        problem.Types[type].Units * Math.Abs(shortfall) + weights[type] * problem.BeyondMw(shortfall);

    private double UnitsCost(int type, double shortfall) =>
        problem.Types[type].CapacityMw * Math.Abs(shortfall)
        + weights[type] * MwPerUnit * problem.BeyondUnits(shortfall);

    private int[] Movable(int from, int to) =>
        [.. Indices(typeOf.Length).Where(unit => typeOf[unit] == from && problem.Open[unit].Contains(to))];

    private void Trade(int a, int b)
    {
        var (given, taken) = (SetsOf(Movable(a, b)), SetsOf(Movable(b, a)));
        double ByMw(double moved) => MwCost(a, lacking[a].Mw + moved) + MwCost(b, lacking[b].Mw - moved);
        double ByUnits(int moved) => UnitsCost(a, lacking[a].Units + moved) + UnitsCost(b, lacking[b].Units - moved);
        // The cost is convex in the capacity moved, so its least lies at a kink, and only the sets next to that matter.
        var ideal = new[]
        {
            -lacking[a].Mw,
            problem.ShortMw - lacking[a].Mw,
            lacking[b].Mw,
            lacking[b].Mw - problem.ShortMw,
        }.MinBy(ByMw);
        (double Cost, int[] Given, int[] Taken) best = (ByMw(0) + ByUnits(0) - 1e-4, [], []);
        foreach (var (m, gives) in given.Index())
        foreach (var (n, takes) in taken.Index())
        {
            var byUnits = ByUnits(m - n);
            for (int g = 0, t = 0; g < gives.Mw.Length && byUnits + ByMw(ideal) < best.Cost; g++)
            {
                while (t + 1 < takes.Mw.Length && takes.Mw[t + 1] < gives.Mw[g] - ideal)
                    t++;
                for (var near = t; near < Math.Min(t + 2, takes.Mw.Length); near++)
                    if (byUnits + ByMw(gives.Mw[g] - takes.Mw[near]) is var cost && cost < best.Cost)
                        best = (cost, gives.Units[g], takes.Units[near]);
            }
        }
        Array.ForEach(best.Given, unit => Move(unit, b));
        Array.ForEach(best.Taken, unit => Move(unit, a));
    }

    // Sets of each size, in the order of their capacity: all of them while they are few, else a sample.
    private List<Sets> SetsOf(int[] units)
    {
        random.Shuffle(units);
        var (sizes, sets) = (new List<Sets>(), new List<int[]> { Array.Empty<int>() });
        while (sets.Count > 0 && sizes.Count <= MostTraded)
        {
            int[][] members = [.. sets.Select(set => Array.ConvertAll(set, at => units[at]))];
            double[] sums = [.. members.Select(set => set.Sum(unit => problem.Mw[unit]))];
            Array.Sort(sums, members);
            sizes.Add(new(sums, members));
            var larger = sets.SelectMany(set =>
                Indices(units.Length).Skip(set.Length == 0 ? 0 : set[^1] + 1).Select(next => (int[])[.. set, next])
            );
            sets =
                sets.Sum(set => units.Length - (set.Length == 0 ? 0 : set[^1] + 1)) <= SetsPerSize
                    ? [.. larger]
                    : [.. Indices(SetsPerSize).Select(_ => Sample(units.Length, sizes.Count))];
        }
        return sizes;
    }

    private int[] Sample(int count, int size)
    {
        var set = new int[size];
        for (var filled = 0; filled < size; )
            if (random.Next(count) is var next && Array.IndexOf(set, next, 0, filled) < 0)
                set[filled++] = next;
        Array.Sort(set);
        return set;
    }

    private void Shake(int type)
    {
        int[] others =
        [
            .. Indices(typeOf.Length).Where(unit => typeOf[unit] != type && problem.Open[unit].Contains(type)),
        ];
        if (
            others.Length > 0
            && others[random.Next(others.Length)] is var taken
            && Movable(type, typeOf[taken]) is [_, ..] own
        )
        {
            Move(own.MinBy(unit => Math.Abs(problem.Mw[unit] - problem.Mw[taken])), typeOf[taken]);
            Move(taken, type);
        }
    }

    private void Move(int unit, int to)
    {
        var from = typeOf[unit];
        lacking[from] = (lacking[from].Mw + problem.Mw[unit], lacking[from].Units + 1);
        lacking[to] = (lacking[to].Mw - problem.Mw[unit], lacking[to].Units - 1);
        typeOf[unit] = to;
    }
}
