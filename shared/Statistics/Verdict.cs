namespace GridClear.Shared.Statistics;

/// <summary>What the bounds prove about which design is cheapest, and what they leave open.</summary>
internal static class Verdict
{
    public static string Answer(ImmutableArray<DesignCost> designs)
    {
        if (designs is [var only])
            return $"Only {only.Design} was run, so there is nothing to compare.";
        var contenders = designs.Where(design => !designs.Any(other => other.Beats(design))).ToList();
        var beaten = designs.Except(contenders).ToList();
        var names = Listed(contenders);
        if (beaten.Count == 0)
            return $"No design is proven cheapest: {names} are too close to call.";
        var best = contenders.Min(design => design.Total);
        var (least, most) = (beaten.Min(design => design.Total) - best, beaten.Max(design => design.Total) - best);
        string Range(double scale, int decimals) =>
            string.Join(" to ", new[] { least, most }.Select(excess => (excess / scale).Rounded(decimals)).Distinct());
        var margin = $"{Range(1, 0)} EUR a day more" + (best > 0 ? $" ({Range(best / 100, 2)}%)" : "");
        var others = beaten is [var other] ? $"{other.Design} costs" : "the others cost";
        return contenders.Count == 1
            ? $"The cheapest design is {names}: {others} {margin}."
            : $"The cheapest are {names}, too close to call between them: {others} {margin}.";
    }

    /// <summary>The largest groups in which no design beats another, in the study's order.</summary>
    public static ImmutableArray<ImmutableArray<DesignCost>> TooCloseToCall(ImmutableArray<DesignCost> designs)
    {
        // Ranges that overlap in pairs all hold the lowest of their costs.
        var groups = designs
            .Select(lowest =>
                designs.Where(other => other.Total >= lowest.Total && !lowest.Beats(other)).ToImmutableArray()
            )
            .Where(group => group.Length > 1)
            .DistinctBy(group => Listed(group))
            .ToList();
        return
        [
            .. groups.Where(group => !groups.Any(larger => larger.Length > group.Length && group.All(larger.Contains))),
        ];
    }

    public static IEnumerable<string> CloseCalls(ImmutableArray<DesignCost> designs) =>
        TooCloseToCall(designs)
            .Select(group => $"Too close to call: {Listed(group)}.")
            .Concat(
                designs.Length > 1 && TooCloseToCall(designs).IsEmpty
                    ? ["No two designs are too close to call: every difference is proven."]
                    : []
            );

    private static string Listed(IReadOnlyList<DesignCost> designs) =>
        designs.Count == 1
            ? designs[0].Design
            : $"{string.Join(", ", designs.SkipLast(1).Select(design => design.Design))} and {designs[^1].Design}";
}
