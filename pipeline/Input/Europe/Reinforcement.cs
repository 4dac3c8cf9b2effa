using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Input.Europe;

/// <summary>The map lacks the grids below 220 kV, and some circuits. Lines that plainly carry more than it shows are strengthened.</summary>
internal static class Reinforcement
{
    public static Grid Of(
        Grid grid,
        FleetPart fleet,
        ImmutableArray<AreaRecord> areas,
        Settings settings,
        QualityLog log
    )
    {
        var flows = PeakFlows(grid, fleet, areas);
        var stubs = StubFlows(grid, fleet);
        var loading = Assumptions.LineLoading.In(settings);
        Line Raised(Line line, int l)
        {
            var neededMw = Math.Round(Math.Max(Math.Abs(flows[l]), stubs[l]) / loading, 3);
            var limit = Math.Max(line.LimitMw, Math.Ceiling(neededMw / Constants.LimitStepMw) * Constants.LimitStepMw);
            return line with { LimitMw = limit, BackLimitMw = limit };
        }
        ImmutableArray<Line> lines = [.. grid.Lines.Select(Raised)];
        double AddedMw(int l) => lines[l].LimitMw - grid.Lines[l].LimitMw;
        log.Add(
            "grid",
            "limits raised for the peak load or for the plants behind a stub",
            Indices(lines.Length).Where(l => AddedMw(l) > 0),
            l => lines[l].Id.Text,
            AddedMw
        );
        return grid with { Lines = lines };
    }

    /// <summary>Each area meets its peak load pro rata from its own plants and storages, without wind, sun or trade.</summary>
    private static double[] PeakFlows(Grid grid, FleetPart fleet, ImmutableArray<AreaRecord> areas)
    {
        var firm = CapacityAt(grid, fleet, unit =>
            Fuels.IsWeather(unit.Fuel) || unit.Fuel == Fuels.Trade ? 0 : unit.MaxMw
        );
        var firmIn = Indices(firm.Length)
            .AggregateBy(n => grid.Nodes[n].Area, 0.0, (sum, n) => sum + firm[n])
            .ToDictionary();
        var peakIn = areas.ToDictionary(area => area.Area, area => area.Load.Max());
        double Injection(Node node, int n) =>
            firmIn[node.Area] > 0 ? (firm[n] / firmIn[node.Area] - node.LoadShare) * peakIn[node.Area] : 0;
        return new PowerFlow(grid).AllFlows([.. grid.Nodes.Select(Injection)]);
    }

    /// <summary>The circuits to a node with one neighbour carry all the capacity behind them. Such nodes are peeled off in turn.</summary>
    private static double[] StubFlows(Grid grid, FleetPart fleet)
    {
        var behind = CapacityAt(grid, fleet, unit => Math.Max(unit.MaxMw, -unit.MinMw));
        var linesAt = grid.Nodes.Select(_ => new List<int>()).ToList();
        foreach (var (l, line) in grid.Lines.Index())
        {
            linesAt[line.From].Add(l);
            linesAt[line.To].Add(l);
        }
        var flows = new double[grid.Lines.Length];
        var pending = new Queue<int>(Indices(grid.Nodes.Length));
        while (pending.TryDequeue(out var node))
        {
            var circuits = linesAt[node];
            if (
                circuits
                    .Select(l => grid.Lines[l].From == node ? grid.Lines[l].To : grid.Lines[l].From)
                    .Distinct()
                    .ToList()
                is not [var root]
            )
                continue;
            foreach (var l in circuits)
                flows[l] = behind[node] / circuits.Count;
            behind[root] += behind[node];
            linesAt[root].RemoveAll(circuits.Contains);
            circuits.Clear();
            pending.Enqueue(root);
        }
        return flows;
    }

    private static double[] CapacityAt(Grid grid, FleetPart fleet, Func<Unit, double> mwOf)
    {
        var mw = new double[grid.Nodes.Length];
        foreach (var unit in fleet.Units)
            mw[unit.Node] += mwOf(unit);
        foreach (var storage in fleet.Storages)
            mw[storage.Node] += storage.DischargeMw;
        return mw;
    }
}
