using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Series;

/// <summary>Several exports as one source, from which a quantity is picked by its heading.</summary>
internal sealed class Exports(ImmutableArray<ExportReader> readers, Settings settings, Findings findings)
{
    public string Source => Words.Some(readers.Select(reader => reader.Export.Sheet.Source), 2);

    /// <summary>Nothing, if the sheets are not all exports. One other sheet alone is left to be read as a plain table.</summary>
    public static Exports? Of(ImmutableArray<Sheet> sheets, Settings settings, Findings findings)
    {
        var found = sheets.Select(ExportSheet.Of).ToList();
        foreach (var other in sheets.Where((_, i) => found[i] is null && sheets.Length > 1))
            findings.Fault(
                other.Source,
                "this is no export of SMARD or ENTSO-E, and only those can be joined. Name this file alone, or leave it out."
            );
        return found.Contains(null)
            ? null
            : new(
                [
                    .. found
                        .OfType<ExportSheet>()
                        .Select(export => new ExportReader(export, settings.Conventions, findings)),
                ],
                settings,
                findings
            );
    }

    public bool Hold(Func<ExportColumn, bool> fits) => readers.Any(reader => reader.Export.Columns.Any(fits));

    /// <param name="key">The study key that names the column, for messages.</param>
    /// <param name="named">That key's value, which overrides <paramref name="usual"/>.</param>
    public PeriodSeries? Pick(string key, string? named, Func<ExportColumn, bool> usual)
    {
        var fits = named is null ? usual : column => column.IsNamed(named);
        var fitting = readers
            .SelectMany(reader => reader.Export.Columns.Where(fits).Select(column => new Picked(reader, column)))
            .ToList();
        if (fitting.Count == 0)
        {
            var labels = readers
                .SelectMany(reader => reader.Export.Columns)
                .Select(column => column.Label.Quoted())
                .Distinct();
            findings.Fault(
                Source,
                $"there is no {(named is null ? "usual column" : $"column {named.Quoted()}")} for {key}. Name another file, or set that key to one of {Words.Some(labels, 24)}."
            );
            return null;
        }
        if (OfChosenArea(fitting) is not { } picked || !AreOfOneArea(picked))
            return null;
        if (picked.GroupBy(file => file.Reader).FirstOrDefault(same => same.Count() > 1) is { } doubtful)
        {
            findings.Fault(
                doubtful.Key.Export.Sheet.Source,
                $"{Words.Some(doubtful.Select(file => file.Column.Heading.Quoted()))} could each be meant. Set {key} to one of them."
            );
            return null;
        }
        var readings = picked.ConvertAll(file => file.Reader.Read(file.Column));
        return PeriodSeries.Of(
            picked[0].Column.Label,
            readings,
            settings.Get(Keys.TimeZone) ?? picked[0].Reader.Clock,
            settings.Get(Keys.Minutes),
            settings.Get(SeriesKeys.FillHours),
            findings
        );
    }

    private List<Picked>? OfChosenArea(List<Picked> fitting)
    {
        if (!settings.Has(SeriesKeys.Area))
            return fitting;
        var chosen = settings.Get(SeriesKeys.Area);
        // A full name beats a code, which a country may share with its bidding zone.
        Func<ExportArea, bool> isChosen = fitting.Exists(file => file.Column.Area?.Name.Bare() == chosen.Bare())
            ? area => area.Name.Bare() == chosen.Bare()
            : area => area.IsCalled(chosen);
        var kept = fitting.FindAll(file => file.Column.Area is not { } area || isChosen(area));
        foreach (var file in kept.Where(file => file.Column.Area is null))
            findings.Note(file.Source, $"the export does not name its area, and is taken to be of {chosen.Quoted()}.");
        foreach (var source in fitting.Select(file => file.Source).Except(kept.Select(file => file.Source)))
            findings.Note(source, $"this has no {fitting[0].Column.Label} of {chosen.Quoted()}, and is passed over.");
        if (kept.Count > 0)
            return kept;
        findings.Fault(
            settings.PlaceOf(SeriesKeys.Area),
            $"{Source} has no {fitting[0].Column.Label} of {chosen.Quoted()}. Set series.area to one of {AreasOf(fitting)}."
        );
        return null;
    }

    private bool AreOfOneArea(List<Picked> picked)
    {
        if (
            picked
                .GroupBy(file => file.Reader)
                .FirstOrDefault(same => same.DistinctBy(file => file.Column.Area?.Name).Count() > 1) is
            { } mixed
        )
        {
            findings.Fault(
                mixed.First().Source,
                $"the export holds several areas. Set series.area to one of {AreasOf(mixed)}."
            );
            return false;
        }
        var unnamed = picked.FindAll(file => file.Column.Area is null);
        if (
            unnamed.Count > 0
            && picked.Find(file => file.Column.Area is not null) is { Column.Area: { } stated }
            && !settings.Has(SeriesKeys.Area)
        )
            findings.Note(
                unnamed[0].Source,
                $"the export does not name its area, and is joined with one of {stated.Name.Quoted()}. Check that both are of the same."
            );
        bool Agree(List<Picked> files, Func<Picked, ExportArea?> areaOf, string remedy)
        {
            if (
                files.Where(file => areaOf(file) is not null).DistinctBy(file => areaOf(file)?.Key).ToList()
                is not [var one, var other, ..]
            )
                return true;
            findings.Fault(
                other.Source,
                $"this export is of {areaOf(other)?.Name.Quoted()}, but {one.Source} is of {areaOf(one)?.Name.Quoted()}, and different areas are not joined. {remedy}"
            );
            return false;
        }
        return Agree(picked, file => file.Column.Area, "Name the files of one area, or set series.area.")
            && Agree(
                unnamed.Count > 0 ? picked : [],
                file => ExportArea.InFileName(file.Source),
                "Name the files of one area, or rename a file whose name misleads."
            );
    }

    private static string AreasOf(IEnumerable<Picked> files) =>
        Words.Some(files.Select(file => file.Column.Area?.Name.Quoted()).OfType<string>().Distinct(), 100);

    private sealed record Picked(ExportReader Reader, ExportColumn Column)
    {
        public string Source => Reader.Export.Sheet.Source;
    }
}
