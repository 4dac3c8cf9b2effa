using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>What a reader must know before quoting a run's numbers.</summary>
internal static class Caveats
{
    public const string Synthetic =
        "The input is synthetic. Its results show how gridclear works, and say nothing about any real market.";

    public static IEnumerable<string> Of(StoredRun run)
    {
        var costs = run.Index.Entries.Select(entry => Costs.Of(run, entry)).ToList();
        if (run.Index.IsSynthetic)
            yield return Synthetic;
        if ((string?)run.Index.Setting("redispatch.objective") == "volume")
            yield return "Redispatch has the least volume, to within the gap's share of the day's energy. Its cost is not what was minimised, so the bound on a total may lie further below it.";
        if (run.Days.Length < run.Index.Days.Length || run.Designs.Length < run.Index.Designs.Length)
            yield return $"The run is partial: designs are compared on {run.Days.Length.Digits()} of {Words.Count(run.Index.Days.Length, "day")}"
                + (
                    run.Index.Designs.Except(run.Designs).ToList() is [_, ..] absent
                        ? $", without {Words.Some(absent)}."
                        : "."
                );
        if (costs.Where(cost => cost.Status == DayStatus.TimeLimit).ToList() is [_, ..] late)
            yield return $"The time limit was hit: {Words.Some(late.Select(cost => $"{cost.Date.Iso()} {cost.Design} (gap {(100 * cost.WorstGap).Rounded(3)}%)"))}. Raise solver.time_limit_s to solve these again.";
        if (costs.Where(cost => cost.Status == DayStatus.Unresolved).ToList() is [_, ..] unresolved)
            yield return $"Euphemia is unresolved on {Words.Some(unresolved.Select(cost => cost.Date.Iso()))}: every cut would leave demand unserved, so some units still lose money.";
        if (costs.Where(cost => cost.Unserved > 0).ToList() is [_, ..] scarce)
            yield return $"Demand is unserved on {Words.Count(scarce.DistinctBy(cost => cost.Date).Count(), "day")}, by up to {scarce.Max(cost => cost.Unserved).Rounded(2)} MWh. The costs include it at the value of lost load.";
        if (
            run
                .Index.Entries.Select(entry =>
                    run.Market(entry).Manifest.Figures.GetValueOrDefault(Figure.IslandImbalance)
                )
                .DefaultIfEmpty()
                .Max()
            is > 0.01
                and var imbalance
        )
            yield return $"Zonal schedules leave islands out of balance, by up to {imbalance.Rounded(1)} MWh a day. Their physical flows spread that evenly over each island's nodes.";
    }
}
