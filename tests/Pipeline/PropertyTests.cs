using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Fast;
using GridClear.Pipeline.Redispatching;
using GridClear.Pipeline.Studies;
using static GridClear.Tests.Support.BothMethods;

namespace GridClear.Tests.Pipeline;

/// <summary>On seeded random systems, the fast method agrees with the plain one, and the model's identities hold.</summary>
public sealed class PropertyTests : IDisposable
{
    // GRIDCLEAR_SEEDS=2000 searches further than CI has time for.
    public static readonly int Count = int.TryParse(
        Environment.GetEnvironmentVariable("GRIDCLEAR_SEEDS"),
        out var count
    )
        ? count
        : 96;

    private readonly Sandbox box = new();

    // On 227, HiGHS's presolve calls a feasible day infeasible.
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Count).Union([227])];

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_grids_include_every_awkward_case()
    {
        var traits = Enumerable.Range(0, Count).SelectMany(seed => SystemOf(seed, wide: false).Traits).ToHashSet();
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

    // A seed without a schedule shows only that both methods say so.
    [Theory, InlineData(false), InlineData(true)]
    public void Few_seeds_have_no_schedule(bool wide)
    {
        bool HasSchedule(int seed)
        {
            using var own = new Sandbox();
            var study = Loaded(own, seed, wide);
            return Fast.Clear(Market(study, Design.Nodal(study.System.Grid)), new(0.5), Unlimited).IsOk;
        }
        Assert.InRange(Enumerable.Range(0, Count).Count(seed => !HasSchedule(seed)), 0, Count / 10);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Both_methods_find_the_same_costs_and_uplift(int seed) => Agree(seed, wide: false);

    [Theory, MemberData(nameof(Seeds))]
    public void Both_methods_agree_with_storage_ramps_and_all_the_rest(int seed) => Agree(seed, wide: true);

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
        var ran = SystemOf(seed, wide: false).In(box).Run(sets);
        if (ran.ExitCode == 0)
            box.Verify(sets).Succeeded();
        else
            Assert.All(box.LastRun.Index.Failures, failure =>
                Assert.Contains("has nowhere to go", failure.Message, StringComparison.Ordinal)
            );
    }

    private static RandomSystem SystemOf(int seed, bool wide) =>
        new(seed, connected: CouplingOf(seed) == ZonalCoupling.FlowBased, wide);

    private static Study Loaded(Sandbox box, int seed, bool wide)
    {
        var system = SystemOf(seed, wide);
        return system.Loaded(box, [.. system.Settings, .. Settings(seed)]);
    }

    private static ZonalCoupling CouplingOf(int seed) => Enum.GetValues<ZonalCoupling>()[seed / 3 % 4];

    private static string[] Settings(int seed) =>
        [
            $"market.zonal_coupling={CouplingOf(seed).Word()}",
            $"market.min_ram={(seed % 2 == 0 ? "0.7" : "0.1")}",
            .. RedispatchSettings(seed),
        ];

    internal static string[] RedispatchSettings(int seed) =>
        (seed % 5) switch
        {
            0 => ["redispatch.markup=7", "redispatch.markdown=4"],
            1 => ["redispatch.slow_from_h=4"],
            2 => ["redispatch.objective=volume"],
            _ => [],
        };

    /// <summary>The optimum, which no bound of the fast method may exceed.</summary>
    internal static Cleared Bounded(ClearingProblem problem, Cleared relaxation = null)
    {
        if (SameOptimum(problem, Fast, relaxation) is not { } optimum)
            return null;

        // At a wide gap the bound is the Lagrangian one, which no branching has touched.
        var rough = Fast.Clear(problem, new(0.5, IsPriced: false), Unlimited).Value;
        AtMost(rough.Bound, optimum.Cost);
        AtMost(optimum.Cost, rough.Cost);

        // The bound by period holds from any prices, and at every step.
        var work = new Workspace(problem, Unlimited);
        var duals = PeriodLps.Estimate(work);
        var byPeriod = new PeriodBound(work, duals);
        AtMost(byPeriod.Value, optimum.Cost);
        for (var t = 0; t < problem.Periods; t++)
            byPeriod.Raise(rough.Schedule.On, t, negligible: 0);
        AtMost(byPeriod.Value, optimum.Cost);
        SamePrices(problem, optimum, Fast);
        return optimum;
    }

    private void Agree(int seed, bool wide)
    {
        var study = Loaded(box, seed, wide);
        var nodal = Market(study, Design.Nodal(study.System.Grid));
        if (Bounded(nodal) is not { } nodalResult)
            return;
        var national = Bounded(Market(study, study.Designs[0]));
        var split = Market(study, study.Designs[1]);
        if (study.IsFlowBased(study.Designs[1]))
        {
            var topology = FlowDomain.Around(
                split,
                nodal,
                nodalResult.Hull.Relaxed,
                0.05,
                study.Settings.Get(Keys.MinRam)
            );
            split = split with { Topology = topology };
        }
        if (Bounded(split, split.Topology.OnlyRestricts ? national : null) is not { Schedule: var zonal })
            return;
        SameRedispatch(study.RedispatchRules, nodal, nodalResult, zonal, netPositions: null);
    }

    internal static void SameRedispatch(
        RedispatchRules rules,
        ClearingProblem nodal,
        Cleared nodalResult,
        Schedule zonal,
        ByPeriod<double>? netPositions
    )
    {
        var position = MarketPosition.Of(
            nodal.Data.Units,
            rules,
            zonal.Output,
            () => zonal.On,
            () => zonal.Storage.Map(state => state.OutputMw)
        ) with
        {
            NetPositions = netPositions,
        };
        var fast = Redispatch.Solve(nodal, position, rules, Fast, 0, Unlimited);
        var plain = Redispatch.Solve(nodal, position, rules, Plain, 0, Unlimited);
        Assert.Equal(plain.IsOk, fast.IsOk);
        if (!plain.IsOk)
            return;
        Assert.DoesNotContain(Searches.Fallback, fast.Value.Cleared.Search, StringComparison.Ordinal);
        Near(
            plain.Value.Volume?.Objective ?? plain.Value.Cleared.Cost,
            fast.Value.Volume?.Objective ?? fast.Value.Cleared.Cost
        );
        AtMost(nodalResult.Cost, fast.Value.Cleared.Cost - fast.Value.Compensation);
    }
}
