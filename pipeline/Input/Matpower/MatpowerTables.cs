using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Input.Converting;
using GridClear.Shared.Tables;
using static GridClear.Pipeline.Input.Matpower.BusColumn;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>What one matrix of a case adds to the plain tables.</summary>
internal sealed record CasePart
{
    public ImmutableArray<UnitRow> Units { get; init; } = [];
    public ImmutableArray<BranchRow> Links { get; init; } = [];
    public ImmutableArray<(string Bus, double Mw)> Demand { get; init; } = [];
}

/// <summary>A case as plain tables, under the assumptions of MATPOWER's DC optimal power flow.</summary>
internal sealed class MatpowerTables(MatpowerCase mpc, string source, Omissions omissions, Findings findings)
{
    private const int ReferenceBus = 3;

    private static readonly LocalTime OnlyHour = new(new(2000, 1, 1));

    public SourceTables Of(Settings settings)
    {
        var generators = new MatpowerUnits(mpc, settings, omissions, findings).Read();
        var dcLines = new MatpowerDcLines(mpc, settings, omissions, findings).Read();
        var lines = MatpowerBranches.Read(mpc, omissions);
        var buses = Buses();
        var nodes = Nodes(buses, generators.Demand.Concat(dcLines.Demand).ToLookup(load => load.Bus, load => load.Mw));
        var loaded = nodes.Where((row, n) => n == 0 || row.Node.LoadShare != 0).DistinctBy(row => row.Node.Id);
        UnitRow[] units = [.. generators.Units, .. dcLines.Units];
        ReportFurtherReferences(buses, lines);
        mpc.ReportUnread(omissions);
        return new(
            MadeRows.Nodes(nodes, "mpc.bus"),
            MadeRows.Lines(lines, source),
            MadeRows.Links(dcLines.Links, source),
            MadeRows.Units(units, source),
            MadeRows.CostSteps(units, source),
            SourceTable.OfHours(
                InputTables.Demand,
                [OnlyHour],
                [.. loaded.Select(row => (row.Node.Id.Text, new[] { row.Node.LoadShare }))],
                source
            ),
            MadeRows.Zones(
                nodes,
                lines,
                [
                    ("area", [.. buses.Select(bus => bus.Bus(Area))]),
                    ("zone", [.. buses.Select(bus => bus.Bus(LossZone))]),
                ],
                omissions
            )
        );
    }

    private static string Id(CaseRow bus) => bus.Bus(Number);

    private List<CaseRow> Buses()
    {
        var isolated = mpc.Buses.ToLookup(MatpowerCase.IsIsolated);
        omissions.Add("buses", "isolated, left out with their load", isolated[true], Id, bus => bus[LoadMw]);
        omissions.Add(
            "buses",
            "shunt conductances, counted as demand",
            isolated[false].Where(bus => bus[ShuntMw] != 0),
            Id,
            bus => bus[ShuntMw]
        );
        return [.. isolated[false]];
    }

    private List<NodeRow> Nodes(List<CaseRow> buses, ILookup<string, double> furtherDemand) =>
        buses.ConvertAll(bus => new NodeRow(
            bus.Place,
            new(
                new(Id(bus)),
                mpc.Label("bus_name", bus),
                Kv: bus[BaseKv] == 0 ? double.NaN : bus[BaseKv],
                LoadShare: bus[LoadMw] + bus[ShuntMw] + furtherDemand[Id(bus)].Sum()
            )
        ));

    // MATPOWER fixes the angle of each, which restricts the flows between them.
    private void ReportFurtherReferences(List<CaseRow> buses, List<BranchRow> lines)
    {
        var position = buses.ConvertAll(Id).Positions();
        var islands = Partition.Joining(
            buses.Count,
            lines
                .Where(line => position.ContainsKey(line.From) && position.ContainsKey(line.To))
                .Select(line => (position[line.From], position[line.To]))
        );
        omissions.Add(
            "buses",
            "a further reference bus in an island, whose angle Va is not held fixed",
            buses
                .Where(bus => bus[BusColumn.Type] == ReferenceBus)
                .GroupBy(bus => islands.GroupOf[position[Id(bus)]])
                .SelectMany(island => island.Skip(1)),
            Id
        );
    }
}
