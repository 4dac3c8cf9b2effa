using GridClear.Pipeline.Clearing;
using GridClear.Pipeline.Input.Text;
using GridClear.Pipeline.Physics;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Plain;

/// <summary>What must hold between cells and between tables. Every format's tables pass through here.</summary>
internal sealed class TableChecks(SourceTables read, Findings findings)
{
    public const string NoAvailability = "availability.csv is missing";
    private const int MostSuggestions = 100;

    private readonly HashSet<string>? nodeIds = read.Nodes?.Table.Texts("node").ToHashSet();
    private int suggestions;

    public static PlainTables? Run(SourceTables read, TimeZoneInfo? zone, Findings findings) =>
        new TableChecks(CellChecks.Run(read, findings), findings).Run(zone);

    private PlainTables? Run(TimeZoneInfo? zone)
    {
        if (read.Nodes is { } nodes)
        {
            Unique(nodes, "node");
            if (nodes.Table.RowCount == 0)
                findings.Fault(nodes.Source, "there are no nodes. Add at least one.");
        }
        if (read.Lines is { } lines)
            CheckLines(lines);
        if (read.Links is { } links)
            CheckLinks(links);
        var demand = read.Demand is null ? null : CheckDemand(Timeline.Order(read.Demand, zone, findings));
        var availability = read.Availability is null ? null : Timeline.Order(read.Availability, zone, findings);
        var units = read.Units is null ? null : CheckUnits(read.Units);
        if (read.Zones is { } zones)
            CheckZones(zones);
        if (findings.HasFaults || read.Nodes is null || read.Lines is null || units is null || demand is null)
            return null;

        var tables = new PlainTables(
            read.Nodes.Table,
            read.Lines.Table,
            read.Links?.Table ?? Table.Empty(InputTables.Links),
            units,
            demand,
            availability is null
                ? Table.Empty(InputTables.Availability)
                : Timeline.Align(availability, demand, findings),
            read.Zones?.Table ?? Table.Empty(InputTables.Zones)
        );
        CheckPhysics(tables, read.Lines);
        return findings.HasFaults ? null : tables;
    }

    private void Unique(SourceTable source, string column)
    {
        var ids = source.Table.Texts(column);
        var first = ids.Positions();
        foreach (var row in Indices(ids.Length).Where(row => ids[row].Length > 0 && first[ids[row]] != row))
            findings.Fault(
                source.Place(row),
                $"{column} {ids[row].Quoted()} already stands in {source.Place(first[ids[row]])}. Give each its own identifier, once."
            );
    }

    private void KnownNodes(SourceTable source, string column)
    {
        foreach (var (row, id) in source.Table.Texts(column).Index())
            if (id.Length > 0 && nodeIds?.Contains(id) == false)
                UnknownNode(source.Place(row), id);
    }

    private void UnknownNode(string place, string id) =>
        findings.Fault(
            place,
            $"node {id.Quoted()} is not in {read.Nodes?.Source}. {Spelling.Suggest(id, suggestions++ < MostSuggestions ? nodeIds ?? [] : [], "Add it there, or correct it here.")}"
        );

    private void CheckLines(SourceTable lines)
    {
        Unique(lines, "line");
        KnownNodes(lines, "from");
        KnownNodes(lines, "to");
        var (table, x) = (lines.Table, lines.Table.Numbers("x_pu"));
        foreach (var row in Indices(x.Length).Where(row => x[row] != 0 && Math.Abs(x[row]) < 1e-9))
            findings.Fault(
                lines.Place(row),
                $"x_pu {x[row].Exact()} is too small to compute with. Write 0 to join the two nodes."
            );
        NoteRows(
            lines,
            "line",
            row => x[row] == 0 && table.Numbers("limit_mw")[row] >= 0,
            "a reactance of zero joins the two nodes, so the limit is ignored"
        );
        NoteRows(
            lines,
            "line",
            row => table.Texts("from")[row] is { Length: > 0 } from && from == table.Texts("to")[row],
            "both ends are the same node, so nothing flows"
        );
        NoteRows(
            lines,
            "line",
            row => x[row] != 0 && table.Numbers("limit_mw")[row] == 0,
            "limit_mw is 0, so nothing may flow (leave it empty for no limit)"
        );
    }

