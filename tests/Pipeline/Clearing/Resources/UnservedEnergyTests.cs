namespace GridClear.Tests.Pipeline.Clearing.Resources;

public sealed class UnservedEnergyTests
{
    // Over a quarter-hour, a MW of lost load is worth 750. The second period's demand is negative, and cannot be shed.
    [Theory, InlineData(0, 700, 0), InlineData(0, 750, 0), InlineData(0, 800, 50 * 40), InlineData(1, 800, 0)]
    public void Shedding_gains_only_above_the_value_of_lost_load(int period, double price, double profit)
    {
        var unserved = new TinySystem([40, -10]) { PeriodHours = 0.25 }
            .National
            .Unserved;

        Assert.Equal(profit, unserved.BestProfit(location: 0, period, price));
    }
}
