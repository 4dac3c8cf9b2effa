using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The sheets from which demand and availability are to come. Without any, the format's own stay.</summary>
internal sealed record SeriesFiles(ImmutableArray<Sheet> Demand, ImmutableArray<Sheet> Availability)
{
    /// <summary>Where an export's peak is put, for a grid that is no real country's.</summary>
    public double DefaultPeakMw { get; init; } = double.NaN;

    public bool IsEmpty => Demand.IsEmpty && Availability.IsEmpty;

    public static SeriesFiles Named(Settings settings, Findings findings)
    {
        ImmutableArray<Sheet> Open(StudyKey<ImmutableArray<string>> key) =>
            settings.Has(key) && Period.NotEmpty(settings, key, findings)
                ? [.. settings.Get(key).Distinct().SelectMany(path => At(key, path))]
                : [];
        IEnumerable<Sheet> At(IStudyKey key, string path)
        {
            if (InputFiles.IsFile(path))
                return findings.Take(TableSet.ReadFile(path, settings.Conventions, findings)) is { } sheet
                    ? [sheet]
                    : [];
            var found = Exports(path, settings.Conventions, findings);
            if (found.Count == 0)
                findings.Fault(
                    settings.PlaceOf(key),
                    InputFiles.IsFolder(path)
                        ? $"the folder {path} holds no export of SMARD or ENTSO-E. Correct {key.Name}."
                        : $"there is no file or folder {path}. Correct {key.Name}."
                );
            return found.Select(export => export.Sheet);
        }
        return new(Open(SeriesKeys.Demand), Open(SeriesKeys.Availability));
    }

    /// <summary>A folder's exports, by what they hold.</summary>
    public static SeriesFiles ExportsIn(string folder, Conventions conventions, Findings findings)
    {
        var found = Exports(folder, conventions, findings);
        ImmutableArray<Sheet> Holding(Func<ExportColumn, bool> fits) =>
            [.. found.Where(export => export.Columns.Any(fits)).Select(export => export.Sheet)];
        return new(Holding(column => column.IsDemand), Holding(column => column.Kind is not null));
    }

    public SeriesFiles Or(SeriesFiles other) =>
        this with
        {
            Demand = Demand.IsEmpty ? other.Demand : Demand,
            Availability = Availability.IsEmpty ? other.Availability : Availability,
        };

    private static List<ExportSheet> Exports(string folder, Conventions conventions, Findings findings)
    {
        var exports = new List<ExportSheet>();
        foreach (var sheet in TableSet.FilesIn(folder).Select(file => TableSet.ReadFile(file, conventions, findings)))
            if (!sheet.IsOk)
                findings.Note(sheet.Faults[0].Place, $"passed over, since {sheet.Faults[0].Message}");
            else if (ExportSheet.Of(sheet.Value) is { } export)
                exports.Add(export);
        return exports;
    }
}
