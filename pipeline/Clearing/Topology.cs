namespace GridClear.Pipeline.Clearing;

/// <summary>A line as a market sees it: between two balance rows and two angles, within its limit after the margin.</summary>
internal sealed record Branch(LineId Id, int From, int To, int FromAngle, int ToAngle, double Reactance, double Limit);

/// <summary>The network of one design.</summary>
internal sealed record Topology(Design Design, int Angles, ImmutableArray<Branch> Branches)
{
    public int Locations => Design.Locations.Length;

    public bool IsNodal => Design.Kind == DesignKind.Nodal;

    public static Topology Of(Grid grid, Design design, double securityMargin, ZonalCoupling coupling)
    {
        var location = design.LocationOfNode;
        var angles =
            design.Kind == DesignKind.Split && coupling == ZonalCoupling.ZoneAngles
                ? new Partition(design.Locations.Length, location)
                : grid.Buses();
        ImmutableArray<Branch> branches =
        [
            .. design
                .LinesIn(grid)
                .Select(l => grid.Lines[l])
                .Select(line => new Branch(
                    line.Id,
                    location[line.From],
                    location[line.To],
                    angles.GroupOf[line.From],
                    angles.GroupOf[line.To],
                    line.Reactance,
                    line.UsableMw(securityMargin)
                )),
        ];
        return new(design, branches.IsEmpty ? 0 : angles.Count, branches);
    }

    public double Rent(Hourly<double> flows, Hourly<double> prices) =>
        Indices(Branches.Length)
            .Sum(b =>
                Indices(prices.Hours).Sum(t => flows[b, t] * (prices[Branches[b].To, t] - prices[Branches[b].From, t]))
            );
}
