namespace GridClear.Pipeline.Clearing;

/// <summary>A line as a market sees it: between two balance rows and two angles, within its limits after the margin.</summary>
internal sealed record Branch(string Id, int From, int To, int FromAngle, int ToAngle, double Reactance, Bounds Limits)
{
    /// <summary>A DC link or an exchange between zones, whose flow no angle decides.</summary>
    public bool IsControlled => double.IsInfinity(Reactance);
}

/// <summary>The network of one design.</summary>
/// <param name="Branches">Those of the grid, then so many <paramref name="Exchanges"/> between pairs of zones.</param>
internal sealed record Topology(Design Design, int Angles, ImmutableArray<Branch> Branches, int Exchanges = 0)
{
    /// <summary>One day's flow-based domain. With it, zones trade by net positions, and links only relieve its rows.</summary>
    public FlowDomain? Domain { get; init; }

    public int Locations => Design.Locations.Length;

    public bool IsNodal => Design.Kind == DesignKind.Nodal;

    public static Topology Of(Grid grid, Design design, NetworkRules rules)
    {
        var (location, coupling) = (
            design.LocationOfNode,
            design.Kind == DesignKind.Split ? rules.Coupling : ZonalCoupling.Interconnectors
        );
        var angles =
            coupling == ZonalCoupling.ZoneAngles ? new Partition(design.Locations.Length, location) : grid.Buses();
        ImmutableArray<Branch> branches =
        [
            .. design
                .LinesIn(grid)
                .Select(l => grid.Lines[l])
                .Select(line => new Branch(
                    line.Id.Text,
                    location[line.From],
                    location[line.To],
                    angles.GroupOf[line.From],
                    angles.GroupOf[line.To],
                    line.Reactance,
                    Bounds.Within(line.UsableMw(rules.SecurityMargin))
                )),
        ];
        var links = branches.RemoveAll(branch => !branch.IsControlled);
        return coupling switch
        {
            ZonalCoupling.Interconnectors or ZonalCoupling.ZoneAngles => new(
                design,
                branches.IsEmpty ? 0 : angles.Count,
                branches
            ),
            ZonalCoupling.Ntc => WithExchanges(
                design,
                links,
                Borders(design, branches.RemoveAll(branch => branch.IsControlled), rules)
            ),
            ZonalCoupling.FlowBased => new(design, 0, links),
        };
    }

    private static Topology WithExchanges(
        Design design,
        ImmutableArray<Branch> links,
        ImmutableArray<Branch> borders
    ) => new(design, 0, [.. links, .. borders], borders.Length);

    private static ImmutableArray<Branch> Borders(Design design, ImmutableArray<Branch> lines, NetworkRules rules)
    {
        var zones = design.Locations;
        var stated = (rules.Capacities.IsDefault ? [] : rules.Capacities).ToDictionary(
            capacity => (capacity.From, capacity.To),
            capacity => capacity.Mw
        );
        var across = lines.ToLookup(
            line => (Math.Min(line.From, line.To), Math.Max(line.From, line.To)),
            line => line.Limits.Upper
        );
        return
        [
            .. from a in Indices(zones.Length)
            from b in Indices(zones.Length).Skip(a + 1)
            where
                across.Contains((a, b))
                || stated.ContainsKey((zones[a], zones[b]))
                || stated.ContainsKey((zones[b], zones[a]))
            let share = rules.NtcShare == 0 ? 0 : rules.NtcShare * across[(a, b)].Sum()
            select new Branch(
                $"{zones[a]} > {zones[b]}",
                a,
                b,
                0,
                0,
                double.PositiveInfinity,
                new(
                    -stated.GetValueOrDefault((zones[b], zones[a]), share),
                    stated.GetValueOrDefault((zones[a], zones[b]), share)
                )
            ),
        ];
    }
}
