using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for areas and splits.</summary>
internal sealed class ZoneChecks(SourceTables read, RowChecks rows, Findings findings)
{
    private bool HasAreas => read.Nodes?.Table.Texts("area").Any(area => area.Length > 0) == true;

    public void Run()
    {
        if (read.Nodes is { } nodes && HasAreas)
            CheckAreas(nodes);
        if (read.Zones is { } zones)
            CheckZones(zones);
    }

    /// <summary>For tables that have passed every other check.</summary>
    public void CheckBorders(Grid grid, ImmutableArray<Split> splits, SourceTable lines)
    {
        bool Parts(Split split, int row) =>
            grid.Lines[row] is { IsCoupler: true } line && split.ZoneOfNode[line.From] != split.ZoneOfNode[line.To];
        var areas = grid.Areas();
        rows.Fault(
            lines,
            row => Parts(areas, row),
            row =>
                $"line {lines.Ids[row].Quoted()} has a reactance of zero, but joins two areas. Give it a reactance, or put both its nodes into one area."
        );
        foreach (var split in splits)
        {
            rows.Fault(
                lines,
                row => Parts(split, row) && !Parts(areas, row),
                row =>
                    $"line {lines.Ids[row].Quoted()} has a reactance of zero, but the split {split.Name.Quoted()} parts its nodes. Put both into one zone in {read.Zones?.Source}."
            );
            NoteSharedZones(grid, split);
        }
    }

    private void NoteSharedZones(Grid grid, Split split)
    {
        var shared = Indices(grid.Nodes.Length)
            .GroupBy(node => split.Zones[split.ZoneOfNode[node]], node => grid.Nodes[node].Area)
            .Where(zone => zone.Distinct().Count() > 1)
            .Select(zone => $"{zone.Key.Quoted()} ({Words.Some(zone.Distinct().Order(StringComparer.Ordinal))})")
            .ToList();
        if (shared.Count > 0)
            findings.Note(
                read.Zones?.Source ?? split.Name,
                $"in the split {split.Name.Quoted()}, several areas share a zone, and so one price: {Words.Some(shared)}. If that is not meant, give each area's zones their own names."
            );
    }

    private void CheckAreas(SourceTable nodes)
    {
        var areas = nodes.Table.Texts("area");
        rows.Fault(
            nodes,
            row => areas[row].Length == 0,
            row =>
                $"node {nodes.Ids[row].Quoted()} has no area, though others have one. Give every node an area, or none."
        );
        foreach (var alike in areas.Distinct().GroupBy(area => area.ToUpperInvariant()).Where(same => same.Count() > 1))
            findings.Fault(
                nodes.Place(areas.IndexOf(alike.Last())),
                $"the areas {Words.Some(alike.Select(Words.Quoted))} differ only in letter case. Spell each area in one way."
            );
    }

    private void CheckZones(SourceTable zones)
    {
        rows.Unique(zones);
        rows.KnownNodes(zones, "node");
        var taken = Design.ReservedNames.ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var name in zones.Headings.Where(name => !taken.Add(name)))
            findings.Fault(
                $"{zones.Source}, headings",
                $"the split {name.Quoted()} has the name of another design. Rename the column."
            );
        // Only with areas is there a zone in which a node can stay.
        if (!zones.Headings.Any() || read.Nodes is not { } nodes || HasAreas)
            return;
        foreach (var split in zones.Headings.Distinct())
            rows.Fault(
                zones,
                row => zones.Table.Texts(split)[row].Length == 0 && rows.NodeIds?.Contains(zones.Ids[row]) == true,
                _ => $"{split} is empty. Fill it in, or give the nodes areas to stay in."
            );
        var listed = zones.Ids.ToHashSet();
        rows.Fault(
            nodes,
            row => nodes.Ids[row].Length > 0 && !listed.Contains(nodes.Ids[row]),
            row => $"node {nodes.Ids[row].Quoted()} has no zone. Add a row for it to {zones.Source}."
        );
    }
}
