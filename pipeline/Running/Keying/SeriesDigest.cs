using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Running.Keying;

/// <summary>Digests some columns of a time series, problem by problem. The order of the columns does not count.</summary>
internal sealed class SeriesDigest
{
    private const int DateLength = 10;

    private readonly ImmutableArray<string> times;
    private readonly ILookup<string, int> rowsOfDate;
    private readonly ImmutableArray<ImmutableArray<double>> columns;
    private readonly string headings;

    private SeriesDigest(Table series, ImmutableArray<string> names)
    {
        Name = series.Declared.Name;
        times = series.Texts(InputTables.Time);
        rowsOfDate = Indices(times.Length).ToLookup(row => times[row][..DateLength]);
        columns = [.. names.Select(series.Numbers)];
        headings = Digest.Of(digest => digest.Texts(names));
    }

    /// <summary>The table's name.</summary>
    public string Name { get; }

    public static bool IsSeries(Table table) => table.Declared.Columns[0].Type == ColumnType.Time;

    /// <summary>Nothing, if no cell of the table is read.</summary>
    public static SeriesDigest? Of(Table series, Func<string, bool> isRead)
    {
        ImmutableArray<string> names =
        [
            .. series
                .Declared.Columns.Skip(1)
                .Select(column => column.Name)
                .Where(isRead)
                .Order(StringComparer.Ordinal),
        ];
        return names.IsEmpty || series.RowCount == 0 ? null : new(series, names);
    }

    /// <summary>Of the columns that some cell of these tables names, as a unit names its profile.</summary>
    public static SeriesDigest? NamedIn(IEnumerable<Table> tables, Table series)
    {
        if (series.RowCount == 0)
            return null;
        var names = tables
            .SelectMany(table => Indices(table.Declared.Columns.Length).Select(table.Storage))
            .OfType<string[]>()
            .SelectMany(texts => texts)
            .ToHashSet();
        return Of(series, names.Contains);
    }

    public string Over(IEnumerable<DateOnly> days)
    {
        int[] rows = [.. days.SelectMany(day => rowsOfDate[day.Iso()])];
        var values = new double[columns.Length * rows.Length];
        for (var c = 0; c < columns.Length; c++)
        for (var t = 0; t < rows.Length; t++)
            values[c * rows.Length + t] = columns[c][rows[t]];
        return Digest.Of(digest => digest.Texts([headings, .. rows.Select(row => times[row])]).Values<double>(values));
    }
}
