using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Resources;

/// <summary>Demand that is not served: a resource at every location, at the value of lost load.</summary>
/// <param name="Sheddable">The positive demand, in MW by location.</param>
internal sealed record UnservedEnergy(Horizon Horizon, double ValueOfLostLoad, ByPeriod<double> Sheddable)
{
    public double Price(int t) => ValueOfLostLoad * Horizon.Lengths[t];

    public double Cost(ByPeriod<double> unserved) => ValueOfLostLoad * Horizon.Energy(unserved);

    public double BestProfit(int location, int t, double price) =>
        Math.Max(0, price - Price(t)) * Sheddable[location, t];

    public Linear Formulate(Formulation model, int location, int t)
    {
        if (Sheddable[location, t] == 0)
            return 0;
        var unserved = model.Supply("unserved", t, new(0, Sheddable[location, t]));
        model.AddCost(Price(t) * unserved);
        return unserved;
    }
}
