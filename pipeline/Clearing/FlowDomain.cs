using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>What a MW does that is fed in at a node or by a shift key: its flow on every line, and the island that it enters.</summary>
internal sealed record Feed(double[] Flows, int Island);

/// <summary>The flow-based domain of some zones. <see cref="DomainRows"/> gives its rows.</summary>
/// <param name="Nodal">The whole grid, with its limits and outages.</param>
/// <param name="Hubs">One for each zone, and then one for each further island that a zone spans.</param>
/// <param name="Links">The ends of each of the market's branches.</param>
/// <param name="Reference">By period and line: the flow of the base case that trade does not explain.</param>
internal sealed record FlowDomain(
    Grid Grid,
    Design Design,
    Topology Nodal,
    Partition Islands,
    ImmutableArray<Feed> Hubs,
    ImmutableArray<(Feed From, Feed To)> Links,
    ImmutableArray<double[]> Reference,
    double Threshold,
    double MinRam
)
{
    /// <summary>The market's topology with its domain. A zone reaches each of its further hubs as if by a link.</summary>
    /// <param name="baseCase">The relaxed optimum on the <paramref name="nodal"/> network. Its shifts and its links inside zones stay.</param>
    public static Topology Around(
        ClearingProblem market,
        ClearingProblem nodal,
        Dispatch baseCase,
        double threshold,
        double minRam
    )
    {
        var grid = market.Data.Grid;
        var design = market.Topology.Design;
        var power = new PowerFlow(grid);
        var hubs = Hub.AllOf(market.Data, design, power.Islands);
        Feed ByShares(double[] shares, int island) =>
            new(Array.ConvertAll(power.AllFlows(shares), PowerFlow.Tidy), island);
        Feed At(int node) =>
            ByShares([.. Indices(grid.Nodes.Length).Select(n => n == node ? 1.0 : 0)], power.Islands.GroupOf[node]);
        ImmutableArray<Feed> byHub = [.. hubs.Select(hub => ByShares(hub.ShiftKey, hub.Island))];
        int[] borderLinks = [.. design.LinesIn(grid).Where(l => grid.Lines[l].IsLink)];
        int[] further = [.. Indices(hubs.Length).Skip(design.Locations.Length)];
        var domain = new FlowDomain(
            grid,
            design,
            nodal.Topology,
            power.Islands,
            byHub,
            [
                .. borderLinks.Select(l => (At(grid.Lines[l].From), At(grid.Lines[l].To))),
                .. further.Select(h => (byHub[hubs[h].Zone], byHub[h])),
            ],
            [],
            threshold,
            minRam
        );
        domain = domain with { Reference = domain.ReferenceFlows(nodal, baseCase, hubs, borderLinks) };
        return market.Topology with
        {
            Branches = [.. market.Topology.Branches, .. further.Select(h => domain.LinkTo(hubs[h]))],
            Exchanges = further.Length,
            Domain = domain,
        };
    }

    /// <summary>The flow on every line that these net positions and the branches' injections cause.</summary>
    public double[] Traded(ReadOnlySpan<double> positions, ReadOnlySpan<(double AtFrom, double AtTo)> fed)
    {
        var flows = new double[Grid.Lines.Length];
        for (var h = 0; h < positions.Length; h++)
            Vectors.AddScaled(flows, positions[h], Hubs[h].Flows);
        for (var k = 0; k < fed.Length; k++)
        {
            Vectors.AddScaled(flows, fed[k].AtFrom, Links[k].From.Flows);
            Vectors.AddScaled(flows, fed[k].AtTo, Links[k].To.Flows);
        }
        return flows;
    }

    /// <summary>What trade may add to a reference flow. A share of the limit is always open to it.</summary>
    public Bounds Room(double limit, double reference) =>
        double.IsInfinity(limit)
            ? Bounds.Free
            : new(-Math.Max(limit + reference, MinRam * limit), Math.Max(limit - reference, MinRam * limit));

    private ImmutableArray<double[]> ReferenceFlows(
        ClearingProblem nodal,
        Dispatch baseCase,
        ImmutableArray<Hub> hubs,
        int[] borderLinks
    )
    {
        var hubOf = new int[Grid.Nodes.Length];
        foreach (var (h, hub) in hubs.Index())
            Array.ForEach(hub.Nodes, n => hubOf[n] = h);
        var surplus = nodal.NodalInjections(baseCase).SumBy(hubs.Length, n => hubOf[n]);
        int[] innerLinks = [.. Indices(Grid.Lines.Length).Where(l => Grid.Lines[l].IsLink).Except(borderLinks)];
        double[] In(int t)
        {
            var positions = surplus.At(t);
            foreach (var l in innerLinks)
            {
                var (atFrom, atTo) = Nodal.Injections(baseCase.Network, l, t);
                positions[hubOf[Grid.Lines[l].From]] += atFrom;
                positions[hubOf[Grid.Lines[l].To]] += atTo;
            }
            var reference = baseCase.Network.Flows.At(t);
            Vectors.AddScaled(
                reference,
                -1,
                Traded(positions, [.. borderLinks.Select(l => Nodal.Injections(baseCase.Network, l, t))])
            );
            return reference;
        }
        return [.. Indices(nodal.Periods).Select(In)];
    }

    // Its limit is more than the rows of the hub's borders let through. A finite one keeps every bound finite.
    private Branch LinkTo(Hub hub)
    {
        var nodes = hub.Nodes.ToHashSet();
        var borders = Design
            .LinesIn(Grid)
            .Where(l => nodes.Contains(Grid.Lines[l].From) || nodes.Contains(Grid.Lines[l].To))
            .ToList();
        double Most(int l, int t)
        {
            var limits = Nodal.Branches[l].LimitsIn(t);
            return Math.Max(limits.Upper, -limits.Lower) + (Grid.Lines[l].IsLink ? 0 : Math.Abs(Reference[t][l]));
        }
        return new(
            $"{Design.Locations[hub.Zone]} @ {Grid.Nodes[hub.Nodes[0]].Id.Text}",
            hub.Zone,
            hub.Zone,
            0,
            0,
            double.PositiveInfinity,
            [.. Indices(Reference.Length).Select(t => Bounds.Within(1 + borders.Sum(l => Most(l, t))))]
        );
    }
}
