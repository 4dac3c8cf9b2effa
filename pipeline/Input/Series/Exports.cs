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
        var picked = readers
            .Select(reader =>
                (
                    Reader: reader,
                    Columns: reader
                        .Export.Columns.Where(named is null ? usual : column => column.IsNamed(named))
                        .ToList()
                )
            )
            .Where(file => file.Columns.Count > 0)
            .ToList();
        if (picked.Count == 0)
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
        if (picked.Find(file => file.Columns.Count > 1) is ({ } doubtful, { } columns))
        {
            findings.Fault(
                doubtful.Export.Sheet.Source,
                $"{Words.Some(columns.Select(column => column.Heading.Quoted()))} could each be meant. Set {key} to one of them."
            );
            return null;
        }
        return PeriodSeries.Of(
            picked[0].Columns[0].Label,
            [.. picked.Select(file => file.Reader.Read(file.Columns[0]))],
            settings.Get(Keys.TimeZone) ?? picked[0].Reader.Clock,
            settings.Get(Keys.Minutes),
            settings.Get(SeriesKeys.FillHours),
            findings
        );
    }
}
