using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>One design of a run, over some days and at one rule's prices.</summary>
internal sealed class Standing(
    StoredRun run,
    IReadOnlyList<DateOnly> days,
    string design,
    PricingRule rule,
    Region region = default
)
{
    public ImmutableArray<DesignCost> All { get; } = Costs.ByDesign(run, days);

    public DesignCost Cost => All.First(cost => cost.Design == design);

    private bool IsPriced =>
        Prices.RuleFor(run, design, rule) is var own && (own == rule || own == PricingRule.Euphemia);

    private PriceLevel Level => field ??= Prices.Level(run, days, design, Prices.RuleFor(run, design, rule), region);

    private AreaDay Area => field ??= AreaAccounts.Day(run, days, design, rule, region);

    /// <summary>A figure that is found in one way for the whole grid, and in another for an area.</summary>
    public double Either(Func<double> ofWhole, Func<AreaDay, double> ofArea) =>
        region.IsWhole ? ofWhole() : ofArea(Area);

    public double Mean(Func<ProblemCost, double> ofWhole, Func<AreaSchedule, double> ofArea) =>
        Either(() => Cost.Mean(ofWhole), area => area.Mean(account => ofArea(account.Schedule)));

    public double Priced(Func<double> ofWhole, Func<AreaAccount, double> ofArea) =>
        IsPriced ? Either(ofWhole, area => area.Mean(ofArea)) : double.NaN;

    /// <summary>An area's, against national.</summary>
    public double WelfareGain() =>
        IsPriced && run.Designs.Contains("national")
            ? Area.AgainstNational([AreaAccounts.Day(run, days, "national", rule, region)], account => account.Welfare)
            : double.NaN;

    public double Saving() => (All.FirstOrDefault(cost => cost.Design == "national")?.Total ?? double.NaN) - Cost.Total;

    public double Price(Func<PriceLevel, double> figure) => IsPriced ? figure(Level) : double.NaN;

    public double Daily(string figure) =>
        IsPriced ? Uplift.Mean(run, days, design, Prices.RuleFor(run, design, rule), figure, region) : double.NaN;

    public double NetRent() =>
        IsPriced
            ? run.PerDay(days, day => LineFlows.NetRent(run, run.Entry(day, design), Prices.RuleFor(run, design, rule)))
            : double.NaN;
}

/// <summary>A result that is one number per design, by which runs are compared. It is NaN where a run lacks it.</summary>
internal sealed record Measure(string Key, string Name, string Unit, int Decimals, Func<Standing, double> Of)
{
    private const string PerDay = "EUR per day",
        PerMwh = "EUR/MWh";

    /// <summary>Whether an area has no such figure.</summary>
    public bool NeedsWhole { get; private init; }

    /// <summary>Whether only an area has it.</summary>
    public bool NeedsArea { get; private init; }

    private static ImmutableArray<Measure> All { get; } =
    [
        new("total", "total cost", PerDay, 0, of => of.Cost.Total) { NeedsWhole = true },
        new("welfare", "gain in welfare against national", PerDay, 0, of => of.WelfareGain()) { NeedsArea = true },
        new("export", "net export", "MWh per day", 0, of => of.Mean(_ => double.NaN, area => area.NetExport))
        {
            NeedsArea = true,
        },
        new("generation", "generation cost", PerDay, 0, of => of.Mean(day => day.Market, area => area.Generation)),
        new("redispatch", "redispatch cost", PerDay, 0, of => of.Mean(day => day.Redispatch, area => area.Redispatch)),
        new("compensation", "compensation", PerDay, 0, of =>
            of.Mean(day => day.Compensation, area => area.Compensation)
        ),
        new("excess", "excess over nodal", "%", 2, of => Costs.ExcessOverNodal(of.Cost, of.All)) { NeedsWhole = true },
        new("saving", "saving against national", PerDay, 0, of => of.Saving()) { NeedsWhole = true },
        new("adder", "redispatch adder", PerMwh, 2, of => of.Either(() => of.Cost.Adder, area => area.Adder)),
        new("unserved", "unserved energy", "MWh per day", 2, of => of.Cost.Mean(day => day.Unserved))
        {
            NeedsWhole = true,
        },
        new("gap", "worst gap", "%", 3, of => 100 * of.Cost.WorstGap) { NeedsWhole = true },
        new("mean-price", "mean price, capped", PerMwh, 2, of => of.Price(level => level.Mean)),
        new("median-price", "median price", PerMwh, 2, of => of.Price(level => level.Median)),
        new("price-deviation", "price deviation, capped", PerMwh, 2, of => of.Price(level => level.Deviation)),
        new("weighted-price", "demand-weighted price", PerMwh, 2, of => of.Price(level => level.WeightedMean)),
        new("capped", "share of prices capped", "%", 2, of => of.Price(level => 100 * level.CappedShare)),
        new("gloc", "GLOC", PerDay, 0, of => of.Daily(Figure.Gloc)),
        new("lloc", "LLOC", PerDay, 0, of => of.Daily(Figure.Lloc)),
        new("mwp", "make-whole payments", PerDay, 0, of => of.Daily(Figure.Mwp)),
        new("network-loc", "network LOC", PerDay, 0, of => of.Daily(Figure.NetworkLoc)) { NeedsWhole = true },
        new("payments", "consumers' payments", PerDay, 0, of =>
            of.Priced(() => of.Daily(Figure.Payments), area => area.Payments)
        ),
        new("rent", "congestion rent", PerDay, 0, of => of.Priced(of.NetRent, area => area.Rent)),
    ];

    public static ImmutableArray<Measure> For(Region region) =>
        All.RemoveAll(measure => region.IsWhole ? measure.NeedsArea : measure.NeedsWhole);
}
