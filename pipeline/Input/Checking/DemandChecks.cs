using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for the demand's headings: they are nodes and areas, or one total.</summary>
internal static class DemandChecks
{
    /// <summary>The demand, with its headings spelled as the nodes and areas are.</summary>
    public static SourceTable Run(SourceTable demand, SourceTable? nodes, RowChecks rows, Findings findings)
    {
        var columns = new DemandColumns(nodes?.Table ?? Table.Empty(InputTables.Nodes));
        string[] headings = [.. demand.Headings.Select(Resolver(columns, rows.NodeIds ?? []))];
        var place = $"{demand.Source}, headings";
        var each = columns.Areas.IsEmpty ? "node" : "area or node";
        if (demand.Table.RowCount == 0)
            findings.Fault(demand.Source, "there are no periods. Add a row for each period.");
        if (headings.Length == 0)
            findings.Fault(place, $"there is no demand. Add a column \"total\", or one per {each}.");
        foreach (var twice in headings.CountBy(name => name).Where(count => count.Value > 1))
            findings.Fault(place, $"two columns stand for {twice.Key.Quoted()}. Remove one.");
        if (nodes is null)
            return demand;
        demand = demand with
        {
            Table = new(
                InputTables.Demand.WithFurther(headings),
                [.. Indices(headings.Length + 1).Select(demand.Table.Storage)]
            ),
        };
        if (!headings.Any(columns.IsTotal))
            foreach (var heading in headings.Where(heading => columns.NodesOf(heading).Length == 0))
                if (columns.Areas.IsEmpty)
                    rows.UnknownNode(place, heading);
                else
                    findings.Fault(
                        place,
                        $"{heading.Quoted()} is neither an area nor a node of {nodes.Source}. {rows.Suggest(heading, [.. columns.Areas, .. nodes.Ids], $"The areas are {Words.Some(columns.Areas, 12)}.")}"
                    );
        else if (headings.Length > 1)
            findings.Fault(
                place,
                $"\"total\" stands beside {Words.Some(headings.Except([InputTables.Total]).Select(Words.Quoted))}. Give either the total or a column per {each}."
            );
        else if (nodes.Table.Numbers("load_share").Sum() <= 0)
            findings.Fault(nodes.Source, LacksShares(demand));
        new AreaDemandChecks(demand, nodes, columns, findings).Run();
        return demand;
    }

    public static string LacksShares(SourceTable demand) =>
        $"{demand.Source} gives a total, but load_share does not sum to more than zero. Give the nodes their shares.";

    /// <summary>A heading as it is stored. A node's name comes before an area's, and an exact spelling before another case.</summary>
    public static Func<string, string> Resolver(DemandColumns columns, IEnumerable<string> nodes)
    {
        var asNode = RowChecks.Resolver(nodes);
        var areas = columns
            .Areas.SelectMany(area => new[] { area, DemandColumns.Explicit(area) }.Select(name => (name, area)))
            .ToLookup(spelling => spelling.name, spelling => spelling.area, StringComparer.OrdinalIgnoreCase);
        return name =>
            columns.IsNode(name) || columns.IsArea(name) ? name
            : columns.IsNode(asNode(name)) ? asNode(name)
            : name.Bare() is "total" or "totalmw" ? InputTables.Total
            : areas[name].ToList() is [var area] ? columns.HeadingOf(area)
            : name;
    }
}
