namespace GridClear.Shared.Domain;

/// <summary>
/// A power system over the horizon of one problem. Unless that opens the input, its units have no initial state, and
/// its storages are cyclic.
/// </summary>
internal sealed record MarketData(
    Horizon Horizon,
    Grid Grid,
    ImmutableArray<Unit> Units,
    ImmutableArray<Storage> Storages
)
{
    /// <summary>In MW, by node.</summary>
    public required ByPeriod<double> Demand { get; init; }

    /// <summary>By unit. It cannot run in a period in which this exceeds <see cref="MaxOutput"/>.</summary>
    public required ByPeriod<double> MinOutput { get; init; }

    public required ByPeriod<double> MaxOutput { get; init; }

    /// <summary>In EUR/MWh, by unit: with the fuel price, and below the first cost step.</summary>
    public required ByPeriod<double> MarginalCost { get; init; }

    /// <summary>In MW, by storage.</summary>
    public required ByPeriod<double> Inflow { get; init; }

    /// <summary>The share of the limit that holds in each period, by the name of a line's or link's profile.</summary>
    public required IReadOnlyDictionary<string, ImmutableArray<double>> Ratings { get; init; }

    public DateOnly Date => Horizon.Date;

    public int Periods => Horizon.Count;

    /// <summary>A limit, scaled by a profile if there is one.</summary>
    public double Rated(double limitMw, string profile, int period) =>
        profile.Length == 0 ? limitMw
        : Ratings[profile][period] == 0 ? 0
        : Ratings[profile][period] * limitMw;
}
