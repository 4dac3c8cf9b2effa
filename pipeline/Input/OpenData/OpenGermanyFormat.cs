using System.IO.Compression;
using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Fleet;
using GridClear.Pipeline.Input.Series;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>The German system of 2025, built from six published files.</summary>
internal sealed class OpenGermanyFormat : IInputFormat
{
    private const string Germany = "germany";

    public static readonly StudyKey<string> System = new(
        "open_data.system",
        ValueKinds.Scalar<string>(
            Germany,
            (text, _) =>
                text.Equals(Germany, StringComparison.OrdinalIgnoreCase) ? Germany : ValueKinds.Wrong(text, Germany),
            ValueKinds.Text.ToJson
        ),
        "",
        "Builds this system from published files, which are downloaded once, instead of reading `input.path`."
    );

    public string Name => "the open German data";

    public ImmutableArray<IStudyKey> Keys =>
        [System, Downloads.FromPublishers, .. Configuration.Keys.DeclaredIn(typeof(CostKeys))];

    public bool Recognises(InputRequest request) =>
        request.Settings.Has(System) || Downloads.AreIn(request.Path, OpenGermanyFiles.All);

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        var settings = request.Settings;
        foreach (var fault in new CostAssumptions(settings).UnknownNames([]))
            findings.Fault(fault.Place, fault.Message);
        if (Downloads.Fetch(OpenGermanyFiles.All, request, findings) is not { } files)
            return null;
        request.Context.Say(OpenGermanyFiles.Sources);
        List<Record> Published(RemoteFile file) => Record.In(file.Name, files[file]);
        using var archive = new ZipArchive(new MemoryStream(files[OpenGermanyFiles.Grid]));
        List<Record> Zipped(string name) => Record.In(OpenGermanyFiles.Grid, archive, name);

        // These steps are the recipe and no surprise, so they go to the data-quality record without a warning each.
        var omissions = new Omissions(Name, new());
        var grid = OpenGrid.Of(Zipped, omissions);
        var units = new OpenFleet(settings, omissions).Of(Zipped("plants.csv"), Published(OpenGermanyFiles.Capacities));
        var series = SeriesFiles.Named(settings, findings);
        var hours = series.Demand.IsEmpty
            ? new OpenHours(Published, request.NamedDays, settings.Get(Configuration.Keys.Year), omissions)
            : new OpenHours(Published, [], settings.Get(SeriesKeys.AvailabilityYear), new(Name, new()));
        var tables = new SourceTables(
            MadeRows.Nodes(grid.Nodes, OpenGermanyFiles.Grid.Name),
            MadeRows.Lines(grid.Lines, OpenGermanyFiles.Grid.Name),
            null,
            MadeRows.Units(units, OpenGermanyFiles.Grid.Name),
            hours.Demand,
            hours.Availability(
                (WeatherKinds.Solar, OpenGermanyFiles.Solar),
                (WeatherKinds.Onshore, OpenGermanyFiles.Onshore),
                (WeatherKinds.Offshore, OpenGermanyFiles.Offshore)
            ),
            MadeRows.Zones(grid.Nodes, grid.Lines, grid.Splits, omissions)
        );
        return Completion.Of(tables, series, omissions.ToQuality(Stage.Grid), request, findings);
    }
}
