using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>A design's network in the plain model: a flow for every branch, and an angle for every bus.</summary>
internal sealed class PlainNetwork
{
    // Dividing by a smaller reactance would give the solver coefficients that it cannot work with.
    private const double LeastDivisor = 1e-4;

    private readonly IModel model;
    private readonly Topology topology;
    private readonly Horizon horizon;
    private readonly ByPeriod<int> balance;
    private readonly ByPeriod<BranchVariables> branches;

    /// <param name="domainRowsIn">Which rows of a flow-based domain to write in a period, if not all.</param>
    public PlainNetwork(
        IModel model,
        Topology topology,
        Horizon horizon,
        ByPeriod<int> balance,
        Func<DomainRows, int, IEnumerable<int>>? domainRowsIn = null
    )
    {
        this.model = model;
        this.topology = topology;
        this.horizon = horizon;
        this.balance = balance;
        if (domainRowsIn is null && PlainOutages.TooLarge(topology, horizon.Count) is { } reason)
            throw new SolverException(reason);
        var periods = Indices(horizon.Count).ToList();
        var angles = periods.ConvertAll(t =>
            Angles(topology, a => new Formulation(model, a.Digits()).Variable("angle", t, Bounds.Free))
        );
        branches = ByPeriod.Create(topology.Branches.Length, horizon.Count, (b, t) =>
            topology.Branches[b].IsControlled ? Link(topology.Branches[b], t) : Line(topology.Branches[b], t, angles[t])
        );
        if (topology.Outages is { } outages)
            foreach (var t in periods)
                PlainOutages.Formulate(
                    model,
                    topology,
                    outages,
                    t,
                    [.. branches.At(t).Select(line => (line.Forth, line.ShiftMw))]
                );
        if (topology.Domain is not { } domain)
            return;
        var rows = new DomainRows(domain);
        foreach (var t in periods)
            NetPositionsWithin(rows, domainRowsIn?.Invoke(rows, t) ?? rows.All, t);
    }

    /// <summary>Each island's first angle is its reference. Nodes that a line without reactance joins share one.</summary>
    public static Linear[] Angles(Topology topology, Func<int, Linear> variable)
    {
        var lines = topology.Branches.Where(branch => !branch.IsControlled);
        var island = Partition.Joining(topology.Angles, lines.Select(line => (line.FromAngle, line.ToAngle))).GroupOf;
        var reference = island.Positions();
        return [.. Indices(island.Length).Select(a => reference[island[a]] == a ? 0 : variable(a))];
    }

    /// <summary>The flow that the angles drive is their difference over the reactance.</summary>
    public static Constraint PowerFlow(Branch line, Linear driven, Linear[] angles)
    {
        var scale = 1 / Math.Max(Math.Abs(line.Reactance), LeastDivisor);
        return (scale * line.Reactance * driven).Is(scale * (angles[line.FromAngle] - angles[line.ToAngle]));
    }

    /// <summary>Each area sends its held position across its border, but for a departure at this price per MWh.</summary>
    public void Hold(HeldPositions held, double departureCost)
    {
        var areaOf = held.Areas.ZoneOfNode;
        foreach (var t in Indices(horizon.Count))
        {
            var sent = new Linear[held.Mw.Items];
            foreach (var (branch, flow) in topology.Branches.Zip(branches.At(t)))
            {
                if (areaOf[branch.From] == areaOf[branch.To])
                    continue;
                sent[areaOf[branch.From]] += flow.Forth - branch.Efficiency * flow.Back;
                sent[areaOf[branch.To]] += flow.Back - branch.Efficiency * flow.Forth;
            }
            foreach (var (a, area) in held.Areas.Zones.Index())
            {
                var part = new Formulation(model, area);
                var above = part.Variable("departure_above", t, Bounds.AtLeast(0));
                var below = part.Variable("departure_below", t, Bounds.AtLeast(0));
                part.Add("net_position", t, sent[a].Is(held.Mw[a, t] + above - below));
                part.AddCost(horizon.Lengths[t] * departureCost * (above + below));
            }
        }
    }

    public NetworkSchedule Read(Solution solution)
    {
        var (links, shifters) = (topology.TwoFlowLinks, topology.Shifters);
        return new(
            branches.Map(branch => (branch.Forth - branch.Back).ValueIn(solution)),
            ByPeriod.Create(links.Length, horizon.Count, (k, t) => branches[links[k], t].Back.ValueIn(solution)),
            ByPeriod.Create(shifters.Length, horizon.Count, (k, t) =>
                topology.Branches[shifters[k]].Shifter?.Degrees(branches[shifters[k], t].ShiftMw.ValueIn(solution)) ?? 0
            )
        );
    }

    private BranchVariables Line(Branch line, int t, Linear[] angles)
    {
        var part = Carrying(line, line.From, line.To);
        var flow = line.From == line.To ? 0 : part.Supply("flow", t, line.LimitsIn(t));
        var shift = line.Shifter is { } shifter ? part.Variable("shift_mw", t, shifter.Mw) : 0;
        if (line.Reactance != 0)
            part.Add("power_flow", t, PowerFlow(line, flow - shift, angles));
        return new(flow, 0, shift);
    }

    private BranchVariables Link(Branch link, int t)
    {
        var limits = link.LimitsIn(t);
        var (forth, back) = (Carrying(link, link.From, link.To), Carrying(link, link.To, link.From));
        if (!link.HasTwoFlows)
            return new(forth.Supply("flow", t, limits), 0, 0);
        var variables = new BranchVariables(
            forth.Supply("forth", t, new(0, limits.Upper)),
            back.Supply("back", t, new(0, -limits.Lower)),
            0
        );
        forth.AddCost(horizon.Lengths[t] * link.CostPerMwh * (variables.Forth + variables.Back));
        return variables;
    }

    private Formulation Carrying(Branch branch, int from, int to) =>
        new(model, branch.Id, (t, _, bounds) =>
            from == to || topology.Domain is not null
                ? model.AddColumn(0, bounds)
                : model.AddColumn(0, bounds, new(balance[from, t], -1), new(balance[to, t], branch.Efficiency))
        );

    private void NetPositionsWithin(DomainRows domain, IEnumerable<int> rows, int t)
    {
        Linear Position(string zone, int z) =>
            new Formulation(model, zone, (_, mw, bounds) =>
                model.AddColumn(0, bounds, new Entry(balance[z, t], mw))
            ).Supply("net_position", t, Bounds.Free, mw: -1);
        Linear[] positions = [.. topology.Design.Locations.Select(Position)];
        var fed = topology
            .Branches.Zip(branches.At(t), (link, sent) =>
                (AtFrom: link.Efficiency * sent.Back - sent.Forth, AtTo: link.Efficiency * sent.Forth - sent.Back)
            )
            .ToList();
        new Formulation(model, "all").Add(
            "trade",
            t,
            Linear.Sum([.. positions, .. fed.Select(mw => mw.AtFrom + mw.AtTo)]).Is(0)
        );
        foreach (var row in rows)
        {
            var line = domain.Row(row);
            var flow = Linear.Sum([
                .. line.Zones.Zip(positions, (factor, position) => factor * position),
                .. line.Links.Zip(fed, (factor, mw) => factor.AtFrom * mw.AtFrom + factor.AtTo * mw.AtTo),
            ]);
            new Formulation(model, line.Id).Add(line.Kind, t, flow.Within(domain.Room(row, t)));
        }
    }

    private readonly record struct BranchVariables(Linear Forth, Linear Back, Linear ShiftMw);
}
