namespace GridClear.Pipeline.Verifying;

/// <summary>A unit's day at given prices, worked out again from the definitions.</summary>
internal readonly record struct UnitAccount(double Revenue, double Profit, double Gloc, double Lloc, double Mwp)
{
    public static UnitAccount Of(MarketData day, StoredSchedule schedule, int s, ReadOnlySpan<double> prices)
    {
        var unit = day.Units[s];
        var (revenue, cost, local) = (0.0, 0.0, 0.0);
        Span<double> bestWhenOn = stackalloc double[prices.Length];
        for (var t = 0; t < prices.Length; t++)
        {
            var (margin, max) = (prices[t] - unit.MarginalCost, day.MaxOutput[s, t]);
            bestWhenOn[t] =
                max < unit.MinMw
                    ? double.NegativeInfinity
                    : Math.Max(margin * unit.MinMw, margin * max) - unit.NoLoadCost;
            revenue += prices[t] * schedule.Output[s, t];
            cost += schedule.Cost(unit, s, t);
            if (schedule.On[s, t] > 0 || !unit.IsCommittable)
                local += bestWhenOn[t] - unit.StartCost * schedule.Started(s, t);
        }
        var (profit, global) = (revenue - cost, unit.IsCommittable ? BestProfit(unit, bestWhenOn) : local);
        return new(revenue, profit, global - profit, local - profit, Math.Max(0, -profit));
    }

    // Forward over states: on or off, and for how many hours. A run from the first hour counts as long enough.
    private static double BestProfit(Unit unit, ReadOnlySpan<double> bestWhenOn)
    {
        Span<double> on = stackalloc double[Math.Clamp((int)Math.Ceiling(unit.MinUpHours), 1, bestWhenOn.Length)],
            off = stackalloc double[Math.Clamp((int)Math.Ceiling(unit.MinDownHours), 1, bestWhenOn.Length)];
        on.Fill(double.NegativeInfinity);
        off.Fill(double.NegativeInfinity);
        (on[^1], off[^1]) = (bestWhenOn[0], 0);
        foreach (var gain in bestWhenOn[1..])
        {
            var (mayStop, mayStart) = (on[^1], off[^1]);
            Age(on, mayStart - unit.StartCost, gain);
            Age(off, mayStop, 0);
        }
        return Math.Max(on.ToArray().Max(), off.ToArray().Max());
    }

    private static void Age(Span<double> runs, double entering, double gain)
    {
        var longEnough = runs[^1];
        for (var run = runs.Length - 1; run >= 0; run--)
            runs[run] = (run == 0 ? entering : runs[run - 1]) + gain;
        runs[^1] = Math.Max(runs[^1], longEnough + gain);
    }
}