    private void CheckLinks(SourceTable links)
    {
        Unique(links, "link");
        KnownNodes(links, "from");
        KnownNodes(links, "to");
        var lineIds = read.Lines?.Table.Texts("line").ToHashSet() ?? [];
        foreach (var (row, id) in links.Table.Texts("link").Index().Where(link => lineIds.Contains(link.Item)))
            findings.Fault(
                links.Place(row),
                $"link {id.Quoted()} has the identifier of a line, with which it shares flows.csv. Rename it."
            );
        NoteRows(
            links,
            "link",
            row => links.Table.Texts("from")[row] is { Length: > 0 } from && from == links.Table.Texts("to")[row],
            "both ends are the same node, so nothing flows"
        );
    }

    private Table CheckUnits(SourceTable units)
    {
        Unique(units, "unit");
        KnownNodes(units, "node");
        var (table, min, max) = (units.Table, units.Table.Numbers("p_min_mw"), units.Table.Numbers("p_max_mw"));
        foreach (var row in Indices(min.Length).Where(row => min[row] > max[row]))
            findings.Fault(
                units.Place(row),
                $"p_min_mw {min[row].Exact()} is above p_max_mw {max[row].Exact()}. Lower the one or raise the other."
            );
        NoteRows(
            units,
            "unit",
            row => table.Numbers("min_up_h")[row] % 1 > 0 || table.Numbers("min_down_h")[row] % 1 > 0,
            "minimum up and down times are rounded up to whole hours"
        );

        string[] known = [.. read.Availability?.Table.Declared.Columns.Skip(1).Select(column => column.Name) ?? []];
        var (resolve, isKnown) = (Resolver(known), known.ToHashSet());
        string[] profiles = [.. table.Texts("profile").Select(resolve)];
        int[] unknown =
        [
            .. Indices(profiles.Length).Where(row => profiles[row].Length > 0 && !isKnown.Contains(profiles[row])),
        ];
        if (read.Availability is null && unknown.Length > 0)
            findings.Fault(
                units.Place(unknown[0]),
                $"{NoAvailability}, and units have the profile {Words.Some(unknown.Select(row => profiles[row].Quoted()).Distinct())}. Add it, or leave the profiles empty."
            );
        foreach (var row in read.Availability is null ? [] : unknown)
            findings.Fault(
                units.Place(row),
                $"profile {profiles[row].Quoted()} is not a column of {read.Availability?.Source}. {Spelling.Suggest(profiles[row], suggestions++ < MostSuggestions ? known : [], "Add that column, or leave the profile empty.")}"
            );
        if (known.Except(profiles).ToList() is [_, ..] unused)
            findings.Note(
                read.Availability?.Source ?? "",
                $"no unit has the profile {Words.Some(unused.Select(Words.Quoted))}, so it is ignored."
            );
        return table.With("profile", profiles);
    }

