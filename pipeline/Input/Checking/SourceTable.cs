using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Checking;

/// <summary>A table with the place of each row, for messages. A cell that could not be read is NaN or empty.</summary>
internal sealed record SourceTable(Table Table, string Source, Func<int, string> Place)
{
    /// <summary>Whether each cell's faults are already recorded. If not, <see cref="TableChecks"/> looks for them.</summary>
    public bool CellsAreChecked { get; init; }

    /// <summary>The first column, which holds a row's identifier or its time.</summary>
    public string IdColumn => Table.Declared.Columns[0].Name;

    public ImmutableArray<string> Ids => Table.Texts(IdColumn);

    /// <summary>Of the columns after the first.</summary>
    public IEnumerable<string> Headings => Table.Declared.Columns.Skip(1).Select(column => column.Name);

    /// <summary>A table that a reader of another format made. A row's place is its identifier or its time.</summary>
    public static SourceTable Made(Table table, string source) =>
        new(table, source, row =>
            $"{source}, {table.Declared.Columns[0].Name} {table.Texts(table.Declared.Columns[0].Name)[row].Quoted()}"
        );

    /// <summary>A made table of periods, with a column of numbers under each heading.</summary>
    public static SourceTable OfHours(
        TableSchema schema,
        IEnumerable<LocalTime> hours,
        IReadOnlyList<(string Heading, double[] Values)> columns,
        string source
    ) =>
        Made(
            new(
                schema.WithFurther(columns.Select(column => column.Heading)),
                [hours.Select(hour => hour.ToString()).ToArray(), .. columns.Select(column => column.Values)]
            ),
            source
        );

    public SourceTable Rows(IReadOnlyList<int> rows) =>
        this with
        {
            Table = Table.Rows(rows),
            Place = row => Place(rows[row]),
        };
}
