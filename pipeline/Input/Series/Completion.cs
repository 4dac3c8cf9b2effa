using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Neighbours;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The last step of a format: the study's time series replace the format's own, neighbours are joined, and the tables are checked.</summary>
internal static class Completion
{
    public static LoadedInput? Of(
        SourceTables read,
        SeriesFiles series,
        ImmutableArray<(Stage Stage, Table Table)> quality,
        InputRequest request,
        Findings findings
    )
    {
        var zone = request.Settings.Get(Keys.TimeZone);
        var omissions = new Omissions("time series", findings);
        NoteIgnoredKeys(series, request.Settings, findings);
        read = SideTable.AddTo(read, request.Settings, findings);
        read = AreasFromSplit.Apply(read, request.Settings, findings);
        if (!series.IsEmpty)
            read = new Overlay(series, request, omissions, findings).On(CellChecks.Run(read, findings))
                ?? read.WithUnreadable(InputTables.Demand).WithUnreadable(InputTables.Availability);
        read = Joining.WithNeighbours(read, request, findings);
        return TableChecks.Run(read, zone, findings) is { } tables
            ? new(tables, read.Places())
            {
                Quality = Joined([.. quality, .. omissions.ToQuality(Stage.Demand)]),
                Keys = series.IsEmpty ? [] : SeriesKeys.All,
            }
            : null;
    }

    private static void NoteIgnoredKeys(SeriesFiles series, Settings settings, Findings findings)
    {
        if (
            settings.Has(Keys.Minutes)
            && series.Demand.Concat(series.Availability).All(sheet => ExportSheet.Of(sheet) is null)
        )
            findings.Note(
                settings.PlaceOf(Keys.Minutes),
                "period.minutes is ignored, since it applies only to exports of SMARD and ENTSO-E. Other tables keep their own periods."
            );
        if (!series.IsEmpty)
            return;
        foreach (var key in SeriesKeys.All.Except([SeriesKeys.Demand, SeriesKeys.Availability]))
        foreach (var (name, setting) in settings.Given.Where(given => Settings.Names(key, given.Key)))
            findings.Note(setting.Place, $"{name} is ignored without series.demand or series.availability.");
    }

    private static ImmutableArray<(Stage Stage, Table Table)> Joined(
        ImmutableArray<(Stage Stage, Table Table)> quality
    ) =>
        [
            .. quality
                .GroupBy(record => (record.Stage, record.Table.Declared), record => record.Table)
                .Select(same =>
                    (same.Key.Stage, same.Count() == 1 ? same.First() : Table.Concat(same.Key.Declared, same))
                ),
        ];
}
