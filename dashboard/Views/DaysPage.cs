namespace GridClear.Dashboard.Views;

internal static class DaysPage
{
    public static View Of(Selection period)
    {
        var typical = PaperTables.Representative(period.Run, period.Days);
        string Label(DateOnly day) =>
            day.Iso()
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
        var date = period.Choices.Pick("day", "Day", period.Days, day => day.Iso(), Label);
        var of = new Selection(period.Choices, period.Run, [date]);
        var (results, rule) = (of.PickDesign("national"), of.PickRule());
        Chart Stack(ScheduleStage stage) => Dispatch.WithDemand(of, results, stage, _ => true);
        var flows = new Lazy<(ByPeriod<double> Market, ByPeriod<double> Final)>(() =>
            (results.Flows(ScheduleStage.Market), results.Flows(ScheduleStage.Redispatch))
        );
        return new(
            date.Iso(),
            $"One day under {results.Design.Name}, hour by hour. Click an hour to see it on the map."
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
                new(
                    "curtailment",
                    "Curtailment",
                    () => Curtailment(of, results),
                    "Output that units with a weather profile could give, and do not in the final schedule."
                ),
                new("binding", "Lines that bind or are overloaded", () =>
                    Binding(of, results, flows.Value.Market, flows.Value.Final)
                ),
                new Card("lines", "The lines that bind or are overloaded", () =>
                    new Listing(
                        Congestion.Lines(
                            of.Grid,
                            Congestion.Uses(of.Run, flows.Value.Market),
                            Congestion.Uses(of.Run, flows.Value.Final)
                        )
                    )
                    {
                        IfEmpty = "No line reaches its limit.",
                    }.Linking("line", line =>
                        of.OfLine(line).With("days", date.Iso()).With("design", results.Design.Name)
                    )
                ).Wide(),
                new("prices", $"Hourly {rule.Word()} price, averaged over locations", () =>
                    PricesPage.Hourly(of, PricesPage.Curves(of, rule))
                ),
                new("uplift", "The day's uplift", () => new Listing(Uplift.Summary(of.Run, of.Days))),
                CostsPage.Summary(of, Costs.ByDesign(of.Run, of.Days)) with
                {
                    Title = "The day's costs",
                },
                .. results.Design.Kind == DesignKind.Euphemia
                    ? new[]
                    {
                        new Card(
                            "rounds",
                            "Euphemia's rounds",
                            () =>
                                new Listing(of.Run.Market(of.Run.Entry(date, "euphemia")).Read(ArtifactTables.Rounds)),
                            "Round 0 is the national schedule."
                        ).Wide(),
                    }
                    : [],
            ],
        };
    }

    private static ByPeriod<double> Output(Selection of, ScheduleStage stage, DesignHours results) =>
        results.Output(stage, of.Units.Length, s => s);

    private static IEnumerable<Trace> ByFuel(Selection of, ByPeriod<double> byUnit) =>
        Dispatch.Layers(
            of,
            byUnit.SumBy(of.Colours.Fuels.Length, s => of.Colours.Fuels.IndexOf(of.Units[s].FuelName()))
        );

    private static Content Changes(Selection of, DesignHours results)
    {
        var change = Output(of, ScheduleStage.Redispatch, results).Minus(Output(of, ScheduleStage.Market, results));
        var down = ByFuel(of, change.Map(mw => Math.Min(mw, 0))).ToList();
        var up = ByFuel(of, change.Map(mw => Math.Max(mw, 0)))
            .Select(layer => layer with { InLegend = !down.Exists(other => other.Name == layer.Name) });
        return Stacked(of, "change (MW)", [.. down, .. up], "The market schedule fits the grid, so nothing changes.");
    }

    private static Content Curtailment(Selection of, DesignHours results)
    {
        var (available, output) = (
            of.Run.System.DataOf(of.Days[0]).MaxOutput,
            Output(of, ScheduleStage.Redispatch, results)
        );
        var unused = ByPeriod.Create(output.Items, output.Periods, (s, t) =>
            of.Units[s].Profile.Length > 0 ? available[s, t] - output[s, t] : 0
        );
        return Stacked(
            of,
            "curtailed (MW)",
            [.. ByFuel(of, unused)],
            "Nothing with a profile is curtailed on this day."
        );
    }

    private static Content Stacked(Selection of, string axis, Trace[] layers, string ifNone) =>
        layers.Length == 0 ? new Notice(ifNone) : of.Time.Chart(axis, layers, of.AtHour).Stacked();

    private static Chart Binding(Selection of, DesignHours results, ByPeriod<double> market, ByPeriod<double> final)
    {
        double[] Count(ByPeriod<double> flows, Func<LineUse, int> hours) =>
            [
                .. Indices(flows.Periods)
                    .Select(t => (double)Congestion.Uses(of.Run, new(1, flows.At(t).Frozen())).Sum(hours)),
            ];
        return of.Time.Chart(
            "number of lines",
            [
                .. results.IsRedispatched
                    ? new[]
                    {
                        of.Time.Layer("overloaded before redispatch", "#d7263d", Count(market, use => use.HoursOver)),
                    }
                    : [],
                of.Time.Layer("at the limit in the end", Palette.Amber, Count(final, use => use.HoursAtLimit)),
            ],
            of.AtHour
        ) with
        {
            Decimals = 0,
        };
    }
}
