namespace GridClear.Pipeline.Verifying;

/// <summary>A unit's day at given prices, worked out again from the definitions.</summary>
internal readonly record struct UnitAccount(double Revenue, double Profit, double Gloc, double Lloc, double Mwp)
{
    public static UnitAccount Of(MarketDay day, StoredSchedule schedule, int s, ReadOnlySpan<double> prices)
    {
        var unit = day.Units[s];
        var (revenue, profit, local) = (0.0, 0.0, 0.0);
        Span<double> bestWhenOn = stackalloc double[prices.Length];
        for (var t = 0; t < prices.Length; t++)
        {
            var (margin, max) = (prices[t] - unit.MarginalCost, day.MaxOutput[s, t]);
            bestWhenOn[t] =
                max < unit.MinMw
                    ? double.NegativeInfinity
                    : Math.Max(margin * unit.MinMw, margin * max) - unit.NoLoadCost;
            revenue += prices[t] * schedule.Output[s, t];
            profit += margin * schedule.Output[s, t] - unit.NoLoadCost * schedule.On[s, t];
            if (schedule.On[s, t] > 0 || !unit.IsCommittable)
                local += bestWhenOn[t];
        }
        var global = unit.IsCommittable ? BestProfit(unit, bestWhenOn) : local;
        return new(revenue, profit, global - profit, local - profit, Math.Max(0, -profit));
    }

    // Forward over states: off, or on for so many hours. A run from the first hour counts as long enough.
    private static double BestProfit(Unit unit, ReadOnlySpan<double> bestWhenOn)
    {
        var enough = Math.Clamp(unit.MinUpHours, 1, bestWhenOn.Length);
        Span<double> best = stackalloc double[enough + 1];
        best.Fill(double.NegativeInfinity);
        (best[0], best[enough]) = (0, bestWhenOn[0]);
        foreach (var gain in bestWhenOn[1..])
        {
            var (off, free) = (Math.Max(best[0], best[enough]), best[enough]);
            for (var run = enough; run >= 1; run--)
                best[run] = best[run - 1] + gain;
            (best[0], best[enough]) = (off, Math.Max(best[enough], free + gain));
        }
        return best.ToArray().Max();
    }
}
