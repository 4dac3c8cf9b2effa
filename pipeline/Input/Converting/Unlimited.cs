namespace GridClear.Pipeline.Input.Converting;

/// <summary>Other tools allow a generator of infinite capacity. A unit's must be finite.</summary>
internal static class Unlimited
{
    /// <summary>Above the peak demand of all Europe, and small enough to compute with.</summary>
    public const double Mw = 1e6;

    public static double Capped(double mw) => mw > 1e9 ? Mw : mw;
}
