namespace GridClear.Dashboard.Views;

internal static class StoragePage
{
    public static View Of(Zoning zoning, int k)
    {
        var (of, results, rule, _, _) = zoning;
        var storage = of.Storages[k];
        var kind = Participant.Of(storage).Kind;
        Lazy<StorageSchedule> Schedule(ScheduleStage stage) =>
            new(() => results.Storages(stage, 1, other => other == k ? 0 : -1));
        var market = Schedule(ScheduleStage.Market);
        var final = Schedule(ScheduleStage.Redispatch);
        var price = new Lazy<ByPeriod<double>>(() => results.PriceAt(storage.Node, of.RuleOf(results, rule)));
        return new($"Storage {storage.Id.Text}", kind)
        {
            Tiles = [.. ResourceTiles.Of(storage)],
            Cards =
            [
                new(
                    "storage-power",
                    $"Charging and discharging under {results.Design.Name}",
                    () => Power(zoning, of.Colours.Fuel(kind), market.Value, final.Value),
                    results.IsRedispatched
                        ? "Charging stands below zero. The filled shapes are the final schedule, after redispatch."
                        : "Charging stands below zero."
                ),
                new(
                    "storage-level",
                    "Its level",
                    () => Level(zoning, storage, stage => stage == ScheduleStage.Market ? market.Value : final.Value),
                    $"At the end of each {of.Time.Noun}."
                        + (of.Days.Length > 1 ? " Problems are solved apart, so the level may jump between them." : "")
                ),
                new("storage-price", $"Its {zoning.Priced}", () => UnitPage.Price(zoning, price.Value)),
                UnitPage.ByRule(zoning, of.Units.Length + k),
                new Card("storage-use", "Its average day, in the market and after redispatch", () => Use(results, k))
                {
                    IsWide = true,
                },
                new Card("hours", $"Its {of.Time.Noun}s", () =>
                    Periods(of, price.Value, market.Value, final.Value)
                ).Wide(),
            ],
        };
    }

    private static Chart Power(Zoning zoning, string colour, StorageSchedule market, StorageSchedule final)
    {
        var time = zoning.Of.Time;
        List<Trace> traces =
        [
            time.Layer("discharging", colour, final.Discharge.Values),
            time.Layer("charging", Palette.Pale(colour), final.Charge.Map(mw => -mw).Values),
        ];
        if (zoning.Results.IsRedispatched)
            traces.Add(time.Line("market, net", Palette.Ink, market.Net().Values));
        return time.Chart("power (MW)", traces, zoning.Of.AtPeriod).Stacked() with { Decimals = 1 };
    }

    private static Chart Level(Zoning zoning, Storage storage, Func<ScheduleStage, StorageSchedule> schedule)
    {
        var of = zoning.Of;
        var colour = of.Colours.Fuel(Participant.Of(storage).Kind);
        var full = of.Time.Line("full", Palette.Grey, [.. of.Time.Starts.Select(_ => storage.EnergyMwh)]);
        return of.Time.Chart(
            "level (MWh)",
            [
                .. StorageCards.LevelLines(of, zoning.Results, "level", colour, stage => schedule(stage).Level.Values),
                full with
                {
                    Width = 1,
                    Size = 0,
                },
            ],
            of.AtPeriod
        ) with
        {
            Decimals = 1,
        };
    }

    private static Listing Use(DesignResults results, int k) =>
        new(
            Report
                .Of(
                    "use_of_storage",
                    "The storage's average day",
                    Enum.GetValues<ScheduleStage>()
                        .Select(stage => (Stage: stage, Use: StorageUse.Of(results, stage)[k]))
                )
                .Text("schedule", row => row.Stage == ScheduleStage.Market ? "market" : "final")
                .Energies(row => [row.Use])
                .ToTable()
        );

    private static Listing Periods(Selection of, ByPeriod<double> price, StorageSchedule market, StorageSchedule final)
    {
        static Report<int> With(Report<int> report, string stage, StorageSchedule schedule) =>
            report
                .Number($"{stage} charge", "MW", 1, t => schedule.Charge[0, t])
                .Number($"{stage} discharge", "MW", 1, t => schedule.Discharge[0, t])
                .Number($"{stage} spill", "MW", 1, t => schedule.Spill[0, t])
                .Number($"{stage} level", "MWh", 1, t => schedule.Level[0, t], "at the end of the period");
        var priced = of
            .Time.Table("hours_of_storage", "The storage's periods")
            .Number("price", "EUR/MWh", 2, t => price[0, t], "uncapped");
        return new Listing(With(With(priced, "market", market), "final", final).ToTable()).LinkingRows(
            "hour",
            of.AtPeriod
        );
    }
}
