using System.Globalization;
using System.Runtime.CompilerServices;

namespace GridClear.Dashboard.Views;

internal static class RunsPage
{
    private sealed record Health(string Status, double WorstGap);

    private static readonly ConditionalWeakTable<RunIndex, Health> Known = [];

    public static View Of(Choices choices, StoredRun run)
    {
        var others = choices.Shelf.Runs.Where(other => other.Id != run.Index.Id).ToList();
        var closest = others.OrderByDescending(other => other.Name == run.Index.Name).FirstOrDefault();
        var against = closest is null
            ? null
            : choices.Pick("against", "Against", others, other => other.Id, Choices.Label, closest.Id);
        var earlier = against is null ? null : choices.Catalog.Open(against);
        return new(
            "Runs",
            against is null
                ? "Every run in the artifacts. Once there are two, they are compared here."
                : "Every run in the artifacts, newest first, and two of them compared."
        )
        {
            Warnings = [.. run.Index.Failures.Take(5).Select(failure => $"Failed: {failure}")],
            Cards =
            [
                new Card("runs", "All runs", () => All(choices)).Wide(),
                .. earlier is null ? [] : Comparison.Cards(choices, run, earlier, PickRegion(choices, run, earlier)),
                new Card("parameters", $"Parameters of {Choices.Label(run.Index)}", () =>
                    new Listing(
                        Report
                            .Of("parameters", "The resolved study", Comparison.Parameters(run.Index))
                            .Text("key", pair => pair.Key)
                            .Text("value", pair => pair.Value)
                            .ToTable()
                    )
                ).Wide(),
            ],
        };
    }

    // The list of runs has to show although an input is damaged. The cards that need it name the file.
    private static Region PickRegion(Choices choices, StoredRun run, StoredRun other)
    {
        try
        {
            return run.System.Grid.Areas().Zones.SequenceEqual(other.System.Grid.Areas().Zones)
                ? Selection.PickRegion(choices, run.System.Grid)
                : Selection.NoRegion(choices, "The two runs differ in their areas.");
        }
        catch (DamagedArtifactException)
        {
            return default;
        }
    }

    private static Listing All(Choices choices)
    {
        var runs = choices.Shelf.Runs;
        Health Of(RunIndex index) => Known.GetValue(index, _ => Examine(new(choices.Catalog.Store, index)));
        static string Setting(RunIndex index, string key) => index.Setting(key)?.ToString() ?? "";
        return new Listing(
            Report
                .Of("runs", "All runs", runs)
                .Text("run", index => index.Name + (index.IsSynthetic ? " (synthetic)" : ""))
                .Text("id", index => Choices.Short(index.Id), "selects the run on this page")
                .Text("finished (UTC)", index =>
                    index.Finished.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
                )
                .Number("days", "", 0, index => index.Days.Length)
                .Text("designs", index =>
                    string.Join(", ", index.Designs) + (index.IsMarketOnly ? ", without redispatch" : "")
                )
                .Text(
                    "margin",
                    index => Setting(index, "market.security_margin"),
                    "the share of each line's limit that is held back"
                )
                .Text(
                    "coupling",
                    index => Setting(index, "market.zonal_coupling"),
                    "how a split's borders are modelled"
                )
                .Text("status", index => Of(index).Status)
                .Number(
                    "worst gap",
                    "%",
                    3,
                    index => 100 * Of(index).WorstGap,
                    "the most that any problem's cost may lie above the optimum"
                )
                .ToTable()
        )
            .LinkingRows("run", row => choices.Here.Only("theme").To("/").With("run", runs[row].Id))
            .LinkingRows("id", row => choices.Here.Only("theme").With("run", runs[row].Id));
    }

    private static Health Examine(StoredRun run)
    {
        try
        {
            var costs = run.Index.Entries.Select(entry => Costs.Of(run, entry)).ToList();
            return new(
                run.Index.IsComplete() ? costs.Max(cost => cost.Status).Word() : "partial",
                costs.Select(cost => cost.WorstGap).DefaultIfEmpty(double.NaN).Max()
            );
        }
        catch (DamagedArtifactException)
        {
            return new("damaged", double.NaN);
        }
    }
}
