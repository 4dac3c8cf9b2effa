using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for the demand's headings: they are nodes, or one total.</summary>
internal static class DemandChecks
{
    /// <summary>The demand, with its headings spelled as the nodes are.</summary>
    public static SourceTable Run(SourceTable demand, SourceTable? nodes, RowChecks rows, Findings findings)
    {
        var nodeIds = rows.NodeIds;
        string[] headings =
        [
            .. demand
                .Headings.Select(RowChecks.Resolver(nodeIds ?? []))
                .Select(name =>
                    nodeIds?.Contains(name) != true && name.Bare() is "total" or "totalmw" ? InputTables.Total : name
                ),
        ];
        var place = $"{demand.Source}, headings";
        if (demand.Table.RowCount == 0)
            findings.Fault(demand.Source, "there are no periods. Add a row for each period.");
        if (headings.Length == 0)
            findings.Fault(place, "there is no demand. Add a column \"total\", or one per node.");
        foreach (var twice in headings.CountBy(name => name).Where(count => count.Value > 1))
            findings.Fault(place, $"two columns stand for {twice.Key.Quoted()}. Remove one.");
        if (nodeIds is null || nodes is null)
            return demand;
        if (!headings.Contains(InputTables.Total) || nodeIds.Contains(InputTables.Total))
            foreach (var heading in headings.Where(heading => !nodeIds.Contains(heading)))
                rows.UnknownNode(place, heading);
        else if (headings.Length > 1)
            findings.Fault(
                place,
                $"\"total\" stands beside {Words.Some(headings.Except([InputTables.Total]).Select(Words.Quoted))}. Give either the total or a column per node."
            );
        else if (nodes.Table.Numbers("load_share").Sum() <= 0)
            findings.Fault(
                nodes.Source,
                $"{demand.Source} gives a total, but load_share does not sum to more than zero. Give the nodes their shares."
            );
        return demand with
        {
            Table = new(
                InputTables.Demand.WithFurther(headings),
                [.. Indices(headings.Length + 1).Select(demand.Table.Storage)]
            ),
        };
    }
}
