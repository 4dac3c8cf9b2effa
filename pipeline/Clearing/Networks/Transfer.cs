namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>A control that the market sets freely within its limits. A unit of it takes and delivers so many MW.</summary>
/// <param name="Limits">One for each period, or one for all.</param>
internal sealed record Transfer(
    int From,
    int To,
    double Takes,
    double Delivers,
    ImmutableArray<Bounds> Limits,
    double CostPerMwh = 0
)
{
    public Bounds LimitsIn(int t) => Limits[Limits.Length == 1 ? 0 : t];

    /// <summary>What a unit of it earns at these values of a MW at its ends.</summary>
    public double Margin(double atFrom, double atTo) => Delivers * atTo - Takes * atFrom;

    /// <summary>A link is one transfer, or one each way if it loses or costs something. Links come first among a network's transfers.</summary>
    public static IEnumerable<Transfer> OfLinks(Topology topology) =>
        topology.Branches.Where(branch => branch.IsControlled).SelectMany(OfLink);

    /// <summary>Writes the links' net flows, and gives what those with two flows send back.</summary>
    public static double[] ReadLinks(Topology topology, ReadOnlySpan<double> transferred, Span<double> flows)
    {
        var backFlows = new List<double>();
        var k = 0;
        for (var b = 0; b < flows.Length; b++)
        {
            if (!topology.Branches[b].IsControlled)
                continue;
            flows[b] = transferred[k++];
            if (!topology.Branches[b].HasTwoFlows)
                continue;
            backFlows.Add(transferred[k]);
            flows[b] -= transferred[k++];
        }
        return [.. backFlows];
    }

    /// <summary>The shifters' degrees. Theirs are a network's last transfers.</summary>
    public static double[] ReadShifts(Topology topology, double[] transferred) =>
        [
            .. topology.Shifters.Zip(transferred[^topology.Shifters.Length..], (b, mw) =>
                topology.Branches[b].Shifter?.Degrees(mw) ?? 0
            ),
        ];

    private static Transfer[] OfLink(Branch link) =>
        link.HasTwoFlows
            ?
            [
                new(
                    link.From,
                    link.To,
                    1,
                    link.Efficiency,
                    [.. link.Limits.Select(limits => new Bounds(0, limits.Upper))],
                    link.CostPerMwh
                ),
                new(
                    link.To,
                    link.From,
                    1,
                    link.Efficiency,
                    [.. link.Limits.Select(limits => new Bounds(0, -limits.Lower))],
                    link.CostPerMwh
                ),
            ]
            : [new(link.From, link.To, 1, 1, link.Limits)];
}
