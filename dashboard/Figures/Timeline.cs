using System.Globalization;

namespace GridClear.Dashboard.Figures;

/// <summary>Hours end to end, so that the gaps between a study's weeks take no room.</summary>
internal sealed class Timeline(ImmutableArray<LocalTime> hours)
{
    private const int MostBars = 50;

    private readonly object[] labels = [.. hours.Select(Label)];

    public ImmutableArray<LocalTime> Hours => hours;

    public static string Label(LocalTime hour) => hour.ToString().Replace('T', ' ');

    public Trace Line(string name, string colour, IReadOnlyList<double> values) =>
        new(Mark.Line, name, colour, labels, values)
        {
            Size = hours.Length <= 6 ? 8 : 0,
            Width = hours.Length > 200 ? 1.2 : 2,
        };

    public Trace Layer(string name, string colour, IReadOnlyList<double> values) =>
        new(hours.Length <= MostBars ? Mark.Bar : Mark.Area, name, colour, labels, values);

    public Chart Chart(string unit, IEnumerable<Trace> traces, Func<int, Address> atHour)
    {
        var starts = Indices(hours.Length).DistinctBy(t => hours[t].Date).ToList();
        var (ticks, format) = starts.Count == 1 ? ([.. Indices(hours.Length)], "HH:mm") : (starts, "d MMM");
        var axis = Axes.Ticked(
            starts.Count == 1 ? $"hour of {hours[0].Date.Iso()}" : $"{Words.Count(hours.Length, "hour")}, end to end",
            [.. ticks.Select(t => (Label(hours[t]), hours[t].Local.ToString(format, CultureInfo.InvariantCulture)))]
        );
        return new(axis, new(unit), [.. traces.Select(trace => trace with { Link = trace.Link ?? atHour })])
        {
            HasJointTip = true,
        };
    }
}
