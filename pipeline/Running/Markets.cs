using System.Collections.Concurrent;
using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Clearing.Resources;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running;

/// <summary>Each design's market in one problem. It is built when first needed, so a cached problem builds none.</summary>
internal sealed class Markets(Study study, DateOnly date)
{
    private readonly Lazy<(MarketData Market, ImmutableArray<UnitResource> Units)> data = new(() =>
    {
        var market = study.System.DataOf(date);
        return (market, UnitResource.AllOf(market));
    });
    private readonly ConcurrentDictionary<string, Lazy<ClearingProblem>> problems = new();

    /// <summary>Which of nodal's allocation and its convex hull prices holds the relaxed optimum.</summary>
    public static Artifact BaseCase(Artifact allocation, Artifact hull) =>
        hull.Has(ArtifactTables.RelaxedDispatch) ? hull : allocation;

    /// <param name="baseCase">For a flow-based split, the relaxed nodal optimum from which its domain is drawn.</param>
    public ClearingProblem Of(Design design, Artifact? baseCase) =>
        problems.GetOrAdd(design.Name, _ => new(() => Build(design, baseCase))).Value;

    private ClearingProblem Build(Design design, Artifact? baseCase)
    {
        var settings = study.Settings;
        var (market, units) = data.Value;
        var problem = ClearingProblem.Market(
            market,
            Topology.Of(market, design, study.NetworkRulesFor(design)),
            settings.Get(Keys.ValueOfLostLoad),
            units
        );
        if (baseCase is null)
            return problem;
        var topology = FlowDomain.Around(
            problem,
            Of(Design.Nodal(market.Grid), null),
            Decoded.Dispatch(baseCase, ArtifactTables.Relaxed, problem.Periods),
            settings.Get(Keys.CriticalThreshold),
            settings.Get(Keys.MinRam)
        );
        return problem with { Topology = topology };
    }
}
