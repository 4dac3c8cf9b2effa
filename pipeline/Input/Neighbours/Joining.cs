using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Neighbours;

/// <summary>Joins the neighbours' tables to the input's. What must hold between them is then checked as for any input.</summary>
internal static class Joining
{
    /// <summary>The input alone, if it has no neighbours or there are faults.</summary>
    public static SourceTables WithNeighbours(SourceTables read, InputRequest request, Findings findings)
    {
        var home = HomeArea.Apply(read, request.Settings, findings);
        if (
            !request.Settings.Has(Keys.Neighbours) || NeighbourTables.Read(request.Settings, findings) is not { } abroad
        )
            return home;
        home = CellChecks.Run(home, findings);
        if (findings.HasFaults || home.Nodes is not { } nodes || abroad.Nodes is not { } foreign)
            return home;
        CheckAreas(nodes, foreign, findings);
        var series = new JoinedSeries(request, findings).Of(
            home.With(ByArea(home.Demand, nodes, findings)),
            abroad.With(ByArea(abroad.Demand, foreign, findings))
        );
        if (series is null || findings.HasFaults)
            return home;
        NoteUntied(abroad, foreign, findings);
        return series.With(
            abroad
                .All.Where(table => table.IdColumn != InputTables.Time)
                .Select(table => series[table.Table.Declared] is { } own ? Stacked(own, table) : table)
        );
    }

    // A node in one of the input's areas would take a share of its demand, and stay out of its splits.
    private static void CheckAreas(SourceTable nodes, SourceTable foreign, Findings findings)
    {
        var own = nodes.Table.Texts("area").ToHashSet();
        var areas = foreign.Table.Texts("area");
        foreach (var area in areas.Distinct().Where(area => area.Length == 0 || own.Contains(area)))
            findings.Fault(
                foreign.Place(areas.IndexOf(area)),
                area.Length == 0
                    ? "area is empty. Give each of the neighbours' nodes an area."
                    : $"the area {area.Quoted()} is the input's. List only the neighbours' nodes here: a tie line can name a node of the input as it is."
            );
    }

    private static void NoteUntied(SourceTables abroad, SourceTable foreign, Findings findings)
    {
        var ends = new[] { abroad.Lines, abroad.Links }
            .OfType<SourceTable>()
            .SelectMany(branches => branches.Table.Texts("from").Concat(branches.Table.Texts("to")));
        if (!ends.Except(foreign.Ids).Any())
            findings.Note(
                foreign.Source,
                "none of the neighbours' lines and links ends at a node of the input. Add the tie lines to their tables."
            );
    }

    // A total is that of its own side of the border, so it becomes a column for each area there.
    private static SourceTable? ByArea(SourceTable? demand, SourceTable nodes, Findings findings)
    {
        var columns = new DemandColumns(nodes.Table);
        if (
            demand?.Headings.ToList() is not [var heading]
            || !columns.IsTotal(DemandChecks.Resolver(columns, nodes.Ids)(heading))
        )
            return demand;
        var shares = nodes.Table.Numbers("load_share");
        var whole = shares.Sum();
        if (whole <= 0)
        {
            findings.Fault(nodes.Source, DemandChecks.LacksShares(demand));
            return demand;
        }
        double[] MwOf(string area)
        {
            var share = columns.NodesOf(columns.HeadingOf(area)).Sum(node => shares[node]) / whole;
            return [.. demand.Table.Numbers(heading).Select(mw => share * mw)];
        }
        return demand with
        {
            Table = new(
                InputTables.Demand.WithFurther(columns.Areas.Select(DemandColumns.Explicit)),
                [demand.Table.Storage(0), .. columns.Areas.Select(MwOf)]
            ),
        };
    }

    // A split that only one side has is empty on the other, whose nodes so stay in their areas.
    private static SourceTable Stacked(SourceTable upper, SourceTable lower)
    {
        var schema = upper.Table.Declared with
        {
            Columns = [.. upper.Table.Declared.Columns.UnionBy(lower.Table.Declared.Columns, column => column.Name)],
        };
        Table Widened(Table table) =>
            new(
                schema,
                [
                    .. schema.Columns.Select(column =>
                        table.Declared.Columns.Select(own => own.Name).ToList().IndexOf(column.Name) is >= 0 and var at
                            ? table.Storage(at)
                            : column.Defaults(table.RowCount)
                    ),
                ]
            );
        var count = upper.Table.RowCount;
        return new(
            Table.Concat(schema, [Widened(upper.Table), Widened(lower.Table)]),
            $"{upper.Source} and {lower.Source}",
            row => row < count ? upper.Place(row) : lower.Place(row - count)
        )
        {
            CellsAreChecked = true,
        };
    }
}
