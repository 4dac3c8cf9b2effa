using System.Globalization;

namespace GridClear.Dashboard.Navigation;

/// <summary>A run and some of its problems, with the pickers that pages share.</summary>
/// <param name="Days">The problems' first dates.</param>
internal sealed record Selection(Choices Choices, StoredRun Run, ImmutableArray<DateOnly> Days)
{
    public Address Here => Choices.Here;

    /// <summary>The area to which the pages are narrowed, or the whole grid.</summary>
    public Region Region { get; init; }

    public Grid Grid => Run.System.Grid;

    public ImmutableArray<Unit> Units => Run.System.Units;

    public ImmutableArray<Storage> Storages => Run.System.Storages;

    /// <summary>The units, then the storages.</summary>
    public IReadOnlyList<Participant> Participants => field ??= Participant.All(Run.System);

    public Palette Colours => field ??= new(Run);

    public Timeline Time => field ??= new([.. Days.Select(Run.System.HorizonOf)]);

    public string Span => Days is [var only] ? Run.NameOf(only) : Words.Count(Run.DaysIn(Days), "day");

    /// <summary>What a reader calls one of these problems.</summary>
    public string ProblemNoun => Run.SpansDays(Days) ? "problem" : "day";

    public static Selection PickDays(Choices choices, StoredRun run) =>
        new(choices, run, PickProblems(choices, run))
        {
            Region = PickRegion(choices, run.System.Grid, "zone", "node", "line", "unit", "storage"),
        };

    public static ImmutableArray<DateOnly> PickProblems(Choices choices, StoredRun run)
    {
        var asked = choices.Here["days"];
        var weeks = run.Days.Select(CostTables.Week).Distinct().ToList();
        List<string> options = ["all", .. weeks.Count > 1 ? weeks : [], .. run.Days.Select(day => day.Iso())];
        if (asked is not null && !options.Contains(asked) && !Matching(run, asked).IsEmpty)
            options.Insert(1, asked);
        var chosen = choices.Pick(
            "days",
            "Days",
            options,
            days => days,
            days => Label(run, days),
            from: choices.Here.Without("hour", "day")
        );
        return Matching(run, chosen);
    }

    /// <param name="dropped">The keys that a change of area makes meaningless.</param>
    public static Region PickRegion(Choices choices, Grid grid, params string[] dropped) =>
        grid.HasAreas
            ? choices.Pick<Region>(
                "area",
                "Area",
                [default, .. grid.Areas().Zones.Select(area => new Region(area))],
                region => region.Area ?? "",
                region => region.Area ?? "all areas",
                from: choices.Here.Without(dropped)
            )
            : NoRegion(choices, "This run has no areas.");

    /// <summary>The whole grid, with a warning if the address asks for an area.</summary>
    public static Region NoRegion(Choices choices, string why)
    {
        if (choices.Here["area"] is { Length: > 0 } asked)
            choices.Reject("area", asked, why);
        return default;
    }

    public bool Holds(int node) => Region.Holds(Grid, node);

    public DesignResults Results(string design) => DesignResults.Of(Run, Days, design);

    public DesignResults PickDesign(string byDefault = "nodal") =>
        Results(Choices.Pick("design", "Design", Run.Designs, design => design, byDefault: byDefault));

    public PricingRule PickRule() => PickRule(Choices, Prices.Rules(Run));

    public static PricingRule PickRule(Choices choices, IReadOnlyList<PricingRule> rules) =>
        choices.Pick(
            "rule",
            "Pricing rule",
            rules,
            rule => rule.Word(),
            rule =>
                rule switch
                {
                    PricingRule.Ip => "ip: marginal",
                    PricingRule.Ch => "ch: convex hull",
                    PricingRule.Join => "join: low uplift",
                    PricingRule.Euphemia => "euphemia",
                }
        );

    /// <summary>The zones by which results are grouped. By default they are the design's own, or the first split's.</summary>
    public Design PickSplit()
    {
        var splits = ZonePrices.Splits(Run);
        var byDefault = splits.Skip(1).FirstOrDefault(split => split.Name == Here["design"])
            ?? splits[Math.Min(1, splits.Length - 1)];
        return Choices.Pick(
            "split",
            "Zones of",
            splits,
            split => split.Name,
            byDefault: byDefault.Name,
            from: Here.Without("zone")
        );
    }

    public PricingRule RuleOf(DesignResults results, PricingRule rule) =>
        Prices.RuleFor(Run, results.Design.Name, rule);

    public Address AtPeriod(int period) => Here.To("/map").With("hour", Time.Starts[period].ToString());

    public Address OfNode(int node) => Drill("node", Grid.Nodes[node].Id.Text);

    public Address OfParticipant(Participant participant) =>
        Drill(participant.IsStorage ? "storage" : "unit", participant.Id);

    public Address OfLine(string line) => Here.To("/map").With("line", line);

    public Address OfZone(string split, string zone) => Here.To("/zones").With("split", split).With("zone", zone);

    private Address Drill(string key, string id) =>
        (Here["split"] is { } split ? Here.To("/zones").With("split", split) : Here.To("/zones")).With(key, id);

    // A problem is shown whole, so the label says what a choice has grown to.
    private static string Label(StoredRun run, string days)
    {
        if (days == "all")
            return $"all ({Words.Count(run.DayCount, "day")})";
        if (!run.SpansDays(run.Days))
            return days;
        var problems = Matching(run, days);
        return days == problems[0].Iso()
            ? run.NameOf(problems[0])
            : $"{days} ({Words.Count(run.DaysIn(problems), "day")} from {problems[0].Iso()})";
    }

    // Days, ISO weeks and ranges, parted by commas. Nothing matches unless every part does. A day or a range takes each
    // problem that it touches, and a week those that begin in it, as in the weekly costs.
    private static ImmutableArray<DateOnly> Matching(StoredRun run, string asked)
    {
        static bool IsDay(string text, out DateOnly day) =>
            DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out day);
        bool Holds(string part, DateOnly problem) =>
            part.Split("..") is [var from, var to]
                ? IsDay(from, out var first)
                    && IsDay(to, out var last)
                    && run.DatesOf(problem).Any(day => first <= day && day <= last)
                : part == "all" || part == problem.Week() || run.DatesOf(problem).Any(day => part == day.Iso());
        var parts = asked.Split(',');
        return parts.All(part => run.Days.Any(day => Holds(part, day)))
            ? [.. run.Days.Where(day => parts.Any(part => Holds(part, day)))]
            : [];
    }
}
