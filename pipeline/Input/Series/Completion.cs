using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Series;

/// <summary>The last step of a format: the study's time series replace the format's own, and the tables are checked.</summary>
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
        if (series.IsEmpty)
            foreach (var key in SeriesKeys.All.Except([SeriesKeys.Demand, SeriesKeys.Availability]))
            foreach (var (name, setting) in request.Settings.Given.Where(given => Settings.Names(key, given.Key)))
                findings.Note(setting.Place, $"{name} is ignored without series.demand or series.availability.");
        else
            read = new Overlay(series, request, omissions, findings).On(CellChecks.Run(read, findings))
                ?? read.WithUnreadable(InputTables.Demand).WithUnreadable(InputTables.Availability);
        return TableChecks.Run(read, zone, findings) is { } tables
            ? new(tables)
            {
                Quality = Joined([.. quality, .. omissions.ToQuality(Stage.Demand)]),
                Keys = series.IsEmpty ? [] : SeriesKeys.All,
                FollowsSeriesKeys = true,
            }
            : null;
    }

    /// <summary>The same for a format whose tables are finished without regard to time series.</summary>
    public static LoadedInput? Over(LoadedInput input, InputRequest request, Findings findings)
    {
        var read = SourceTables.Of(input.Tables, name => name);
        return Of(read, SeriesFiles.Named(request.Settings, findings), input.Quality, request, findings) is { } laid
            ? input with
            {
                Tables = laid.Tables,
                Quality = laid.Quality,
                Keys = [.. input.Keys, .. laid.Keys],
            }
            : null;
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
