using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Checks which outages are studied, that a schedule survives them, and which it says are binding.</summary>
internal static class OutageAudit
{
    /// <summary>A pair that is this near its limit binds beyond doubt.</summary>
    private const double SurelyBinding = 2e-5;

    public static void CheckList(Study study, Audit audit)
    {
        var grid = study.System.Grid;
        var studied = study.Contingencies.Lines.ToHashSet();
        var asked = Asked(study.Settings.Get(Keys.Contingencies), grid);
        if (asked.Count + studied.Count == 0)
            return;
        audit.None(
            Keys.Contingencies.Name,
            from l in asked.Union(studied)
            let isDue = asked.Contains(l) && !grid.Lines[l].IsCoupler && HasWayAround(grid, l)
            where isDue != studied.Contains(l)
            select $"the loss of {grid.Lines[l].Id.Text.Quoted()} is {(isDue ? "skipped, though it splits no island" : "studied, though it is not listed or splits an island")}"
        );
    }

    public static IEnumerable<string> Violations(ScheduleAudit schedule, OutageLimits limits) =>
        from t in Indices(schedule.Day.Periods)
        from load in limits.Worst(t, schedule.GridFlows(t), Audit.Megawatts)
        select $"the flow on {limits.Name(load.Pair)} at {schedule.Day.Horizon.Starts[t]} is {load.Mw.Rounded(2)} MW, {Audit.Outside(load.Allowed)}";

    public static void CheckBinding(ScheduleAudit schedule, Artifact artifact)
    {
        var schema = ArtifactTables.BindingOutages;
        var table = artifact.Has(schema) ? artifact.Read(schema) : Table.Empty(schema);
        var place = $"{schedule.Place}, {schema.Name}";
        if (schedule.Network.OutageLimits is not { } limits)
        {
            if (table.RowCount > 0)
                schedule.Audit.None(place, ["outages are listed, though none applies here"]);
            return;
        }
        var starts = schedule.Day.Horizon.Starts;
        var rowsAt = Indices(table.RowCount).ToLookup(row => table.Texts(InputTables.Time)[row]);
        var position = limits.Lines.Select(line => line.Id).Positions();
        IEnumerable<string> In(int t)
        {
            var flows = schedule.GridFlows(t);
            var listed = new List<int>();
            foreach (var row in rowsAt[starts[t].ToString()])
            {
                var line = table.Texts("line")[row];
                var outage = table.Texts("outage")[row];
                if (
                    position.TryGetValue(line, out var l)
                    && position.TryGetValue(outage, out var lost)
                    && limits.Outages.Pair(l, lost) is { } pair
                    && limits.Counts(pair)
                )
                {
                    listed.Add(l);
                    if (Untrue(limits.LoadOf(pair, t, flows), limits.LimitOf(l, t), table, row) is { } untrue)
                        yield return $"{limits.Name(pair)} at {starts[t]} {untrue}";
                }
                else
                    yield return $"{line.Quoted()} after the loss of {outage.Quoted()} at {starts[t]} is listed, but has no limit to keep";
            }
            foreach (var pair in Missing(limits, t, flows, listed))
                yield return $"{limits.Name(pair)} at {starts[t]} is at its limit, but is not listed";
        }
        var strays = rowsAt.Select(rows => rows.Key).Except(starts.Select(start => start.ToString()));
        schedule.Audit.None(
            place,
            Indices(starts.Length).SelectMany(In).Concat(strays.Select(time => $"{time} is no period of this problem"))
        );
    }

    private static string? Untrue(OutageLoad load, double limit, Table table, int row)
    {
        var statedFlow = table.Numbers("flow_mw")[row];
        var statedLimit = table.Numbers("limit_mw")[row];
        return Math.Abs(statedFlow - load.Mw) <= Audit.Megawatts && Math.Abs(statedLimit - limit) <= Audit.Megawatts
            ? load.Excess < -Audit.Megawatts
                ? $"is listed, but stays {(-load.Excess).Rounded(2)} MW below its limit"
                : null
            : $"is stated to carry {statedFlow.Rounded(2)} MW of {statedLimit.Rounded(2)}, but carries {load.Mw.Rounded(2)} of {limit.Rounded(2)}";
    }

    // One circuit stands for its identical twins.
    private static IEnumerable<OutagePair> Missing(OutageLimits limits, int t, double[] flows, List<int> listed)
    {
        (int, int, double?, double) Circuit(int l)
        {
            var line = limits.Lines[l];
            return (
                Math.Min(line.From, line.To),
                Math.Max(line.From, line.To),
                line.Angles?.Reactance,
                limits.LimitOf(l, t)
            );
        }
        var covered = listed.Select(Circuit).ToHashSet();
        return limits
            .Worst(t, flows, -SurelyBinding)
            .Select(load => load.Pair)
            .Where(pair => !covered.Contains(Circuit(pair.Line)) && !limits.IsFull(pair.Line, t, flows));
    }

    private static HashSet<int> Asked(ImmutableArray<string> names, Grid grid)
    {
        var ids = grid.Lines.Select(line => line.Id.Text).ToHashSet();
        var lines = names.ToHashSet();
        var areas = names.Where(name => !ids.Contains(name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsOnly(string word) => names is [var only] && only.Equals(word, StringComparison.OrdinalIgnoreCase);
        bool IsAsked(Line line) =>
            IsOnly("all")
            || lines.Contains(line.Id.Text)
            || areas.Contains(grid.Nodes[line.From].Area)
            || areas.Contains(grid.Nodes[line.To].Area);
        return IsOnly("none")
            ? []
            : [.. Indices(grid.Lines.Length).Where(l => !grid.Lines[l].IsLink && IsAsked(grid.Lines[l]))];
    }

    private static bool HasWayAround(Grid grid, int lost)
    {
        var islandOf = (grid with { Lines = grid.Lines.RemoveAt(lost) }).Islands().GroupOf;
        return islandOf[grid.Lines[lost].From] == islandOf[grid.Lines[lost].To];
    }
}
