using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;

namespace GridClear.Pipeline.Verifying;

/// <summary>A design's market, and the cost of its final schedule on the grid without any payment for changing it.</summary>
internal sealed record DesignCosts(Design Design, Artifact Market, double PhysicalCost);

/// <summary>Each relaxation's bound lies below the cost of every schedule that fits it.</summary>
internal sealed class CostOrderAudit(Settings settings, MarketData day, Audit audit)
{
    // A zone leaves out the links inside it, which can lower a cost by burning energy or by earning money.
    private readonly bool linksCanGain = day.Grid.Lines.Any(line => line.Efficiency < 1 || line.MarginalCost < 0);
    private readonly bool keepsBorderLines = settings.Get(Keys.Coupling) == ZonalCoupling.Interconnectors;

    public void Check(IReadOnlyList<DesignCosts> costs)
    {
        var nodal = Design.Nodal(day.Grid);
        foreach (var (design, market, _) in costs.Where(cost => cost.Design.Kind != DesignKind.Euphemia))
            audit.None(
                $"{day.Date.Iso()} {design.Name}",
                from other in costs
                from cost in new[]
                {
                    Relaxes(design, nodal) ? other.PhysicalCost : double.PositiveInfinity,
                    Relaxes(design, other.Design) ? other.Market[Figure.Cost] : double.PositiveInfinity,
                }
                where market[Figure.Bound] > cost + Audit.Euros(market[Figure.Bound])
                select $"the bound of {market[Figure.Bound].Rounded(2)} EUR lies above the cost of {cost.Rounded(2)} EUR that {other.Design.Name} reaches under tighter limits"
            );
    }

    private bool Relaxes(Design loose, Design tight) =>
        loose.Kind == DesignKind.Nodal
            ? tight.Kind == DesignKind.Nodal
            : (loose.Kind, tight.Kind) == (DesignKind.National, DesignKind.Euphemia)
                || (!linksCanGain && (!loose.IsCoupled || (keepsBorderLines && Refines(tight, loose))));

    private static bool Refines(Design fine, Design coarse) =>
        fine.LocationOfNode.Zip(coarse.LocationOfNode).Distinct().Count() == fine.Locations.Length;
}
