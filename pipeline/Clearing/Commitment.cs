namespace GridClear.Pipeline.Clearing;

/// <summary>
/// The on and off patterns that a unit may run, and what their starts cost: as a test, as rows, and as a dynamic
/// programme. The first hour is neither a start nor a stop, and the end of the day may cut any run short.
/// </summary>
internal static class Commitment
{
    /// <summary>A gain that outweighs any real one, and so makes <see cref="Best"/> run the unit in that hour if it may.</summary>
    public const double Force = 1e10;

    public static bool LinksHours(Unit unit) =>
        (int)Math.Ceiling(unit.MinUpHours) > 1 || (int)Math.Ceiling(unit.MinDownHours) > 1 || unit.StartCost > 0;

    public static double StartCost(Unit unit, ReadOnlySpan<bool> on, int hour) =>
        hour > 0 && on[hour] && !on[hour - 1] ? unit.StartCost : 0;

    public static double StartCosts(Unit unit, ReadOnlySpan<bool> on)
    {
        var cost = 0.0;
        for (var t = 1; t < on.Length && unit.StartCost > 0; t++)
            cost += StartCost(unit, on, t);
        return cost;
    }

    /// <summary>Bit t is set if the unit may not switch in hour t, having switched too recently.</summary>
    public static uint Locked(Unit unit, ReadOnlySpan<bool> on)
    {
        var (locked, until) = (0u, 0);
        for (var t = 1; t < on.Length; t++)
        {
            if (t < until)
                locked |= 1u << t;
            if (on[t] != on[t - 1])
                until = t + (on[t] ? (int)Math.Ceiling(unit.MinUpHours) : (int)Math.Ceiling(unit.MinDownHours));
        }
        return locked;
    }

    public static bool Allows(Unit unit, ReadOnlySpan<bool> on)
    {
        for (var (t, until) = (1, 0); t < on.Length; t++)
        {
            if (on[t] == on[t - 1])
                continue;
            if (t < until)
                return false;
            until = t + (on[t] ? (int)Math.Ceiling(unit.MinUpHours) : (int)Math.Ceiling(unit.MinDownHours));
        }
        return true;
    }

    /// <summary>What starts cost more if this hour alone is switched. Infinite, if that is not allowed.</summary>
    public static double FlipCost(Unit unit, ReadOnlySpan<bool> on, int hour)
    {
        Span<bool> flipped = stackalloc bool[on.Length];
        on.CopyTo(flipped);
        flipped[hour] = !on[hour];
        return Allows(unit, flipped) ? StartCosts(unit, flipped) - StartCosts(unit, on) : double.PositiveInfinity;
    }

    /// <summary>What being on in one hour costs in starts and in the other hours' gains. Infinite, if there is no choice.</summary>
    /// <param name="settled">The first hours, as far as they may no longer change.</param>
    public static double Toll(Unit unit, ReadOnlySpan<double> gain, ReadOnlySpan<bool> settled, int hour) =>
        double.IsNegativeInfinity(gain[hour]) ? double.PositiveInfinity
        : LinksHours(unit)
            ? BestElsewhere(unit, gain, settled, hour, false) - BestElsewhere(unit, gain, settled, hour, true)
        : 0;

    /// <summary>Ties a unit's hourly columns together. Relaxed, these rows are the convex hull of its patterns.</summary>
    public static void AddRows(IModel model, Unit unit, int[] on)
    {
        if (!LinksHours(unit))
            return;
        var start = new int[on.Length];
        for (var t = 1; t < on.Length; t++)
        {
            start[t] = model.AddColumn(unit.StartCost, Bounds.AtLeast(0));
            model.AddRow(Bounds.AtLeast(0), new(start[t], 1), new(on[t], -1), new(on[t - 1], 1));
            Entry[] StartsWithin(int hours) =>
                [.. start[Math.Max(1, t - hours + 1)..(t + 1)].Select(v => new Entry(v, 1))];
            if ((int)Math.Ceiling(unit.MinUpHours) > 1)
                model.AddRow(Bounds.AtMost(0), [.. StartsWithin((int)Math.Ceiling(unit.MinUpHours)), new(on[t], -1)]);
            if ((int)Math.Ceiling(unit.MinDownHours) > 1)
                model.AddRow(
                    Bounds.AtMost(1),
                    [
                        .. StartsWithin((int)Math.Ceiling(unit.MinDownHours)),
                        new(on[Math.Max(0, t - (int)Math.Ceiling(unit.MinDownHours))], 1),
                    ]
                );
        }
    }

    /// <summary>Finds the allowed pattern with the largest sum of gains less start costs. Negative infinity bars an hour.</summary>
    public static void Best(Unit unit, ReadOnlySpan<double> gain, Span<bool> on)
    {
        var hours = gain.Length;
        for (var t = 0; t < hours; t++)
            on[t] = gain[t] > 0;
        if (Allows(unit, on) && StartCosts(unit, on) == 0)
            return;

        // The best gain from hour t on, for a unit that is off, or on, and free to switch.
        Span<double> whenOff = stackalloc double[hours + 1],
            whenOn = stackalloc double[hours + 1];
        int After(int t, int least) => Math.Min(hours, t + Math.Max(1, least));
        for (var t = hours - 1; t >= 1; t--)
        {
            var (end, run) = (After(t, (int)Math.Ceiling(unit.MinUpHours)), -unit.StartCost);
            for (var i = t; i < end; i++)
                run += gain[i];
            whenOff[t] = Math.Max(whenOff[t + 1], run + whenOn[end]);
            whenOn[t] = Math.Max(whenOff[After(t, (int)Math.Ceiling(unit.MinDownHours))], gain[t] + whenOn[t + 1]);
        }
        on[0] = gain[0] + whenOn[1] > whenOff[1];
        for (var t = 1; t < hours; )
        {
            var next = on[t - 1]
                ? whenOn[t] > whenOff[After(t, (int)Math.Ceiling(unit.MinDownHours))]
                : whenOff[t] > whenOff[t + 1];
            var end =
                next == on[t - 1]
                    ? t + 1
                    : After(t, next ? (int)Math.Ceiling(unit.MinUpHours) : (int)Math.Ceiling(unit.MinDownHours));
            on[t..end].Fill(next);
            t = end;
        }
    }

    private static double BestElsewhere(
        Unit unit,
        ReadOnlySpan<double> gain,
        ReadOnlySpan<bool> settled,
        int hour,
        bool isOn
    )
    {
        Span<double> forced = stackalloc double[gain.Length];
        Span<bool> on = stackalloc bool[gain.Length];
        gain.CopyTo(forced);
        for (var t = 0; t < settled.Length; t++)
            forced[t] = settled[t] ? Force : double.NegativeInfinity;
        forced[hour] = isOn ? Force : double.NegativeInfinity;
        Best(unit, forced, on);
        var value = -StartCosts(unit, on);
        for (var t = settled.Length; t < on.Length; t++)
            value += on[t] && t != hour ? gain[t] : 0;
        return on[hour] == isOn && on.StartsWith(settled) ? value : double.NegativeInfinity;
    }
}
