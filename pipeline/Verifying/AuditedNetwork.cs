using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Verifying;

/// <summary>Anything that carries a flow between two locations. A link or an exchange has no angles and no reactance.</summary>
internal sealed record Carrier(
    string Id,
    int From,
    int To,
    double Lower,
    double Upper,
    (int From, int To, double Reactance)? Angles
);

/// <summary>A design's network, worked out again from the input.</summary>
internal sealed class AuditedNetwork
{
    private readonly int nodes;

    public AuditedNetwork(Study study, Design design, AuditedDomain? domain = null)
    {
        var (grid, margin) = (study.System.Grid, study.Settings.Get(Keys.SecurityMargin));
        var coupling =
            design.Kind == DesignKind.Split ? study.Settings.Get(Keys.Coupling) : ZonalCoupling.Interconnectors;
        (Design, Domain, nodes) = (design, domain, grid.Nodes.Length);
        var angleOf = coupling == ZonalCoupling.ZoneAngles ? design.LocationOfNode : grid.Buses().GroupOf;
        var crossing = (
            from line in grid.Lines
            where design.Kind == DesignKind.Nodal || LocationOf(line.From) != LocationOf(line.To)
            let limit = line.Reactance == 0 ? double.PositiveInfinity : line.LimitMw * (line.IsLink ? 1 : 1 - margin)
            select new Carrier(
                line.Id.Text,
                LocationOf(line.From),
                LocationOf(line.To),
                -limit,
                limit,
                line.IsLink ? null : (angleOf[line.From], angleOf[line.To], line.Reactance)
            )
        ).ToList();
        Lines =
        [
            .. crossing.Where(line =>
                line.Angles is null || coupling is ZonalCoupling.Interconnectors or ZonalCoupling.ZoneAngles
            ),
        ];
        Carriers = coupling == ZonalCoupling.Ntc ? [.. Lines, .. Exchanges(study, crossing)] : Lines;
        Tree = SpanningTree();
    }

    public Design Design { get; }

    /// <summary>With a flow-based domain, links carry nothing between zones: they only relieve its rows.</summary>
    public AuditedDomain? Domain { get; }

    public ImmutableArray<Carrier> Lines { get; }

    /// <summary>The lines and links, then the exchanges between zones.</summary>
    public ImmutableArray<Carrier> Carriers { get; }

    /// <summary>Lines in an order in which each reaches a new angle from a known one, by this drop per MW.</summary>
    public ImmutableArray<(int Line, int Known, int New, double Drop)> Tree { get; }

    public int LocationOf(int node) => Design.LocationOfNode[node];

    /// <summary>Where these flows do not carry the injections away, or fit no set of angles.</summary>
    public IEnumerable<string> Violations(
        ImmutableArray<LocalTime> hours,
        ByPeriod<double> injections,
        ByPeriod<double> flows
    ) =>
        Indices(hours.Length)
            .SelectMany(t =>
                Domain is null
                    ? Imbalances(hours[t], injections.At(t), flows.At(t)).Concat(AngleErrors(hours[t], flows.At(t)))
                    : Domain.Violations(t, hours[t], injections.At(t), flows.At(t))
            );

    private IEnumerable<string> Imbalances(LocalTime hour, double[] left, double[] flows)
    {
        foreach (var (l, carrier) in Carriers.Index())
        {
            left[carrier.From] -= flows[l];
            left[carrier.To] += flows[l];
        }
        int[] off = [.. Indices(left.Length).Where(z => Math.Abs(left[z]) > Audit.Megawatts)];
        // Two opposite imbalances point at what lies between them.
        if (
            off is [var a, var b]
            && Math.Abs(left[a] + left[b]) <= Audit.Megawatts
            && Carriers.Where(line => (line.From, line.To) == (a, b) || (line.From, line.To) == (b, a)).ToList()
                is [_, ..] between
        )
            yield return $"the flow on {string.Join(" or ", between.Take(3).Select(line => line.Id.Quoted()))} at {hour} is off by {Math.Abs(left[a]).Rounded(2)} MW";
        foreach (var z in off)
            yield return $"output, demand and flows at {Design.Locations[z].Quoted()} at {hour} are out of balance by {left[z].Rounded(2)} MW";
    }

    private IEnumerable<string> AngleErrors(LocalTime hour, double[] flows)
    {
        var angle = new double[nodes];
        foreach (var (line, known, reached, drop) in Tree)
            angle[reached] = angle[known] - drop * flows[line];
        double Implied(int l) =>
            Lines[l].Angles is { Reactance: not 0 } ends
                ? (angle[ends.From] - angle[ends.To]) / ends.Reactance
                : flows[l];
        return Indices(Lines.Length)
            .Where(l => Math.Abs(Implied(l) - flows[l]) > Audit.Megawatts)
            .Select(l =>
                $"the flow on {Lines[l].Id.Quoted()} at {hour} is {flows[l].Rounded(2)} MW, but the angles give {Implied(l).Rounded(2)}"
            );
    }

    private IEnumerable<Carrier> Exchanges(Study study, List<Carrier> crossing)
    {
        var (zones, share) = (Design.Locations, study.Settings.Get(Keys.NtcShare));
        double? Stated(int from, int to) =>
            study
                .Capacities[Design.Name]
                .FirstOrDefault(capacity => capacity.From == zones[from] && capacity.To == zones[to])
                ?.Mw;
        for (var a = 0; a < zones.Length; a++)
        for (var b = a + 1; b < zones.Length; b++)
        {
            var border = crossing
                .Where(line =>
                    line.Angles is not null && ((line.From, line.To) == (a, b) || (line.From, line.To) == (b, a))
                )
                .ToList();
            var byShare = share > 0 ? share * border.Sum(line => line.Upper) : 0;
            if (border.Count > 0 || (Stated(a, b) ?? Stated(b, a)) is not null)
                yield return new(
                    $"{zones[a]} > {zones[b]}",
                    a,
                    b,
                    -(Stated(b, a) ?? byShare),
                    Stated(a, b) ?? byShare,
                    null
                );
        }
    }

    // The shortest lines go into the tree, since they turn an error in a flow into the least error in an angle.
    private ImmutableArray<(int, int, int, double)> SpanningTree()
    {
        var leaving = Lines
            .SelectMany(
                (line, l) =>
                    line.Angles is var (from, to, x)
                        ? new (int Line, int Known, int New, double Drop)[] { (l, from, to, x), (l, to, from, -x) }
                        : []
            )
            .ToLookup(step => step.Known);
        var (reached, frontier, tree) = (
            new HashSet<int>(),
            new PriorityQueue<(int Line, int Known, int New, double Drop), double>(),
            new List<(int, int, int, double)>()
        );
        bool Reach(int angle)
        {
            if (!reached.Add(angle))
                return false;
            frontier.EnqueueRange(leaving[angle].Select(step => (step, Math.Abs(step.Drop))));
            return true;
        }
        foreach (var root in leaving)
            for (Reach(root.Key); frontier.TryDequeue(out var step, out _); )
                if (Reach(step.New))
                    tree.Add(step);
        return [.. tree];
    }
}
