using GridClear.Shared;
using GridClear.Shared.Domain;
using GridClear.Shared.Statistics;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Clustering;

/// <summary>Where zones are looked for: inside one area, as a grid of its own, or in the whole grid.</summary>
internal sealed class SearchedPart
{
    private readonly Grid whole;
    private readonly Region region;
    private readonly int[] nodes;
    private readonly Dictionary<int, int> position;

    private SearchedPart(Grid whole, Region region)
    {
        this.whole = whole;
        this.region = region;
        nodes = region.Nodes(whole);
        position = nodes.Positions();
        Grid = new(
            [.. nodes.Select(n => whole.Nodes[n])],
            [
                .. whole
                    .Lines.Where(line => position.ContainsKey(line.From) && position.ContainsKey(line.To))
                    .Select(line => line with { From = position[line.From], To = position[line.To] }),
            ]
        );
    }

    public Grid Grid { get; }

    public string Name => region.Area is { } area ? $"the area {area.Quoted()}" : "the grid";

    /// <summary>What becomes of the areas, if the grid has any.</summary>
    public string? Remark =>
        !region.IsWhole
            ? $"The zones divide {Name}, and the table judges its {Words.Count(nodes.Length, "node")} alone. All other nodes stay in their areas' zones."
        : whole.Areas().Zones is { Length: > 1 } areas
            ? $"The zones divide the whole grid, regardless of the borders between its {areas.Length.Digits()} areas. To divide one area, give --area with one of {Words.Some(areas, 12)}."
        : null;

    public static Result<SearchedPart> Of(Grid grid, string? area)
    {
        if (area is null)
            return new SearchedPart(grid, default);
        var place = $"--area {area.Quoted()}";
        if (!grid.HasAreas)
            return new Fault(place, "the input has no areas. Give its nodes a column area, or leave this option out.");
        var areas = grid.Areas().Zones;
        return areas.FirstOrDefault(known => known.Equals(area, StringComparison.OrdinalIgnoreCase)) is { } found
            ? new SearchedPart(grid, new(found))
            : new Fault(place, $"the input has no such area. Give one of {Words.Some(areas, 12)}.");
    }

    public ByPeriod<double> Narrowed(ByPeriod<double> byNode) =>
        region.IsWhole ? byNode : ByPeriod.Create(nodes.Length, byNode.Periods, (i, t) => byNode[nodes[i], t]);

    public Split Narrowed(Split split) =>
        Split.Of(split.Name, [.. nodes.Select(n => split.Zones[split.ZoneOfNode[n]])]);

    /// <summary>Like <c>zones.csv</c>. A zone's name begins with its area's, and an empty cell leaves a node in its area's zone.</summary>
    public Table AsTable(IReadOnlyList<Split> splits)
    {
        var prefix = region.IsWhole ? "" : $"{region.Area}-";
        string ZoneOf(Split split, int node) =>
            position.TryGetValue(node, out var i) ? prefix + split.Zones[split.ZoneOfNode[i]] : "";
        return new(
            InputTables.Zones.WithFurther(splits.Select(split => split.Name)),
            [
                whole.Nodes.Select(node => node.Id.Text).ToArray(),
                .. splits.Select(split => Indices(whole.Nodes.Length).Select(n => ZoneOf(split, n)).ToArray()),
            ]
        );
    }
}
