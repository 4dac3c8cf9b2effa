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
    public static readonly StudyKey<bool> Download = new(
        "open_data.download",
        ValueKinds.Flag,
        true,
        "Whether files that are in neither the artifacts nor `GRIDCLEAR_MIRROR` are fetched from their publishers."
    );

    public string Name => "the open German data";

    public ImmutableArray<IStudyKey> Keys => [System, Download, .. Configuration.Keys.DeclaredIn(typeof(CostKeys))];

    public bool Recognises(InputRequest request) => request.Settings.Has(System) || HoldsFiles(request.Path);

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        var settings = request.Settings;
        foreach (var fault in new CostAssumptions(settings).UnknownNames([]))
            findings.Fault(fault.Place, fault.Message);
        if (Fetch(request, findings) is not { } files)
            return null;
        request.Context.Say(OpenGermanyFiles.Sources);
        List<Record> Published(RemoteFile file) => Record.In(file.Name, files[file]);
        using var archive = new ZipArchive(new MemoryStream(files[OpenGermanyFiles.Grid]));
        List<Record> Zipped(string name)
        {
            using var bytes = new MemoryStream();
            using (var entry = archive.Entries.Single(entry => entry.FullName == name).Open())
                entry.CopyTo(bytes);
            return Record.In($"{OpenGermanyFiles.Grid.Name}, {name}", bytes.ToArray());
        }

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

    private static bool HoldsFiles(string path) =>
        OpenGermanyFiles.All.All(file => File.Exists(Path.Combine(path, file.Name)));

    private static Dictionary<RemoteFile, byte[]>? Fetch(InputRequest request, Findings findings)
    {
        var (context, isLocal) = (request.Context, HoldsFiles(request.Path));
        var mirror = Environment.GetEnvironmentVariable(Downloader.MirrorVariable)?.Trim();
        var downloader = new Downloader(
            Path.Combine(context.Store.Root, "downloads"),
            isLocal ? [request.Path]
                : mirror is { Length: > 0 } ? [mirror]
                : [],
            context.Say
        )
        {
            MayKeep = context.MayWrite && !isLocal,
            MayAskPublisher = request.Settings.Get(Download) && !isLocal,
        };
        var files = new Dictionary<RemoteFile, byte[]>();
        foreach (var file in OpenGermanyFiles.All)
            // Once one file has failed, the user need not sit through the same waits for each of the others.
            if (
                findings.Take(
                    (
                        findings.HasFaults
                            ? downloader with
                            {
                                Attempts = 1,
                                Patience = TimeSpan.FromSeconds(5),
                            }
                            : downloader
                    )
                        .Get(file, context.Cancellation)
                        .GetAwaiter()
                        .GetResult()
                ) is
                { } bytes
            )
                files[file] = bytes;
        return findings.HasFaults ? null : files;
    }
}
