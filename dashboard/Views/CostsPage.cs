namespace GridClear.Dashboard.Views;

internal static class CostsPage
{
    private const string PerDay = "cost (EUR per day)";

    private static readonly (string Name, string Colour, Func<Spent, double> Of)[] Parts =
    [
        ("generation", Palette.Grey, day => day.Market),
        ("redispatch without compensation", "#b5475d", day => day.Redispatch - day.Compensation),
        ("compensation", Palette.Sand, day => day.Compensation),
    ];

    public static View Of(Selection of)
    {
        var costs = Costs.ByDesign(of.Run, of.Days);
        var design = of.PickDesign("national").Design.Name;
        var areas = of.Region.IsWhole ? null : new AreaCards(of, of.PickRule());
        IEnumerable<Spent> SpentUnder(string name) =>
            areas is null
                ? costs.First(cost => cost.Design == name).Problems.Select(Spent.Of)
                : areas.Days.First(day => day.Design == name).Problems.Select(Spent.Of);
        return new(
            "Costs",
            "Generation is what the market schedule costs. Redispatch then makes that schedule fit the grid, and compensates the output that it curtails. Nodal needs none."
                + (
                    of.Region.IsWhole
                        ? ""
                        : " These are the costs that arise in this area. They rise with its exports, so they do not say which design is best for it: its welfare does."
                )
        )
        {
            Cards =
            [
                new("by-design", "Average daily cost by design", () =>
                    Stack("design", of.Run.Designs.Select(name => (name, SpentUnder(name))), name =>
                        of.Here.With("design", name)
                    )
                ),
                .. areas is null
                    ?
                    [
                        new(
                            "excess",
                            "Excess over nodal",
                            () => Excess(of, costs),
                            "Real cost is what the final schedule costs more to run. Compensation only moves money from consumers to generators."
                        ),
                        Summary(of, costs),
                    ]
                    : (Card[])[.. areas.Welfare().Select(card => card with { IsWide = false }), .. areas.Results()],
                new(
                    "by-day",
                    of.Run.SpansDays(of.Days)
                        ? $"Average daily cost of {design} by problem"
                        : $"Cost of {design} by day",
                    () =>
                        Stack(
                            "day",
                            SpentUnder(design)
                                .GroupBy(day => day.Date.Iso())
                                .Select(day => (day.Key, day.AsEnumerable())),
                            day => of.Here.To("/days").With("day", day).With("design", design)
                        ) with
                        {
                            X = Axes.Days(of.Run, of.Days),
                        },
                    $"Click a {of.ProblemNoun} to see its {of.Time.Noun}s."
                ),
                new(
                    "by-week",
                    $"Average daily cost of {design} by week",
                    () =>
                        Stack(
                            "ISO week",
                            SpentUnder(design)
                                .GroupBy(day => day.Date.Week())
                                .Select(week => (week.Key, week.AsEnumerable())),
                            week => of.Here.With("days", week)
                        ) with
                        {
                            X = Axes.Weeks(of.Days),
                        },
                    "Click a week to select it."
                        + (of.Run.SpansDays(of.Days) ? " A problem counts in the week of its first day." : "")
                ),
                .. areas is null ? AgainstNodal(of, costs) : [Summary(of, costs)],
            ],
        };
    }

    public const string NeedsNodal =
        "This needs nodal beside another design. Add it to market.designs, and run the study again.";

    /// <summary>For the few tables whose amounts are not divided by days.</summary>
    public static string SumsNote(Selection of) =>
        of.Run.SpansDays(of.Days) ? "Amounts are sums over each problem's days." : "";

    public static Card Summary(Selection of, ImmutableArray<DesignCost> costs) =>
        new Card(
            "average-costs",
            "Average daily costs",
            () =>
                new Listing(Costs.Summary(costs)).Linking("design", design =>
                    of.Here.To("/zones").With("design", design)
                ),
            string.Join(' ', Verdict.CloseCalls(costs))
        )
            .Wide()
            .OfAllAreas(of.Region);

