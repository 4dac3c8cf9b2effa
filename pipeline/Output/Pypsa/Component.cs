namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>One period of one problem.</summary>
internal readonly record struct Snapshot(MarketData Data, int Period)
{
    public double Hours => Data.Horizon.Lengths[Period];

    public bool IsFirst => Period == 0;

    public bool IsLast => Period == Data.Periods - 1;

    public Snapshot Before => this with { Period = Period - 1 };

    public Snapshot After => this with { Period = Period + 1 };

    public static IEnumerable<Snapshot> AllOf(MarketData data) =>
        Indices(data.Periods).Select(t => new Snapshot(data, t));

    public double Of(ByPeriod<double> series, int item) => series[item, Period];
}

/// <summary>A row of one of PyPSA's tables. An attribute that it lacks has PyPSA's default.</summary>
/// <param name="List">The table, such as <c>generators</c>.</param>
internal sealed record Component(string List, string Name)
{
    public ImmutableList<(string Attribute, string Cell)> Cells { get; private init; } = [];

    /// <summary>Those that turn out to be constant are written as cells.</summary>
    public ImmutableList<(string Attribute, Func<Snapshot, double> At)> Series { get; private init; } = [];

    public static string Cell(double value) =>
        double.IsNaN(value) ? ""
        : double.IsPositiveInfinity(value) ? "inf"
        : value.Exact();

    public Component With(string attribute, string text) =>
        text.Length == 0 ? this : this with { Cells = Cells.Add((attribute, text)) };

    public Component With(string attribute, bool flag) => With(attribute, flag ? "True" : "False");

    public Component With(string attribute, double value) => With(attribute, Cell(value));

    public Component With(string attribute, Func<Snapshot, double> at) =>
        this with
        {
            Series = Series.Add((attribute, at)),
        };
}
