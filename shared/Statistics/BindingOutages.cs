using System.Text.Json.Nodes;
using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A line that would be at its limit after the loss of another, in one period of a problem.</summary>
internal readonly record struct BindingPair(int Period, int Line, int Outage, double LimitMw);

/// <summary>For how long a line binds under one outage, in one design's schedule.</summary>
internal sealed record OutageUse(
    string Design,
    ScheduleStage Stage,
    int Line,
    int Outage,
    double Hours,
    double LimitMw
);

/// <summary>Which line binds under which outage.</summary>
internal static class BindingOutages
{
    private const int MostInReport = 20;

    public static bool AreGuardedAgainst(StoredRun run) =>
        run.Index.Setting("market.contingencies") is JsonArray lines && lines.Any(line => (string?)line != "none");

    public static List<BindingPair> In(StoredRun run, RunEntry entry, ScheduleStage stage)
    {
        var schedule = run.Schedule(entry, stage);
        if (!schedule.Has(ArtifactTables.BindingOutages))
            return [];
        var table = schedule.Read(ArtifactTables.BindingOutages);
        var period = run.System.HorizonOf(entry.Date).Starts.Select(start => start.ToString()).Positions();
        var line = run.System.Grid.Lines.Select(line => line.Id.Text).Positions();
        return
        [
            .. Indices(table.RowCount)
                .Select(row => new BindingPair(
                    period[table.Texts(InputTables.Time)[row]],
                    line[table.Texts("line")[row]],
                    line[table.Texts("outage")[row]],
                    table.Numbers("limit_mw")[row]
                )),
        ];
    }

    /// <summary>The final schedule's pairs, and then a flow-based market's. Those that bind longest come first.</summary>
    /// <param name="period">The only period to count, if the results are those of one problem.</param>
    public static IEnumerable<OutageUse> Uses(DesignResults results, Region region = default, int? period = null)
    {
        var run = results.Run;
        IEnumerable<OutageUse> Of(ScheduleStage stage) =>
            results
                .Entries.SelectMany(entry =>
                {
                    var lengths = run.System.HorizonOf(entry.Date).Lengths;
                    return In(run, entry, stage)
                        .Where(pair =>
                            (period is null || pair.Period == period) && region.Touches(run.System.Grid, pair.Line)
                        )
                        .Select(pair => new OutageUse(
                            entry.Design,
                            stage,
                            pair.Line,
                            pair.Outage,
                            lengths[pair.Period],
                            pair.LimitMw
                        ));
                })
                .AggregateBy(
                    use => (use.Line, use.Outage),
                    (OutageUse?)null,
                    (sum, use) =>
                        sum is null
                            ? use
                            : use with
                            {
                                Hours = sum.Hours + use.Hours,
                                LimitMw = Math.Min(sum.LimitMw, use.LimitMw),
                            }
                )
                .Select(pair => pair.Value)
                .OfType<OutageUse>()
                .OrderBy(use => (-use.Hours, use.Line, use.Outage));
        return results.IsRedispatched
            ? Of(ScheduleStage.Redispatch).Concat(Of(ScheduleStage.Market))
            : Of(ScheduleStage.Market);
    }

    public static Table Most(StoredRun run, IReadOnlyList<DateOnly> days) =>
        Pairs(
            run.System.Grid,
            $"The pairs of a line and an outage that bind longest: at most {MostInReport.Digits()} for each design and stage",
            run.Designs.SelectMany(design => Uses(DesignResults.Of(run, days, design)))
                .GroupBy(use => (use.Design, use.Stage))
                .SelectMany(uses => uses.Take(MostInReport))
        );

    public static Table Pairs(Grid grid, string title, IEnumerable<OutageUse> uses)
    {
        var rows = uses.ToList();
        string End(int node) => grid.Nodes[node].Name is { Length: > 0 } name ? name : grid.Nodes[node].Id.Text;
        string Ends(int line) => $"{End(grid.Lines[line].From)} to {End(grid.Lines[line].To)}";
        string Areas(Line line) =>
            string.Join(", ", new[] { line.From, line.To }.Select(n => grid.Nodes[n].Area).Distinct());
        return Report
            .Of("outage_pairs", title, rows)
            .Text("design", row => row.Design)
            .Text("stage", row => row.Stage.Word(), "a zonal market sees outages only under flow-based coupling")
            .Text(
                "line",
                row => grid.Lines[row.Line].Id.Text,
                "the line that would be at its limit; one circuit stands for its identical twins"
            )
            .Text("its ends", row => Ends(row.Line))
            .If(grid.HasAreas, report => report.Text("area", row => Areas(grid.Lines[row.Line])))
            .Text("outage", row => grid.Lines[row.Outage].Id.Text, "the line that is lost")
            .Text("ends of the outage", row => Ends(row.Outage))
            .Number(
                "binding",
                "h",
                rows.TrueForAll(row => row.Hours % 1 == 0) ? 0 : 2,
                row => row.Hours,
                "summed over all days"
            )
            .Number(
                "limit",
                "MW",
                0,
                row => row.LimitMw,
                "after the margin and times the outage rating; where it varies, the lowest"
            )
            .ToTable();
    }
}
