namespace GridClear.Dashboard.Views;

internal static class UpliftPage
{
    private const int MostUnits = 100;

    private sealed record Kind(string Name, string Figure, string Meaning, Func<UnitDay, double> Of);

    private static readonly Kind[] Kinds =
    [
        new("GLOC", Figure.Gloc, Uplift.Gloc, day => day.Gloc),
        new("LLOC", Figure.Lloc, Uplift.Lloc, day => day.Lloc),
        new("MWP", Figure.Mwp, Uplift.Mwp, day => day.Mwp),
    ];

    public static View Of(Selection of)
    {
        var results = of.PickDesign();
        var (design, rule) = (results.Design.Name, of.RuleOf(results, of.PickRule()));
        var kind = of.Choices.Pick(
            "measure",
            "Measure",
            Kinds,
            kind => kind.Name.ToLowerInvariant(),
            kind => kind.Name
        );
        var units = new Lazy<List<UnitDay>>(() =>
            [.. of.Run.Rules(design).SelectMany(each => UnitUplifts.Of(of.Run, of.Days, design, each))]
        );
        return new(
            "Uplift",
            "Units have minimum outputs and fixed costs, so no price makes all of them content with the schedule. These three measures say how far each pricing rule falls short."
        )
        {
            Cards =
            [
                .. Kinds.Select(each => new Card(
                    each.Name.ToLowerInvariant(),
                    $"{each.Name} by design and rule",
                    () =>
                        PricesPage.ByDesignAndRule(of, $"{each.Name} (EUR per day)", (name, priced) =>
                            Uplift.Mean(of.Run, of.Days, name, priced, each.Figure)
                        ) with
                        {
                            Decimals = 0,
                        },
                    $"The {each.Meaning}."
                )),
                new("by-fuel", $"{kind.Name} under {design}, by rule and fuel", () => ByFuel(of, kind, units.Value)),
                new("average-uplift", "Average daily uplift", () => new Listing(Uplift.Summary(of.Run, of.Days))),
                new("fuels", $"By rule and fuel, under {design}", () => new Listing(UnitUplifts.ByFuel(units.Value))),
                new Card(
                    "losers",
                    $"The units with the largest {kind.Name} under {design}, at {rule.Word()} prices",
                    () =>
                        UnitList(
                            of,
                            units
                                .Value.Where(day => day.Rule == rule && kind.Of(day) > 0)
                                .OrderByDescending(kind.Of)
                                .Take(MostUnits)
                        ) with
                        {
                            IfEmpty = $"No unit has any {kind.Name}.",
                        }
                ).Wide(),
                .. of.Run.Designs.Contains("euphemia") ? Euphemia(of) : [],
            ],
        };
    }

    public static Listing UnitList(Selection of, IEnumerable<UnitDay> units)
    {
        var all = units.ToList();
        return new Listing(
            Report
                .Of("units_uplift", "Each unit's average day", all)
                .Text("unit", day => day.Unit.Id.Text)
                .Text("node", day => of.Grid.Nodes[day.Unit.Node].Id.Text)
                .Text("fuel", day => day.Unit.Fuel)
                .Number("capacity", "MW", 0, day => day.Unit.MaxMw)
                .Figures(day => [day])
                .ToTable()
        )
            .LinkingRows("unit", row => of.OfUnit(all[row].Unit))
            .LinkingRows("node", row => of.OfNode(all[row].Unit.Node));
    }

    private static Chart ByFuel(Selection of, Kind kind, List<UnitDay> units) =>
        new Chart(
            "pricing rule",
            $"{kind.Name} (EUR per day)",
            of.Colours.Fuels.Select(fuel =>
                Trace.Of(
                    Mark.Bar,
                    fuel,
                    of.Colours.Fuel(fuel),
                    units.Where(day => day.Unit.FuelName() == fuel).GroupBy(day => day.Rule),
                    rule => rule.Key.Word(),
                    rule => rule.Sum(kind.Of)
                )
            )
        ).Stacked();

    private static Card[] Euphemia(Selection of)
    {
        Address Open(string day) => of.Here.To("/days").With("design", "euphemia").With("day", day);
        return
        [
            new(
                "welfare-loss",
                "Euphemia's welfare loss",
                () =>
                {
                    var days = UnitUplifts.Euphemia(of.Run, of.Days);
                    var (dates, losses) = (days.Texts("date"), days.Numbers("welfare loss"));
                    return new Chart(
                        Axes.Days(of.Days),
                        new("welfare loss (EUR)"),
                        [
                            new(Mark.Bar, "welfare loss", of.Colours.Design("euphemia"), [.. dates], losses)
                            {
                                Tips =
                                [
                                    .. dates.Select(
                                        (date, d) =>
                                            $"{date}\n{losses[d].Rounded()} EUR in {Words.Count((int)days.Numbers("rounds")[d], "round")}"
                                    ),
                                ],
                                Link = d => Open(dates[d]),
                            },
                        ]
                    )
                    {
                        Caption =
                            $"On average {losses.Average().Rounded()} EUR a day, in {days.Numbers("rounds").Average().Rounded(1)} rounds.",
                    };
                },
                "Euphemia bars units that would lose money, and clears again until none does. The loss is what that adds to national's market cost."
            ),
            new("euphemia", "Euphemia's rounds", () =>
                new Listing(UnitUplifts.Euphemia(of.Run, of.Days)).Linking("date", Open)
            ),
        ];
    }
}
