using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>A network's snapshots, and the periods that they become.</summary>
/// <param name="Labels">What the first column of a time series may call each snapshot.</param>
/// <param name="Times">By snapshot; none where they are not times.</param>
/// <param name="Hours">The length of each snapshot.</param>
internal sealed record Snapshots(ImmutableArray<string> Labels, ImmutableArray<LocalTime> Times, double[] Hours)
{
    private static readonly LocalTime FirstHour = new(new(2000, 1, 1));

    public int Count => Labels.Length;

    /// <summary>The commonest length of a snapshot, in which PyPSA counts minimum times and ramps.</summary>
    public double HoursEach { get; } = SnapshotLengths.Commonest(Hours) ?? 1;

    public bool AreUneven { get; } = Hours.Distinct().Count() > 1;

    /// <summary>Of the periods.</summary>
    public required ImmutableArray<LocalTime> Starts { get; init; }

    /// <summary>The snapshots that each period is the mean of. Nothing, if each snapshot is a period.</summary>
    private List<int[]>? OfPeriod { get; init; }

    public double FirstPeriodHours => OfPeriod is null ? Hours[Indices(Count).MinBy(s => Starts[s].Instant)] : 1;

    public double ShortestPeriodHours => OfPeriod is null ? Hours.Min() : 1;

    public double[] InPeriods(double[] bySnapshot) =>
        OfPeriod is null ? bySnapshot : [.. OfPeriod.Select(snapshots => snapshots.Average(s => bySnapshot[s]))];

    /// <summary>Each period counts for its length.</summary>
    public double MeanOverTime(PerPeriod values) =>
        OfPeriod is null && AreUneven
            ? values.Over(Count).Zip(Hours, (value, hours) => value * hours).Sum() / Hours.Sum()
            : values.Mean;

    /// <summary>The table of lengths. Nothing, if the spacing of the periods tells them.</summary>
    public SourceTable? ToPeriods(string source) =>
        OfPeriod is not null
        || Indices(Count)
            .GroupBy(s => Starts[s].Date, s => Hours[s])
            .All(date => date.Count() == 1 ? date.First() == 1 : date.Distinct().Count() == 1)
            ? null
            : SourceTable.Made(
                new(InputTables.Periods, Starts.Select(start => start.ToString()).ToArray(), Hours),
                source
            );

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
        if (list.All.IsEmpty)
            return new(["now"], [], [1]) { Starts = [FirstHour] };
        var texts = list
            .All.Select(snapshot => list.Has("snapshot") ? snapshot.Text("snapshot") : snapshot.Name)
            .ToList();
        var order = settings.Conventions.OrderOf(texts);
        var times = texts.ConvertAll(text => Parsing.Times.Parse(text, order));
        var snapshots = AreNoTimes(texts, times[0].IsOk)
            ? Counted(list, texts, omissions)
            : Timed(list, times, settings, findings);
        if (snapshots is null)
            return null;
        SnapshotLengths.ReportWeightings(list, snapshots.Hours, omissions);
        return settings.Get(PypsaKeys.Resample) ? snapshots.InHours(omissions) : snapshots;
    }

    // Whole numbers count snapshots, even where a spreadsheet would take them for days. Eight digits spell a date.
    private static bool AreNoTimes(List<string> texts, bool firstIsTime) =>
        firstIsTime
            ? texts.TrueForAll(text => text.Length < 8 && text.All(char.IsAsciiDigit))
            : texts.TrueForAll(text =>
                !text.AsSpan().ContainsAny(":/-.") || Numbers.Parse(text, DecimalMark.Point) is not null
            );

    private static ImmutableArray<string> LabelsOf(Components list) => [.. list.All.Select(snapshot => snapshot.Name)];

    private static Snapshots Counted(Components list, List<string> texts, Omissions omissions)
    {
        var hours = SnapshotLengths.OfCounted(list);
        var starts = new List<LocalTime> { FirstHour };
        foreach (var length in hours.SkipLast(1))
            starts.Add(new(starts[^1].Local.AddMinutes(Math.Round(60 * length))));
        if (hours.Length > 1)
            omissions.Add(
                "snapshots",
                $"not times, so taken as the {(hours.All(length => length == 1) ? "hours" : "periods")} from {FirstHour}",
                texts,
                text => text
            );
        return new(LabelsOf(list), [], hours) { Starts = [.. starts] };
    }

    private static Snapshots? Timed(Components list, List<Result<LocalTime>> read, Settings settings, Findings findings)
    {
        foreach (var (snapshot, time) in list.All.Zip(read).Where(pair => !pair.Second.IsOk))
            findings.Fault(snapshot.Place, $"snapshot {time.Faults[0].Message}");
        if (read.Exists(time => !time.IsOk))
            return null;
        ImmutableArray<LocalTime> times = [.. read.Select(time => time.Value)];
        return findings.Take(new SnapshotLengths(list, times).Under(settings)) is { } hours
            ? new(LabelsOf(list), times, hours) { Starts = times }
            : null;
    }

    private Snapshots InHours(Omissions omissions)
    {
        LocalTime HourOf(LocalTime start, int later) =>
            start with
            {
                Local = start.Local.Date.AddHours(start.Local.Hour + later),
            };
        var hours = Indices(Count)
            .OrderBy(s => Starts[s].Instant)
            .SelectMany(s =>
                Indices((int)Math.Ceiling(Hours[s])).Select(later => (Hour: HourOf(Starts[s], later), Snapshot: s))
            )
            .GroupBy(held => held.Hour, held => held.Snapshot)
            .ToList();
        if (hours.Count != Count)
            omissions.Add(
                "snapshots",
                $"mostly {HoursEach.Exact()} h long, made into {Words.Count(hours.Count, "hour")}",
                Starts,
                start => start.ToString()
            );
        return this with
        {
            Starts = [.. hours.Select(hour => hour.Key)],
            OfPeriod = hours.ConvertAll(hour => hour.ToArray()),
        };
    }
}
