using System.Text.Json;
using System.Text.Json.Nodes;
using GridClear.Shared.Domain;

namespace GridClear.Shared.Store;

/// <summary>What holds in every index that gridclear writes, and that valid JSON of the right shape can still break.</summary>
internal static class IndexChecks
{
    /// <param name="id">That in the file's name.</param>
    public static bool IsSound(RunIndex run, string id) =>
        run.Id == id
        && HasNoHole(run.Designs)
        && HasNoHole(run.Entries)
        && HasNoHole(run.Failures)
        && HasNoHole(run.Notes)
        && AreDistinct(run.Designs)
        && AreDistinct(run.Days)
        && AreDistinct(run.Entries.Select(entry => (entry.Date, entry.Design)))
        && run.Entries.All(entry => IsSound(entry, run.IsMarketOnly) && run.Designs.Contains(entry.Design))
        && ProblemsDivideTheDays(run)
        && SettingsAreSound(run)
        && EachEntryHasItsRules(run);

    /// <param name="id">That in the file's name.</param>
    public static bool IsSound(SweepIndex sweep, string id) =>
        sweep.Id == id
        && sweep is { Keys.IsDefaultOrEmpty: false, Points.IsDefaultOrEmpty: false }
        && HasNoHole(sweep.Keys)
        && HasNoHole(sweep.Points)
        && AreDistinct(sweep.Keys)
        && sweep.Points.All(point =>
            HasNoHole(point.Values) && point.Values.Length == sweep.Keys.Length && point.RunId.IsHex(id.Length)
        );

    // Without its redispatch, a design's market cost would pass for its total.
    private static bool IsSound(RunEntry entry, bool isMarketOnly) =>
        entry.Redispatch is null == (isMarketOnly || entry.Design == "nodal")
        && HasNoHole(entry.Pricing)
        && AreDistinct(entry.Pricing.Select(priced => priced.Rule))
        && (entry.BaseCase is null || IsSound(entry.BaseCase, isMarketOnly));

    private static bool ProblemsDivideTheDays(RunIndex run)
    {
        var left = run.Days.Select(day => day.DayNumber).ToHashSet();
        return run
            .Entries.Select(entry => (entry.Date, entry.Days))
            .Distinct()
            .All(problem =>
                problem.Days >= 1
                && problem.Days <= run.Days.Length
                && Enumerable.Range(problem.Date.DayNumber, problem.Days).All(left.Remove)
            );
    }

    // The rule euphemia prices that design, always and alone.
    private static bool EachEntryHasItsRules(RunIndex run)
    {
        var euphemia = PricingRule.Euphemia.Word();
        var asked = (run.Setting("market.pricing") as JsonArray ?? []).Select(rule => $"{rule}").Except([euphemia]);
        return run.Entries.All(entry =>
            entry
                .Pricing.Select(priced => priced.Rule.Word())
                .ToHashSet()
                .SetEquals(entry.Design == euphemia ? [euphemia] : asked)
        );
    }

    // Figures are computed from the margin and the cap.
    private static bool SettingsAreSound(RunIndex run) =>
        IsReadable(run.Settings)
        && run.Setting("market.security_margin") is JsonValue margin
        && margin.TryGetValue<double>(out var share)
        && share is >= 0 and < 1
        && run.Setting("report.price_cap")?.GetValueKind() == JsonValueKind.Number
        && run.Setting("redispatch.objective")?.GetValueKind() is null or JsonValueKind.String;

    // JSON is decoded only when it is looked at, and then throws on a repeated key or a broken text.
    private static bool IsReadable(JsonNode? json) =>
        json switch
        {
            JsonObject section => section.All(key => IsReadable(key.Value)),
            JsonArray items => items.All(IsReadable),
            _ => json?.ToString() is not null,
        };

    private static bool HasNoHole<T>(ImmutableArray<T> items)
        where T : class => !items.IsDefault && items.All(item => item is not null);

    private static bool AreDistinct<T>(IEnumerable<T> items) => items.All(new HashSet<T>().Add);
}
