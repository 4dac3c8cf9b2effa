using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>The outages that a network must survive. Their factors are worked out when first needed.</summary>
internal sealed class Outages(Grid grid, Contingencies contingencies)
{
    private readonly Lazy<OutageFactors> factors = new(() => new(grid, contingencies));

    public Grid Grid => grid;

    public ImmutableArray<int> Lines => contingencies.Lines;

    public double Rating => contingencies.Rating;

    public OutageFactors Factors => factors.Value;
}
