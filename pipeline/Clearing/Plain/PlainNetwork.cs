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

    public PlainNetwork(IModel model, Topology topology, Horizon horizon, ByPeriod<int> balance)
    {
        this.model = model;
        this.topology = topology;
        this.horizon = horizon;
        this.balance = balance;
        var angles = Angles();
        branches = ByPeriod.Create(topology.Branches.Length, horizon.Count, (b, t) =>
            topology.Branches[b].IsControlled ? Link(topology.Branches[b], t) : Line(topology.Branches[b], t, angles)
        );
        if (topology.Domain is { } domain)
            foreach (var t in Indices(horizon.Count))
                NetPositionsWithin(domain, t);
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

    // Each island's first angle is its reference. Nodes that a line without reactance joins share one.
    private ByPeriod<Linear> Angles()
    {
        var lines = topology.Branches.Where(branch => !branch.IsControlled);
        var island = Partition.Joining(topology.Angles, lines.Select(line => (line.FromAngle, line.ToAngle))).GroupOf;
        var reference = island.Positions();
        return ByPeriod.Create(island.Length, horizon.Count, (a, t) =>
            reference[island[a]] == a ? 0 : new Formulation(model, a.Digits()).Variable("angle", t, Bounds.Free)
        );
    }

    private BranchVariables Line(Branch line, int t, ByPeriod<Linear> angles)
    {
        var part = Carrying(line, line.From, line.To);
        var flow = line.From == line.To ? 0 : part.Supply("flow", t, line.LimitsIn(t));
        var shift = line.Shifter is { } shifter ? part.Variable("shift_mw", t, shifter.Mw) : 0;
        var scale = 1 / Math.Max(Math.Abs(line.Reactance), LeastDivisor);
        var drop = angles[line.FromAngle, t] - angles[line.ToAngle, t];
        if (line.Reactance != 0)
            part.Add("power_flow", t, (scale * line.Reactance * (flow - shift)).Is(scale * drop));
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

    private void NetPositionsWithin(FlowDomain domain, int t)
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
        foreach (var (l, line) in domain.Lines.Index())
        {
            var flow = Linear.Sum([
                .. line.Zones.Zip(positions, (factor, position) => factor * position),
                .. line.Links.Zip(fed, (factor, mw) => factor.AtFrom * mw.AtFrom + factor.AtTo * mw.AtTo),
            ]);
            new Formulation(model, line.Id).Add("critical_line", t, flow.Within(domain.Room[l, t]));
        }
    }

    private readonly record struct BranchVariables(Linear Forth, Linear Back, Linear ShiftMw);
}
