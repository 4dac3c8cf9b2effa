using GridClear.Pipeline.Input.Converting;
using GridClear.Pipeline.Input.Zoning;

namespace GridClear.Pipeline.Input.OpenData;

/// <summary>POMATO's German grid: what alternating current joins, with the German part of its load.</summary>
internal sealed record OpenGrid(List<NodeRow> Nodes, List<BranchRow> Lines)
{
    // The file gives transformers neither a reactance nor a limit to speak of.
    private const double TransformerReactance = 0.005,
        TransformerMw = 2000;

    public IEnumerable<(string Name, string[] Zones)> Splits =>
        GermanSplits.All.Select(map =>
            (map.Name, Nodes.Select(row => map.ZoneOf(row.Node.Lon, row.Node.Lat)).ToArray())
        );

    public static OpenGrid Of(Func<string, List<Record>> table, Omissions omissions)
    {
        var (nodes, lines, loads) = (table("nodes.csv"), table("lines.csv"), table("demand_el.csv"));
        var position = nodes.Select(node => node.Id).Positions();
        var islands = Partition.Joining(
            nodes.Count,
            lines.Select(line => (position[line["node_i"]], position[line["node_j"]]))
        );
        var main = islands.GroupOf.CountBy(island => island).MaxBy(count => count.Value).Key;
        bool IsKept(string node) => islands.GroupOf[position[node]] == main;
        static bool IsTransformer(Record line) => line["technology"] == "transformer";
        omissions.Add("grid", "DC lines, left out", table("dclines.csv"), line => line.Id);
        omissions.Add(
            "grid",
            "nodes that no AC line joins to Germany, left out",
            nodes.Where(node => !IsKept(node.Id)),
            node => node.Id
        );
        omissions.Add(
            "grid",
            $"transformers, set to x_pu {TransformerReactance.Exact()} and {TransformerMw.Rounded()} MW",
            lines.Where(IsTransformer),
            line => line.Id
        );
        omissions.Add("zones", GermanSplits.Caveat, GermanSplits.All, map => map.Name);
        return new(
            [
                .. nodes
                    .Where(node => IsKept(node.Id))
                    .Select(node => new NodeRow(
                        node.Place,
                        new(
                            new(node.Id),
                            node["name"],
                            node.Number("lon"),
                            node.Number("lat"),
                            node.Number("voltage"),
                            loads.Average(hour => hour.Number(node.Id))
                        )
                    )),
            ],
            // The file's reactances are per unit on 1 MVA.
            [
                .. lines
                    .Where(line => IsKept(line["node_i"]))
                    .Select(line => new BranchRow(
                        line.Place,
                        line.Id,
                        line["node_i"],
                        line["node_j"],
                        IsTransformer(line) ? TransformerReactance : 100 * line.Number("x_pu"),
                        IsTransformer(line) ? TransformerMw : line.Number("capacity")
                    )),
            ]
        );
    }
}
