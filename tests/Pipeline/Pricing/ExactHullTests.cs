using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Algebra;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Clearing.Resources;
using GridClear.Pipeline.Pricing;
using static GridClear.Tests.Support.BothMethods;
using static GridClear.Tests.Support.TinySystem;

namespace GridClear.Tests.Pipeline.Pricing;

/// <summary>Holds <c>ch</c> against an LP that lists every pattern of every unit, and so generates no column.</summary>
public sealed class ExactHullTests
{
    private const int Count = 40;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count)];

    [Theory, MemberData(nameof(Seeds))]
    public void Ch_reaches_the_optimum_over_all_schedules(int seed)
    {
        var problem = Drawn(seed);
        var optimum = Relaxed(problem, EveryPattern);
        foreach (var method in new[] { "fast", "plain" })
        {
            var market = Optimum(problem, method);
            foreach (var given in new[] { market, market with { Hull = null } })
            {
                var settled = PricingMethod
                    .Of(PricingRule.Ch)
                    .Settle(new(problem, given, null, Method(method), Unlimited));
                var gloc = settled.Participants.Sum(participant => participant.Gloc);

                Assert.DoesNotContain(Searches.Fallback, settled.Priced.Search, StringComparison.Ordinal);
                Near(optimum, market.Cost - gloc - settled.NetworkLoc);
            }
        }
    }

    [Fact]
    public void On_several_seeds_relaxing_the_plain_model_gives_less()
    {
        var weaker = Enumerable
            .Range(0, Count)
            .Select(Drawn)
            .Count(problem => Relaxed(problem, UnitRows.Formulate) < Relaxed(problem, EveryPattern) - 0.01);

        Assert.InRange(weaker, Count / 10, Count);
    }

    // (0)  three units with ramps, a peaker, a bid that takes any surplus, and sometimes a battery
    private static ClearingProblem Drawn(int seed)
    {
        var dice = new Dice(seed);
        double[] demand = [.. Enumerable.Range(0, dice.Pick(3, 4)).Select(_ => dice.Between(40, 260))];
        return new TinySystem(demand)
        {
            Units =
            [
                RampedUnit.Draw(dice, "a"),
                RampedUnit.Draw(dice, "b"),
                RampedUnit.Draw(dice, "c"),
                Plant("peak", 100, 150),
                Plant("sink", 0, -20) with
                {
                    MinMw = -500,
                },
            ],
            Storages = dice.Chance(0.3) ? [Battery("battery", 15, 20) with { ChargeEfficiency = 0.8 }] : [],
        }.National;
    }

    private static double Relaxed(ClearingProblem problem, Func<UnitResource, Formulation, UnitVariables> formulate)
    {
        using var lp = new PlainModel(problem, Unlimited.Solver.NewModel(), (s, part) =>
            formulate(problem.Units[s], part)
        );
        return Unlimited.Finish(lp.Model).Objective;
    }

    private static UnitVariables EveryPattern(UnitResource unit, Formulation model)
    {
        var on = new Linear[unit.Periods];
        var output = new Linear[unit.Periods];
        Linear shares = 0;
        for (var bits = 0; bits < 1 << unit.Periods; bits++)
        {
            bool[] pattern = [.. Enumerable.Range(0, unit.Periods).Select(t => (bits >> t) % 2 == 1)];
            if (!unit.Allows(pattern))
                continue;
            var share = model.Variable("share", Formulation.NoPeriod, new(0, 1));
            var part = unit.FormulateDispatch(model, pattern, share);
            shares += share;
            for (var t = 0; t < unit.Periods; t++)
            {
                on[t] += part.On[t];
                output[t] += part.Output[t];
            }
        }
        model.Add("shares", Formulation.NoPeriod, shares.Is(1));
        return new(on, output);
    }
}
