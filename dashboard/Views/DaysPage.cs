namespace GridClear.Dashboard.Views;

internal static class DaysPage
{
    public static View Of(Selection period)
    {
        var typical = PaperTables.Representative(period.Run, period.Days);
        string Label(DateOnly day) =>
            period.Run.NameOf(day)
            + (
                typical.Length < 3
                    ? ""
                    : typical.IndexOf(day) switch
                    {
                        0 => " · low prices",
                        1 => " · medium prices",
                        2 => " · high prices",
                        _ => "",
                    }
            );
        // Any day of a problem opens the whole of it.
        foreach (var problem in period.Days)
            if (period.Run.DatesOf(problem).Any(day => day.Iso() == period.Here["day"]))
                period.Choices.Pin("day", problem.Iso());
        var date = period.Choices.Pick(
            "day",
            period.Run.SpansDays(period.Days) ? "Problem" : "Day",
            period.Days,
            day => day.Iso(),
            Label
        );
        var of = new Selection(period.Choices, period.Run, [date]) { Region = period.Region };
        var (results, rule) = (of.PickDesign("national"), of.PickRule());
        Chart Stack(ScheduleStage stage) => Dispatch.WithDemand(of, results, stage, of.Holds);
        Lazy<LineLoads> Loads(ScheduleStage stage) => new(() => new(of.Run, results.Entries.Single(), stage));
        var market = Loads(ScheduleStage.Market);
        var final = Loads(ScheduleStage.Redispatch);
        Address OpenLine(string line) => of.OfLine(line).With("days", date.Iso()).With("design", results.Design.Name);
        var days = of.Run.DaysOf(date);
        var whose = days == 1 ? "The day's" : "An average day's";
        return new(
            of.Span,
            (days == 1 ? "One day" : $"{Words.Count(days, "day")} solved as one problem")
                + $" under {results.Design.Name}, {of.Time.Noun} by {of.Time.Noun}. Click {of.Time.OnePeriod} to see it on the map."
        )
        {
            Cards =
            [
                new("market", "Dispatch in the market", () => Stack(ScheduleStage.Market))
                {
                    IsWide = !results.IsRedispatched,
                },
                .. results.IsRedispatched
                    ? new Card[]
                    {
                        new("final", "Dispatch after redispatch", () => Stack(ScheduleStage.Redispatch)),
                        new Card(
                            "redispatch",
                            "What redispatch changes",
                            () => Changes(of, results),
                            "Output turned up stands above the axis, and output turned down below it."
                        ).Wide(),
                    }
                    : [],
                .. StorageCards.Levels(of, results, rule),
                new(
                    "curtailment",
                    "Curtailment",
                    () => Curtailment(of, results),
                    "Output that units with a weather profile could give, and do not in the final schedule."
                ),
                new("binding", "Lines that bind or are overloaded", () =>
                    Binding(of, results, market.Value, final.Value)
                ),
                new Card("lines", "The lines that bind or are overloaded", () =>
                    new Listing(Congestion.Lines(of.Grid, market.Value.Uses(), final.Value.Uses(), of.Region))
                    {
                        IfEmpty = "No line reaches its limit.",
                    }.Linking("line", OpenLine)
                ).Wide(),
                .. OutageCards.Of(of, results, null, OpenLine),
                new("prices", of.Time.Periodic($"{rule.Word()} price, averaged over {Prices.Counted(of.Grid)}"), () =>
                    PricesPage.OverTime(of, PricesPage.Curves(of, rule))
                ),
                new("uplift", $"{whose} uplift", () => new Listing(Uplift.Summary(of.Run, of.Days, of.Region))),
                .. new AreaCards(of, rule).Results(),
                (CostsPage.Summary(of, Costs.ByDesign(of.Run, of.Days)) with { Title = $"{whose} costs" }).OfAllAreas(
                    of.Region
                ),
                .. results.Design.Kind == DesignKind.Euphemia
                    ? new[]
                    {
                        new Card(
                            "rounds",
                            "Euphemia's rounds",
                            () =>
                                new Listing(of.Run.Market(of.Run.Entry(date, "euphemia")).Read(ArtifactTables.Rounds)),
                            "Round 0 is the national schedule."
                        )
                            .Wide()
                            .OfAllAreas(of.Region),
                    }
                    : [],
            ],
        };
    }

    private static ByPeriod<double> Output(Selection of, ScheduleStage stage, DesignResults results) =>
        results.Output(stage, of.Participants.Count, p => p);

    private static IEnumerable<Trace> ByFuel(Selection of, ByPeriod<double> byParticipant)
    {
        var fuel = Dispatch.FuelOf(of);
        return Dispatch.Layers(
            of,
            byParticipant.Grouped(of.Colours.Fuels.Length, p => of.Holds(of.Participants[p].Node) ? fuel[p] : -1)
        );
    }

    private static Content Changes(Selection of, DesignResults results)
    {
        var change = Output(of, ScheduleStage.Redispatch, results).Minus(Output(of, ScheduleStage.Market, results));
        var down = ByFuel(of, change.Map(mw => Math.Min(mw, 0))).ToList();
        var up = ByFuel(of, change.Map(mw => Math.Max(mw, 0)))
            .Select(layer => layer with { InLegend = !down.Exists(other => other.Name == layer.Name) });
        return Stacked(
            of,
            "change (MW)",
            [.. down, .. up],
            of.Region.IsWhole
                ? "The market schedule fits the grid, so nothing changes."
                : "Nothing changes in this area."
        );
    }

    private static Content Curtailment(Selection of, DesignResults results)
    {
        var available = of.Run.System.DataOf(of.Days[0]).MaxOutput;
        var output = Output(of, ScheduleStage.Redispatch, results);
        var unused = ByPeriod.Create(available.Items, available.Periods, (s, t) =>
            of.Units[s].Profile.Length > 0 ? available[s, t] - Math.Max(0, output[s, t]) : 0
        );
        return Stacked(of, "curtailed (MW)", [.. ByFuel(of, unused)], "Nothing with a profile is curtailed.");
    }

    private static Content Stacked(Selection of, string axis, Trace[] layers, string ifNone) =>
        layers.Length == 0 ? new Notice(ifNone) : of.Time.Chart(axis, layers, of.AtPeriod).Stacked();

    private static Chart Binding(Selection of, DesignResults results, LineLoads market, LineLoads final)
    {
        double[] Count(LineLoads loads, Func<LineUse, double> hours) =>
            [
                .. Indices(of.Time.Starts.Length)
                    .Select(t =>
                        (double)loads.UsesAt(t).Count(use => hours(use) > 0 && of.Region.Touches(of.Grid, use.Line))
                    ),
            ];
        return of.Time.Chart(
            "number of lines",
            [
                .. results.IsRedispatched
                    ? new[]
                    {
                        of.Time.Beside("overloaded before redispatch", "#d7263d", Count(market, use => use.HoursOver)),
                    }
                    : [],
                of.Time.Beside("at the limit in the end", Palette.Amber, Count(final, use => use.HoursAtLimit)),
            ],
            of.AtPeriod
        ) with
        {
            Decimals = 0,
        };
    }
}
