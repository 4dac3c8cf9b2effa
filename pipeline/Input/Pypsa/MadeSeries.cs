using GridClear.Pipeline.Input.Checking;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>Collects the columns of one plain table of time series.</summary>
internal sealed class MadeSeries(TableSchema schema, ImmutableArray<LocalTime> starts)
{
    private readonly List<(string Heading, double[] Values)> columns = [];
    private readonly HashSet<string> headings = new(StringComparer.OrdinalIgnoreCase) { InputTables.Time };

    public bool IsEmpty => columns.Count == 0;

    /// <returns>The column's heading, which is the wanted one unless that is taken.</returns>
    public string Add(string wanted, PerPeriod values)
    {
        var heading = wanted;
        for (var number = 2; !headings.Add(heading); number++)
            heading = $"{wanted} {number.Digits()}";
        columns.Add((heading, values.Over(starts.Length)));
        return heading;
    }

    public SourceTable? ToTable(string source) => IsEmpty ? null : SourceTable.OfHours(schema, starts, columns, source);
}
