namespace GridClear.Dashboard.Views;

/// <summary>One area's prices under one rule, against the observed ones.</summary>
internal sealed class BacktestPriceCards(Address here, StoredBacktest backtest, PriceSeries series)
{
    private const string Price = "price (EUR/MWh)";

    // With more periods, a step is narrower than a pixel.
    private const int MostSteps = 1000;

    private readonly string rule = series.Rule.Word();
    private readonly string colour = Palette.Rule(series.Rule);
    private readonly int[] compared = [.. Indices(backtest.Times.Length).Where(t => !double.IsNaN(series.Observed[t]))];

    private string Subject => series.Area == "all" ? $"{rule} price" : $"{rule} price in {series.Area}";

    private string Model => $"model ({rule})";

    private Timeline Time => field ??= new(backtest.Horizons());

    public Card[] Figures() =>
        [
            new Card("over-time", $"The {Subject} over time", OverTime, "Click to narrow the page to that day.").Wide(),
            IfCompared(
                "duration",
                $"Duration curves of the {Subject}",
                Durations,
                "Each curve is sorted by itself, from its highest price down."
            ),
            IfCompared(
                "scatter",
                $"The {Subject} against the observed",
                Scatter,
                $"Each dot is {Time.OnePeriod}. Above the diagonal, the model's price is too high."
            ),
            IfCompared("by-month", $"Error of the {Subject} by month", () => Errors("month", backtest.Months())),
            IfCompared("by-hour", $"Error of the {Subject} by hour of the day", () =>
                Errors("hour of the day, on the local clock", backtest.HoursOfDay())
            ),
        ];

    /// <summary>The numbers behind the figures.</summary>
    public Card[] Tables() =>
        [
            Listed("month-errors", "month", backtest.Months()),
            Listed("hour-errors", "hour", backtest.HoursOfDay()),
            new Card("periods", Time.Periodic(Subject), () =>
                new Listing(
                    Time.Table($"backtest_{rule}_prices", $"The {Subject}, uncapped, against the observed")
                        .Number("model", "EUR/MWh", 2, t => series.Model[t])
                        .Number("observed", "EUR/MWh", 2, t => series.Observed[t])
                        .Number("error", "EUR/MWh", 2, t => series.Model[t] - series.Observed[t], "model less observed")
                        .ToTable()
                )
            ).Wide(),
        ];

    private Card IfCompared(string id, string title, Func<Content> load, string note = "") =>
        new(id, title, compared.Length > 0 ? load : () => new Notice("No price was observed on these days."), note);

    private Card Listed(string id, string part, ILookup<string, int> periods) =>
        new(id, $"Error of the {Subject} by {part}, in numbers", () =>
            new Listing(
                BacktestReports.Errors(
                    $"backtest_{rule}_errors_by_{part}",
                    $"Error of the {Subject} by {part}",
                    part,
                    Fits(periods)
                )
            )
        );

    private List<(string Part, Fit Fit)> Fits(ILookup<string, int> parts) =>
        [
            .. parts
                .OrderBy(part => part.Key, StringComparer.Ordinal)
                .Select(part => (part.Key, Fit.Of(series.Model, series.Observed, backtest.Hours, part))),
        ];

    private Address OfDay(int period) => here.With("days", Time.Starts[period].Date.Iso());

    private Chart OverTime()
    {
        var chart = Time.Chart(
            Price,
            [Time.Line("observed", Palette.Ink, series.Observed), Time.Line(Model, colour, series.Model)],
            OfDay
        );
        var first = Time.Starts[0].Date;
        var last = Time.Starts[^1].Date;
        var skipped = last.DayNumber - first.DayNumber + 1 - backtest.Dates().Count();
        if (first != last)
            chart = chart with { X = chart.X with { Title = $"{first.Iso()} to {last.Iso()}" } };
        if (!Time.Weights.IsEven)
            chart = chart.Remarking("The periods differ in length, but are drawn alike.");
        if (skipped > 0)
            chart = chart.Remarking($"The axis skips {Words.Count(skipped, "day")} between those shown.");
        return compared.Length < Time.Starts.Length
            ? chart.Remarking("The observed line breaks where no price is known.")
            : chart;
    }

    private Chart Durations()
    {
        Trace Curve(string name, string colour, ImmutableArray<double> prices)
        {
            var steps = BacktestFits.Duration(prices, backtest.Hours, compared);
            return Trace.Of(
                Mark.Line,
                name,
                colour,
                steps.Count > MostSteps
                    ? steps.Select(step => (Share: (step.From + step.To) / 2, step.Value))
                    : steps.SelectMany(step => new[] { (Share: step.From, step.Value), (Share: step.To, step.Value) }),
                point => Math.Round(100 * point.Share, 3),
                point => point.Value
            );
        }
        return new(
            "share of the compared time (%)",
            Price,
            [Curve("observed", Palette.Ink, series.Observed), Curve(Model, colour, series.Model)]
        );
    }

    private Chart Scatter()
    {
        double[] all = [.. compared.SelectMany(t => new[] { series.Model[t], series.Observed[t] })];
        var dots = Trace.Of(
            Mark.Dot,
            Time.Noun,
            colour + "99",
            compared,
            t => series.Observed[t],
            t => series.Model[t]
        ) with
        {
            Size = compared.Length > 200 ? 4 : 8,
            InLegend = false,
            Tips =
            [
                .. compared.Select(t =>
                    $"{Timeline.Label(Time.Starts[t])}\nmodel {series.Model[t].Rounded(2)}\nobserved {series.Observed[t].Rounded(2)}"
                ),
            ],
            Link = i => OfDay(compared[i]),
        };
        var diagonal = Trace.Of(
            Mark.Line,
            "model equals observed",
            Palette.Grey,
            [all.Min(), all.Max()],
            end => end,
            end => end
        ) with
        {
            IsDashed = true,
            InLegend = false,
            Tips = ["model equals observed", "model equals observed"],
        };
        return new($"observed {Price}", $"model {Price}", [dots, diagonal]);
    }

    private Chart Errors(string axis, ILookup<string, int> parts)
    {
        var fits = Fits(parts);
        Trace Bars(string name, string colour, Func<Fit, double> figure) =>
            Trace.Of(Mark.Bar, name, colour, fits, part => part.Part, part => figure(part.Fit));
        return new(
            Axes.Ticked(axis, [.. fits.Select(part => (part.Part, part.Part))]),
            new("error (EUR/MWh)"),
            [
                Bars("mean absolute error", colour, fit => fit.Mae),
                Bars("mean of model less observed", Palette.Grey, fit => fit.Bias),
            ]
        )
        {
            HasJointTip = true,
            Caption = fits.TrueForAll(part => part.Fit.Mae is < 0.005 or double.NaN) ? "Every error is zero." : "",
        };
    }
}
