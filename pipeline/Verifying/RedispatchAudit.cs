using GridClear.Shared.Store;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks a redispatch against the market schedule that it changes.</summary>
internal static class RedispatchAudit
{
    public static void Check(ScheduleAudit redispatch, Artifact artifact, ScheduleAudit cleared, RedispatchRules rules)
    {
        var day = redispatch.Day;
        var market = cleared.Stored;
        var final = redispatch.Stored;
        double UnitChange(int s, int t) => final.Output[s, t] - market.Output[s, t];
        double StorageChange(int k, int t) => final.Storages.Output(k, t) - market.Storages.Output(k, t);
        double Paid(double change, double curtailmentCost) =>
            change > 0 ? rules.Markup * change : (curtailmentCost + rules.Markdown) * -change;

        var compensation =
            redispatch.Sum(day.Units.Length, (s, t) => Paid(UnitChange(s, t), day.Units[s].CurtailmentCost))
            + redispatch.Sum(day.Storages.Length, (k, t) => Paid(StorageChange(k, t), curtailmentCost: 0));
        var departures = rules.Scope == RedispatchScope.Area ? DepartureAudit.Check(redispatch, artifact, cleared) : 0;
        var departuresEur = redispatch.Settings.Get(Keys.ValueOfLostLoad) * departures;
        redispatch.CheckFigures(artifact, compensation, departuresEur);
        if (rules.SlowFromHours > 0)
            redispatch.EachUnit(
                (s, t) => final.On[s, t] != market.On[s, t] && rules.Holds(day.Units[s]),
                "is slow, but not committed as in the market"
            );
        if (rules.Objective == RedispatchObjective.Cost)
        {
            redispatch.CheckGap(artifact, Figure.Cost, Figure.Bound);
            return;
        }

        var objective =
            redispatch.Sum(day.Units.Length, (s, t) => Math.Abs(UnitChange(s, t)))
            + redispatch.Sum(day.Storages.Length, (k, t) => Math.Abs(StorageChange(k, t)))
            + RedispatchRules.UnservedWeight * (day.Horizon.Energy(final.Unserved) + departures)
            + RedispatchRules.EuroWeight * (redispatch.Cost + compensation + departuresEur);
        redispatch.Audit.Stated(redispatch.Place, artifact, (Figure.VolumeObjective, objective));
        redispatch.CheckGap(
            artifact,
            Figure.VolumeObjective,
            Figure.VolumeBound,
            baseline: day.Horizon.Energy(day.Demand)
        );
    }
}
