using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>The energy that a storage moves on an average day, in MWh.</summary>
internal sealed record StorageUse(Storage Storage, double Charged, double Discharged, double Spilled)
{
    /// <summary>What discharging takes from its level.</summary>
    public double Drawn => Discharged / Storage.DischargeEfficiency;

    public static ImmutableArray<StorageUse> Of(DesignResults results, ScheduleStage stage)
    {
        var storages = results.Run.System.Storages;
        var schedule = results.Storages(stage, storages.Length, k => k);
        var weights = results.Weights();
        var days = results.Run.DaysIn(results.Days);
        double Daily(ByPeriod<double> mw, int k) => weights.Sum(mw.Of(k)) / days;
        return
        [
            .. storages.Select(
                (storage, k) =>
                    new StorageUse(
                        storage,
                        Daily(schedule.Charge, k),
                        Daily(schedule.Discharge, k),
                        Daily(schedule.Spill, k)
                    )
            ),
        ];
    }
}

internal static class StorageTables
{
    /// <summary>Empty without storage.</summary>
    public static Table ByKind(
        StoredRun run,
        IReadOnlyList<DateOnly> days,
        PricingRule rule,
        Region region = default
    ) =>
        Report
            .Of(
                "storage_use",
                $"Storage on an average day in the market, at {rule.Word()} prices",
                run.System.Storages.IsEmpty
                    ? []
                    : run.Designs.SelectMany(design => Rows(DesignResults.Of(run, days, design), rule, region))
            )
            .Text("design", row => row.Design)
            .Text("kind", row => row.Kind)
            .Energies(row => row.Market)
            .Number("profit", "EUR", 0, row => row.Profit, "revenue less what charging and discharging cost")
            .Number("finally charged", "MWh", 1, row => row.Final.Sum(use => use.Charged), "after redispatch")
            .Number("finally discharged", "MWh", 1, row => row.Final.Sum(use => use.Discharged), "after redispatch")
            .ToTable();

    /// <summary>Adds the energies and cycles of each row's storages together.</summary>
    public static Report<T> Energies<T>(this Report<T> report, Func<T, IReadOnlyList<StorageUse>> uses) =>
        report
            .Number("charged", "MWh", 1, row => uses(row).Sum(use => use.Charged), "taken from the grid")
            .Number("discharged", "MWh", 1, row => uses(row).Sum(use => use.Discharged), "given to the grid")
            .Number("spilled", "MWh", 1, row => uses(row).Sum(use => use.Spilled), "inflow that is let go")
            .Number(
                "cycles",
                "",
                2,
                row => uses(row).Sum(use => use.Drawn) / uses(row).Sum(use => use.Storage.EnergyMwh),
                "what discharging takes from the level in a day, divided by the highest level"
            );

    private static IEnumerable<Row> Rows(DesignResults results, PricingRule rule, Region region)
    {
        var run = results.Run;
        var design = results.Design.Name;
        var market = StorageUse.Of(results, ScheduleStage.Market);
        var final = StorageUse.Of(results, ScheduleStage.Redispatch);
        var accounts = UnitUplifts.Of(run, results.Days, design, Prices.RuleFor(run, design, rule))[
            run.System.Units.Length..
        ];
        return Indices(accounts.Length)
            .Where(k => region.Holds(run.System.Grid, accounts[k].Participant.Node))
            .GroupBy(k => accounts[k].Participant.Kind)
            .OrderBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => new Row(
                design,
                kind.Key,
                [.. kind.Select(k => market[k])],
                [.. kind.Select(k => final[k])],
                kind.Sum(k => accounts[k].Profit)
            ));
    }

    private sealed record Row(string Design, string Kind, StorageUse[] Market, StorageUse[] Final, double Profit);
}
