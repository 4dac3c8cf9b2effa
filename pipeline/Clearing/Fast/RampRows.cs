using GridClear.Pipeline.Clearing.Resources;

namespace GridClear.Pipeline.Clearing.Fast;

/// <summary>The ramps of units whose commitment is settled, as lazy constraints on their steps.</summary>
internal sealed class RampRows(Master master, Supply supply)
{
    private const double Broken = 1e-7;

    private readonly SortedDictionary<int, Ramping> units = [];

    public void Add(int s, Ramps ramps, ReadOnlySpan<bool> on)
    {
        var limits = new List<Limit>();
        for (var t = master.FirstPeriod + 1; t <= master.LastPeriod; t++)
        {
            if (!ramps.CanBind[t] || !on[t - 1] || !on[t])
                continue;
            var rise = supply.Level(s, t) - supply.Level(s, t - 1);
            limits.Add(new(t, +1, ramps.Up[t] - rise));
            limits.Add(new(t, -1, ramps.Down[t] + rise));
        }
        if (limits.Count == 0)
            return;
        units[s] = new([.. limits]);
        foreach (var limit in limits.Where(limit => limit.Room < -Broken))
            Watch(s, limit);
    }

    /// <summary>The unit's steps are fixed at zero, so its rows only have to allow that.</summary>
    public void Withdraw(int s)
    {
        if (units.Remove(s, out var unit))
            foreach (var entry in RowsOf(unit))
                master.Model.SetRowBounds(entry.Index, Bounds.Free);
    }

    /// <summary>The entries of a column that turns the unit off throughout, and so shrinks its ramps. It must be the next column.</summary>
    public Entry[] EntriesOfOff(int s)
    {
        if (!units.TryGetValue(s, out var unit))
            return [];
        unit.OffColumn = master.Model.ColumnCount;
        return [.. RowsOf(unit)];
    }

    public int WatchBroken(Solution solution) => WatchWithin(solution, -Broken);

    /// <summary>Adds a row for each ramp that leaves less than this slack, and tells how many.</summary>
    public int WatchWithin(Solution solution, double slack)
    {
        var added = 0;
        foreach (var (s, unit) in units)
        {
            var share = unit.OffColumn is { } off && off < solution.Values.Length ? 1 - solution.Values[off] : 1;
            foreach (var limit in unit.Limits)
            {
                if (limit.Row is not null)
                    continue;
                var rise = supply.Moved(s, limit.Period, solution) - supply.Moved(s, limit.Period - 1, solution);
                if (share * limit.Room - limit.Sign * rise >= slack)
                    continue;
                Watch(s, limit);
                added++;
            }
        }
        return added;
    }

    private static IEnumerable<Entry> RowsOf(Ramping unit) =>
        from limit in unit.Limits
        where limit.Row.HasValue
        select new Entry(limit.Row.GetValueOrDefault(), limit.Room);

    private void Watch(int s, Limit limit)
    {
        Entry[] entries =
        [
            .. supply.ColumnsOf(s, limit.Period).Select(column => new Entry(column, limit.Sign)),
            .. supply.ColumnsOf(s, limit.Period - 1).Select(column => new Entry(column, -limit.Sign)),
            .. units[s].OffColumn is { } off ? [new Entry(off, limit.Room)] : Array.Empty<Entry>(),
        ];
        limit.Row = master.Model.AddRow(Bounds.AtMost(limit.Room), entries);
    }

    private sealed record Ramping(Limit[] Limits)
    {
        public int? OffColumn { get; set; }
    }

    /// <param name="Sign">Positive for a rise into the period, and negative for a fall.</param>
    /// <param name="Room">What the steps may add to it.</param>
    private sealed record Limit(int Period, int Sign, double Room)
    {
        public int? Row { get; set; }
    }
}
