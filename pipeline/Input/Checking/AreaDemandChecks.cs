using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>That each area gets the demand that was meant for it.</summary>
internal sealed class AreaDemandChecks(SourceTable demand, SourceTable nodes, DemandColumns columns, Findings findings)
{
    private readonly HashSet<string> headings = [.. demand.Headings];
    private readonly ImmutableArray<double> shares = nodes.Table.Numbers("load_share");
    private readonly string place = $"{demand.Source}, headings";

    public void Run()
    {
        if (headings.Any(columns.IsTotal))
            CheckTotal();
        else
            foreach (var area in columns.Areas)
                Check(area, columns.HeadingOf(area));
    }

    private double SharesOf(string area) => columns.NodesOf(columns.HeadingOf(area)).Sum(node => shares[node]);

    private void CheckTotal()
    {
        foreach (var area in columns.Areas.Where(area => SharesOf(area) == 0))
            findings.Note(
                nodes.Source,
                $"the area {area.Quoted()} has no demand, since none of its nodes has a load_share of the total."
            );
        if (
            columns.Areas.Select(SharesOf).Where(sum => sum != 0).ToList() is [_, _, ..] sums
            && sums.TrueForAll(IsWhole)
        )
            findings.Note(
                place,
                "the total is shared over all areas, but load_share sums to a whole within each, so that all get the same demand. Give a column per area."
            );
    }

    private static bool IsWhole(double sum) => Math.Abs(sum - 1) < 0.01 || Math.Abs(sum - 100) < 1;

    private void Check(string area, string heading)
    {
        var members = columns.NodesOf(heading);
        var withColumn = members.Select(node => nodes.Ids[node]).Where(headings.Contains).ToList();
        var hasUnusedShares = members.Any(node => shares[node] != 0 && !headings.Contains(nodes.Ids[node]));
        if (headings.Contains(heading))
            CheckOwnColumn(area, heading, withColumn);
        else if (headings.Contains(area) && hasUnusedShares)
            findings.Note(
                place,
                $"{area.Quoted()} is both a node and an area, and its column is read as the node's. For the area's demand, write {heading.Quoted()}."
            );
        else if (withColumn.Count == 0 && hasUnusedShares && headings.Any(columns.IsArea))
            findings.Fault(
                place,
                $"the area {area.Quoted()} has no demand, though its nodes have a load_share. Add a column {heading.Quoted()}, of zeros if it uses nothing."
            );
        else if (withColumn.Count == 0)
            findings.Note(
                place,
                $"the area {area.Quoted()} has no demand, since neither it nor any of its nodes has a column."
            );
    }

    private void CheckOwnColumn(string area, string heading, List<string> nodesWithColumn)
    {
        if (
            columns.WeightsOf(heading).Sum(node => node.Weight) <= 0
            && demand.Table.Numbers(heading).Any(mw => mw != 0)
        )
            findings.Fault(
                nodes.Source,
                $"{demand.Source} gives a demand for the area {area.Quoted()}, but load_share does not sum to more than zero there. Give its nodes their shares."
            );
        if (nodesWithColumn.Count > 0)
            findings.Note(
                place,
                $"the demand of {Words.Some(nodesWithColumn.Select(Words.Quoted))} comes on top of that of the area {area.Quoted()}."
            );
    }
}
