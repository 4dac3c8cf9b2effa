using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>What storages do, in MW, and their levels in MWh at the end of each period.</summary>
internal sealed record StorageSchedule(
    ByPeriod<double> Charge,
    ByPeriod<double> Discharge,
    ByPeriod<double> Spill,
    ByPeriod<double> Level
)
{
    public static StorageSchedule Read(StoredRun run, RunEntry entry, ScheduleStage stage)
    {
        var periods = run.System.HorizonOf(entry.Date).Count;
        var table = run.System.Storages.IsEmpty
            ? Table.Empty(ArtifactTables.StorageLevels)
            : run.Schedule(entry, stage).Read(ArtifactTables.StorageLevels);
        ByPeriod<double> Of(string column) => new(periods, table.Numbers(column));
        return new(Of("charge_mw"), Of("discharge_mw"), Of("spill_mw"), Of("level_mwh"));
    }

    public ByPeriod<double> Net() => Discharge.Minus(Charge);
}
