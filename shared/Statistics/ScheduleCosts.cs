using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>What a stored schedule costs each participant over one problem, in the order of <see cref="Participant.All"/>.</summary>
internal static class ScheduleCosts
{
    /// <param name="output">The units' output, which storages may follow.</param>
    public static double[] Of(
        StoredRun run,
        RunEntry entry,
        ScheduleStage stage,
        MarketData data,
        ByPeriod<double> output
    )
    {
        var on = run.Schedule(entry, stage).ReadByPeriod(ArtifactTables.Dispatch, "on", data.Periods);
        var discharge = StorageSchedule.Read(run, entry, stage).Discharge;
        return
        [
            .. Indices(data.Units.Length).Select(s => OfUnit(data, s, output.Of(s), on.Of(s))),
            .. data.Storages.Select((storage, k) => storage.MarginalCost * data.Horizon.Energy(discharge.Only(k))),
        ];
    }

    private static double OfUnit(MarketData data, int s, ReadOnlySpan<double> output, ReadOnlySpan<double> on)
    {
        var unit = data.Units[s];
        var wasOn = unit.Initial?.IsOn ?? on[0] > 0;
        var cost = 0.0;
        for (var t = 0; t < output.Length; t++)
        {
            var isOn = on[t] > 0;
            if (isOn != wasOn)
                cost += isOn ? unit.StartCost : unit.StopCost;
            if (isOn)
                cost +=
                    data.Horizon.Lengths[t]
                    * (unit.NoLoadCost + data.MarginalCost[s, t] * output[t] + OfSteps(unit, output[t]));
            wasOn = isOn;
        }
        return cost;
    }

    // Costs count from an output of zero, also for a bid whose step lies below that.
    private static double OfSteps(Unit unit, double mw)
    {
        var cost = 0.0;
        var before = 0.0;
        foreach (var (above, extra) in unit.CostSteps)
        {
            cost += (extra - before) * (Math.Max(mw, above) - Math.Max(0, above));
            before = extra;
        }
        return cost;
    }
}
