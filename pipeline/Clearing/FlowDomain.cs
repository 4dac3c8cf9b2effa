using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>A critical line's flow per MW of each zone's net position, and per MW on each link between zones.</summary>
internal sealed record CriticalLine(double[] Zones, double[] Links);

/// <summary>The flow-based domain of a split: for each critical line and hour, the flow that trade may cause.</summary>
internal sealed record FlowDomain(ImmutableArray<CriticalLine> Lines, ByPeriod<Bounds> Room)
{
    // A line that sits on the threshold must not hang on the rounding of a solve.
    private const double Rounding = 1e-9;

    /// <param name="split">The split's market, before it has a domain.</param>
    /// <param name="baseCase">The relaxed nodal optimum.</param>
    public static FlowDomain Of(
        ClearingProblem split,
        RelaxedSchedule baseCase,
        double securityMargin,
        double threshold,
        double minRam
    )
    {
        var (day, design, power) = (split.Day, split.Topology.Design, new PowerFlow(split.Day.Grid));
        var (nodes, lines, zoneOf) = (day.Grid.Nodes.Length, day.Grid.Lines, design.LocationOfNode);
        int[] links = [.. design.LinesIn(day.Grid).Where(l => lines[l].IsLink)];
        double[][] byZone = [.. ShiftKeys(day, design).Select(shares => power.AllFlows(shares))];
        double[][] byLink =
        [
            .. links.Select(k =>
                power.AllFlows([
                    .. Indices(nodes)
                        .Select(n =>
                            n == lines[k].To ? 1.0
                            : n == lines[k].From ? -1
                            : 0
                        ),
                ])
            ),
        ];
        int[] critical =
        [
            .. Indices(lines.Length)
                .Where(l =>
                    !lines[l].IsLink
                    && double.IsFinite(lines[l].UsableMw(securityMargin))
                    && (
                        zoneOf[lines[l].From] != zoneOf[lines[l].To]
                        || (
                            byZone.Length > 1
                            && byZone.Max(flows => flows[l]) - byZone.Min(flows => flows[l]) >= threshold - Rounding
                        )
                    )
                ),
        ];

        var positions = split.NetPositions(
            baseCase.Output,
            baseCase.Unserved.SumBy(design.Locations.Length, n => zoneOf[n])
        );
        return new(
            [
                .. critical.Select(l => new CriticalLine(
                    [.. byZone.Select(flows => Tidy(flows[l]))],
                    [.. byLink.Select(flows => Tidy(flows[l]))]
                )),
            ],
            ByPeriod.Create(critical.Length, split.Hours, (i, t) =>
            {
                var (l, limit) = (critical[i], lines[critical[i]].UsableMw(securityMargin));
                var traded =
                    byZone.Select((flows, z) => flows[l] * positions[z, t]).Sum()
                    + byLink.Select((flows, k) => flows[l] * baseCase.Flows[links[k], t]).Sum();
                var reference = baseCase.Flows[l, t] - traded;
                return new Bounds(
                    -Math.Max(limit + reference, minRam * limit),
                    Math.Max(limit - reference, minRam * limit)
                );
            })
        );
    }

    // Each node's share of its zone's capacity without a profile, or equal shares if there is none.
    private static IEnumerable<double[]> ShiftKeys(MarketData day, Design design)
    {
        var firm = new double[day.Grid.Nodes.Length];
        foreach (var unit in day.Units.Where(unit => unit.Profile.Length == 0))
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
