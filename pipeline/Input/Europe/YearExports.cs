using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>All that the exports hold of a year, with each subject's files joined. A hole is NaN.</summary>
internal sealed record YearExports(ImmutableArray<YearSeries> Series)
{
    // Two downloads of one period may be rounded differently.
    private const double Agreement = 0.5;

    /// <param name="sheets">They are read one at a time, so that only one is in memory.</param>
    public static YearExports Read(
        IEnumerable<Sheet> sheets,
        YearPeriods periods,
        Conventions conventions,
        Findings findings
    )
    {
        var found = new List<YearSeries>();
        var unused = new List<string>();
        foreach (var sheet in sheets)
            if (
                ExportSheet.Of(sheet) is { } export
                && YearExport.Read(export, periods, conventions, findings) is [_, ..] held
            )
                found.AddRange(held);
            else
                unused.Add(sheet.Source);
        if (unused.Count > 0)
            findings.Note(
                EuropeKeys.Series.Name,
                $"no load, generation or price in EUR of a known area in {periods.Year.Digits()} is found in {Words.Some(unused, 12)}. If a table does not name its area, put that in the file's name, as in load_DK1.csv."
            );
        if (
            found.Where(series => series.HasLongerRows).Select(series => series.Source).Distinct().ToList()
            is [_, ..] coarse
        )
            findings.Note(
                Keys.Minutes.Name,
                $"the rows of {Words.Some(coarse, 3)} are longer than {periods.Minutes.Digits()} minutes, so each value holds for several periods."
            );
        return new([
            .. found
                .GroupBy(series => (series.Subject.Quantity, series.Subject.Market))
                .SelectMany(same => OfOnePublisher([.. same], findings))
                .GroupBy(series => series.Subject)
                .Select(same => same.Aggregate((joined, next) => Joined(joined, next, periods, findings)))
                .OrderBy(series => series.Subject.Type, StringComparer.Ordinal),
        ]);
    }

    public List<YearSeries> Of(Quantity quantity, string market) =>
        [.. Series.Where(series => series.Subject.Quantity == quantity && series.Subject.Market == market)];

    // The two publishers divide output into different types, so a mixture would count some of it twice.
    private static List<YearSeries> OfOnePublisher(List<YearSeries> same, Findings findings)
    {
        if (
            same.Find(series => series.IsSmard) is not { } smard
            || same.Find(series => !series.IsSmard) is not { } entsoe
        )
            return same;
        findings.Note(
            smard.Source,
            $"its {smard.Subject.Quantity.Word()} of {smard.Subject.Market} is passed over, since {entsoe.Source} gives ENTSO-E's."
        );
        return same.FindAll(series => !series.IsSmard);
    }

    private static YearSeries Joined(YearSeries one, YearSeries other, YearPeriods periods, Findings findings)
    {
        var clash = Indices(one.Values.Length)
            .FirstOrDefault(period => Math.Abs(one.Values[period] - other.Values[period]) > Agreement, -1);
        if (clash >= 0)
            findings.Fault(
                other.Source,
                $"{other.Subject} at {periods.Starts[clash]} differs from that in {one.Source}. Remove one file, or put its true area in its name."
            );
        return one with
        {
            Values = [.. one.Values.Zip(other.Values, (first, second) => double.IsNaN(first) ? second : first)],
        };
    }
}
