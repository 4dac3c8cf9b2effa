using GridClear.Shared.Domain;

namespace GridClear.Shared.Statistics;

/// <summary>The part of the grid that a statistic covers: one area, or by default all of it.</summary>
internal readonly record struct Region(string? Area)
{
    public bool IsWhole => Area is null;

    public bool Holds(string area) => IsWhole || area == Area;

    public bool Holds(Grid grid, int node) => Holds(grid.Nodes[node].Area);

    /// <summary>A line across a border belongs to both sides.</summary>
    public bool Touches(Grid grid, int line) => Holds(grid, grid.Lines[line].From) || Holds(grid, grid.Lines[line].To);

    public int[] Nodes(Grid grid)
    {
        var region = this;
        return [.. Indices(grid.Nodes.Length).Where(n => region.Holds(grid, n))];
    }

    /// <summary>The design's zones or nodes that reach into it, in their order.</summary>
    public int[] Locations(Grid grid, Design design) =>
        [.. Nodes(grid).Select(n => design.LocationOfNode[n]).Distinct().Order()];
}
