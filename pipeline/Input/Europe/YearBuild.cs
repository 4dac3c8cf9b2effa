using GridClear.Pipeline.Input.OpenData;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>Gets and reads a year's files, and hands them to the stages.</summary>
internal sealed class YearBuild(YearSources sources, InputRequest request, Findings findings)
{
    private readonly Settings settings = request.Settings;
    private readonly YearPeriods periods = new(sources.Year, request.Settings.Get(Keys.Minutes));
    private readonly QualityLog log = new();

    /// <summary>The plain tables, the transfer capacities, the observations and the quality record; or nothing, after faults.</summary>
    public ImmutableArray<Table>? Run()
    {
        // The user's own files come first, so that nothing is downloaded for a year that cannot be built.
        var ownQuotes = OwnQuotes();
        var own = sources.Folder is { } folder ? Recorded(OwnSheets(), settings.Conventions, folder) : null;
        if (findings.HasFaults || Downloads.Fetch(sources.Published, request, findings) is not { } files)
            return null;
        request.Context.Say(
            $"Building {sources.Year.Digits()} from {Words.Count(files.Count + sources.OwnExports.Length, "file")}."
        );
        var pinned = new PinnedTables(files);
        var year = own ?? Recorded(sources.PublishedExports.Select(pinned.SheetOf), new(), "the published exports");
        if (year is null || (ownQuotes ?? FuelQuotes.Published(pinned, periods, findings)) is not { } quotes)
            return null;
        request.Context.Cancellation.ThrowIfCancellationRequested();
        return
        [
            .. EuropeModel.Tables(pinned, year.Record, quotes, periods, settings, log),
            ObservedYear.Prices(year.Exports, periods, findings),
            ObservedYear.Generation(year.Exports, periods),
            log.ToTable(),
        ];
    }

    private FuelQuotes? OwnQuotes()
    {
        if (sources.OwnFuelPrices is { } path)
            return FuelQuotes.Read(path, periods, settings, findings.Part());
        if (!sources.TakesPublishedFuelPrices)
            findings.Fault(sources.Folder ?? request.Path, Lacks.FuelPrices(sources.Year));
        return null;
    }

    private IEnumerable<Sheet> OwnSheets() =>
        sources
            .OwnExports.Select(path => findings.Take(TableSet.ReadFile(path, settings.Conventions, findings)))
            .OfType<Sheet>();

    private RecordedYear? Recorded(IEnumerable<Sheet> sheets, Conventions conventions, string place)
    {
        Sheet UnlessCancelled(Sheet sheet)
        {
            request.Context.Cancellation.ThrowIfCancellationRequested();
            return sheet;
        }
        var exports = YearExports.Read(sheets.Select(UnlessCancelled), periods, conventions, findings);
        var reported = new YearRecorder(exports, periods, settings, place, log, findings).Record();
        if (findings.HasFaults)
            return null;
        var balance = new AreaBalance(periods, settings, log, findings);
        return new(exports, reported with { Areas = [.. reported.Areas.Select(balance.Corrected)] });
    }

    private sealed record RecordedYear(YearExports Exports, YearRecord Record);
}
