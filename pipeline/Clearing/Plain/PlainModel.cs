namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>The model of docs/model.md, written down as it stands, with commitments between 0 and 1.</summary>
internal sealed class PlainModel : IDisposable
{
    private readonly ClearingProblem problem;
    private readonly ByPeriod<int> balance,
        on,
        output,
        unserved,
        flow;

    public PlainModel(ClearingProblem problem, ISolver solver)
    {
        (this.problem, Model) = (problem, solver.NewModel());
        balance = Each(problem.Topology.Locations, (z, t) => Model.AddRow(Bounds.Exactly(problem.Demand[z, t])));
        on = Each(Units.Length, (s, t) =>
            Units[s].IsCommittable
                ? Model.AddColumn(
                    Units[s].NoLoadCost,
                    !problem.CanRun[s, t] ? new(0, 0) : new(problem.IsDecided[s] ? 0 : 1, 1)
                )
                : -1
        );
        output = Each(Units.Length, (s, t) =>
            Supply(problem.LocationOf(s), t, Units[s].MarginalCost, new(0, problem.Day.MaxOutput[s, t]))
        );
        unserved = Each(problem.Topology.Locations, (z, t) =>
            Supply(z, t, problem.ValueOfLostLoad, new(0, problem.Sheddable[z, t]))
        );
        flow = Each(Branches.Length, Flow);
        Model.Offset = Units.Where(unit => !unit.IsCommittable).Sum(unit => unit.NoLoadCost) * problem.Hours;
        OutputLimits();
        StartsAndMinimumTimes();
        FlowsFollowAngles();
        if (problem.Topology.Domain is { } domain)
            NetPositionsWithin(domain);
        Compensation();
    }

    public IModel Model { get; }

    private ImmutableArray<Unit> Units => problem.Units;

    private ImmutableArray<Branch> Branches => problem.Topology.Branches;

    private IEnumerable<(int Unit, int Hour)> Commitments =>
        Committable.SelectMany(s => Indices(problem.Hours), (s, t) => (s, t));

    private IEnumerable<int> Committable => Indices(Units.Length).Where(s => Units[s].IsCommittable);

    public PlainModel Binary()
    {
        foreach (var (s, t) in Commitments)
            Model.MakeInteger(on[s, t]);
        return this;
    }

    public PlainModel Fixed(ByPeriod<bool> commitment)
    {
        foreach (var (s, t) in Commitments)
            Model.SetColumnBounds(on[s, t], Bounds.Exactly(commitment[s, t] ? 1 : 0));
        return this;
    }

    /// <summary>Each unit runs its commitment, stays off all day, or mixes the two. The duals are Join prices.</summary>
    public PlainModel FixedOrOff(ByPeriod<bool> commitment)
    {
        var share = Committable.ToDictionary(s => s, _ => Model.AddColumn(0, new(0, 1)));
        foreach (var (s, t) in Commitments)
            Model.AddRow(Bounds.Exactly(0), new(on[s, t], 1), new(share[s], commitment[s, t] ? -1 : 0));
        return this;
    }

    /// <summary>Adds a column that feeds one location in one hour.</summary>
    public int Supply(int location, int hour, double cost, Bounds bounds) =>
        Model.AddColumn(cost, bounds, new Entry(balance[location, hour], 1));

    public RelaxedSchedule Read(Solution solution)
    {
        ByPeriod<double> Values(ByPeriod<int> columns) => columns.Map(j => j < 0 ? 1 : solution.Values[j]);
        return new(Values(on), Values(output), Values(unserved), Values(flow));
    }

    public ByPeriod<double> Prices(Solution solution) => balance.Map(row => solution.Duals[row]);

    public void Dispose() => Model.Dispose();

    private ByPeriod<int> Each(int items, Func<int, int, int> add) => ByPeriod.Create(items, problem.Hours, add);

    private int Flow(int b, int t) =>
        Branches[b].From == Branches[b].To ? Model.AddColumn(0, Bounds.Exactly(0))
        : problem.Topology.Domain is not null ? Model.AddColumn(0, Branches[b].Limits)
        : Model.AddColumn(
            0,
            Branches[b].Limits,
            new(balance[Branches[b].From, t], -1),
            new(balance[Branches[b].To, t], 1)
        );

    private void OutputLimits()
    {
        foreach (var (s, t) in Commitments)
        {
            Model.AddRow(Bounds.AtLeast(0), new(output[s, t], 1), new(on[s, t], -Units[s].MinMw));
            Model.AddRow(Bounds.AtMost(0), new(output[s, t], 1), new(on[s, t], -problem.Day.MaxOutput[s, t]));
        }
    }

    private void StartsAndMinimumTimes()
    {
        foreach (var s in Committable)
            Commitment.AddRows(Model, Units[s], on.Of(s).ToArray());
    }

    // Nodes that a line without reactance joins share one angle, and that line's flow is free.
    private void FlowsFollowAngles()
    {
        var islands = Partition
            .Joining(
                problem.Topology.Angles,
                Branches.Where(branch => !branch.IsControlled).Select(branch => (branch.FromAngle, branch.ToAngle))
            )
            .GroupOf;
        var reference = islands.Positions();
        var angle = Each(islands.Length, (a, _) => reference[islands[a]] == a ? -1 : Model.AddColumn(0, Bounds.Free));
        foreach (
            var (b, branch) in Branches.Index().Where(branch => branch.Item.Reactance != 0 && !branch.Item.IsControlled)
        )
        foreach (var t in Indices(problem.Hours))
        {
            Entry[] ends =
                branch.FromAngle == branch.ToAngle
                    ? []
                    :
                    [
                        new(angle[branch.FromAngle, t], -1 / branch.Reactance),
                        new(angle[branch.ToAngle, t], 1 / branch.Reactance),
                    ];
            Model.AddRow(Bounds.Exactly(0), [new(flow[b, t], 1), .. ends.Where(end => end.Index >= 0)]);
        }
    }

    private void NetPositionsWithin(FlowDomain domain)
    {
        foreach (var t in Indices(problem.Hours))
        {
            int[] position = [.. balance.At(t).Select(row => Model.AddColumn(0, Bounds.Free, new Entry(row, -1)))];
            Model.AddRow(Bounds.Exactly(0), [.. position.Select(column => new Entry(column, 1))]);
            foreach (var (l, line) in domain.Lines.Index())
                Model.AddRow(
                    domain.Room[l, t],
                    [
                        .. line.Zones.Select((factor, z) => new Entry(position[z], factor)),
                        .. line.Links.Select((factor, k) => new Entry(flow[k, t], factor)),
                    ]
                );
        }
    }

    private void Compensation()
    {
        var (market, down, up) = problem.Deviations;
        foreach (var s in Indices(Units.Length))
        foreach (var t in Indices(problem.Hours))
        {
            if (down[s] > 0 && market[s, t] > 0)
                Model.AddRow(
                    Bounds.AtLeast(market[s, t]),
                    new(output[s, t], 1),
                    new(Model.AddColumn(down[s], Bounds.AtLeast(0)), 1)
                );
            if (up[s] > 0)
                Model.AddRow(
                    Bounds.AtMost(market[s, t]),
                    new(output[s, t], 1),
                    new(Model.AddColumn(up[s], Bounds.AtLeast(0)), -1)
                );
        }
    }
}
