using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.OpenData;
using GridClear.Pipeline.Input.Series;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>Germany and its neighbours in a real year.</summary>
internal sealed class EuropeFormat : IInputFormat
{
    private const string Credit =
        "Data: ENTSO-E; Bundesnetzagentur | SMARD.de; PyPSA-Eur; powerplantmatching; JRC; ARDECO; Eurostat, © EuroGeographics; GermanZero; GeoNames; BTU Cottbus. Several state no licence: see NOTICE.md before you pass them on.";

    public string Name => "a real year in Europe";

    public ImmutableArray<IStudyKey> Keys => [.. EuropeKeys.All, Downloads.FromPublishers];

    public bool Recognises(InputRequest request) => request.Settings.Has(EuropeKeys.Year);

    public LoadedInput? Read(InputRequest request, Findings findings)
    {
        AreaBalance.CheckKeys(request.Settings, findings);
        if (
            YearSources.Of(request, findings) is not { } sources
            || BuiltYear.Of(sources, request, findings) is not { } year
        )
            return null;
        request.Context.Say(Credit);
        var plain = InputTables.All.Select(schema => schema.Name).ToHashSet();
        var tables = new SourceTables(
            year.Tables.Where(table => plain.Contains(table.Declared.Name))
                .Select(table => SourceTable.Made(table, $"the {table.Declared.Name} of {sources.Year.Digits()}"))
        );
        var series = SeriesFiles.Named(request.Settings, findings);
        // The build has used period.minutes, which would otherwise be reported as ignored.
        var rest = series.IsEmpty
            ? request with
            {
                Settings = new(request.Settings.Given.Remove(Configuration.Keys.Minutes.Name)),
            }
            : request;
        if (Completion.Of(tables, series, [(Stage.Grid, year[QualityTables.Summary])], rest, findings) is not { } input)
            return null;
        var prices = year[ObservedTables.Prices];
        return input with
        {
            Ntc = year[InputTables.Ntc],
            Observations =
                prices.Declared.Columns.Length > 1
                    ? new(prices) { Generation = year[ObservedTables.Generation] }
                    : null,
        };
    }
}
