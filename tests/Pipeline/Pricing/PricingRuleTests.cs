using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Pricing;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Pricing;

public sealed class PricingRuleTests
{
    private static readonly Unit Cheap = Plant("cheap", 40, 10);
    private static readonly Unit Coal = Plant("coal", 60, 20) with { MinMw = 30 };

    // (0)  cheap 40 at 10, coal 30 to 60 at 20 and 300 an hour, a block of 55 at 18, load 50
    // The block is too large to run. Cheap gives 20 and coal 30, for 1,100.
    private static readonly TinySystem Lumpy = new([50])
    {
        Units = [Cheap, Coal with { NoLoadCost = 300 }, Plant("block", 55, 18) with { MinMw = 55 }],
    };

    [Theory, InlineData("fast"), InlineData("plain")]
    public void Ip_is_the_cost_of_the_marginal_unit(string method)
    {
        var settled = Settle(Lumpy.National, PricingRule.Ip, method);

        Series([10], settled.Priced.Prices.Of(0));
        Uplift(settled.Participants[0], profit: 0, gloc: 0, lloc: 0, mwp: 0);
        Uplift(settled.Participants[1], profit: -600, gloc: 600, lloc: 0, mwp: 600);
        Near(500, settled.Payments);
    }

    // The relaxation takes 10 from the block, and costs 580.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Ch_may_be_set_by_a_unit_that_is_off(string method)
    {
        var settled = Settle(Lumpy.National, PricingRule.Ch, method);

        Series([18], settled.Priced.Prices.Of(0));
        Uplift(settled.Participants[0], profit: 160, gloc: 160, lloc: 160, mwp: 0);
        Uplift(settled.Participants[1], profit: -360, gloc: 360, lloc: 0, mwp: 360);
        Uplift(settled.Participants[2], profit: 0, gloc: 0, lloc: 0, mwp: 0);
    }

    // Each euro on the price adds 20 to cheap's LLOC and takes 30 from coal's MWP, until that meets coal's LLOC.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Join_rises_until_the_loss_meets_the_lost_opportunity(string method)
    {
        var settled = Settle(Lumpy.National, PricingRule.Join, method);

        Series([25], settled.Priced.Prices.Of(0));
        Uplift(settled.Participants[0], profit: 300, gloc: 300, lloc: 300, mwp: 0);
        Uplift(settled.Participants[1], profit: -150, gloc: 150, lloc: 150, mwp: 150);
        Uplift(settled.Participants[2], profit: 0, gloc: 55 * 7, lloc: 0, mwp: 0);
    }

    // (0)  cheap 40 at 10, coal 30 to 60 at 20, load 50
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Join_does_not_rise_for_the_loss_of_a_unit_that_must_run(string method)
    {
        var free = new TinySystem([50]) { Units = [Cheap, Coal] };
        var forced = free with { Units = [Cheap, Coal with { MustRun = true }] };
        var settled = Settle(forced.National, PricingRule.Join, method);

        Series([20], Settle(free.National, PricingRule.Join, method).Priced.Prices.Of(0));
        Series([10], settled.Priced.Prices.Of(0));
        Uplift(settled.Participants[1], profit: -300, gloc: 0, lloc: 0, mwp: 300);
    }

    // (0)  cheap 40 at 10, peak at 60, load 40. Any price between the two clears it.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void Euphemia_takes_the_highest_ip_price(string method)
    {
        var system = new TinySystem([40]) { Units = [Cheap, Plant("peak", 100, 60)] };
        var settled = Settle(system.Euphemia, PricingRule.Euphemia, method);

        Series([60], settled.Priced.Prices.Of(0));
        Uplift(settled.Participants[0], profit: 2_000, gloc: 0, lloc: 0, mwp: 0);
        Near(2_400, settled.Payments);
    }

    // It holds 2 MWh, which cost 15 each to give. The market leaves them, and the price is 18.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void A_storage_has_a_gloc_and_an_equal_lloc(string method)
    {
        var system = Lumpy with { Storages = [Battery("battery", 2, 2) with { MarginalCost = 15, Ends = new(2, 0) }] };

        Uplift(Settle(system.National, PricingRule.Ch, method).Participants[3], profit: 0, gloc: 6, lloc: 6, mwp: 0);
    }

    // wind 100 at 10  (0)-- 40 --(1)  coal 30 to 60 at 20, load 50, for a quarter-hour
    // Coal's minimum leaves half of the line unused.
    [Theory, InlineData("fast"), InlineData("plain")]
    public void The_network_loses_the_rent_of_what_it_does_not_carry(string method)
    {
        var system = new TinySystem([0], [50])
        {
            PeriodHours = 0.25,
            Lines = [Wire("line", 0, 1, 40)],
            Units = [Plant("wind", 100, 10), Coal with { Node = 1 }],
        };
        var ip = Settle(system.Nodal, PricingRule.Ip, method);
        var hull = Settle(system.Nodal, PricingRule.Ch, method);

        Series([10, 10], ip.Priced.Prices.At(0));
        Near(0, ip.NetworkLoc);
        Series([10, 20], hull.Priced.Prices.At(0));
        Near(20 * 10 * 0.25, hull.Rent);
        Near(20 * 10 * 0.25, hull.NetworkLoc);
        Near(50 * 20 * 0.25, hull.Payments);
    }

    private static Settlement Settle(ClearingProblem problem, PricingRule rule, string method)
    {
        var pricing = PricingMethod.Of(rule);
        var task = new PricingTask(problem, Optimum(problem, method), null, Method(method), Unlimited);
        if (pricing.Needs is { } earlier)
            task = task with { Earlier = PricingMethod.Of(earlier).Settle(task).Priced.Prices };
        return pricing.Settle(task);
    }

    private static void Uplift(ParticipantUplift actual, double profit, double gloc, double lloc, double mwp) =>
        Series([profit, gloc, lloc, mwp], [actual.Profit, actual.Gloc, actual.Lloc, actual.Mwp]);
}
