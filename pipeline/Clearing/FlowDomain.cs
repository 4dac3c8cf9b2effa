using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>A critical line's flow per MW of each zone's net position, and per MW fed in at each end of a link between zones.</summary>
internal sealed record CriticalLine(string Id, double[] Zones, (double AtFrom, double AtTo)[] Links);

/// <summary>The flow-based domain of a split: for each critical line and period, the flow that trade may cause.</summary>
internal sealed record FlowDomain(ImmutableArray<CriticalLine> Lines, ByPeriod<Bounds> Room)
{
    // A line that sits on the threshold must not hang on the rounding of a solve.
    private const double Rounding = 1e-9;

    /// <param name="split">The split's market, before it has a domain.</param>
    /// <param name="baseCase">The relaxed optimum on the <paramref name="nodal"/> network. Its shifts and its links inside zones stay.</param>
    public static FlowDomain Of(
        ClearingProblem split,
        Topology nodal,
        Dispatch baseCase,
        double threshold,
        double minRam
    )
    {
        var design = split.Topology.Design;
        var zoneOf = design.LocationOfNode;
        var lines = nodal.Branches;
        var power = new PowerFlow(split.Data.Grid);
        double[] FlowsFrom(int node) => power.AllFlows([.. Indices(zoneOf.Length).Select(n => n == node ? 1.0 : 0)]);
        bool IsBorder(int l) => zoneOf[lines[l].From] != zoneOf[lines[l].To];
        var links = Indices(lines.Length).Where(l => lines[l].IsControlled).ToLookup(IsBorder);
        double[][] byZone = [.. ShiftKeys(split.Data, design).Select(shares => power.AllFlows(shares))];
        var byLink = links[true].Select(k => (AtFrom: FlowsFrom(lines[k].From), AtTo: FlowsFrom(lines[k].To))).ToList();
        bool IsSensitive(int l) =>
            byZone.Length > 1 && byZone.Max(flows => flows[l]) - byZone.Min(flows => flows[l]) >= threshold - Rounding;
        int[] critical =
        [
            .. Indices(lines.Length)
                .Where(l => !lines[l].IsControlled && lines[l].Limits.Any(limits => double.IsFinite(limits.Upper)))
                .Where(l => IsBorder(l) || IsSensitive(l)),
        ];
        ImmutableArray<CriticalLine> rows =
        [
            .. critical.Select(l => new CriticalLine(
                lines[l].Id,
                [.. byZone.Select(flows => Tidy(flows[l]))],
                [.. byLink.Select(flows => (Tidy(flows.AtFrom[l]), Tidy(flows.AtTo[l])))]
            )),
        ];

        var surplus = split.Surplus(baseCase);
        var unserved = baseCase.Unserved.SumBy(design.Locations.Length, n => zoneOf[n]);
        Bounds[] RoomIn(int t)
        {
            (double AtFrom, double AtTo) Injections(int k) =>
                lines[k].Injections(baseCase.Network.Flows[k, t], nodal.BackFlow(baseCase.Network, k, t));
            double[] positions = [.. Indices(byZone.Length).Select(z => surplus[z, t] + unserved[z, t])];
            foreach (var k in links[false])
                positions[zoneOf[lines[k].From]] += Injections(k).AtFrom + Injections(k).AtTo;
            var fed = links[true].Select(Injections).ToList();
            Bounds Room(int l, int i)
            {
                var limit = lines[l].LimitsIn(t).Upper;
                var traded =
                    Vectors.Dot(rows[i].Zones, positions)
                    + rows[i].Links.Zip(fed, (factor, mw) => factor.AtFrom * mw.AtFrom + factor.AtTo * mw.AtTo).Sum();
                var reference = baseCase.Network.Flows[l, t] - traded;
                return double.IsInfinity(limit)
                    ? Bounds.Free
                    : new(-Math.Max(limit + reference, minRam * limit), Math.Max(limit - reference, minRam * limit));
            }
            return [.. critical.Select(Room)];
        }
        return new(rows, ByPeriod.FromPeriods([.. Indices(split.Periods).Select(RoomIn)]));
    }

    // Each node's share of its zone's capacity without a profile, or equal shares if there is none.
    private static IEnumerable<double[]> ShiftKeys(MarketData data, Design design)
    {
        var firm = new double[data.Grid.Nodes.Length];
        foreach (var unit in data.Units.Where(unit => unit.Profile.Length == 0))
            firm[unit.Node] += unit.MaxMw;
        foreach (var zone in Indices(design.Locations.Length))
        {
            var hasFirm = Indices(firm.Length).Any(n => design.LocationOfNode[n] == zone && firm[n] > 0);
            double[] weights =
            [
                .. firm.Select(
                    (mw, n) =>
                        design.LocationOfNode[n] != zone ? 0
                        : hasFirm ? mw
                        : 1
                ),
            ];
            var total = weights.Sum();
            yield return Array.ConvertAll(weights, weight => weight / total);
        }
    }

    private static double Tidy(double factor) => Math.Abs(factor) < PowerFlow.NegligibleFactor ? 0 : factor;
}
