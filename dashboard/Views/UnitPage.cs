namespace GridClear.Dashboard.Views;

internal static class UnitPage
{
    public static View Of(Zoning zoning, int s)
    {
        var (of, results, rule, _, _) = zoning;
        var (unit, time) = (of.Units[s], of.Time);
        Lazy<ImmutableArray<double>> Output(ScheduleStage stage) =>
            new(() => results.Output(stage, 1, other => other == s ? 0 : -1).Values);
        var (market, final) = (Output(ScheduleStage.Market), Output(ScheduleStage.Redispatch));
        var price = new Lazy<ByPeriod<double>>(() => results.PriceAt(unit.Node, of.RuleOf(results, rule)));
        double[] available =
        [
            .. time.Hours.Select(hour => unit.MaxMw * of.Run.System.Availability(unit.Profile, hour)),
        ];
        return new(
            $"Unit {unit.Id.Text}",
            string.Join(", ", new[] { unit.FuelName(), unit.PlantType }.Where(text => text.Length > 0))
        )
        {
            Tiles =
            [
                new("Output when on", $"{unit.MinMw.Rounded()} to {unit.MaxMw.Rounded()} MW"),
                new("Marginal cost", $"{unit.MarginalCost.Rounded(2)} EUR/MWh"),
                new(
                    "No-load cost",
                    $"{unit.NoLoadCost.Rounded()} EUR/h",
                    unit.StartCost > 0 ? $"and {unit.StartCost.Rounded()} EUR a start" : ""
                ),
                new(
                    "Minimum up time",
                    $"{unit.MinUpHours.Exact()} h",
                    unit.MinDownHours > 0 ? $"and {unit.MinDownHours.Exact()} h down" : ""
                ),
            ],
            Cards =
            [
                new("unit-output", $"Output under {results.Design.Name}", () =>
                    time.Chart(
                        "power (MW)",
                        [
                            time.Layer("final", of.Colours.Fuel(unit.FuelName()), final.Value),
                            time.Line("market", Palette.Ink, market.Value),
                            time.Line("available", Palette.Grey, available) with
                            {
                                IsDashed = true,
                            },
                        ],
                        of.AtHour
                    ) with
                    {
                        Decimals = 1,
                    }
                ),
                new("unit-price", $"Its {zoning.Priced}", () =>
                {
                    var capped = CappedPrices.Of(price.Value, of.Run.PriceCap);
                    return time.Chart(
                            "price (EUR/MWh)",
                            [
                                time.Line("price", of.Colours.Design(results.Design.Name), capped.Values.Values),
                                time.Line(
                                    "marginal cost",
                                    Palette.Ink,
                                    [.. time.Hours.Select(_ => unit.MarginalCost)]
                                ) with
                                {
                                    IsDashed = true,
                                },
                            ],
                            of.AtHour
                        )
                        .Capped(capped);
                }),
                new("unit-uplift", $"Its average day under {results.Design.Name}, by rule", () =>
                    new Listing(
                        Report
                            .Of(
                                "uplift_of_unit",
                                "The unit's average day",
                                of.Run.Rules(results.Design.Name)
                                    .Select(each => UnitUplifts.Of(of.Run, of.Days, results.Design.Name, each)[s])
                            )
                            .Text("rule", day => day.Rule.Word())
                            .Figures(day => [day])
                            .ToTable()
                    )
                ),
                new("hours", "Its hours", () =>
                    new Listing(
                        Report
                            .Of("hours_of_unit", "The unit's hours", Indices(time.Hours.Length))
                            .Text("hour", t => Timeline.Label(time.Hours[t]))
                            .Number("price", "EUR/MWh", 2, t => price.Value[0, t], "uncapped")
                            .Number("available", "MW", 1, t => available[t])
                            .Number("market", "MW", 1, t => market.Value[t], "output in the market schedule")
                            .Number("final", "MW", 1, t => final.Value[t], "output after redispatch")
                            .ToTable()
                    ).LinkingRows("hour", of.AtHour)
                ),
            ],
        };
    }
}
