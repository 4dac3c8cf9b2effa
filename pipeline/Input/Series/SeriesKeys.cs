using static GridClear.Pipeline.Configuration.ValueKinds;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The study keys that lay time series over the grid of any format.</summary>
internal static class SeriesKeys
{
    // A file's name may hold a comma, so the whole text is tried as one path first.
    private static readonly ValueKind<ImmutableArray<string>> Paths = ListOf(ValueKinds.Path) with
    {
        Expects = "a path, or a list of paths",
        Parse = written =>
            ValueKinds.Path.Parse(written) is { IsOk: true } whole && System.IO.Path.Exists(whole.Value)
                ? ImmutableArray.Create(whole.Value)
                : ListOf(ValueKinds.Path).Parse(written),
    };

    public static readonly StudyKey<ImmutableArray<string>> Demand = new(
        "series.demand",
        Paths,
        default,
        "Replaces the input's demand: SMARD or ENTSO-E exports or a folder of them, or one plain demand table."
    );
    public static readonly StudyKey<ImmutableArray<string>> Availability = new(
        "series.availability",
        Paths,
        default,
        "Replaces the availability of wind and solar: exports of generation or a folder of them, or one plain availability table."
    );
    public static readonly StudyKey<string> Area = new(
        "series.area",
        ValueKinds.Text,
        "",
        "The area to take from exports that hold several, by its name or code, such as `DE-LU`."
    );
    public static readonly StudyKey<string> DemandColumn = new(
        "series.demand_column",
        ValueKinds.Text,
        "",
        "The export's column of demand. Without it, the grid load or the actual total load."
    );
    public static readonly StudyKey<double> Peak = new(
        "series.peak_mw",
        Number(1e-3, 1e9),
        double.NaN,
        "Scales a total demand so that its highest period is this. Without it, an export peaks at a MATPOWER case's load, and is unscaled on other grids."
    );
    public static readonly StudyKey<double> Capacity = new(
        "series.capacity_mw.*",
        Number(1e-3, 1e9),
        double.NaN,
        "The capacity that gave the export's output, by kind: `solar`, `onshore`, `offshore`, or a name in `series.column`. Without it, the grid's total of that kind."
    );
    public static readonly StudyKey<string> Column = new(
        "series.column.*",
        ValueKinds.Text,
        "",
        "The export's column of output for a kind, or for the units of another fuel or profile, such as `hydro`."
    );
    public static readonly StudyKey<int> AvailabilityYear = new(
        "series.availability_year",
        Whole(1801, 2299),
        0,
        "Takes availability from the same date and time of this year, for a demand of another year."
    );
    public static readonly StudyKey<double> FillHours = new(
        "series.fill_hours",
        Number(0, 8784),
        0,
        "Fills holes of up to this many hours by a straight line. A longer hole on a day of the study is an error."
    );

    public static ImmutableArray<IStudyKey> All { get; } = [.. Keys.DeclaredIn(typeof(SeriesKeys))];
}
