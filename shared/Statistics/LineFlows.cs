using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>Reads what a stored schedule does to lines and links.</summary>
internal static class LineFlows
{
    /// <summary>The flows that a schedule causes on all lines, whether or not its market saw them.</summary>
    public static ByPeriod<double> Physical(StoredRun run, RunEntry entry, ScheduleStage stage) =>
        run.Schedule(entry, stage)
            .ReadByPeriod(
                stage == ScheduleStage.Market && entry.Design != "nodal"
                    ? ArtifactTables.PhysicalFlows
                    : ArtifactTables.Flows,
                "flow_mw",
                run.System.HorizonOf(entry.Date).Count
            );

    /// <summary>The last column of a table that lists only some lines, by their positions. Empty, if there is no such table.</summary>
    public static Dictionary<int, ImmutableArray<double>> ByLine(
        StoredRun run,
        Artifact schedule,
        TableSchema schema,
        int periods
    )
    {
        if (!schedule.Has(schema))
            return [];
        var table = schedule.Read(schema);
        var position = run.System.Grid.Lines.Select(line => line.Id.Text).Positions();
        return Indices(table.RowCount / periods)
            .ToDictionary(
                item => position[table.Texts("line")[item * periods]],
                item => table.Numbers(schema.Columns[^1].Name).Slice(item * periods, periods)
            );
    }

    /// <summary>The congestion rent that is left once links have paid for what the market sends over them.</summary>
    public static double NetRent(StoredRun run, RunEntry entry, PricingRule rule) =>
        run.Pricing(entry, rule)[Figure.Rent] - LinkCost(run, entry);

    private static double LinkCost(StoredRun run, RunEntry entry)
    {
        var market = run.Market(entry);
        if (!market.Has(ArtifactTables.BackFlows))
            return 0;
        var lengths = run.System.HorizonOf(entry.Date).Lengths;
        return Transfers
            .OnCostlyLinks(run, market, lengths.Length)
            .Sum(link => lengths.Select((hours, t) => hours * link.CostPerHour(t)).Sum());
    }
}
