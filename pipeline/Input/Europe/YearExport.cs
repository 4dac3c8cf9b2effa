using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Europe;

internal enum Quantity
{
    Load,
    Output,
    Price,
}

/// <summary>What a column of an export measures, and where.</summary>
/// <param name="Type">The production type of an output. Several types may be of one fuel.</param>
internal sealed record Subject(Quantity Quantity, string Market, string Type = "", string Fuel = "")
{
    public override string ToString() => $"the {Quantity.Word()} of {Market}{(Type.Length > 0 ? $" from {Type}" : "")}";
}

/// <summary>A subject's values in one file. They are NaN where it has none.</summary>
internal sealed record YearSeries(Subject Subject, string Source, bool IsSmard, bool HasLongerRows, double[] Values);

/// <summary>Takes from one export of ENTSO-E or SMARD what the build can use.</summary>
internal static class YearExport
{
    private static readonly ImmutableArray<Market> ControlAreas =
    [
        .. AreaFacts.ControlAreas.Select(control => control.Area),
    ];

    public static List<YearSeries> Read(
        ExportSheet export,
        YearPeriods periods,
        Conventions conventions,
        Findings findings
    )
    {
        var source = export.Sheet.Source;
        var reader = new ExportReader(export, conventions, findings);
        var found = new List<YearSeries>();
        foreach (var (subject, column) in Chosen(export, findings))
        {
            var readings = reader.Read(column);
            var joining = new Findings();
            var series = PeriodSeries.Of(
                column.Label,
                [readings],
                TimeZoneInfo.Utc,
                periods.Minutes,
                fillHours: 0,
                joining
            );
            foreach (var fault in joining.Faults)
                findings.Fault(fault.Place, fault.Message);
            var hasLongerRows = readings.Exists(reading => reading.Minutes > periods.Minutes);
            if (series is not null && periods.Align(series) is var values && values.Any(double.IsFinite))
                found.Add(new(subject, source, export.Times.IsSmard, hasLongerRows, values));
        }
        return found;
    }

    // One file may hold a country beside its bidding zone, or the prices of several auctions.
    private static IEnumerable<(Subject, ExportColumn)> Chosen(ExportSheet export, Findings findings)
    {
        // SMARD's file of consumption has a column of pumping, and its forecasts have only wind and solar by name.
        var isOfOutput =
            !(export.Times.IsSmard && export.Columns.Any(column => column.IsDemand))
            && export.Columns.Any(column =>
                Fuels.OfProductionType(column.Label) is { } fuel && fuel != Fuels.Other && !Fuels.IsWeather(fuel)
            );
        foreach (var same in export.Columns.GroupBy(column => SubjectOf(column, export, isOfOutput)))
        {
            if (same.Key is not { } subject)
                continue;
            var column = same.OrderBy(column => column.Area?.Name.Contains("BZN", StringComparison.Ordinal) != true)
                .ThenBy(column => column.Heading, StringComparer.Ordinal)
                .First();
            if (same.Any(other => other.Heading != column.Heading))
                findings.Note(
                    export.Sheet.Source,
                    $"several columns give {subject}. Only {column.Heading.Quoted()} is read."
                );
            yield return (subject, column);
        }
    }

    private static Subject? SubjectOf(ExportColumn column, ExportSheet export, bool isOfOutput)
    {
        var area = AreaOf(column, export);
        string? Among(IEnumerable<Market> markets) => markets.FirstOrDefault(market => market.IsCalled(area))?.Code;
        if (column.IsPrice)
            return
                IsDayAheadInEuro(column, export) && Among([.. AreaFacts.Modelled, .. AreaFacts.Outside]) is { } market
                ? new(Quantity.Price, market)
                : null;
        var modelled = Among(AreaFacts.Modelled);
        if (column.IsDemand)
            return modelled is null ? null : new(Quantity.Load, modelled);
        if (!isOfOutput || column.IsConsumption || Fuels.OfProductionType(column.Label) is not { } fuel)
            return null;
        var type = fuel == Fuels.Other ? column.Label.ToLowerInvariant() : fuel.ToLowerInvariant();
        return (modelled ?? (Fuels.IsWeather(fuel) ? Among(ControlAreas) : null)) is { } place
            ? new(Quantity.Output, place, type, fuel)
            : null;
    }

    // ENTSO-E publishes intraday and imbalance prices in the same layout.
    private static bool IsDayAheadInEuro(ExportColumn column, ExportSheet export) =>
        column.Unit == "eur/mwh"
        && !column.Heading.Contains("intraday", StringComparison.OrdinalIgnoreCase)
        && (export.Times.IsSmard || EntsoeNames.IsPrice(column.Label) || column.Label.Bare() == "price");

    // SMARD heads each price with its market, and names no area in a CSV file of Germany.
    private static string AreaOf(ExportColumn column, ExportSheet export) =>
        export.Times.IsSmard && column.IsPrice
            ? column.Label
            : (column.Area ?? ExportArea.InFileName(export.Sheet.Source))?.Key
                ?? (export.Times.IsSmard ? AreaFacts.Germany : "");
}
