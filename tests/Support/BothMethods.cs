using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Pricing;
using GridClear.Pipeline.Studies;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Support;

/// <summary>Holds the fast method against the plain one.</summary>
internal static class BothMethods
{
    public static readonly Budget Unlimited = Budget.Unlimited(new HighsSolver());
    public static readonly FastMethod Fast = new();
    public static readonly PlainMethod Plain = new();

    public static ClearingProblem Market(Study study, Design design)
    {
        var data = study.System.DataOf(study.Problems.Single());
        return ClearingProblem.Market(data, Topology.Of(data, design, study.NetworkRulesFor(design)), 3000);
    }

    public static void Near(double expected, double actual, double scale = 0) =>
        Assert.Equal(expected, actual, 1e-3 + 1e-7 * Math.Max(Math.Abs(expected), scale));

    public static void AtMost(double lower, double upper) =>
        Assert.True(lower <= upper + 1e-3 + 1e-7 * Math.Abs(upper), $"{lower} exceeds {upper}");

    /// <summary>The fast method's optimum, or nothing if both methods find that there is no schedule.</summary>
    public static Cleared SameOptimum(ClearingProblem problem, FastMethod method, Cleared relaxation = null)
    {
        var fast = method.Clear(problem, new(0), Unlimited, relaxation);
        var plain = Plain.Clear(problem, new(0), Unlimited);
        Assert.Equal(plain.IsOk, fast.IsOk);
        if (!plain.IsOk)
            return null;
        Assert.False(fast.Value.Search.StartsWith(Searches.Fallback, StringComparison.Ordinal), fast.Value.Search);
        Near(plain.Value.Cost, fast.Value.Cost);
        Near(plain.Value.Cost, fast.Value.Bound);
        return fast.Value;
    }

    public static void SamePrices(ClearingProblem problem, Cleared market, FastMethod fast)
    {
        var ip = PricingMethod.Of(PricingRule.Ip).Settle(new(problem, market, null, fast, Unlimited));
        Settlement By(IMethod method, PricingRule rule, Cleared cleared = null) =>
            PricingMethod
                .Of(rule)
                .Settle(new(problem, cleared ?? market with { Hull = null }, ip.Priced.Prices, method, Unlimited));
        double Global(Settlement settled) =>
            settled.Participants.Sum(participant => participant.Gloc) + settled.NetworkLoc;
        bool MayIdle(int s) => s < problem.Units.Length && problem.Units[s].CanStayOff;
        double Join(Settlement settled) =>
            settled.Participants.Select((uplift, s) => Math.Max(uplift.Lloc, MayIdle(s) ? uplift.Mwp : 0)).Sum()
            + settled.NetworkLoc;
        double Distance(Settlement settled) =>
            problem
                .PerMw(settled.Priced.Prices)
                .Values.Zip(problem.PerMw(ip.Priced.Prices).Values, (p, q) => Math.Abs(p - q))
                .Sum();
        var hull = By(fast, PricingRule.Ch);
        var join = By(fast, PricingRule.Join);
        var plainJoin = By(Plain, PricingRule.Join);

        Assert.All([ip, hull, join], settled => Assert.Equal(Searches.Fast, settled.Priced.Search));
        Near(0, ip.Participants.Sum(participant => participant.Lloc) + ip.NetworkLoc, market.Cost);
        foreach (
            var again in new IMethod[] { fast, Plain }.Select(method =>
                By(method, PricingRule.Ip, market with { Ip = null })
            )
        )
            Near(0, again.Participants.Sum(participant => participant.Lloc) + again.NetworkLoc, market.Cost);
        Near(Global(By(Plain, PricingRule.Ch)), Global(hull), market.Cost);
        Near(Global(hull), Global(By(fast, PricingRule.Ch, market)), market.Cost);
        Near(Join(plainJoin), Join(join), market.Cost);
        Near(Distance(plainJoin), Distance(join));
        AtMost(Global(hull), Math.Min(Global(ip), Global(join)));
        AtMost(Join(join), Math.Min(Join(ip), Join(hull)));
    }
}
