using GridClear.Pipeline.Input.Checking;
using GridClear.Pipeline.Parsing;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Studies;

/// <summary>The stated capacities of each split's borders, for the coupling <c>ntc</c>.</summary>
internal static class TransferCapacities
{
    /// <param name="own">The rows that the input's format supplies, if any.</param>
    public static ILookup<string, TransferCapacity> Read(
        Table? own,
        Settings settings,
        PowerSystem system,
        ImmutableArray<Design> designs,
        Findings findings
    )
    {
        var isUsed = settings.Get(Keys.Coupling) == ZonalCoupling.Ntc;
        var path = SideTable.PathOf(Keys.NtcTable, InputTables.Ntc, settings);
        if (path is not null && !isUsed)
            findings.Note(Path.GetFileName(path), "this table is ignored, since market.zonal_coupling is not ntc.");
        var table =
            !isUsed ? null
            : path is not null ? SideTable.Read(path, InputTables.Ntc, settings, findings)
            : own is not null ? SourceTable.Made(own, "the input's transfer capacities")
            : null;
        var stated = (table is null ? [] : Rows(table, system.Splits, findings)).ToLookup(
            row => row.Split,
            row => row.Capacity
        );
        if (table is not null)
            foreach (var design in designs.Where(design => design.Kind == DesignKind.Split))
                if (
                    Directions(system.Grid, design)
                        .Except(stated[design.Name].Select(capacity => (capacity.From, capacity.To)))
                        .ToList()
                    is [_, ..] open
                )
                    findings.Note(
                        table.Source,
                        $"{design.Name} has no row for {Words.Some(open.Select(direction => $"{direction.From} > {direction.To}"))}. There, market.ntc_share of the border lines' limits applies."
                    );
        return stated;
    }

    private static IEnumerable<(string From, string To)> Directions(Grid grid, Design design) =>
        design
            .LinesIn(grid)
            .Select(l => grid.Lines[l])
            .Where(line => !line.IsLink)
            .Select(line =>
                (
                    From: design.Locations[design.LocationOfNode[line.From]],
                    To: design.Locations[design.LocationOfNode[line.To]]
                )
            )
            .SelectMany(pair => new[] { pair, (pair.To, pair.From) });

    private static List<(string Split, TransferCapacity Capacity)> Rows(
        SourceTable source,
        ImmutableArray<Split> splits,
        Findings findings
    )
    {
        var (table, rows, seen) = (
            source.Table,
            new List<(string, TransferCapacity)>(),
            new HashSet<(string, string, string)>()
        );
        foreach (var row in Indices(table.RowCount))
        {
            var (name, from, to) = (table.Texts("split")[row], table.Texts("from")[row], table.Texts("to")[row]);
            var named = splits
                .Where(split => name.Length == 0 || split.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .ToList();
            var fitting = named
                .Where(split => split.Zones.Contains(from) && split.Zones.Contains(to) && from != to)
                .ToList();
            if (named.Count == 0)
                findings.Fault(
                    source.Place(row),
                    $"there is no split {name.Quoted()}. {Spelling.Suggest(name, splits.Select(split => split.Name), "Add it to the zones.")}"
                );
            else if (fitting.Count == 0)
                findings.Fault(
                    source.Place(row),
                    $"{from.Quoted()} and {to.Quoted()} are not two zones of one split. Choose among {Words.Some(named.SelectMany(split => split.Zones).Distinct(), 12)}."
                );
            foreach (var split in fitting)
                if (seen.Add((split.Name, from, to)))
                    rows.Add((split.Name, new(from, to, table.Numbers("limit_mw")[row])));
                else
                    findings.Fault(
                        source.Place(row),
                        $"the limit from {from.Quoted()} to {to.Quoted()} in {split.Name} is given twice. Remove one row."
                    );
        }
        return rows;
    }
}
