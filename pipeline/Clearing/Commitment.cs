namespace GridClear.Pipeline.Clearing;

/// <summary>The on and off patterns that a unit may run: as a test, as rows, and as a dynamic programme.</summary>
internal static class Commitment
{
    public static bool LinksHours(Unit unit) => unit.MinUpHours > 1;

    /// <summary>Being on in the first hour is no start, and the end of the day may cut a run short.</summary>
    public static bool Allows(Unit unit, ReadOnlySpan<bool> on)
    {
        var owed = 0;
        for (var t = 1; t < on.Length; t++)
        {
            owed = on[t] && !on[t - 1] ? unit.MinUpHours : owed - 1;
            if (owed > 0 && !on[t])
                return false;
        }
        return true;
    }

    public static bool AllowsFlip(Unit unit, ReadOnlySpan<bool> on, int hour)
    {
        Span<bool> flipped = stackalloc bool[on.Length];
        on.CopyTo(flipped);
        flipped[hour] = !on[hour];
        return Allows(unit, flipped);
    }

    /// <summary>Ties a unit's hourly columns together. Relaxed, these rows are the convex hull of its patterns.</summary>
    public static void AddRows(IModel model, Unit unit, int[] on)
    {
        if (!LinksHours(unit))
            return;
        var start = new int[on.Length];
        for (var t = 1; t < on.Length; t++)
        {
            start[t] = model.AddColumn(0, Bounds.AtLeast(0));
            model.AddRow(Bounds.AtLeast(0), new(start[t], 1), new(on[t], -1), new(on[t - 1], 1));
            var recent = start[Math.Max(1, t - unit.MinUpHours + 1)..(t + 1)];
            model.AddRow(Bounds.AtMost(0), [.. recent.Select(v => new Entry(v, 1)), new(on[t], -1)]);
        }
    }

    /// <summary>The allowed pattern with the largest sum of gains, and that sum. Negative infinity bars an hour.</summary>
    public static double Best(Unit unit, ReadOnlySpan<double> gain, Span<bool> on)
    {
        var (hours, sum) = (gain.Length, 0.0);
        for (var t = 0; t < hours; t++)
            if (on[t] = gain[t] > 0)
                sum += gain[t];
        if (!LinksHours(unit) || Allows(unit, on))
            return sum;

        // The best gain from hour t on, after an hour off, and after an hour on with no hours owed.
        Span<double> afterOff = stackalloc double[hours + 1],
            afterOn = stackalloc double[hours + 1];
        for (var t = hours - 1; t >= 0; t--)
        {
            var (end, run) = (Math.Min(hours, t + unit.MinUpHours), 0.0);
            for (var i = t; i < end; i++)
                run += gain[i];
            afterOff[t] = Math.Max(afterOff[t + 1], run + afterOn[end]);
            afterOn[t] = Math.Max(afterOff[t + 1], gain[t] + afterOn[t + 1]);
        }
        var running = true;
        for (var t = 0; t < hours; )
        {
            var next = (running ? afterOn[t] : afterOff[t]) > afterOff[t + 1];
            var length = next && !running ? Math.Min(unit.MinUpHours, hours - t) : 1;
            on.Slice(t, length).Fill(next);
            (t, running) = (t + length, next);
        }
        return afterOn[0];
    }
}
