using System.Globalization;

namespace GridClear.Dashboard.Navigation;

/// <summary>A run and some of its days, with the pickers that pages share.</summary>
internal sealed record Selection(Choices Choices, StoredRun Run, ImmutableArray<DateOnly> Days)
{
    public Address Here => Choices.Here;

    public Grid Grid => Run.System.Grid;

    public ImmutableArray<Unit> Units => Run.System.Units;

    public Palette Colours => field ??= new(Run);

    public Timeline Time => field ??= new(Series.Hours(Run, Days));

    public string Period => Days is [var only] ? only.Iso() : Words.Count(Days.Length, "day");

    public static Selection PickDays(Choices choices, StoredRun run)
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
            days => days == "all" ? $"all ({Words.Count(run.Days.Length, "day")})" : days,
            from: choices.Here.Without("hour", "day")
        );
        return new(choices, run, Matching(run, chosen));
    }

    public DesignHours Results(string design) => DesignHours.Of(Run, Days, design);

    public DesignHours PickDesign(string byDefault = "nodal") =>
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

    public PricingRule RuleOf(DesignHours results, PricingRule rule) => Prices.RuleFor(Run, results.Design.Name, rule);

    public Address AtHour(int hour) => Here.To("/map").With("hour", Time.Hours[hour].ToString());

    public Address OfNode(int node) => Drill("node", Grid.Nodes[node].Id.Text);

    public Address OfUnit(Unit unit) => Drill("unit", unit.Id.Text);

    public Address OfLine(string line) => Here.To("/map").With("line", line);

    public Address OfZone(string split, string zone) => Here.To("/zones").With("split", split).With("zone", zone);

    private Address Drill(string key, string id) =>
        (Here["split"] is { } split ? Here.To("/zones").With("split", split) : Here.To("/zones")).With(key, id);

    // Days, ISO weeks and ranges, parted by commas. Nothing matches unless every part does.
    private static ImmutableArray<DateOnly> Matching(StoredRun run, string asked)
    {
        static bool IsDay(string text, out DateOnly day) =>
            DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out day);
        static bool Holds(string part, DateOnly day) =>
            part.Split("..") is [var from, var to]
                ? IsDay(from, out var first) && IsDay(to, out var last) && first <= day && day <= last
                : part == "all" || part == day.Iso() || part == day.Week();
        var parts = asked.Split(',');
        return parts.All(part => run.Days.Any(day => Holds(part, day)))
            ? [.. run.Days.Where(day => parts.Any(part => Holds(part, day)))]
            : [];
    }
}
