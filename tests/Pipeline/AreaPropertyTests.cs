using GridClear.Pipeline.Allocating;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Studies;
using static GridClear.Tests.Support.BothMethods;

namespace GridClear.Tests.Pipeline;

/// <summary>On seeded systems with areas and outages, the fast method agrees with the plain one, which writes every outage out.</summary>
public sealed class AreaPropertyTests : IDisposable
{
    private readonly Sandbox box = new();

    // A grid of fewer than three nodes has little to lose.
    private static IEnumerable<int> Meshed =>
        Enumerable.Range(0, PropertyTests.Count).Where(seed => SystemOf(seed).Nodes >= 3);

    // The last two lose a line from a node to itself, under a rating below 1.
    public static TheoryData<int> Seeds => [.. Meshed.Union([112, 197])];

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_seeds_hold_the_cases_that_they_are_meant_to_try()
    {
        string[] wanted =
        [
            "one area",
            "demand by area",
            "node left in its area",
            "zone across areas",
            "capacity between areas",
            "all outages",
            "outages of an area",
            "outage rating",
            "redispatch by area",
            "islands",
            "lossy link",
            "phase shifter",
            "inflow",
        ];
        Assert.Empty(wanted.Except(Meshed.SelectMany(seed => SystemOf(seed).Traits)));
        Assert.Contains(Meshed, seed =>
            CouplingOf(seed) == ZonalCoupling.FlowBased && SystemOf(seed).Traits.Contains("islands")
        );
    }

    [Fact]
    public void Most_seeds_have_a_schedule_and_outages_raise_the_cost_of_many()
    {
        static (Result<Cleared> Secure, Result<Cleared> Intact) Relaxed(int seed)
        {
            using var own = new Sandbox();
            var study = SystemOf(seed).Loaded(own);
            Result<Cleared> Clear(Study each) =>
                Fast.Clear(Market(each, Design.Nodal(each.System.Grid)), new(0.5), Unlimited);
            return (Clear(study), Clear(study with { Contingencies = Contingencies.None }));
        }
        var results = Meshed.Select(Relaxed).ToList();
        Assert.InRange(results.Count(result => !result.Secure.IsOk), 0, results.Count / 5);
        Assert.InRange(
            results.Count(result => result.Secure.IsOk && result.Secure.Value.Bound > result.Intact.Value.Cost + 1),
            results.Count / 8,
            results.Count
        );
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Both_methods_agree_in_every_design(int seed)
    {
        var study = SystemOf(seed).Loaded(box, Settings(seed));
        var nodal = Market(study, Design.Nodal(study.System.Grid));
        if (PropertyTests.Bounded(nodal) is not { } secure)
            return;
        ClearingProblem Zonal(Design design)
        {
            var problem = Market(study, design);
            var minRam = study.Settings.Get(Keys.MinRam);
            return study.IsFlowBased(design)
                ? problem with
                {
                    Topology = FlowDomain.Around(problem, nodal, secure.Hull.Relaxed, 0.05, minRam),
                }
                : problem;
        }
        var national = PropertyTests.Bounded(Zonal(study.Designs[0]));
        var split = Zonal(study.Designs[1]);
        if (PropertyTests.Bounded(split) is not { } optimum)
            return;

        // At a wide gap, a bound that came from national would be kept.
        var start = Allocation.StartsFromNational(study.Designs[1], study.Designs[0]) ? national : null;
        AtMost(Allocation.Clear(split, start, Fast, 0.5, Unlimited).Value.Cleared.Bound, optimum.Cost);
        SameRedispatch(study.RedispatchRules, nodal, secure, split, optimum.Schedule);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Stored_results_pass_verify(int seed)
    {
        var system = SystemOf(seed);
        string[] sets =
        [
            .. system.Settings,
            .. Settings(seed),
            seed % 7 < 2 ? "solver.method=plain"
            : seed % 7 < 4 ? "solver.gap=0"
            : "solver.gap=0.01",
        ];
        var ran = system.In(box).Run(sets);
        Assert.True(File.Exists(Path.Combine(box.Out, "run.json")), ran.Error);
        if (ran.ExitCode == 0)
            box.Verify(sets).Succeeded();
        else
            Assert.All(box.LastRun.Index.Failures, failure =>
                Assert.Contains("no schedule exists", failure.Message, StringComparison.Ordinal)
            );
    }

    private static RandomSystem SystemOf(int seed) => new(seed, wide: true, withAreas: true);

    private static ZonalCoupling CouplingOf(int seed) =>
        seed % 6 < 4 ? Enum.GetValues<ZonalCoupling>()[seed % 6] : ZonalCoupling.FlowBased;

    private static string[] Settings(int seed) =>
        [
            $"market.zonal_coupling={CouplingOf(seed).Word()}",
            $"market.min_ram={(seed / 6 % 2 == 0 ? "0.7" : "0.1")}",
            .. PropertyTests.RedispatchSettings(seed),
        ];

    private static void SameRedispatch(
        RedispatchRules rules,
        ClearingProblem nodal,
        Cleared secure,
        ClearingProblem market,
        Schedule zonal
    ) =>
        PropertyTests.SameRedispatch(
            rules,
            nodal,
            secure,
            zonal,
            rules.Scope == RedispatchScope.Area
                ? HeldPositions.NetPositions(market, zonal, nodal.Data.Grid.Areas())
                : null
        );
}
