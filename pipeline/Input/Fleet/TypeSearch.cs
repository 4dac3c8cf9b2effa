namespace GridClear.Pipeline.Input.Fleet;

/// <summary>
/// Improves an assignment of plant types by trading small sets of units between two types at a time. A type that stays
/// outside its bounds weighs more with each round, until a neighbour takes its error over.
/// </summary>
internal sealed class TypeSearch(MappingProblem problem, bool bounded, int[] typeOf)
{
    private const int MostRounds = 120,
        IdleRounds = 6,
        SetsPerSize = 250,
        PoolSets = 160_000;
    private const double FirstWeight = 1e4,
        MwPerUnit = 100;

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
            if (outside.Length > 0 && round % 4 == 3)
                Settle();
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
        double ByMw(double moved) => MwCost(a, lacking[a].Mw + moved) + MwCost(b, lacking[b].Mw - moved);
        // The cost is convex in the capacity moved, so its least lies at a kink.
        var ideal = new[]
        {
            -lacking[a].Mw,
            problem.ShortMw - lacking[a].Mw,
            lacking[b].Mw,
            lacking[b].Mw - problem.ShortMw,
        }.MinBy(ByMw);
        var (given, taken) = UnitSets.BestExchange(
            SetsOf(Movable(a, b), SetsPerSize),
            SetsOf(Movable(b, a), SetsPerSize),
            ideal,
            ByMw,
            moved => UnitsCost(a, lacking[a].Units + moved) + UnitsCost(b, lacking[b].Units - moved)
        );
        Array.ForEach(given, unit => Move(unit, b));
        Array.ForEach(taken, unit => Move(unit, a));
    }

    // A type of few units has few trades with any one other. So each in turn, from the smallest, fills itself from all
    // that come after it, and leaves its error to those, which have more ways to mend it.
    private void Settle()
    {
        var settled = new HashSet<int>();
        foreach (
            var type in Indices(lacking.Length)
                .OrderBy(type => problem.Types[type].Units * (1 + 0.3 * random.NextDouble()))
                .ToList()
        )
        {
            settled.Add(type);
            if (problem.BeyondMw(lacking[type].Mw) + problem.BeyondUnits(lacking[type].Units) == 0)
                continue;
            int[] own =

                [
                    .. Indices(typeOf.Length)
                        .Where(unit => typeOf[unit] == type && !problem.Open[unit].All(settled.Contains)),
                ],
                pool =

                [
                    .. Indices(typeOf.Length)
                        .Where(unit => !settled.Contains(typeOf[unit]) && problem.Open[unit].Contains(type)),
                ];
            var (given, taken) = UnitSets.BestExchange(
                SetsOf(own, SetsPerSize),
                SetsOf(pool, SetsPerSize + PoolSets / Math.Max(1, own.Length * own.Length)),
                -lacking[type].Mw,
                moved => MwCost(type, lacking[type].Mw + moved),
                moved => UnitsCost(type, lacking[type].Units + moved)
            );
            Array.ForEach(taken, unit => Move(unit, type));
            Array.ForEach(given, unit =>
                Move(unit, problem.Open[unit].Except(settled).MaxBy(other => (lacking[other].Units, lacking[other].Mw)))
            );
        }
    }

    private List<UnitSets> SetsOf(int[] units, int most) => UnitSets.BySize(units, problem.Mw, most, random);

    private void Move(int unit, int to)
    {
        var from = typeOf[unit];
        lacking[from] = (lacking[from].Mw + problem.Mw[unit], lacking[from].Units + 1);
        lacking[to] = (lacking[to].Mw - problem.Mw[unit], lacking[to].Units - 1);
        typeOf[unit] = to;
    }
}
