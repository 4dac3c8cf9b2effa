namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>How long snapshots last. PyPSA has only their weightings, which may instead count how often a day recurs.</summary>
internal sealed class SnapshotLengths
{
    private const double Shortest = 5 / 60.0;
    private const double HoursOfYear = 8784;

    // Weightings are often stretched a little, to sum to a whole year.
    private const double Stretch = 0.01;

    private readonly Components list;
    private readonly ImmutableArray<LocalTime> times;
    private readonly double[] weights;

    /// <summary>The hours from each snapshot to the next in time. Infinite for the last.</summary>
    private readonly double[] gaps;
    private readonly bool[] endsDate;

    /// <summary>The usual gap within a date. Nothing, if no date has two snapshots.</summary>
    private readonly double? step;

    public SnapshotLengths(Components list, ImmutableArray<LocalTime> times)
    {
        this.list = list;
        this.times = times;
        weights = [.. list.All.Select(Objective)];
        gaps = [.. times.Select(_ => double.PositiveInfinity)];
        endsDate = [.. times.Select(_ => true)];
        int[] order = [.. All.OrderBy(s => times[s].Instant)];
        foreach (var (s, next) in order.Zip(order.Skip(1)))
        {
            gaps[s] = (times[next].Instant - times[s].Instant).TotalHours;
            endsDate[s] = times[next].Date != times[s].Date;
        }
        step = Commonest(All.Where(s => !endsDate[s]).Select(s => gaps[s]));
    }

    private IEnumerable<int> All => Indices(times.Length);

    private bool WeightsAreLengths =>
        All.All(s => IsNear(weights[s], gaps[s]) || (endsDate[s] && weights[s] < gaps[s]))
        && Array.TrueForAll(weights, weight => weight is > 0 and <= HoursOfYear);

    public static double? Commonest(IEnumerable<double> hours) =>
        hours
            .Where(length => length > 0 && double.IsFinite(length))
            .CountBy(length => length)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .Select(count => (double?)count.Key)
            .FirstOrDefault();

    /// <summary>Snapshots that are no times last as long as they weigh, if costs and storage agree on that.</summary>
    public static double[] OfCounted(Components list)
    {
        double[] hours = [.. list.All.Select(snapshot => InWholeMinutes(Objective(snapshot)))];
        var areLengths =
            list.All.Zip(hours).All(pair => pair.Second >= Shortest && IsNear(ForStorage(pair.First), pair.Second))
            && hours.Sum() <= 100 * HoursOfYear
            && hours.Max() <= HoursOfYear;
        return areLengths ? hours : [.. hours.Select(_ => 1.0)];
    }

    public static void ReportWeightings(Components list, double[] hours, Omissions omissions)
    {
        void Report(string what, Func<Component, double> weight, Func<Component, bool> isNews) =>
            omissions.Add(
                "snapshots",
                $"{what} that sum to {list.All.Sum(weight).Rounded(1)} h, left out: each snapshot counts for its length, {hours.Sum().Rounded(1)} h in all",
                list.All.Where((snapshot, s) => !(Math.Abs(weight(snapshot) - hours[s]) < 1e-6) && isNews(snapshot)),
                snapshot => snapshot.Name
            );
        Report("objective weightings", Objective, _ => true);
        Report("weightings of stores", ForStorage, snapshot => ForStorage(snapshot) != Objective(snapshot));
    }

    public Result<double[]> Under(Settings settings)
    {
        var areWeighted = WeightsAreLengths;
        double[] hours = [.. All.Select(s => areWeighted ? Weighted(s) : step ?? 1)];
        if (settings.Get(PypsaKeys.Resample))
            return Held(hours);
        if (hours.Min() < Shortest)
            return new Fault(
                list.Source,
                "some snapshots last less than 5 minutes, which is the shortest period. Set pypsa.resample to true to make hours of them."
            );
        // In a time zone the clock may jump, which the checks of the plain tables know.
        var uneven = All.FirstOrDefault(s => !endsDate[s] && gaps[s] > 0 && gaps[s] != hours[s], -1);
        return uneven < 0 || settings.Has(Keys.TimeZone)
            ? hours
            : new Fault(
                list.All[uneven].Place,
                $"the snapshots are mostly {hours[uneven].Exact()} h apart, but {gaps[uneven].Exact()} h pass after {times[uneven]}, and their weightings do not give their lengths. Correct the weightings, set input.time_zone if the clock changes here, or set pypsa.resample to true."
            );
    }

    private static double Objective(Component snapshot) =>
        snapshot.Number("objective", snapshot.Number("weightings", 1));

    private static double ForStorage(Component snapshot) => snapshot.Number("stores", Objective(snapshot));

    private static bool IsNear(double weight, double hours) => Math.Abs(weight / hours - 1) <= Stretch;

    private static double InWholeMinutes(double hours) => Math.Round(60 * hours) / 60;

    private double Weighted(int s) =>
        IsNear(weights[s], gaps[s]) ? gaps[s]
        : step is { } usual && IsNear(weights[s], usual) ? usual
        : IsNear(weights[s], Math.Round(weights[s])) ? Math.Round(weights[s])
        : Math.Min(gaps[s], Math.Max(InWholeMinutes(weights[s]), 1 / 60.0));

    // A snapshot holds until the next. A gap of over a day parts two periods, unless the snapshot is that long.
    private double[] Held(double[] hours)
    {
        var usual = Math.Min(Commonest(gaps) ?? 1, 24);
        return [.. All.Select(s => gaps[s] is > 0 and <= 24 ? gaps[s] : Math.Max(hours[s], usual))];
    }
}
