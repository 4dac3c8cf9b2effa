namespace GridClear.Pipeline.Clearing;

/// <summary>The network of one design over one horizon.</summary>
/// <param name="Branches">Those of the grid, then so many <paramref name="Exchanges"/> between pairs of zones.</param>
internal sealed record Topology(Design Design, int Angles, ImmutableArray<Branch> Branches, int Exchanges = 0)
{
    private readonly ImmutableArray<double[]> lineLimits =
        Design.Kind == DesignKind.Nodal ? LimitsByPeriod(Branches) : [];

    /// <summary>With a flow-based domain, zones trade by net positions, and links only relieve its rows.</summary>
    public FlowDomain? Domain { get; init; }

    /// <summary>Those that the nodal grid must survive.</summary>
    public Outages? Outages { get; init; }

    /// <summary>In a redispatch within each area.</summary>
    public HeldPositions? Held { get; init; }

    public int Locations => Design.Locations.Length;

    public bool IsNodal => Design.Kind == DesignKind.Nodal;

    /// <summary>The positions of the links that lose or cost something.</summary>
    public ImmutableArray<int> TwoFlowLinks { get; } =
    [.. Indices(Branches.Length).Where(b => Branches[b].HasTwoFlows)];

    public ImmutableArray<int> Shifters { get; } =
    [.. Indices(Branches.Length).Where(b => Branches[b].Shifter is not null)];

    /// <summary>Whether no schedule on this network costs less than it would without it. A link can burn power, or be paid.</summary>
    public bool OnlyRestricts => Branches.All(branch => branch.Efficiency == 1 && branch.CostPerMwh >= 0);

    public static Topology Of(MarketData data, Design design, NetworkRules rules)
    {
        var grid = data.Grid;
        var location = design.LocationOfNode;
        var coupling = design.IsCoupled ? rules.Coupling : ZonalCoupling.Interconnectors;
        var angles =
            coupling == ZonalCoupling.ZoneAngles ? new Partition(design.Locations.Length, location) : grid.Buses();
        Branch BranchOf(Line line) =>
            new(
                line.Id.Text,
                location[line.From],
                location[line.To],
                angles.GroupOf[line.From],
                angles.GroupOf[line.To],
                line.Reactance,
                LimitsOf(data, line, rules.SecurityMargin)
            )
            {
                Shifter = Shifter.Of(line),
                HasTwoFlows = line.HasTwoFlows,
                Efficiency = line.Efficiency,
                CostPerMwh = line.MarginalCost,
            };
        ImmutableArray<Branch> branches = [.. design.LinesIn(grid).Select(l => BranchOf(grid.Lines[l]))];
        var links = branches.RemoveAll(branch => !branch.IsControlled);
        var borders =
            coupling == ZonalCoupling.Ntc
                ? Borders(design, branches.RemoveAll(branch => branch.IsControlled), rules)
                : [];
        return coupling switch
        {
            ZonalCoupling.Interconnectors or ZonalCoupling.ZoneAngles => new(
                design,
                branches.IsEmpty ? 0 : angles.Count,
                branches
            )
            {
                Outages =
                    design.Kind == DesignKind.Nodal && !rules.Contingencies.Lines.IsEmpty
                        ? new(grid, rules.Contingencies)
                        : null,
            },
            ZonalCoupling.Ntc or ZonalCoupling.FlowBased => new(design, 0, [.. links, .. borders], borders.Length),
        };
    }

    public Topology WithCostsTimes(double factor) =>
        this with
        {
            Branches = [.. Branches.Select(branch => branch with { CostPerMwh = factor * branch.CostPerMwh })],
        };

    /// <summary>What a branch sends back, which only one of <see cref="TwoFlowLinks"/> keeps apart from its flow.</summary>
    public double BackFlow(NetworkSchedule schedule, int branch, int t) =>
        Branches[branch].HasTwoFlows ? schedule.BackFlows[TwoFlowLinks.IndexOf(branch), t] : 0;

    /// <summary>What a branch brings to each of its ends.</summary>
    public (double AtFrom, double AtTo) Injections(NetworkSchedule schedule, int branch, int t) =>
        Branches[branch].Injections(schedule.Flows[branch, t], BackFlow(schedule, branch, t));

    public (double AtFrom, double AtTo)[] Injections(NetworkSchedule schedule, int t) =>
        [.. Indices(Branches.Length).Select(b => Injections(schedule, b, t))];

    /// <summary>On the nodal grid, by line. It is the same array in every period, unless limits vary.</summary>
    public double[] LineLimits(int t) => lineLimits[lineLimits.Length == 1 ? 0 : t];

    public double Cost(NetworkSchedule schedule, Horizon horizon) =>
        horizon.Energy(
            ByPeriod.Create(TwoFlowLinks.Length, horizon.Count, (k, t) =>
                Branches[TwoFlowLinks[k]].CostPerMwh
                * (schedule.Flows[TwoFlowLinks[k], t] + 2 * schedule.BackFlows[k, t])
            )
        );

    private static ImmutableArray<double[]> LimitsByPeriod(ImmutableArray<Branch> branches) =>
        [
            .. Indices(branches.Where(line => !line.IsControlled).Select(line => line.Limits.Length).Append(1).Max())
                .Select(t => branches.Select(line => line.LimitsIn(t).Upper).ToArray()),
        ];

    private static ImmutableArray<Bounds> LimitsOf(MarketData data, Line line, double securityMargin)
    {
        if (line.IsLink && line.From == line.To)
            return [Bounds.Exactly(0)];
        if (line.IsCoupler)
            return [Bounds.Free];
        var forth = line.UsableMw(securityMargin);
        var back = line.IsLink ? line.BackLimitMw : forth;
        return
        [
            .. Indices(line.Profile.Length + line.BackProfile.Length > 0 ? data.Periods : 1)
                .Select(t => new Bounds(-data.Rated(back, line.BackProfile, t), data.Rated(forth, line.Profile, t))),
        ];
    }

    private static ImmutableArray<Branch> Borders(Design design, ImmutableArray<Branch> lines, NetworkRules rules)
    {
        var zones = design.Locations;
        var stated = (rules.Capacities.IsDefault ? [] : rules.Capacities).ToDictionary(
            capacity => (capacity.From, capacity.To),
            capacity => capacity.Mw
        );
        var across = lines.ToLookup(line => (Math.Min(line.From, line.To), Math.Max(line.From, line.To)));
        Bounds Limits(int a, int b, int t)
        {
            var share = rules.NtcShare == 0 ? 0 : rules.NtcShare * across[(a, b)].Sum(line => line.LimitsIn(t).Upper);
            return new(
                -stated.GetValueOrDefault((zones[b], zones[a]), share),
                stated.GetValueOrDefault((zones[a], zones[b]), share)
            );
        }
        return
        [
            .. from a in Indices(zones.Length)
            from b in Indices(zones.Length).Skip(a + 1)
            where
                across.Contains((a, b))
                || stated.ContainsKey((zones[a], zones[b]))
                || stated.ContainsKey((zones[b], zones[a]))
            let periods = across[(a, b)].Select(line => line.Limits.Length).Append(1).Max()
            select new Branch(
                $"{zones[a]} > {zones[b]}",
                a,
                b,
                0,
                0,
                double.PositiveInfinity,
                [.. Indices(periods).Select(t => Limits(a, b, t))]
            ),
        ];
    }
}
