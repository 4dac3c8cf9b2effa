using GridClear.Pipeline.Physics;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for nodes, lines, links and zones.</summary>
internal sealed class GridChecks(SourceTables read, RowChecks rows, Findings findings)
{
    private const string SameEnds = "both ends are the same node, so nothing flows";

    public void Run()
    {
        if (read.Nodes is { } nodes)
        {
            rows.Unique(nodes);
            if (nodes.Table.RowCount == 0)
                findings.Fault(nodes.Source, "there are no nodes. Add at least one.");
        }
        if (read.Lines is { } lines)
            CheckLines(lines);
        if (read.Links is { } links)
            CheckLinks(links);
        new ZoneChecks(read, rows, findings).Run();
    }

    /// <summary>For tables that have passed every other check.</summary>
    public void CheckPhysics(PlainTables tables, SourceTable lines)
    {
        var grid = tables.ToGrid();
        new ZoneChecks(read, rows, findings).CheckBorders(grid, tables.ToSplits(), lines);
        var islands = grid.Islands().Count;
        if (islands > 1)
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

    private static bool HasSameEnds(Table branches, int row) =>
        branches.Texts("from")[row] is { Length: > 0 } from && from == branches.Texts("to")[row];

    private void CheckBranches(SourceTable branches)
    {
        rows.Unique(branches);
        rows.KnownNodes(branches, "from");
        rows.KnownNodes(branches, "to");
        var profile = branches.Table.Texts("profile");
        rows.Fault(
            branches,
            row => profile[row].Length > 0 && double.IsNaN(branches.Table.Numbers("limit_mw")[row]),
            row => $"profile {profile[row].Quoted()} has no limit to scale. Give limit_mw, or leave the profile empty."
        );
        rows.Note(branches, row => HasSameEnds(branches.Table, row), SameEnds);
    }

    private void CheckLines(SourceTable lines)
    {
        CheckBranches(lines);
        var table = lines.Table;
        var x = table.Numbers("x_pu");
        var limit = table.Numbers("limit_mw");
        bool Shifts(int row) => Math.Abs(table.Numbers("shift_deg")[row]) + table.Numbers("shift_range_deg")[row] > 0;
        rows.Fault(
            lines,
            row => x[row] != 0 && Math.Abs(x[row]) < 1e-9,
            row => $"x_pu {x[row].Exact()} is too small to compute with. Write 0 to join the two nodes."
        );
        rows.Fault(
            lines,
            row => Shifts(row) && x[row] == 0,
            row =>
                $"line {lines.Ids[row].Quoted()} has a phase shift, but its x_pu of 0 joins its two nodes. Give it a reactance, or leave shift_deg and shift_range_deg empty."
        );
        rows.Fault(
            lines,
            row => Shifts(row) && HasSameEnds(table, row),
            row =>
                $"line {lines.Ids[row].Quoted()} has a phase shift, but both its ends are the same node. Correct from or to."
        );
        rows.Note(
            lines,
            row => x[row] == 0 && limit[row] >= 0,
            "a reactance of zero joins the two nodes, so the limit is ignored"
        );
        rows.Note(
            lines,
            row => x[row] != 0 && limit[row] == 0,
            "limit_mw is 0, so nothing may flow (leave it empty for no limit)"
        );
    }

    private void CheckLinks(SourceTable links)
    {
        CheckBranches(links);
        var table = links.Table;
        var lineIds = read.Lines?.Ids.ToHashSet() ?? [];
        var backProfile = table.Texts("back_profile");
        bool IsUnlimited(int row) => double.IsNaN(table.Numbers("limit_mw")[row]);
        rows.Fault(
            links,
            row => lineIds.Contains(links.Ids[row]),
            row =>
                $"link {links.Ids[row].Quoted()} has the identifier of a line, with which it shares flows.csv. Rename it."
        );
        rows.Fault(
            links,
            row => IsUnlimited(row) && table.Numbers("efficiency")[row] < 1,
            row =>
                $"link {links.Ids[row].Quoted()} has losses but no limit, so it could waste any amount of energy at a negative price. Give limit_mw."
        );
        rows.Fault(
            links,
            row => IsUnlimited(row) && table.Numbers("marginal_cost")[row] < 0,
            row =>
                $"link {links.Ids[row].Quoted()} has a negative marginal_cost but no limit, so it could earn any amount. Give limit_mw."
        );
        rows.Fault(
            links,
            row => IsUnlimited(row) && double.IsNaN(table.Numbers("back_limit_mw")[row]) && backProfile[row].Length > 0,
            row =>
                $"back_profile {backProfile[row].Quoted()} has no limit to scale. Give back_limit_mw, or leave the profile empty."
        );
    }
}
