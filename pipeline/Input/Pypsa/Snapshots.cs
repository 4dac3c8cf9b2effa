using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>A network's snapshots, and the hours that they become.</summary>
/// <param name="Labels">What the first column of a time series may call each snapshot.</param>
/// <param name="Times">By snapshot; none where they are not times.</param>
/// <param name="OfHour">The snapshots that each hour is the mean of.</param>
/// <param name="HoursEach">The length of a snapshot, in which PyPSA counts minimum up times.</param>
internal sealed record Snapshots(
    ImmutableArray<string> Labels,
    ImmutableArray<LocalTime> Times,
    ImmutableArray<LocalTime> Hours,
    ImmutableArray<int[]> OfHour,
    double HoursEach
)
{
    private static readonly LocalTime FirstHour = new(new(2000, 1, 1));

    public int Count => Labels.Length;

    public double[] Hourly(double[] bySnapshot) =>
        [
            .. OfHour.Select(snapshots =>
                snapshots.Length == 1 ? bySnapshot[snapshots[0]] : snapshots.Average(s => bySnapshot[s])
            ),
        ];

    public static Snapshots? Of(Components list, Settings settings, Omissions omissions, Findings findings)
    {
        if (list.Has("period") || list.Has("timestep"))
        {
            findings.Fault(
                list.Source,
                "the network has investment periods, each with a fleet of its own. Export one period as a network of its own."
            );
            return null;
        }
        ImmutableArray<string> labels = list.All.IsEmpty ? ["now"] : [.. list.All.Select(snapshot => snapshot.Name)];
        var texts = list
            .All.Select(snapshot => list.Has("snapshot") ? snapshot.Text("snapshot") : snapshot.Name)
            .ToList();
        var order = settings.Conventions.OrderOf(texts);
        var times = texts.ConvertAll(text => Parsing.Times.Parse(text, order));
        // Numbers that count up from near zero are no dates, however far they get.
        if (texts.Count == 0 || (!times[0].IsOk && texts.All(text => !text.AsSpan().ContainsAny(":/-."))))
        {
            if (labels.Length > 1)
                omissions.Add("snapshots", $"not times, so taken as the hours from {FirstHour}", texts, text => text);
            Weightings(list, 1, omissions);
            return new(
                labels,
                [],
                [.. Indices(labels.Length).Select(t => After(FirstHour, t))],
                [.. Indices(labels.Length).Select(t => new[] { t })],
                1
            );
        }
        foreach (var (snapshot, time) in list.All.Zip(times).Where(pair => !pair.Second.IsOk))
            findings.Fault(snapshot.Place, $"snapshot {time.Faults[0].Message}");
        return times.All(time => time.IsOk)
            ? Timed(list, labels, [.. times.Select(time => time.Value)], settings, omissions, findings)
            : null;
    }

    private static Snapshots? Timed(
        Components list,
        ImmutableArray<string> labels,
        ImmutableArray<LocalTime> times,
        Settings settings,
        Omissions omissions,
        Findings findings
    )
    {
        int[] order = [.. Indices(times.Length).OrderBy(s => times[s].Instant)];
        double[] gaps = [.. order.Zip(order.Skip(1), (a, b) => (times[b].Instant - times[a].Instant).TotalHours)];
        var usual = gaps.Where(gap => gap > 0)
            .CountBy(gap => gap)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .Select(count => count.Key)
            .FirstOrDefault(1);
        var resample = settings.Get(PypsaKeys.Resample);
        if (!resample && (usual < 1 || usual is > 1 and < 24))
        {
            findings.Fault(
                list.Source,
                $"the snapshots are {usual.Exact()} h apart, and a PyPSA network is read in hours. Set pypsa.resample to true to make hours of them."
            );
            return null;
        }
        if (!resample)
        {
            Weightings(list, 1, omissions);
            return new(labels, times, times, [.. Indices(times.Length).Select(s => new[] { s })], 1);
        }
        // A gap of over a day parts two periods, so the snapshot before it is of the usual length.
        int Held(int i) =>
            (int)Math.Ceiling(i < gaps.Length && gaps[i] <= 24 ? Math.Max(gaps[i], 0.01) : Math.Min(usual, 24));
        var hours = order
            .SelectMany(
                (s, i) =>
                    Indices(Held(i))
                        .Select(t =>
                            (
                                Hour: After(
                                    times[s] with
                                    {
                                        Local = times[s].Local.Date.AddHours(times[s].Local.Hour),
                                    },
                                    t
                                ),
                                Snapshot: s
                            )
                        )
            )
            .GroupBy(held => held.Hour, held => held.Snapshot)
            .ToList();
        if (hours.Count != times.Length)
            omissions.Add(
                "snapshots",
                $"mostly {usual.Exact()} h apart, made into {Words.Count(hours.Count, "hour")}",
                times,
                time => time.ToString()
            );
        Weightings(list, usual, omissions);
        return new(
            labels,
            times,
            [.. hours.Select(hour => hour.Key)],
            [.. hours.Select(hour => hour.ToArray())],
            usual
        );
    }

    private static LocalTime After(LocalTime start, int hours) => start with { Local = start.Local.AddHours(hours) };

    private static void Weightings(Components list, double length, Omissions omissions)
    {
        double Weight(Component snapshot) => snapshot.Number("objective", snapshot.Number("weightings", 1));
        omissions.Add(
            "snapshots",
            $"weightings that sum to {list.All.Sum(Weight).Rounded(1)} h, left out: each hour counts once",
            list.All.Where(snapshot => Weight(snapshot) != length),
            snapshot => snapshot.Name
        );
    }
}
