using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>One design of a run, over some days and at one rule's prices.</summary>
internal sealed class Standing(StoredRun run, IReadOnlyList<DateOnly> days, string design, PricingRule rule)
{
    public ImmutableArray<DesignCost> All { get; } = Costs.ByDesign(run, days);

    public DesignCost Cost => All.First(cost => cost.Design == design);

    private bool IsPriced =>
        Prices.RuleFor(run, design, rule) is var own && (own == rule || own == PricingRule.Euphemia);

    private PriceLevel Level => field ??= Prices.Level(run, days, design, Prices.RuleFor(run, design, rule));

    public double Price(Func<PriceLevel, double> figure) => IsPriced ? figure(Level) : double.NaN;

    public double Daily(string figure) =>
        IsPriced ? Uplift.Mean(run, days, design, Prices.RuleFor(run, design, rule), figure) : double.NaN;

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

    public static ImmutableArray<Measure> All { get; } =
    [
        new("total", "total cost", PerDay, 0, of => of.Cost.Total),
        new("generation", "generation cost", PerDay, 0, of => of.Cost.Mean(day => day.Market)),
        new("redispatch", "redispatch cost", PerDay, 0, of => of.Cost.Mean(day => day.Redispatch)),
        new("compensation", "compensation", PerDay, 0, of => of.Cost.Mean(day => day.Compensation)),
        new("excess", "excess over nodal", "%", 2, of => Costs.ExcessOverNodal(of.Cost, of.All)),
        new("saving", "saving against national", PerDay, 0, of =>
            (of.All.FirstOrDefault(cost => cost.Design == "national")?.Total ?? double.NaN) - of.Cost.Total
        ),
        new("adder", "redispatch adder", PerMwh, 2, of => of.Cost.Adder),
        new("unserved", "unserved energy", "MWh per day", 2, of => of.Cost.Mean(day => day.Unserved)),
        new("gap", "worst gap", "%", 3, of => 100 * of.Cost.WorstGap),
        new("mean-price", "mean price, capped", PerMwh, 2, of => of.Price(level => level.Mean)),
        new("median-price", "median price", PerMwh, 2, of => of.Price(level => level.Median)),
        new("price-deviation", "price deviation, capped", PerMwh, 2, of => of.Price(level => level.Deviation)),
        new("weighted-price", "demand-weighted price", PerMwh, 2, of => of.Price(level => level.WeightedMean)),
        new("capped", "share of prices capped", "%", 2, of => of.Price(level => 100 * level.CappedShare)),
        new("gloc", "GLOC", PerDay, 0, of => of.Daily(Figure.Gloc)),
        new("lloc", "LLOC", PerDay, 0, of => of.Daily(Figure.Lloc)),
        new("mwp", "make-whole payments", PerDay, 0, of => of.Daily(Figure.Mwp)),
        new("network-loc", "network LOC", PerDay, 0, of => of.Daily(Figure.NetworkLoc)),
        new("payments", "consumers' payments", PerDay, 0, of => of.Daily(Figure.Payments)),
        new("rent", "congestion rent", PerDay, 0, of => of.NetRent()),
    ];
}
