namespace GridClear.Pipeline.Verifying;

/// <summary>A unit's or storage's result over a problem at given prices.</summary>
/// <param name="Best">The most that it could earn.</param>
/// <param name="BestAsCommitted">The most that it could earn without changing its commitment.</param>
internal sealed record Account(
    string Name,
    int Location,
    bool CanIdle,
    double Revenue,
    double Cost,
    double Best,
    double BestAsCommitted
)
{
    public double Profit => Revenue - Cost;

    public double Gloc => Best - Profit;

    public double Lloc => BestAsCommitted - Profit;

    public double Mwp => Math.Max(0, -Profit);

    /// <summary>Its part in Join's objective. A loss counts only if it could be avoided by staying idle.</summary>
    public double JoinTerm => CanIdle ? Math.Max(Lloc, Mwp) : Lloc;
}
