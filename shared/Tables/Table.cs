using Microsoft.ML;
using Microsoft.ML.Data;

namespace GridClear.Shared.Tables;

/// <summary>An immutable table held by column, as arrays of string, double (NaN is empty) or int.</summary>
internal sealed class Table : IDataView
{
    private readonly Array[] columns;
    private readonly Dictionary<string, int> position;

    /// <summary>Takes the arrays over, in the order of the schema's columns.</summary>
    public Table(TableSchema declared, params Array[] columns)
    {
        if (columns.Length != declared.Columns.Length || columns.Any(column => column.Length != columns[0].Length))
            throw new ArgumentException($"The columns do not fit the table {declared.Name}.", nameof(columns));
        (Declared, this.columns) = (declared, columns);
        position = declared.Columns.Select(column => column.Name).Positions();
    }

    public TableSchema Declared { get; }

    public int RowCount => columns[0].Length;

    public DataViewSchema Schema => field ??= TableCursor.SchemaOf(Declared);

    bool IDataView.CanShuffle => false;

    public static Table FromRows(TableSchema schema, IEnumerable<object[]> rows)
    {
        var all = rows.ToList();
        return new(
            schema,
            [
                .. schema.Columns.Select(
                    Array (column, c) =>
                        column.Type switch
                        {
                            ColumnType.Text or ColumnType.Time => all.Select(row => (string)row[c]).ToArray(),
                            ColumnType.Number => all.Select(row => (double)row[c]).ToArray(),
                            ColumnType.Integer => all.Select(row => (int)row[c]).ToArray(),
                        }
                ),
            ]
        );
    }

    public static Table Empty(TableSchema schema) => FromRows(schema, []);

    public static Table Concat(TableSchema schema, IEnumerable<Table> parts) =>
        FromRows(
            schema,
            parts.SelectMany(part =>
                Indices(part.RowCount)
                    .Select(row => Array.ConvertAll(part.columns, column => column.GetValue(row) ?? ""))
            )
        );

    /// <summary>From the columns that are given by name. The others are empty, or hold their default.</summary>
    public static Table FromColumns(TableSchema schema, params (string Name, Array Values)[] given) =>
        new(
            schema,
            [
                .. schema.Columns.Select(
                    Array (column) =>
                        Array.Find(given, pair => pair.Name == column.Name).Values
                        ?? (
                            column.IsRequired
                                ? throw new ArgumentException($"The column {column.Name} is required.", nameof(given))
                                : column.Defaults(given[0].Values.Length)
                        )
                ),
            ]
        );

    public bool HasNumbers(string name) => position.TryGetValue(name, out var at) && columns[at] is double[];

    public ImmutableArray<string> Texts(string name) => ((string[])columns[position[name]]).Frozen();

    public ImmutableArray<double> Numbers(string name) => ((double[])columns[position[name]]).Frozen();

    public ImmutableArray<int> Integers(string name) => ((int[])columns[position[name]]).Frozen();

    /// <summary>A column's storage, for writers. It must not be changed.</summary>
    public Array Storage(int column) => columns[column];

    public Table Rows(IReadOnlyList<int> rows) =>
        new(
            Declared,
            [
                .. columns.Select(
                    Array (column) =>
                        column switch
                        {
                            string[] texts => rows.Select(row => texts[row]).ToArray(),
                            double[] numbers => rows.Select(row => numbers[row]).ToArray(),
                            _ => rows.Select(row => ((int[])column)[row]).ToArray(),
                        }
                ),
            ]
        );

    public Table Where(Func<int, bool> keepRow) => Rows([.. Indices(RowCount).Where(keepRow)]);

    public Table With(string name, Array values) =>
        new(Declared, [.. columns.Select((column, c) => c == position[name] ? values : column)]);

    public Table Without(string name) =>
        position.TryGetValue(name, out var at)
            ? new(Declared with { Columns = Declared.Columns.RemoveAt(at) }, [.. columns[..at], .. columns[(at + 1)..]])
            : this;

    /// <summary>As if these columns had not been given.</summary>
    public Table WithDefaults(params IEnumerable<string> names) =>
        names.Aggregate(this, (table, name) => table.With(name, Declared.Columns[position[name]].Defaults(RowCount)));

    long? IDataView.GetRowCount() => RowCount;

    DataViewRowCursor IDataView.GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand) =>
        new TableCursor(this);

    DataViewRowCursor[] IDataView.GetRowCursorSet(
        IEnumerable<DataViewSchema.Column> columnsNeeded,
        int n,
        Random? rand
    ) => [new TableCursor(this)];
}
