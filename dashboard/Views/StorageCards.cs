namespace GridClear.Dashboard.Views;

/// <summary>All storages together, by kind. A run or an area without storage has none of these cards.</summary>
internal static class StorageCards
{
    public static Card[] Use(Selection of, PricingRule rule) =>
        !of.Storages.Any(storage => of.Holds(storage.Node))
            ? []
            :
            [
                new Card("storage-use", $"Storage on an average day in the market, at {rule.Word()} prices", () =>
                    new Listing(StorageTables.ByKind(of.Run, of.Days, rule, of.Region))
                ).Wide(),
            ];

    public static Card[] Levels(Selection of, DesignResults results, PricingRule rule) =>
        !of.Storages.Any(storage => of.Holds(storage.Node))
            ? []
            :
            [
                new("levels", "Storage levels", () => LevelsByKind(of, results), $"At the end of each {of.Time.Noun}."),
                new("storages", $"The storages on an average day in the market, under {results.Design.Name}", () =>
                    Each(of, results, rule)
                ),
            ];

    /// <summary>The final level, and dashed the market's if that is redispatched.</summary>
    public static IEnumerable<Trace> LevelLines(
        Selection of,
        DesignResults results,
        string name,
        string colour,
        Func<ScheduleStage, IReadOnlyList<double>> level
    )
    {
        if (results.IsRedispatched)
            yield return of.Time.Line($"{name} before redispatch", colour, level(ScheduleStage.Market)) with
            {
                IsDashed = true,
            };
        yield return of.Time.Line(name, colour, level(ScheduleStage.Redispatch));
    }

    private static Chart LevelsByKind(Selection of, DesignResults results)
    {
        string[] kindOf =
        [
            .. of.Storages.Select(storage => of.Holds(storage.Node) ? Participant.Of(storage).Kind : ""),
        ];
        var lines = of
            .Colours.Fuels.Intersect(kindOf)
            .SelectMany(kind =>
                LevelLines(of, results, kind, of.Colours.Fuel(kind), stage =>
                    results.Storages(stage, 1, k => kindOf[k] == kind ? 0 : -1).Level.Values
                )
            );
        return of.Time.Chart("level (MWh)", lines, of.AtPeriod) with { Decimals = 0 };
    }

    private static Listing Each(Selection of, DesignResults results, PricingRule rule)
    {
        var uses = StorageUse.Of(results, ScheduleStage.Market);
        var accounts = UnitUplifts.Of(of.Run, of.Days, results.Design.Name, of.RuleOf(results, rule))[
            of.Units.Length..
        ];
        int[] order =
        [
            .. Indices(uses.Length)
                .Where(k => of.Holds(of.Storages[k].Node))
                .OrderByDescending(k => uses[k].Discharged),
        ];
        return new Listing(
            Report
                .Of("storages", "Each storage's average day in the market", order)
                .Text("storage", k => accounts[k].Participant.Id)
                .Energies(k => [uses[k]])
                .Number("profit", "EUR", 0, k => accounts[k].Profit, $"at {of.RuleOf(results, rule).Word()} prices")
                .ToTable()
        ).LinkingRows("storage", row =>
            of.OfParticipant(accounts[order[row]].Participant)
                .With("design", results.Design.Name)
                .With("days", string.Join(',', of.Days.Select(day => day.Iso())))
        );
    }
}
