namespace GridClear.Pipeline.Redispatching;

/// <summary>All that a redispatch reads of a market schedule. Schedules that agree on this share one redispatch.</summary>
internal sealed record MarketPosition(ByPeriod<double> Output, ByPeriod<bool> On, ByPeriod<double> StorageOutput)
{
    /// <summary>By area, where each must keep its own.</summary>
    public ByPeriod<double>? NetPositions { get; init; }

    /// <param name="commitment">Asked for only if some unit is held.</param>
    /// <param name="storageOutput">Asked for only if a change of it costs something.</param>
    public static MarketPosition Of(
        ImmutableArray<Unit> units,
        RedispatchRules rules,
        ByPeriod<double> output,
        Func<ByPeriod<bool>> commitment,
        Func<ByPeriod<double>> storageOutput
    )
    {
        var on = units.Any(rules.Holds) ? commitment() : default;
        void Counted(int s, Span<double> periods)
        {
            if (rules.CountsChangesOf(units[s]))
                for (var t = 0; t < periods.Length; t++)
                    periods[t] = Unsigned(output[s, t]);
        }
        void Held(int s, Span<bool> periods)
        {
            if (rules.Holds(units[s]))
                on.Of(s).CopyTo(periods);
            else
                periods.Fill(true);
        }
        return new(
            ByPeriod.ByItem<double>(units.Length, output.Periods, Counted),
            ByPeriod.ByItem<bool>(units.Length, output.Periods, Held),
            rules.CountsEveryChange ? storageOutput().Map(Unsigned) : new(output.Periods, [])
        );
    }

    // Adding zero clears the sign of a zero, which would change the key.
    private static double Unsigned(double mw) => mw + 0.0;
}
