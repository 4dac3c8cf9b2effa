using System.Globalization;
using System.Text.Json;
using GridClear.Pipeline.Clearing;

namespace GridClear.Bench;

/// <summary>Whether a timed run proved its costs, and whether they fit those that come with its tables.</summary>
internal static class Proof
{
    // The expected costs are rounded to cents, and come from another solve.
    private const double Tolerance = 1e-7;

    public static IEnumerable<Target> Of(
        Timed timed,
        Subject subject,
        string contingencies = "none",
        string coupling = ""
    )
    {
        var manifests = Manifests(timed.Artifacts);
        var expected = Expected(subject, timed.Run, contingencies, coupling);
        return
        [
            Target.AtMost("its worst gap", 100 * timed.WorstGap(), 100 * Flexible.AllowedGap, "%"),
            Target.None(
                "its solves that hit the time limit",
                manifests.Count(manifest => manifest.Status == DayStatus.TimeLimit)
            ),
            Target.None(
                "its solves that fell back to plain",
                manifests.Count(manifest => manifest.Search.StartsWith(Searches.Fallback, StringComparison.Ordinal))
            ),
            Target.None(
                $"its misfits with {Words.Count(expected.Count, "row")} of expected.csv",
                expected.Count(row => !Fits(timed.Run, row))
            ),
        ];
    }

    private static List<Manifest> Manifests(string artifacts) =>
        [
            .. Directory
                .EnumerateFiles(artifacts, "manifest.json", SearchOption.AllDirectories)
                .Select(path =>
                    JsonSerializer.Deserialize(File.ReadAllText(path), StoredJson.Files.Manifest)
                    ?? throw new BenchException($"{path} holds no manifest.")
                ),
        ];

    /// <summary>The rows for this run's days, designs and settings.</summary>
    private static List<ExpectedCost> Expected(Subject subject, StoredRun run, string contingencies, string coupling)
    {
        var rows = File.ReadLines(Path.Combine(subject.Study, "expected.csv")).Select(line => line.Split(',')).ToList();
        string Cell(string[] row, string heading) => row.ElementAtOrDefault(Array.IndexOf(rows[0], heading)) ?? "";
        double? Number(string[] row, string heading) =>
            Cell(row, heading) is { Length: > 0 } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
        return
        [
            .. rows.Skip(1)
                .Where(row => Number(row, "security_margin") == run.SecurityMargin)
                .Where(row => (Cell(row, "contingencies") is { Length: > 0 } given ? given : "none") == contingencies)
                .Where(row => Cell(row, "zonal_coupling") == "" || Cell(row, "zonal_coupling") == coupling)
                .Select(row => new ExpectedCost(
                    DateOnly.Parse(Cell(row, "date"), CultureInfo.InvariantCulture),
                    Cell(row, "design"),
                    Number(row, "lower_bound_eur"),
                    Number(row, "feasible_eur")
                ))
                .Where(row => run.Days.Contains(row.Date) && run.Designs.Contains(row.Design)),
        ];
    }

    private static bool Fits(StoredRun run, ExpectedCost expected)
    {
        var found = Costs.Of(run, run.Entry(expected.Date, expected.Design));
        var isTooCheap = expected.LowerBound is { } bound && Gap.Of(bound, found.Market) > Tolerance;
        var isBoundTooHigh = expected.Feasible is { } cost && Gap.Of(found.MarketBound, cost) > Tolerance;
        if (!isTooCheap && !isBoundTooHigh)
            return true;
        Console.Error.WriteLine(
            $"{expected.Design} on {expected.Date.Iso()} does not fit expected.csv: its cost is {found.Market.Rounded(2)} EUR, and its bound {found.MarketBound.Rounded(2)} EUR"
        );
        return false;
    }

    private sealed record ExpectedCost(DateOnly Date, string Design, double? LowerBound, double? Feasible);
}
