using System.Runtime.CompilerServices;
using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>What a reader must know before quoting a run's numbers.</summary>
internal static class Caveats
{
    public const string Synthetic =
        "The input is synthetic. Its results show how gridclear works, and say nothing about any real market.";

    private const double NoticeableMwh = 0.01;

    // It takes reading schedules, and the dashboard asks on every page.
    private static readonly ConditionalWeakTable<StoredRun, string[]> MidnightsOfRun = [];

    public static IEnumerable<string> Of(StoredRun run)
    {
        var costs = run.Index.Entries.Select(entry => Costs.Of(run, entry)).ToList();
        if (run.Index.IsSynthetic)
            yield return Synthetic;
        if (!run.Index.IsMarketOnly && (string?)run.Index.Setting("redispatch.objective") == "volume")
            yield return "Redispatch has the least volume, to within the gap's share of the day's energy. Its cost is not what was minimised, so the bound on a total may lie further below it.";
        if (run.DayCount < run.Index.Days.Length || run.Designs.Length < run.Index.Designs.Length)
            yield return $"The run is partial: designs are compared on {run.DayCount.Digits()} of {Words.Count(run.Index.Days.Length, "day")}"
                + (
                    run.Index.Designs.Except(run.Designs).ToList() is [_, ..] absent
                        ? $", without {Words.Some(absent)}."
                        : "."
                );
        if (costs.Where(cost => cost.Status == DayStatus.TimeLimit).ToList() is [_, ..] late)
            yield return $"The time limit was hit: {Words.Some(late.Select(cost => $"{run.NameOf(cost.Date)} {cost.Design} (gap {(100 * cost.WorstGap).Rounded(3)}%)"))}. Raise solver.time_limit_s to solve these again.";
        if (costs.Where(cost => cost.Status == DayStatus.Unresolved).ToList() is [_, ..] unresolved)
            yield return $"Euphemia is unresolved on {Words.Some(unresolved.Select(cost => run.NameOf(cost.Date)))}: every cut would leave demand unserved or no feasible schedule, so some units still lose money.";
        if (costs.Where(cost => cost.Unserved > 0).ToList() is [_, ..] scarce)
            yield return $"Demand is unserved {When(run, scarce.Select(cost => cost.Date))}, by up to {scarce.Max(cost => cost.Unserved).Rounded(2)} MWh. The costs include it at the value of lost load.";
        else if (run.Index.IsMarketOnly && costs.Where(cost => cost.MarketUnserved > 0).ToList() is [_, ..] uncleared)
            yield return $"The market leaves demand unserved {When(run, uncleared.Select(cost => cost.Date))}, by up to {uncleared.Max(cost => cost.MarketUnserved).Rounded(2)} MWh. The price is then the value of lost load.";

        foreach (var caveat in Departures(run))
            yield return caveat;

        var burning = Daily(run, Figure.Simultaneous, entry => [run.Market(entry), run.Latest(entry)]);
        if (burning.Count > 0)
            yield return $"Storages charge and discharge at once {When(run, burning.Select(found => found.Date))}, by up to {burning.Max(found => found.Mwh).Rounded(2)} MWh a day, under {Words.Some(burning.Select(found => found.Design).Distinct(), 8)}. The model allows this, and it pays where wasting energy lowers the cost. A real storage may not be able to do it.";
        var imbalances = Daily(run, Figure.IslandImbalance, entry => [run.Market(entry)]);
        if (imbalances.Count > 0)
            yield return $"Zonal schedules leave islands out of balance, by up to {imbalances.Max(found => found.Mwh).Rounded(1)} MWh a day. Their physical flows spread that evenly over each island's nodes.";
        foreach (var caveat in MidnightsOfRun.GetValue(run, AtMidnight))
            yield return caveat;
    }

    private static IEnumerable<string> Departures(StoredRun run)
    {
        var departures = Daily(run, Figure.Departure, entry => [run.Latest(entry)]);
        if (departures.Count == 0)
            yield break;
        var sums = departures
            .GroupBy(found => found.Design, found => found.Mwh * run.DaysOf(found.Date))
            .Select(design =>
                $"{design.Sum().Rounded(2)} MWh and {(design.Sum() * run.ValueOfLostLoad).Rounded()} EUR under {design.Key}"
            );
        yield return $"Areas cannot keep their net positions in redispatch {When(run, departures.Select(found => found.Date))}. "
            + $"The costs include their departures at the value of lost load, in all {string.Join("; ", sums)}. "
            + "Set redispatch.scope to system to let areas help each other.";
    }

    private static string[] AtMidnight(StoredRun run)
    {
        try
        {
            return Midnights.Of(run) is { Found.IsEmpty: false } midnights ? [Describe(midnights)] : [];
        }
        catch (DamagedArtifactException damage)
        {
            return [$"The midnights between problems could not be checked. {damage.Message}"];
        }
    }

    private static string Describe(Midnights midnights)
    {
        var found = midnights.Found;
        var tooSoon = found.Max(midnight => midnight.TooSoon);
        var unpaid = found.Max(midnight => midnight.Unpaid);
        string[] sizes =
        [
            tooSoon == 0 ? "" : $"minimum times are cut short for up to {Words.Count(tooSoon, "unit")}",
            unpaid == 0
                ? ""
                : $"start and stop costs of up to {found.Max(midnight => midnight.UnpaidEur).Rounded()} EUR go unpaid",
        ];
        var among =
            midnights.Checked < midnights.Count
                ? $"the first {midnights.Checked.Digits()} of {Words.Count(midnights.Count, "midnight")}"
                : Words.Count(midnights.Count, "midnight");
        return "Units change state across the midnight between two problems, which do not know of each other. "
            + $"At one midnight, {string.Join(", and ", sizes.Where(size => size.Length > 0))}. "
            + $"This happens at {found.DistinctBy(midnight => midnight.Date).Count().Digits()} of {among}, first before {found[0].Date.Iso()}, under {Words.Some(found.Select(midnight => midnight.Design).Distinct(), 8)}. "
            + "Costs are too low by what that saves. Raise period.days_per_problem to solve such days together.";
    }

    // A schedule lacks a figure that does not apply to it.
    private static List<(DateOnly Date, string Design, double Mwh)> Daily(
        StoredRun run,
        string figure,
        Func<RunEntry, Artifact[]> schedules
    ) =>
        [
            .. from entry in run.Index.Entries
            from schedule in schedules(entry)
            let mwh = schedule.Manifest.Figures.GetValueOrDefault(figure) / entry.Days
            where mwh > NoticeableMwh
            select (entry.Date, entry.Design, mwh),
        ];

    private static string When(StoredRun run, IEnumerable<DateOnly> dates)
    {
        var problems = dates.Distinct().ToList();
        return run.SpansDays(problems)
            ? $"in {Words.Count(problems.Count, "problem")}"
            : $"on {Words.Count(problems.Count, "day")}";
    }
}
