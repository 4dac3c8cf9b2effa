using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Clearing.Plain;
using GridClear.Pipeline.Pricing;
using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Studies;
using GridClear.Solver.Highs;

namespace GridClear.Tests.Pipeline;

/// <summary>On seeded random grids, the fast method agrees with the plain one, and the model's identities hold.</summary>
public sealed class PropertyTests : IDisposable
{
    // GRIDCLEAR_SEEDS=2000 searches further than CI has time for.
    private static readonly int Count = int.TryParse(
        Environment.GetEnvironmentVariable("GRIDCLEAR_SEEDS"),
        out var count
    )
        ? count
        : 96;

    private static readonly Budget Budget = Budget.Unlimited(new HighsSolver());
    private static readonly FastMethod Fast = new();
    private static readonly PlainMethod Plain = new();

    private readonly Sandbox box = new();

    // On 227, HiGHS's presolve calls a feasible day infeasible.
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count).Union([227])];

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_grids_include_every_awkward_case()
    {
        var traits = Enumerable.Range(0, Count).SelectMany(seed => SystemOf(seed).Traits).ToHashSet();
        string[] wanted =
        [
            "islands",
            "parallel lines",
            "negative reactance",
            "zero reactance",
            "no limit",
            "links",
            "shortage",
            "negative cost",
            "negative demand",
            "availability below minimum",
            "up time longer than the day",
            "start costs",
            "one node",
            "1 hours",
            "23 hours",
            "25 hours",
        ];
        Assert.Empty(wanted.Except(traits));
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Both_methods_find_the_same_costs_and_uplift(int seed)
    {
        var study = SystemOf(seed).Loaded(box, Settings(seed));
        var day = study.System.DataOf(study.Days.Single());
        ClearingProblem Market(Design design) =>
            ClearingProblem.Market(day, Topology.Of(day.Grid, design, study.NetworkRulesFor(design)), 3000);
        var nodal = Market(Design.Nodal(day.Grid));
        if (Cleared(nodal) is not { } nodalResult)
            return;
        SamePrices(nodal, nodalResult);

        var national = Cleared(Market(study.Designs[0]));
        SamePrices(Market(study.Designs[0]), national);
        var split = Market(study.Designs[1]);
        if (study.IsFlowBased(study.Designs[1]))
            split = split with
            {
                Topology = split.Topology with
                {
                    Domain = FlowDomain.Of(split, nodalResult.Hull.Relaxed, 0.2, 0.05, study.Settings.Get(Keys.MinRam)),
                },
            };
        if (Cleared(split, national) is not { } zonal)
            return;
        SamePrices(split, zonal);

        var position = MarketPosition.Of(day.Units, study.RedispatchRules, zonal.Schedule.Output, () =>
            zonal.Schedule.On
        );
        var (fast, plain) = (
            Redispatch.Solve(nodal, position, study.RedispatchRules, Fast, 0, Budget),
            Redispatch.Solve(nodal, position, study.RedispatchRules, Plain, 0, Budget)
        );
        Assert.Equal(plain.IsOk, fast.IsOk);
        if (!plain.IsOk)
            return;
        Near(
            plain.Value.Volume?.Objective ?? plain.Value.Cleared.Cost,
            fast.Value.Volume?.Objective ?? fast.Value.Cleared.Cost
        );
        AtMost(nodalResult.Cost, fast.Value.Cleared.Cost - fast.Value.Compensation);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Stored_results_pass_verify(int seed)
    {
        string[] sets =
        [
            .. Settings(seed),
            seed % 7 == 0 ? "solver.method=plain"
            : seed % 7 == 1 ? "solver.gap=0"
            : "solver.gap=0.01",
        ];
        var ran = SystemOf(seed).In(box).Run(sets);
        if (ran.ExitCode == 0)
            box.Verify(sets).Succeeded();
        else
            Assert.All(box.LastRun.Index.Failures, failure =>
                Assert.Contains("has nowhere to go", failure.Message, StringComparison.Ordinal)
            );
    }

    private static RandomSystem SystemOf(int seed) => new(seed, connected: CouplingOf(seed) == ZonalCoupling.FlowBased);

    private static ZonalCoupling CouplingOf(int seed) => Enum.GetValues<ZonalCoupling>()[seed / 3 % 4];

    private static string[] Settings(int seed) =>
        [
            $"market.zonal_coupling={CouplingOf(seed).Word()}",
            $"market.min_ram={(seed % 2 == 0 ? "0.7" : "0.1")}",
            .. (seed % 5) switch
            {
                0 => ["redispatch.markup=7", "redispatch.markdown=4"],
                1 => ["redispatch.slow_from_h=4"],
                2 => ["redispatch.objective=volume"],
                _ => Array.Empty<string>(),
            },
        ];

    internal static void Near(double expected, double actual, double scale = 0) =>
        Assert.Equal(expected, actual, 1e-3 + 1e-7 * Math.Max(Math.Abs(expected), scale));

    private static void AtMost(double lower, double upper) =>
        Assert.True(lower <= upper + 1e-3 + 1e-7 * Math.Abs(upper), $"{lower} exceeds {upper}");

    /// <summary>The fast method's optimum, or nothing if both methods find the day infeasible.</summary>
    private static Cleared Cleared(ClearingProblem problem, Cleared looser = null)
    {
        var (fast, plain) = (Fast.Clear(problem, new(0), Budget, looser), Plain.Clear(problem, new(0), Budget));
        Assert.Equal(plain.IsOk, fast.IsOk);
        if (!plain.IsOk)
            return null;
        Assert.NotEqual(Searches.Fallback, fast.Value.Search);
        Near(plain.Value.Cost, fast.Value.Cost);
        Near(plain.Value.Cost, fast.Value.Bound);

        // At a wide gap the bound is the Lagrangian one, which no branching has touched.
        var rough = Fast.Clear(problem, new(0.5, IsPriced: false), Budget).Value;
        AtMost(rough.Bound, plain.Value.Cost);
        AtMost(plain.Value.Cost, rough.Cost);

        // The hourly bound holds from any prices, and at every step.
        var work = new Workspace(problem, Budget);
        var (hourly, plan) = (
            new HourlyBound(work, HourlyLps.Estimate(work)),
            HourlyLps.Dispatch(work, rough.Schedule.On)
        );
        AtMost(hourly.Value, plain.Value.Cost);
        for (var t = 0; t < problem.Hours; t++)
            hourly.Raise(plan, t, negligible: 0);
        AtMost(hourly.Value, plain.Value.Cost);
        return fast.Value;
    }

    internal static void SamePrices(ClearingProblem problem, Cleared market, FastMethod fast = null)
    {
        fast ??= Fast;
        var ip = Settlement.Of(problem, market, PricingRule.Ip, null, fast, Budget);
        Settlement By(IMethod method, PricingRule rule, Cleared cleared = null) =>
            Settlement.Of(problem, cleared ?? market with { Hull = null }, rule, ip.Priced.Prices, method, Budget);
        double Global(Settlement settled) => settled.Units.Sum(unit => unit.Gloc) + settled.NetworkLoc;
        double Join(Settlement settled) =>
            settled.Units.Sum(unit => Math.Max(unit.Lloc, unit.Mwp)) + settled.NetworkLoc;
        double Distance(Settlement settled) =>
            settled.Priced.Prices.Values.Zip(ip.Priced.Prices.Values, (p, q) => Math.Abs(p - q)).Sum();
        var (hull, join, plainJoin) = (
            By(fast, PricingRule.Ch),
            By(fast, PricingRule.Join),
            By(Plain, PricingRule.Join)
        );

        Assert.All([ip, hull, join], settled => Assert.Equal(Searches.Fast, settled.Priced.Search));
        Near(0, ip.Units.Sum(unit => unit.Lloc) + ip.NetworkLoc, market.Cost);
        Near(Global(By(Plain, PricingRule.Ch)), Global(hull), market.Cost);
        Near(Global(hull), Global(By(fast, PricingRule.Ch, market)), market.Cost);
        Near(Join(plainJoin), Join(join), market.Cost);
        Near(Distance(plainJoin), Distance(join));
        AtMost(Global(hull), Math.Min(Global(ip), Global(join)));
        AtMost(Join(join), Math.Min(Join(ip), Join(hull)));
    }
}
