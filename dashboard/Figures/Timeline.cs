using System.Globalization;

namespace GridClear.Dashboard.Figures;

/// <summary>Periods end to end, so that the gaps between a study's weeks take no room.</summary>
internal sealed class Timeline
{
    private const int MostBars = 50;

    private readonly object[] labels;
    private readonly ImmutableArray<(DateOnly Problem, int Period)> places;

    public Timeline(IReadOnlyList<Horizon> problems)
    {
        Starts = [.. problems.SelectMany(problem => problem.Starts)];
        Weights = new([.. problems.SelectMany(problem => problem.Lengths)]);
        places = [.. problems.SelectMany(problem => Indices(problem.Count).Select(t => (problem.Date, t)))];
        labels = [.. Starts.Select(Label)];
    }

    public ImmutableArray<LocalTime> Starts { get; }

    public PeriodWeights Weights { get; }

    /// <summary>What a reader calls one of these periods.</summary>
    public string Noun =>
        (Weights.IsEven ? Weights.Lengths[0] : 0) switch
        {
            1 => "hour",
            0.5 => "half-hour",
            0.25 => "quarter-hour",
            _ => "period",
        };

    public string OnePeriod => Noun == "hour" ? "an hour" : $"a {Noun}";

    public static string Label(LocalTime start) => start.ToString().Replace('T', ' ');

    /// <summary>A title such as "Hourly price".</summary>
    public string Periodic(string what) =>
        Noun == "period" ? $"Each period's {what}" : $"{char.ToUpperInvariant(Noun[0])}{Noun[1..]}ly {what}";

    /// <summary>The problem to which a period belongs, and its position in that.</summary>
    public (DateOnly Problem, int Period) PlaceOf(int period) => places[period];

    public Trace Line(string name, string colour, IReadOnlyList<double> values) =>
        new(Mark.Line, name, colour, labels, values)
        {
            Size = Starts.Length <= 6 ? 8 : 0,
            Width = Starts.Length > 200 ? 1.2 : 2,
        };

    public Trace Layer(string name, string colour, IReadOnlyList<double> values) =>
        new(Starts.Length <= MostBars ? Mark.Bar : Mark.Area, name, colour, labels, values);

    /// <summary>For series that do not add up: bars side by side, or else lines, since areas would be stacked.</summary>
    public Trace Beside(string name, string colour, IReadOnlyList<double> values) =>
        Starts.Length <= MostBars ? Layer(name, colour, values) : Line(name, colour, values);

    /// <summary>A table with a row per period. Its first column keeps the name "hour", which downloads have promised.</summary>
    public Report<int> Table(string name, string title) =>
        Report
            .Of(name, title, Indices(Starts.Length))
            .Text("hour", t => Label(Starts[t]))
            .If(Noun != "hour", report => report.Number("length", "h", 2, t => Weights.Lengths[t]));

    public Chart Chart(string unit, IEnumerable<Trace> traces, Func<int, Address> atPeriod)
    {
        var firstOfDays = Indices(Starts.Length).DistinctBy(t => Starts[t].Date).ToList();
        var isOneDay = firstOfDays.Count == 1;
        var title = isOneDay ? $"{Noun} of {Starts[0].Date.Iso()}" : $"{Words.Count(Starts.Length, Noun)}, end to end";
        var format = isOneDay ? "HH:mm" : "d MMM";
        var axis = Axes.Ticked(
            Weights.IsEven ? title : $"{title} (lengths differ, but are drawn alike)",
            [
                .. (isOneDay ? Indices(Starts.Length) : firstOfDays).Select(t =>
                    (Label(Starts[t]), Starts[t].Local.ToString(format, CultureInfo.InvariantCulture))
                ),
            ]
        );
        return new(axis, new(unit), [.. traces.Select(trace => trace with { Link = trace.Link ?? atPeriod })])
        {
            HasJointTip = true,
        };
    }
}
