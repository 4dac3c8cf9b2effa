namespace GridClear.Shared.Tables;

/// <summary>A column, with the property of a record that its cell sets. Some are only read by hand, and set none.</summary>
internal sealed record BoundColumn<T>(Column Column, Func<T, Table, int, T>? Set)
{
    public static implicit operator BoundColumn<T>(Column column) => new(column, null);
}

/// <summary>A table whose rows are records. A column is declared here once, together with what it sets.</summary>
internal sealed class RecordTable<T>(string name, string meaning, params BoundColumn<T>[] columns)
{
    public TableSchema Schema { get; } = new(name, meaning, [.. columns.Select(bound => bound.Column)]);

    public static BoundColumn<T> Number(Column column, Func<T, double, T> set) =>
        new(column, (record, table, row) =>
            table.Numbers(column.Name)[row] is var value && (double.IsNaN(value) || value == column.Default)
                ? record
                : set(record, value)
        );

    public static BoundColumn<T> Text(Column column, Func<T, string, T> set) =>
        new(column, (record, table, row) =>
            table.Texts(column.Name)[row] is { Length: > 0 } text ? set(record, text) : record
        );

    /// <param name="blank">A row's record before any column has set it. It must hold the columns' defaults.</param>
    public ImmutableArray<T> Read(Table table, Func<int, T> blank) =>
        [
            .. Indices(table.RowCount)
                .Select(row =>
                    columns.Aggregate(blank(row), (record, bound) =>
                        bound.Set is { } set ? set(record, table, row) : record
                    )
                ),
        ];
}
