namespace GridClear.Dashboard.Views;

internal static class PricesPage
{
    private const string Price = "price (EUR/MWh)";

    public static View Of(Selection of)
    {
        var rule = of.PickRule();
        var levels = new Lazy<ImmutableArray<PriceLevel>>(() => Prices.Levels(of.Run, of.Days, of.Region));
        var curves = new Lazy<ImmutableArray<PriceCurves>>(() => Curves(of, rule));

        return new(
            "Prices",
            $"A price belongs to a zone or node, and {of.Time.OnePeriod}. Rule ip takes marginal prices with units' on and off fixed, ch takes convex hull prices, and join those that need the least side payments. Statistics weigh all {Prices.Counted(of.Grid)} alike, and periods by their length."
        )
        {
            Cards =
            [
                new Card(
                    "hourly",
                    of.Time.Periodic($"{rule.Word()} price, averaged over {Prices.Counted(of.Grid)}"),
                    () => OverTime(of, curves.Value),
                    $"Click {of.Time.OnePeriod} to see it on the map. Drag to zoom, and double-click to return."
                ).Wide(),
                new(
                    "duration",
                    $"Duration curves of {rule.Word()} prices",
                    () => Duration(of, curves.Value),
                    "How often a price is at least this high."
                ),
                new(
                    "distribution",
                    $"Distribution of {rule.Word()} prices",
                    () => Spread(of, curves.Value),
                    "The share of prices in each band."
                ),
                new("means", "Mean price by design and rule", () => Bars(of, levels.Value, Price, level => level.Mean)),
                new("deviations", "Standard deviation by design and rule", () =>
                    Bars(of, levels.Value, "deviation (EUR/MWh)", level => level.Deviation)
                ),
                new Card(
                    "levels",
                    "Price statistics",
                    () => new Listing(Prices.Summary(levels.Value, of.Run)),
                    $"Capped at {of.Run.PriceCap.Exact()} EUR/MWh, but for the weighted mean."
                ).Wide(),
                .. NodalPriceCards.Of(of, rule),
            ],
        };
    }

    public static ImmutableArray<PriceCurves> Curves(Selection of, PricingRule rule) =>
        [
            .. of
                .Run.Designs.Select(of.Results)
                .Select(results => PriceCurves.Of(results, of.RuleOf(results, rule), of.Region)),
        ];

    public static Chart OverTime(Selection of, ImmutableArray<PriceCurves> curves) =>
        of
            .Time.Chart(
                Price,
                curves.Select(curve => of.Time.Line(curve.Design, of.Colours.Design(curve.Design), curve.Means)),
                of.AtPeriod
            )
            .Capped(
                of.Run.PriceCap,
                curves.Sum(curve => curve.CappedShare * curve.Hours) / curves.Sum(curve => curve.Hours)
            );

    public static Chart ByDesignAndRule(Selection of, string axis, Func<string, PricingRule, double> figure) =>
        new(
            "design",
            axis,
            Prices
                .Priced(of.Run)
                .GroupBy(priced => priced.Rule, priced => priced.Design)
                .OrderBy(rule => rule.Key)
                .Select(rule =>
                    Trace.Of(
                        Mark.Bar,
                        rule.Key.Word(),
                        Palette.Rule(rule.Key),
                        rule,
                        design => design,
                        design => figure(design, rule.Key)
                    ) with
                    {
                        // Euphemia's rule never shares a design with another, so it takes the middle one's place.
                        Slot = (
                            rule.Key == PricingRule.Euphemia
                                ? Prices.Rules(of.Run)[Prices.Rules(of.Run).Length / 2]
                                : rule.Key
                        ).Word(),
                        Link = i =>
                            (rule.Key == PricingRule.Euphemia ? of.Here : of.Here.With("rule", rule.Key.Word())).With(
                                "design",
                                rule.ElementAt(i)
                            ),
                    }
                )
        )
        {
            HasJointTip = true,
        };

    private static Chart Bars(
        Selection of,
        ImmutableArray<PriceLevel> levels,
        string axis,
        Func<PriceLevel, double> figure
    ) =>
        ByDesignAndRule(of, axis, (design, rule) =>
            figure(levels.First(level => level.Design == design && level.Rule == rule))
        );

    private static Chart Duration(Selection of, ImmutableArray<PriceCurves> curves)
    {
        var (least, low, high) = (
            curves.Min(curve => curve.Quantiles[0]),
            curves.Min(curve => curve.Quantiles[1]),
            curves.Max(curve => curve.Quantiles[^1])
        );
        var isCut = high > low && low - least > (high - low) / 2;
        return new(
            new($"share of {Prices.Counted(of.Grid)} and hours (%)"),
            new(Price) { Range = isCut ? (low - (high - low) / 5, high + (high - low) / 20) : null },
            [
                .. curves.Select(curve =>
                    Trace.Of(
                        Mark.Line,
                        curve.Design,
                        of.Colours.Design(curve.Design),
                        curve.Quantiles.Reverse().Index(),
                        step => 100.0 * step.Index / (curve.Quantiles.Length - 1),
                        step => step.Item
                    ) with
                    {
                        Width = 1.5,
                    }
                ),
            ]
        )
        {
            HasJointTip = true,
            Caption = isCut ? $"The lowest price, {least.Rounded(2)} EUR/MWh, lies below the axis." : "",
        };
    }

    private static Chart Spread(Selection of, ImmutableArray<PriceCurves> curves)
    {
        var bands = Bands.Over(curves.Min(curve => curve.Quantiles[1]), curves.Max(curve => curve.Quantiles[^1]));
        return new(
            $"{Price}, in bands of {bands.Width.Exact()}",
            "share of prices (%)",
            curves.Select(curve =>
                Trace.Of(
                    Mark.Line,
                    curve.Design,
                    of.Colours.Design(curve.Design),
                    bands.Shares(curve.Prices.AsSpan(), curve.Weights),
                    band => band.Middle,
                    band => band.Percent
                ) with
                {
                    Width = 1.5,
                    Size = 4,
                }
            )
        )
        {
            HasJointTip = true,
        };
    }
}