    private static Card[] AgainstNodal(Selection of, ImmutableArray<DesignCost> costs) =>
        [
            new Card("daily-excess", $"Excess over nodal by {of.ProblemNoun}", () => DailyExcess(of, costs)).Wide(),
            new Card("excess-table", "Excess over nodal, with its proven range", () =>
                new Listing(CostTables.Excess(costs)) { IfEmpty = NeedsNodal }
            ).Wide(),
            new Card("weekly", "Average daily costs by week", () =>
                new Listing(CostTables.Weekly(of.Run, of.Days)).Linking("week", week => of.Here.With("days", week))
            ).Wide(),
            new Card(
                "daily",
                $"Every {of.ProblemNoun} and design, as in costs.csv",
                () => Daily(of),
                SumsNote(of)
            ).Wide(),
        ];

    private static Chart Stack(
        string axis,
        IEnumerable<(string Name, IEnumerable<Spent> Problems)> groups,
        Func<string, Address> open
    )
    {
        var all = groups.ToList();
        return new Chart(
            axis,
            PerDay,
            Parts.Select(part =>
                Trace.Of(
                    Mark.Bar,
                    part.Name,
                    part.Colour,
                    all,
                    group => group.Name,
                    group => group.Problems.Sum(part.Of) / group.Problems.Sum(problem => problem.Days)
                ) with
                {
                    Link = i => open(all[i].Name),
                }
            )
        ).Stacked();
    }

    private static Content Excess(Selection of, ImmutableArray<DesignCost> costs)
    {
        if (costs.Length < 2 || costs.FirstOrDefault(cost => cost.Design == "nodal") is not { } nodal)
            return new Notice(NeedsNodal);
        var others = costs.Remove(nodal);
        Trace Part(string name, string colour, Func<DesignCost, double> euros) =>
            Trace.Of(Mark.Bar, name, colour, others, cost => cost.Design, euros) with
            {
                Link = i => of.Here.With("design", others[i].Design),
            };
        return new Chart(
            "design",
            "excess (EUR per day)",
            [
                Part("real cost", "#5d6f85", cost => cost.RealCost - nodal.Total),
                Part("compensation", Palette.Sand, cost => cost.Mean(day => day.Compensation)),
            ]
        ).Stacked();
    }

    private static Content DailyExcess(Selection of, ImmutableArray<DesignCost> costs)
    {
        if (costs.Length < 2 || !of.Run.Designs.Contains("nodal"))
            return new Notice(NeedsNodal);
        var daily = of.Days.Select(day => Costs.ByDesign(of.Run, [day])).ToList();
        return new Chart(
            Axes.Days(of.Run, of.Days),
            new("excess over nodal (%)"),
            [
                .. from design in of.Run.Designs.Index()
                where design.Item != "nodal"
                select Trace.Of(
                    Mark.Line,
                    design.Item,
                    of.Colours.Design(design.Item),
                    Indices(daily.Count),
                    d => of.Days[d].Iso(),
                    d => Costs.ExcessOverNodal(daily[d][design.Index], daily[d])
                ) with
                {
                    Size = 6,
                    Width = 1.2,
                    Link = d => of.Here.To("/days").With("day", of.Days[d].Iso()),
                },
            ]
        )
        {
            HasJointTip = true,
        };
    }

    private static Listing Daily(Selection of)
    {
        var (all, days) = (Costs.Daily(of.Run), of.Days.Select(day => day.Iso()).ToHashSet());
        var table = all.Where(row => days.Contains(all.Texts("date")[row]));
        return new Listing(table).LinkingRows("date", row =>
            of.Here.To("/days").With("day", table.Texts("date")[row]).With("design", table.Texts("design")[row])
        );
    }

    /// <summary>The costs of one problem, in the whole grid or in one area.</summary>
    private sealed record Spent(DateOnly Date, int Days, double Market, double Redispatch, double Compensation)
    {
        public static Spent Of(ProblemCost cost) =>
            new(cost.Date, cost.Days, cost.Market, cost.Redispatch, cost.Compensation);

        public static Spent Of(AreaAccount area) =>
            new(
                area.Entry.Date,
                area.Entry.Days,
                area.Schedule.Generation,
                area.Schedule.Redispatch,
                area.Schedule.Compensation
            );
    }
}
