namespace GridClear.Shared.Tables;

/// <summary>Which nodes each column of the demand stands for: one node, those of an area, or all.</summary>
internal sealed class DemandColumns
{
    private readonly Dictionary<string, int> nodeAt;
    private readonly Dictionary<string, int[]> nodesOfArea;
    private readonly ImmutableArray<double> loadShares;

    public DemandColumns(Table nodes)
    {
        nodeAt = nodes.Texts("node").Positions();
        loadShares = nodes.Numbers("load_share");
        var areas = nodes.Texts("area");
        Areas = [.. areas.Where(area => area.Length > 0).Distinct()];
        nodesOfArea = Areas.ToDictionary(HeadingOf, area =>
            Indices(areas.Length).Where(n => areas[n] == area).ToArray()
        );
    }

    public ImmutableArray<string> Areas { get; }

    /// <summary>The heading that means an area whatever else has its name.</summary>
    public static string Explicit(string area) => $"area {area}";

    public string HeadingOf(string area) =>
        nodeAt.ContainsKey(area) || area == InputTables.Total ? Explicit(area) : area;

    public bool IsNode(string heading) => nodeAt.ContainsKey(heading);

    public bool IsArea(string heading) => !IsNode(heading) && nodesOfArea.ContainsKey(heading);

    public bool IsTotal(string heading) => !IsNode(heading) && heading == InputTables.Total;

    /// <summary>The positions of a heading's nodes. An unknown heading has none.</summary>
    public int[] NodesOf(string heading) =>
        nodeAt.TryGetValue(heading, out var node) ? [node]
        : IsTotal(heading) ? [.. Indices(loadShares.Length)]
        : nodesOfArea.GetValueOrDefault(heading, []);

    /// <summary>The weights by which a column is shared. A node's own column, or that of an area of one node, needs no share.</summary>
    public (int Node, double Weight)[] WeightsOf(string heading) =>
        NodesOf(heading) is [var only] && !IsTotal(heading)
            ? [(only, 1)]
            : [.. NodesOf(heading).Select(node => (node, loadShares[node]))];
}
