namespace GridClear.Dashboard.Views;

/// <summary>The national market against what was observed. Its figures come from the stored backtest alone.</summary>
internal static class BacktestPage
{
    /// <summary>Unless the address names a run, the page shows the newest one that has a backtest.</summary>
    public static Choices OnNewest(Choices choices)
    {
        if (choices.Here["run"] is null && Newest(choices) is { } newest)
            choices.Pin("run", newest.Id);
        return choices;
    }

    public static View Of(Choices choices, StoredRun run)
    {
        if (run.Days.IsEmpty || choices.Shelf.Backtests.GetValueOrDefault(run.Index.Id)?.Value is not { } stored)
            return None(choices);
        if (!stored.IsOk)
            throw new DamagedArtifactException(stored.Faults[0].ToString());
        var whole = stored.Value;
        var shown = whole.On(Selection.PickProblems(choices, run).SelectMany(run.DatesOf).ToHashSet());
        if (shown.Times.IsEmpty)
            return None(choices);
        var fits = shown.PriceFits();
        var area = PickArea(choices, whole);
        var rule = Selection.PickRule(choices, [.. fits.Select(fit => fit.Series.Rule).Distinct()]);
        var chosen = fits.First(fit => fit.Series.Area == area && fit.Series.Rule == rule);
        var prices = new BacktestPriceCards(choices.Here, shown, chosen.Series);
        return new(
            area == "all" ? "Backtest" : $"Backtest · {area}",
            $"The national market's prices beside the real ones, on {Words.Count(shown.Dates().Count(), "day")}. No price is capped here, and each period counts by its length. {Explain(rule)}"
        )
        {
            Warnings = [.. run.Index.Failures.Take(5).Select(failure => $"Failed: {failure}"), .. Caveats.Of(run)],
            Tiles = [.. Tiles(chosen)],
            Cards =
            [
                .. prices.Figures(),
                new Card("errors", "Every area and rule", () =>
                    new Listing(BacktestReports.Prices(fits)).LinkingRows("area", row =>
                        choices.Here.With("area", fits[row].Series.Area).With("rule", fits[row].Series.Rule.Word())
                    )
                ).Wide(),
                .. BacktestVolumeCards.Generation(shown, area),
                .. BacktestVolumeCards.Redispatch(whole, area),
                .. prices.Tables(),
                .. whole.Notes.IsEmpty ? [] : new[] { Notes(whole) },
            ],
        };
    }

    private static RunIndex? Newest(Choices choices) =>
        choices.Shelf.Runs.FirstOrDefault(run => choices.Shelf.Backtests.ContainsKey(run.Id));

    private static View None(Choices choices) =>
        new(
            "No backtest of this run",
            "A backtest sets the national market beside the real prices. Put observed_prices.csv beside the study's input, with a column time and one for each area, and run this. It takes what it can from the cache."
        )
        {
            Command = $"gridclear backtest STUDY --artifacts {Routes.Shell(choices.Catalog.Store.Root)}",
            WayOut = Newest(choices) is { } newest
                ? new($"See the backtest of {Choices.Label(newest)}", choices.Here.Only("theme").With("run", newest.Id))
                : null,
        };

    // Prices of several areas are never pooled, so "all areas" from another page means the first.
    private static string PickArea(Choices choices, StoredBacktest backtest)
    {
        List<string> areas = [.. backtest.Prices.Select(series => series.Area).Distinct()];
        if (choices.Here["area"] == "")
            choices.Pin("area", areas[0]);
        return areas is ["all"] && choices.Here["area"] is null
            ? areas[0]
            : choices.Pick("area", "Area", areas, area => area);
    }

    private static string Explain(PricingRule rule) =>
        rule switch
        {
            PricingRule.Ip =>
                "An ip price is the cost of one more MWh, with every unit on or off as scheduled. No unit gains by changing its output, but some may not earn their start costs.",
            PricingRule.Ch =>
                "A ch price comes from a market in which units may be partly on, so it reflects start costs. It leaves the least lost opportunity cost, but a unit may wish for another output.",
            PricingRule.Join =>
                "A join price lies between the aims of ip and ch. It keeps each unit's loss and its wish for another output small together, and may remove neither.",
            PricingRule.Euphemia => "",
        };

    private static IEnumerable<Tile> Tiles(PriceFit chosen)
    {
        static string Shown(double value, int decimals, string unit = "") =>
            double.IsNaN(value) ? "not known" : $"{value.Rounded(decimals)} {unit}".TrimEnd();
        static string Hours(double hours) => Shown(hours, hours % 1 > 0 ? 2 : 0, "h");
        var fit = chosen.Fit;
        yield return new(
            "Mean absolute error",
            Shown(fit.Mae, 2, "EUR/MWh"),
            $"of yesterday's price as a forecast: {Shown(chosen.Yesterday.Mae, 2)}"
        );
        yield return new("Correlation", Shown(fit.Correlation, 3), "1 if both rise and fall together exactly");
        yield return new(
            "Mean price in the model",
            Shown(fit.ModelMean, 2, "EUR/MWh"),
            $"observed: {Shown(fit.ObservedMean, 2)}"
        );
        yield return new(
            "Below zero in the model",
            Hours(fit.ModelNegativeHours),
            $"observed: {Hours(fit.ObservedNegativeHours)}"
        );
        yield return new("Compared", Hours(fit.Hours), $"not observed: {Hours(fit.MissingHours)}");
    }

    private static Card Notes(StoredBacktest backtest) =>
        new Card("notes", "What was assumed or ignored of the observed tables", () =>
            new Listing(
                Report
                    .Of("backtest_notes", "What was assumed or ignored of the observed tables", backtest.Notes)
                    .Text("place", note => note.Place)
                    .Text("note", note => note.Message)
                    .ToTable()
            )
        ).Wide();
}
