using GridClear.Dashboard.Hosting;

namespace GridClear.Dashboard.Views;

internal sealed record PageRoute(string Path, string Name, Func<Choices, View> Show);

/// <summary>The pages, and what stands in for one when there is nothing to show.</summary>
internal static class Routes
{
    public static ImmutableArray<PageRoute> All { get; } =
    [
        new("/", "Overview", OfDays(OverviewPage.Of, MarketOverviewPage.Of)),
        new("/costs", "Costs", OfDays(CostsPage.Of)),
        new("/prices", "Prices", OfDays(PricesPage.Of, PricesPage.Of)),
        new("/map", "Map", OfDays(MapPage.Of)),
        new("/zones", "Zones", OfDays(ZonesPage.Of)),
        new("/uplift", "Uplift", OfDays(UpliftPage.Of, UpliftPage.Of)),
        new("/who-pays", "Who pays", OfDays(WhoPaysPage.Of)),
        new("/days", "Days", OfDays(DaysPage.Of)),
        new("/backtest", "Backtest", choices => OfRun(BacktestPage.Of)(BacktestPage.OnNewest(choices))),
        new("/sweeps", "Sweeps", SweepsPage.Of),
        new("/data", "Data", OfRun(DataPage.Of)),
        new("/runs", "Runs", OfRun(RunsPage.Of)),
    ];

    public static PageRoute? Find(string path) => All.FirstOrDefault(route => route.Path == path);

    public static View Show(Address address, Catalog catalog)
    {
        var choices = new Choices(address, catalog);
        var view = ShowOrExplain(choices);
        return view with
        {
            // The tabs pass on what the visitor chose, and go on following the newest run if that was none.
            Here = address.Only([.. choices.Here.Query.Keys]),
            Pickers = [.. choices.Pickers],
            Warnings =
            [
                .. choices.Warnings,
                .. view.Warnings,
                .. choices.Shelf.Unreadable.Take(5).Select(fault => fault.ToString()),
            ],
        };
    }

    private static View ShowOrExplain(Choices choices)
    {
        try
        {
            return Find(choices.Here.Path)?.Show(choices)
                ?? new("No such page", $"There is no page {choices.Here.Path.Quoted()}. The pages are listed above.")
                {
                    WayOut = new("Go to the overview", choices.Here.To("/")),
                };
        }
        catch (Exception failure)
        {
            return new("This cannot be shown", Card.Explain(failure))
            {
                WayOut = new("See all runs", choices.Here.To("/runs")),
            };
        }
    }

    private static Func<Choices, View> OfRun(Func<Choices, StoredRun, View> show) =>
        choices =>
        {
            var (runs, asked) = (choices.Shelf.Runs, choices.Here["run"]);
            if (runs.IsEmpty)
                return new(
                    "No runs yet",
                    $"There is no run in {choices.Catalog.Store.Root}. Make one, and it appears here by itself. The first two commands run a synthetic sample."
                )
                {
                    Command =
                        "gridclear sample sample\ngridclear run sample --artifacts "
                        + Shell(choices.Catalog.Store.Root)
                        + "\n\n# or, in a checkout\nmake all",
                };
            if (asked is not null)
            {
                if (
                    runs.FirstOrDefault(run => run.Id == asked || Choices.Short(run.Id) == asked || run.Name == asked)
                    is not { } named
                )
                {
                    choices.Reject("run", asked, "");
                    return new(
                        "No such run",
                        "The link may come from another folder of artifacts, or the run was deleted."
                    )
                    {
                        WayOut = new("See all runs", choices.Here.Only("theme") with { Path = "/runs" }),
                    };
                }
                choices.Pin("run", named.Id);
            }
            var index = choices.Pick(
                "run",
                "Run",
                runs,
                run => run.Id,
                Choices.Label,
                from: choices.Here.Only("theme")
            );
            choices.Pin("run", index.Id);
            return show(choices, choices.Catalog.Open(index));
        };

    /// <param name="ofMarket">The page for a run without redispatch, if it can do without one.</param>
    private static Func<Choices, View> OfDays(Func<Selection, View> show, Func<Selection, View>? ofMarket = null) =>
        OfRun(
            (choices, run) =>
            {
                choices.Warnings.AddRange(run.Index.Failures.Take(5).Select(failure => $"Failed: {failure}"));
                if (run.Days.IsEmpty)
                    return new(
                        "No finished day",
                        "This run has no day that all its designs finished, so there is nothing to compare. Run the study again: it goes on from what is stored."
                    )
                    {
                        WayOut = new("See all runs", choices.Here.To("/runs")),
                    };
                choices.Warnings.AddRange(Caveats.Of(run));
                var selection = Selection.PickDays(choices, run);
                var view = (run.Index.IsMarketOnly ? ofMarket ?? MarketOverviewPage.Lacking : show)(selection);
                // A drilldown names its own zone, node or unit.
                return view.Trail.IsEmpty ? view.In(selection.Region) : view;
            }
        );

    public static string Shell(string path) => $"'{path.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
