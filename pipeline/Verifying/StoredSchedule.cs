using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>A schedule's tables, once their rows are seen to be the expected ones.</summary>
internal sealed record StoredSchedule(
    ByPeriod<double> On,
    ByPeriod<double> Output,
    ByPeriod<double> Unserved,
    ByPeriod<double> Flows
)
{
    public static StoredSchedule Read(Artifact artifact, ScheduleTables tables, MarketData day, AuditedNetwork network)
    {
        var flows = Values(artifact, tables.Flows, day, [.. network.Lines.Select(line => line.Id)]);
        if (network.Carriers[network.Lines.Length..] is [_, ..] exchanges)
            flows = flows with
            {
                Values = flows.Values.AddRange(
                    Values(artifact, tables.Exchanges, day, [.. exchanges.Select(exchange => exchange.Id)]).Values
                ),
            };
        return new(
            Output: Values(artifact, tables.Dispatch, day, [.. day.Units.Select(unit => unit.Id.Text)]),
            On: artifact.ReadByPeriod(tables.Dispatch, "on", day.Periods),
            Unserved: Values(artifact, tables.Unserved, day, network.Design.Locations),
            Flows: flows
        );
    }

    public double Started(int s, int t) => t == 0 ? 0 : Math.Max(0, On[s, t] - On[s, t - 1]);

    public double Cost(Unit unit, int s, int t) =>
        unit.MarginalCost * Output[s, t] + unit.NoLoadCost * On[s, t] + unit.StartCost * Started(s, t);

    /// <summary>The first number column of an hourly table.</summary>
    public static ByPeriod<double> Values(
        Artifact artifact,
        TableSchema schema,
        MarketData day,
        ImmutableArray<string> items
    )
    {
        var (table, hours) = (artifact.Read(schema), day.Horizon.Starts.Select(hour => hour.ToString()).ToArray());
        var (times, names, values) = (
            table.Texts(InputTables.Time),
            table.Texts(schema.Columns[1].Name),
            table.Numbers(schema.Columns[2].Name)
        );
        return
            table.RowCount == items.Length * hours.Length
            && Indices(table.RowCount)
                .All(row =>
                    times[row] == hours[row % hours.Length]
                    && names[row] == items[row / hours.Length]
                    && double.IsFinite(values[row])
                )
            ? new(hours.Length, values)
            : throw new DamagedArtifactException(
                Path.Combine(artifact.Folder, Artifact.FileOf(schema)),
                "it does not hold one number for each item and hour of the day"
            );
    }
}
