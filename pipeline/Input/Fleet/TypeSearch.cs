namespace GridClear.Pipeline.Input.Fleet;

/// <summary>
/// Improves an assignment of plant types by dealing some units of two types out anew. A type that stays outside its
/// bounds weighs more with each round, until a neighbour takes its error over.
/// </summary>
internal sealed class TypeSearch(MappingProblem problem, bool bounded, int[] typeOf)
{
    private const int MostRounds = 80,
        IdleRounds = 4,
        UnitsPerType = 13,
        FewUnits = 5,
        MostUnitsGained = 2;
    private const double FirstWeight = 1e4,
        MostWeight = 1e12,
        MwPerUnit = 100,
        RoomShare = 0.3;

    private readonly (double Mw, double Units)[] lacking = problem.Shortfalls(typeOf);
    private readonly double[] weights = [.. problem.Types.Select(_ => bounded ? FirstWeight : 0)];
    private readonly Random random = new(1);
    private double roomShare;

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
            // What one type has too much of, another must give up room for, so room counts too until all fit.
            roomShare = outside.Length == 0 ? 0 : RoomShare;
            int[] inexact =
            [
                .. Indices(lacking.Length)
                    .Where(type => roomShare > 0 && Excess(lacking[type].Mw, lacking[type].Units) > 0),
            ];
            foreach (var type in Indices(weights.Length))
                weights[type] = inexact.Contains(type)
                    ? Math.Min(3 * weights[type], MostWeight)
                    : Math.Max(bounded ? FirstWeight : 0, weights[type] * 0.8);
            foreach (var type in inexact)
                Refill(type);
            random.Shuffle(pairs);
            foreach (var (a, b) in pairs)
                if (outside.Length == 0 || inexact.Contains(a) || inexact.Contains(b) || random.Next(4) == 0)
                    Trade(a, b);
        }
        return best;
    }

    private double Cost(int type, double givenMw, int givenUnits)
    {
        var (mw, units) = (lacking[type].Mw + givenMw, lacking[type].Units + givenUnits);
        return problem.Types[type].Units * Math.Abs(mw)
            + problem.Types[type].CapacityMw * Math.Abs(units)
            + weights[type] * Excess(mw, units);
    }

    private double Excess(double mw, double units) =>
        problem.BeyondMw(mw)
        + MwPerUnit * problem.BeyondUnits(units)
        + roomShare * (Math.Max(0, mw - MappingProblem.Rounding) + MwPerUnit * Math.Max(0, units));

    private int[] Shuffled(Func<int, bool> isWanted)
    {
        int[] units = [.. Indices(typeOf.Length).Where(isWanted)];
        random.Shuffle(units);
        return units;
    }

    private int[] Movable(int from, int to) =>
        [.. Shuffled(unit => typeOf[unit] == from && problem.Open[unit].Contains(to)).Take(UnitsPerType)];

    private void Trade(int a, int b)
    {
        double Both(double mw, int units) => Cost(a, mw, units) + Cost(b, -mw, -units);
        // The cost is convex in the capacity moved, so its least lies at a kink.
        var ideal = new[]
        {
            -lacking[a].Mw,
            problem.ShortMw - lacking[a].Mw,
            lacking[b].Mw,
            lacking[b].Mw - problem.ShortMw,
        }.MinBy(mw => Both(mw, 0));
        var (own, offered) = (Movable(a, b), Movable(b, a));
        var kept = BestSet(own, offered, ideal, Both);
        foreach (var unit in own.Concat(offered))
            Move(unit, kept.Contains(unit) ? a : b);
    }

    // A type that can part with few units has few trades with any one other, so it chooses among the units of all.
    private void Refill(int type)
    {
        var own = Shuffled(unit => typeOf[unit] == type && problem.Open[unit].Length > 1);
        if (own.Length > FewUnits)
            return;
        var offered = Shuffled(unit =>
            typeOf[unit] != type && problem.Types[typeOf[unit]].Units > FewUnits && problem.Open[unit].Contains(type)
        );
        var kept = BestSet(own, offered, -lacking[type].Mw, (mw, units) => Cost(type, mw, units));
        foreach (var unit in kept)
            Move(unit, type);
        foreach (var unit in own.Except(kept))
            Move(unit, problem.Open[unit].Remove(type).MaxBy(other => (lacking[other].Units, lacking[other].Mw)));
        weights[type] = Math.Min(10 * weights.Max(), MostWeight);
    }

    /// <summary>What a type should hold of its own and the offered units. Ties go to a change, which opens new trades.</summary>
    /// <param name="ideal">The net capacity given away at which the cost is least.</param>
    private int[] BestSet(int[] own, int[] offered, double ideal, Func<double, int, double> costOfGiving)
    {
        double Mw(int[] units) => units.Sum(unit => problem.Mw[unit]);
        int[] all = [.. own, .. offered];
        random.Shuffle(all);
        var (target, most) = (Mw(own) - ideal, Math.Min(all.Length, own.Length + MostUnitsGained));
        var sums = new SubsetSums(all, problem.Mw, most, Math.Clamp(target + problem.ShortMw, 0, Mw(all)));
        return Indices(most + 1)
            .TakeLast(2 * MostUnitsGained + 1)
            .SelectMany(count => sums.Nearest(count, target))
            .Append(own)
            .MinBy(set => costOfGiving(Math.Round(Mw(own) - Mw(set), 6), own.Length - set.Length))!;
    }

    private void Move(int unit, int to)
    {
        var from = typeOf[unit];
        lacking[from] = (lacking[from].Mw + problem.Mw[unit], lacking[from].Units + 1);
        lacking[to] = (lacking[to].Mw - problem.Mw[unit], lacking[to].Units - 1);
        typeOf[unit] = to;
    }
}