    private Table CheckDemand(SourceTable demand)
    {
        var table = demand.Table;
        var resolve = Resolver([.. nodeIds ?? []]);
        string[] headings =
        [
            .. table
                .Declared.Columns.Skip(1)
                .Select(column => resolve(column.Name))
                .Select(name =>
                    nodeIds?.Contains(name) != true && name.Bare() is "total" or "totalmw" ? InputTables.Total : name
                ),
        ];
        var place = $"{demand.Source}, headings";
        if (read.Demand?.Table.RowCount == 0)
            findings.Fault(demand.Source, "there are no hours. Add a row for each hour.");
        if (headings.Length == 0)
            findings.Fault(place, "there is no demand. Add a column \"total\", or one per node.");
        foreach (var twice in headings.CountBy(name => name).Where(count => count.Value > 1))
            findings.Fault(place, $"two columns stand for {twice.Key.Quoted()}. Remove one.");
        if (nodeIds is null || read.Nodes is null)
            return table;
        if (!headings.Contains(InputTables.Total) || nodeIds.Contains(InputTables.Total))
            foreach (var heading in headings.Where(heading => !nodeIds.Contains(heading)))
                UnknownNode(place, heading);
        else if (headings.Length > 1)
            findings.Fault(
                place,
                $"\"total\" stands beside {Words.Some(headings.Except([InputTables.Total]).Select(Words.Quoted))}. Give either the total or a column per node."
            );
        else if (read.Nodes.Table.Numbers("load_share").Sum() <= 0)
            findings.Fault(
                read.Nodes.Source,
                $"{demand.Source} gives a total, but load_share does not sum to more than zero. Give the nodes their shares."
            );
        return new(InputTables.Demand.WithFurther(headings), [.. Indices(headings.Length + 1).Select(table.Storage)]);
    }

    private void CheckZones(SourceTable zones)
    {
        Unique(zones, "node");
        KnownNodes(zones, "node");
        var splits = zones.Table.Declared.Columns.Skip(1).Select(column => column.Name).ToList();
        var taken = Design.ReservedNames.ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var name in splits.Where(name => !taken.Add(name)))
            findings.Fault(
                $"{zones.Source}, headings",
                $"the split {name.Quoted()} has the name of another design. Rename the column."
            );
        if (splits.Count == 0)
            return;
        var listed = zones.Table.Texts("node").ToHashSet();
        foreach (
            var (row, id) in (read.Nodes?.Table.Texts("node") ?? [])
                .Index()
                .Where(node => node.Item.Length > 0 && !listed.Contains(node.Item))
        )
            findings.Fault(
                read.Nodes?.Place(row) ?? "",
                $"node {id.Quoted()} has no zone. Add a row for it to {zones.Source}."
            );
    }

    private void CheckPhysics(PlainTables tables, SourceTable lines)
    {
        var grid = tables.ToGrid();
        foreach (var split in tables.ToSplits())
        foreach (
            var (row, line) in grid
                .Lines.Index()
                .Where(line =>
                    line.Item.IsCoupler && split.ZoneOfNode[line.Item.From] != split.ZoneOfNode[line.Item.To]
                )
        )
            findings.Fault(
                lines.Place(row),
                $"line {line.Id.Text.Quoted()} has a reactance of zero, but the split {split.Name.Quoted()} parts its nodes. Put both into one zone in {read.Zones?.Source}."
            );
        if (grid.Islands().Count is > 1 and var islands)
            findings.Note(
                lines.Source,
                $"the grid falls into {islands.Digits()} islands. Under nodal each balances by itself, but for DC links; zones ignore that."
            );
        try
        {
            _ = new PowerFlow(grid);
        }
        catch (SolverException singular)
        {
            findings.Fault(
                lines.Source,
                $"{singular.Message}. Check x_pu of {Words.Some(grid.Lines.Where(line => line.Reactance < 0).Select(line => line.Id.Text.Quoted()))}."
            );
        }
    }

    private void NoteRows(SourceTable source, string idColumn, Func<int, bool> applies, string message)
    {
        if (Indices(source.Table.RowCount).Where(applies).ToList() is [var first, ..] rows)
            findings.Note(
                source.Place(first),
                $"{message}: {idColumn} {Words.Some(rows.Select(row => source.Table.Texts(idColumn)[row].Quoted()))}."
            );
    }

    // A heading may differ in case from the name that it stands for, as long as only one name fits.
    private static Func<string, string> Resolver(string[] names)
    {
        var alike = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return name => alike[name].ToList() is [var only] ? only : name;
    }
}
