namespace GridClear.Dashboard.Views;

internal static class UnitPage
{
    /// <summary>What the input gives a unit in each period.</summary>
    private sealed record Given(double[] Least, double[] Available, double[] MarginalCost);

    public static View Of(Zoning zoning, int s)
    {
        var (of, results, rule, _, _) = zoning;
        var unit = of.Units[s];
        Lazy<ImmutableArray<double>> Output(ScheduleStage stage) =>
            new(() => results.Output(stage, 1, other => other == s ? 0 : -1).Values);
        var market = Output(ScheduleStage.Market);
        var final = Output(ScheduleStage.Redispatch);
        var price = new Lazy<ByPeriod<double>>(() => results.PriceAt(unit.Node, of.RuleOf(results, rule)));
        var given = new Lazy<Given>(() => GivenTo(of, s));
        var hasFloor = unit.MinProfile.Length > 0 || unit.MinMw < 0;
        Trace Dashed(string name, string colour, double[] values) =>
            of.Time.Line(name, colour, values) with
            {
                IsDashed = true,
            };
        return new(
            $"Unit {unit.Id.Text}",
            string.Join(", ", new[] { of.Participants[s].Kind, unit.PlantType }.Where(text => text.Length > 0))
        )
        {
            Tiles = [.. ResourceTiles.Of(unit)],
            Cards =
            [
                new("unit-output", $"Output under {results.Design.Name}", () =>
                    of.Time.Chart(
                        "power (MW)",
                        [
                            of.Time.Layer("final", of.Colours.Fuel(of.Participants[s].Kind), final.Value),
                            of.Time.Line("market", Palette.Ink, market.Value),
                            Dashed("available", Palette.Grey, given.Value.Available),
                            .. hasFloor ? new[] { Dashed("least", Palette.Red, given.Value.Least) } : [],
                        ],
                        of.AtPeriod
                    ) with
                    {
                        Decimals = 1,
                    }
                ),
                new(
                    "unit-price",
                    $"Its {zoning.Priced}",
                    () => Price(zoning, price.Value, Dashed("marginal cost", Palette.Ink, given.Value.MarginalCost)),
                    unit.CostSteps.IsEmpty ? "" : "The marginal cost is that below the first cost step."
                ),
                ByRule(zoning, s),
                .. unit.CostSteps.IsEmpty ? [] : new[] { new Card("cost-steps", "Its cost steps", () => Steps(unit)) },
                new("hours", $"Its {of.Time.Noun}s", () =>
                    new Listing(
                        of.Time.Table("hours_of_unit", "The unit's periods")
                            .Number("price", "EUR/MWh", 2, t => price.Value[0, t], "uncapped")
                            .Number("available", "MW", 1, t => given.Value.Available[t])
                            .Number("market", "MW", 1, t => market.Value[t], "output in the market schedule")
                            .Number("final", "MW", 1, t => final.Value[t], "output after redispatch")
                            .If(hasFloor, report =>
                                report.Number("least", "MW", 1, t => given.Value.Least[t], "when on")
                            )
                            .If(unit.FuelPrice.Length > 0, report =>
                                report.Number(
                                    "marginal cost",
                                    "EUR/MWh",
                                    2,
                                    t => given.Value.MarginalCost[t],
                                    "with the fuel price"
                                )
                            )
                            .ToTable()
                    ).LinkingRows("hour", of.AtPeriod)
                )
                {
                    IsWide = !unit.CostSteps.IsEmpty,
                },
            ],
        };
    }

    public static Chart Price(Zoning zoning, ByPeriod<double> price, params Trace[] beside)
    {
        var of = zoning.Of;
        var capped = CappedPrices.Of(price, of.Time.Weights, of.Run.PriceCap);
        var line = of.Time.Line("price", of.Colours.Design(zoning.Results.Design.Name), capped.Values.Values);
        return of.Time.Chart("price (EUR/MWh)", [line, .. beside], of.AtPeriod).Capped(capped);
    }

    /// <summary>The profit and uplift of a unit or a storage.</summary>
    public static Card ByRule(Zoning zoning, int participant)
    {
        var of = zoning.Of;
        var design = zoning.Results.Design.Name;
        return new("unit-uplift", $"Its average day under {design}, by rule", () =>
            new Listing(
                Report
                    .Of(
                        "uplift_of_unit",
                        "Its average day",
                        of.Run.Rules(design).Select(rule => UnitUplifts.Of(of.Run, of.Days, design, rule)[participant])
                    )
                    .Text("rule", day => day.Rule.Word())
                    .Figures(day => [day])
                    .ToTable()
            )
        );
    }

    private static Given GivenTo(Selection of, int s)
    {
        var parts = Series.SideBySide(of.Days, day =>
        {
            var data = of.Run.System.DataOf(day);
            return new Given(data.MinOutput.Row(s), data.MaxOutput.Row(s), data.MarginalCost.Row(s));
        });
        return new(
            [.. parts.SelectMany(part => part.Least)],
            [.. parts.SelectMany(part => part.Available)],
            [.. parts.SelectMany(part => part.MarginalCost)]
        );
    }

    private static Listing Steps(Unit unit) =>
        new(
            Report
                .Of("cost_steps_of_unit", "The unit's cost steps", unit.CostSteps)
                .Number("above", "MW", 1, step => step.AboveMw)
                .Number(
                    "extra cost",
                    "EUR/MWh",
                    2,
                    step => step.ExtraCost,
                    "on top of the marginal cost, up to the next step"
                )
                .ToTable()
        );
}
