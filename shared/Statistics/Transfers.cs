using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>What a schedule sends over a line or link, or from zone to zone, in MW by period.</summary>
/// <param name="NetMw">What is sent forth less what is sent back.</param>
internal sealed record Transfer(int From, int To, ImmutableArray<double> NetMw)
{
    /// <summary>Empty unless it loses or costs something. The two directions are netted otherwise.</summary>
    public ImmutableArray<double> BackMw { get; init; } = [];

    public double Efficiency { get; init; } = 1;

    public double MarginalCost { get; init; }

    public double CostPerHour(int t) => BackMw.IsEmpty ? 0 : MarginalCost * (NetMw[t] + 2 * BackMw[t]);

    /// <summary>What it sells at its ends less what it buys there, before its cost.</summary>
    public double RentPerHour(int t, double priceFrom, double priceTo)
    {
        var back = BackMw.IsEmpty ? 0 : BackMw[t];
        var forth = NetMw[t] + back;
        return forth * (Efficiency * priceTo - priceFrom) + back * (Efficiency * priceFrom - priceTo);
    }
}

internal static class Transfers
{
    /// <summary>Over the lines and links in the schedule's model. The ends are nodes.</summary>
    public static List<Transfer> OnLines(StoredRun run, Artifact schedule, int periods)
    {
        var back = LineFlows.ByLine(run, schedule, ArtifactTables.BackFlows, periods);
        return
        [
            .. from flow in LineFlows.ByLine(run, schedule, ArtifactTables.Flows, periods)
            let line = run.System.Grid.Lines[flow.Key]
            select new Transfer(line.From, line.To, flow.Value)
            {
                BackMw = back.GetValueOrDefault(flow.Key, []),
                Efficiency = line.Efficiency,
                MarginalCost = line.MarginalCost,
            },
        ];
    }

    /// <summary>Over the links that lose or cost something.</summary>
    public static IEnumerable<Transfer> OnCostlyLinks(StoredRun run, Artifact schedule, int periods) =>
        schedule.Has(ArtifactTables.BackFlows)
            ? OnLines(run, schedule, periods).Where(link => !link.BackMw.IsEmpty)
            : [];

    /// <summary>Between a design's zones, under <c>ntc</c>. The rows that flow-based coupling stores name no border.</summary>
    public static List<Transfer> Exchanges(Artifact market, Design design)
    {
        if (!market.Has(ArtifactTables.Exchanges))
            return [];
        var table = market.Read(ArtifactTables.Exchanges);
        var zones = design.Locations;
        var rows = Indices(table.RowCount)
            .ToLookup(row => table.Texts("border")[row], row => table.Numbers("flow_mw")[row]);
        return
        [
            .. from a in Indices(zones.Length)
            from b in Indices(zones.Length).Skip(a + 1)
            let name = $"{zones[a]} > {zones[b]}"
            where rows.Contains(name)
            select new Transfer(a, b, [.. rows[name]]),
        ];
    }
}
