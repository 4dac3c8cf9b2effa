namespace GridClear.Dashboard.Views;

internal static class UpliftPage
{
    private const int MostUnits = 100;

    private sealed record Kind(string Name, string Figure, string Meaning, Func<AverageDay, double> Of);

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
        var units = new Lazy<List<AverageDay>>(() =>
            [
                .. of
                    .Run.Rules(design)
                    .SelectMany(each => UnitUplifts.Of(of.Run, of.Days, design, each))
                    .Where(day => of.Holds(day.Participant.Node)),
            ]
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
                            Uplift.Mean(of.Run, of.Days, name, priced, each.Figure, of.Region)
                        ) with
                        {
                            Decimals = 0,
                        },
                    $"The {each.Meaning}."
                )),
                new("by-fuel", $"{kind.Name} under {design}, by rule and fuel", () => ByFuel(of, kind, units.Value)),
                new("average-uplift", "Average daily uplift", () =>
                    new Listing(Uplift.Summary(of.Run, of.Days, of.Region))
                ),
                new("fuels", $"By rule and fuel, under {design}", () => new Listing(UnitUplifts.ByFuel(units.Value))),
                new Card(
                    "losers",
                    $"The {(of.Storages.IsEmpty ? "units" : "units and storages")} with the largest {kind.Name} under {design}, at {rule.Word()} prices",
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
                .. of.Run.Designs.Contains("euphemia") ? Euphemia(of).Select(card => card.OfAllAreas(of.Region)) : [],
            ],
        };
    }

    public static Listing UnitList(Selection of, IEnumerable<AverageDay> units)
    {
        var all = units.ToList();
        return new Listing(
            Report
                .Of("units_uplift", "Each unit's average day", all)
                .Text("unit", day => day.Participant.Id)
                .Text("node", day => of.Grid.Nodes[day.Participant.Node].Id.Text)
                .Text("fuel", day => day.Participant.IsStorage ? day.Participant.Kind : day.Participant.Fuel)
                .Number(
                    "capacity",
                    "MW",
                    0,
                    day => day.Participant.CapacityMw,
                    "for a storage, the most that it discharges"
                )
                .Figures(day => [day])
                .ToTable()
        )
            .LinkingRows("unit", row => of.OfParticipant(all[row].Participant))
            .LinkingRows("node", row => of.OfNode(all[row].Participant.Node));
    }

    private static Chart ByFuel(Selection of, Kind kind, List<AverageDay> units) =>
        new Chart(
            "pricing rule",
            $"{kind.Name} (EUR per day)",
            of.Colours.Fuels.Select(fuel =>
                Trace.Of(
                    Mark.Bar,
                    fuel,
                    of.Colours.Fuel(fuel),
                    units.Where(day => day.Participant.Kind == fuel).GroupBy(day => day.Rule),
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
                    var dates = days.Texts("date");
                    var losses = days.Numbers("welfare loss");
                    double[] daily = [.. losses.Select((loss, d) => loss / of.Run.DaysOf(of.Days[d]))];
                    return new Chart(
                        Axes.Days(of.Run, of.Days),
                        new("welfare loss (EUR per day)"),
                        [
                            new(Mark.Bar, "welfare loss", of.Colours.Design("euphemia"), [.. dates], daily)
                            {
                                Tips =
                                [
                                    .. of.Days.Select(
                                        (problem, d) =>
                                            $"{of.Run.NameOf(problem)}\n{losses[d].Rounded()} EUR in {Words.Count((int)days.Numbers("rounds")[d], "round")}"
                                    ),
                                ],
                                Link = d => Open(dates[d]),
                            },
                        ]
                    )
                    {
                        Caption =
                            $"On average {(losses.Sum() / of.Run.DaysIn(of.Days)).Rounded()} EUR a day, in {days.Numbers("rounds").Average().Rounded(1)} rounds.",
                    };
                },
                "Euphemia bars units that would lose money, and clears again until none does. The loss is what that adds to national's market cost."
            ),
            new(
                "euphemia",
                "Euphemia's rounds",
                () => new Listing(UnitUplifts.Euphemia(of.Run, of.Days)).Linking("date", Open),
                CostsPage.SumsNote(of)
            ),
        ];
    }
}
