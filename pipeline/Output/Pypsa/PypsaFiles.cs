using System.Globalization;
using GridClear.Pipeline.Writing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>A network as the files of PyPSA's CSV folder. Time series are written one problem at a time.</summary>
internal sealed class PypsaFiles(PypsaNetwork network, CancellationToken cancellation)
{
    public const string StudyName = "study.toml";

    private const string PypsaVersion = "1.1.2";

    // What PyPSA takes for an attribute that a component does not give. The others are empty.
    private static readonly Dictionary<string, string> Defaults = new (string Cell, string[] Attributes)[]
    {
        ("False", ["committable"]),
        ("1", ["v_nom", "s_max_pu", "p_max_pu", "efficiency", "up_time_before"]),
        ("0", ["x", "y", "p_set", "p_min_pu", "marginal_cost", "inflow", "state_of_charge_initial"]),
        ("0", ["stand_by_cost", "start_up_cost", "shut_down_cost", "min_up_time", "min_down_time", "down_time_before"]),
    }
        .SelectMany(same => same.Attributes.Select(attribute => (attribute, same.Cell)))
        .ToDictionary();

    private IEnumerable<Snapshot> Snapshots =>
        network.Horizons.SelectMany(horizon =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Snapshot.AllOf(network.System.DataOf(horizon.Date));
        });

    public List<OutputFile> Of(List<Component> components)
    {
        Column[] columns =
        [
            .. components.SelectMany(component =>
                component.Series.Select(series => new Column(component, series.Attribute, series.At))
            ),
        ];
        var constants = Constants(columns);
        var cells = Indices(columns.Length)
            .Where(c => constants[c] is not null)
            .ToLookup(c => columns[c].Component, c => (columns[c].Attribute, Cell: Component.Cell(constants[c] ?? 0)));
        return
        [
            File(
                "network",
                [
                    ["name", "pypsa_version"],
                    [network.Study.Name, PypsaVersion],
                ]
            ),
            File("snapshots", Numbered(["snapshot", "objective", "stores", "generators"], Times())),
            .. components.GroupBy(component => component.List).Select(list => File(list.Key, Static([.. list], cells))),
            .. columns
                .Where((_, c) => constants[c] is null)
                .GroupBy(column => $"{column.Component.List}-{column.Attribute}")
                .Select(series => File(series.Key, Varying(series))),
            OutputFile.OfText(StudyName, writer => writer.Write(StudyFile())),
        ];
    }

    private static OutputFile File(string name, IEnumerable<IEnumerable<string>> rows) =>
        OutputFile.OfText(name + ".csv", writer => Csv.WriteCells(writer, rows));

    private static IEnumerable<IEnumerable<string>> Numbered(
        IEnumerable<string> headings,
        IEnumerable<IEnumerable<string>> rows
    ) => rows.Select((row, t) => row.Prepend(t.Digits())).Prepend(headings.Prepend(""));

    private static IEnumerable<IEnumerable<string>> Static(
        List<Component> components,
        ILookup<Component, (string Attribute, string Cell)> constants
    )
    {
        var rows = components.ConvertAll(component =>
            component.Cells.Concat(constants[component]).Where(cell => cell.Cell.Length > 0).ToDictionary()
        );
        var attributes = rows.SelectMany(row => row.Keys).Distinct().ToList();
        return components
            .Zip(rows, (component, row) =>
                attributes
                    .Select(name => row.GetValueOrDefault(name) ?? Defaults.GetValueOrDefault(name, ""))
                    .Prepend(component.Name)
            )
            .Prepend(attributes.Prepend("name"));
    }

    private IEnumerable<IEnumerable<string>> Varying(IEnumerable<Column> columns) =>
        Numbered(
            columns.Select(column => column.Component.Name),
            Snapshots.Select(at => columns.Select(column => Component.Cell(column.At(at))))
        );

    // PyPSA heeds a set level only as a time series.
    private double?[] Constants(Column[] columns)
    {
        var first = Snapshots.First();
        var constants = Array.ConvertAll(columns, column =>
            column.Attribute == PypsaStorages.SetLevel ? (double?)null : column.At(first)
        );
        foreach (var at in Snapshots)
            for (var c = 0; c < columns.Length; c++)
                if (constants[c] is { } value && !value.Equals(columns[c].At(at)))
                    constants[c] = null;
        return constants;
    }

    // PyPSA takes no offsets and no time twice, so the clock stays as it is in the first period.
    private IEnumerable<string[]> Times()
    {
        var periods = network.Horizons.SelectMany(horizon => horizon.Starts.Zip(horizon.Lengths)).ToList();
        var offset = periods[0].First.Offset;
        network.Differences.Add(
            "periods",
            "after a change of the clocks, written on the clock of the first period",
            periods.Select(period => period.First).Where(start => start.Offset != offset),
            start => start.ToString()
        );
        return periods.Select(
            string[] (period) =>
                [
                    (period.First.Instant + (offset ?? TimeSpan.Zero)).ToString(
                        "yyyy-MM-dd HH:mm:ss",
                        CultureInfo.InvariantCulture
                    ),
                    .. Enumerable.Repeat(period.Second.Exact(), 3),
                ]
        );
    }

    private string StudyFile()
    {
        var settings = network.Study.Settings;
        var days = network.Horizons.Length == 1 ? "\"all\"" : network.Horizons.Max(horizon => horizon.Days).Digits();
        return $"""
            # For reading this folder with gridclear. PyPSA ignores this file.

            [period]
            days_per_problem = {days}

            [market]
            designs = ["nodal"]
            # The margin is already in s_max_pu.
            security_margin = 0
            value_of_lost_load = {settings.Get(Keys.ValueOfLostLoad).Exact()}

            [solver]
            gap = {settings.Get(Keys.Gap).Exact()}

            """;
    }

    private sealed record Column(Component Component, string Attribute, Func<Snapshot, double> At);
}
