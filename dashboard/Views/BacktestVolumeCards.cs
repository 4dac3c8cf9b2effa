namespace GridClear.Dashboard.Views;

/// <summary>One area's generation and redispatch, against the observed.</summary>
internal static class BacktestVolumeCards
{
    public static Card[] Generation(StoredBacktest backtest, string area)
    {
        var title = $"Generation by fuel{In(area)}, {BacktestReports.StageWords(backtest.IsRedispatched)}";
        List<FuelFit> Fits() => [.. backtest.FuelFits().Where(fit => fit.Series.Area == area)];
        if (!backtest.Generation.Any(series => series.Area == area))
            return
            [
                Lacking(
                    "generation",
                    title,
                    $"No output was observed{In(area)}. Give it in observed_generation.csv, and run gridclear backtest again."
                ),
            ];
        return
        [
            new Card(
                "generation",
                title,
                () =>
                    Pairs(
                        new("fuel"),
                        "energy (GWh)",
                        Fits(),
                        fit => fit.Series.Fuel,
                        fit => fit.ModelGwh,
                        fit => fit.ObservedGwh
                    ),
                "Both sides cover the periods in which that fuel's output was observed. Storages count by what they discharge."
            ).Wide(),
            new Card("fuels", $"{title}, in numbers", () =>
                new Listing(BacktestReports.Generation(Fits(), backtest.IsRedispatched))
            ).Wide(),
        ];
    }

    public static Card[] Redispatch(StoredBacktest backtest, string area)
    {
        var title = $"Redispatch by month{In(area)}";
        if (!backtest.IsRedispatched)
            return
            [
                Lacking(
                    "redispatch",
                    title,
                    "This backtest has no redispatch. Run gridclear backtest with --redispatch."
                ),
            ];
        List<RedispatchMonth> months = [.. backtest.Redispatch.Where(month => month.Area == area)];
        var years = backtest.RedispatchYears().Where(year => year.Area == area).ToList();
        var axis = Axes.Ticked("month", [.. months.Select(month => (month.Name(), month.Name()))]);
        return
        [
            new Card(
                "redispatch",
                title,
                () =>
                    Pairs(
                            axis,
                            "up plus down (GWh)",
                            months,
                            month => month.Name(),
                            month => month.ModelGwh(),
                            month => month.ObservedGwh
                        )
                        .Remarking(
                            years.Count == 0
                                ? "None of these months was observed. Give them in observed_redispatch.csv."
                                : string.Join(' ', years.Select(Describe))
                        ),
                $"This covers all {Words.Count(months.Sum(month => month.Days), "day")} of the run, whatever days are chosen. The days run are scaled to their whole month."
            ).Wide(),
            new Card("redispatch-months", $"{title}, in numbers", () =>
                new Listing(BacktestReports.RedispatchByMonth(months))
            ).Wide(),
        ];
    }

    private static string In(string area) => area == "all" ? "" : $" in {area}";

    private static Card Lacking(string id, string title, string why) =>
        new Card(id, title, () => new Notice(why)).Wide();

    private static string Describe(RedispatchYear year) =>
        $"In {Words.Count(year.Months.Length, "month")} of {year.Year.Digits()}, the model has {year.ModelGwh.Rounded(2)} GWh against {year.ObservedGwh.Rounded(2)}"
        + (double.IsNaN(year.Ratio) ? "." : $", a ratio of {year.Ratio.Rounded(2)}.")
        + (double.IsNaN(year.Correlation) ? "" : $" The monthly correlation is {year.Correlation.Rounded(2)}.");

    private static Chart Pairs<T>(
        Axis across,
        string up,
        List<T> rows,
        Func<T, string> name,
        Func<T, double> model,
        Func<T, double> observed
    ) =>
        new(
            across,
            new(up),
            [
                Trace.Of(Mark.Bar, "observed", Palette.Ink, rows, name, observed),
                Trace.Of(Mark.Bar, "model", Palette.Amber, rows, name, model),
            ]
        )
        {
            HasJointTip = true,
            Caption = rows.FindAll(row => model(row) == 0) is [_, ..] none
                ? $"The model has zero for {Words.Some(none.Select(name), 12)}."
                : "",
        };
}
