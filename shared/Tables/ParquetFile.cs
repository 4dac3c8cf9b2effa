using Parquet;
using Parquet.Schema;

namespace GridClear.Shared.Tables;

/// <summary>Tables as Parquet, in memory. An empty number is a null.</summary>
internal static class ParquetFile
{
    public static byte[] Write(Table table) => WriteAsync(table).GetAwaiter().GetResult();

    /// <summary>Reads the schema's columns and no others, unless it has a pattern for further ones.</summary>
    /// <remarks>An optional column that was added after the file was written holds its default.</remarks>
    public static Table Read(Stream stream, TableSchema schema) => ReadAsync(stream, schema).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(Table table)
    {
        var fields = table.Declared.Columns.Select(FieldOf).ToArray();
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
        foreach (
            var column in table.Declared.Columns.Where(column => column.Type is ColumnType.Text or ColumnType.Time)
        )
            options.ColumnEncodingHints[column.Name] = EncodingHint.Dictionary;
        using var stream = new MemoryStream();
        await using (
            var writer = await ParquetWriter
                .CreateAsync(new ParquetSchema(fields), stream, options)
                .ConfigureAwait(false)
        )
        {
            if (table.RowCount > 0)
            {
                using var group = writer.CreateRowGroup();
                foreach (var (c, field) in fields.Index())
                    await WriteColumn(group, field, table.Storage(c)).ConfigureAwait(false);
            }
        }
        return stream.ToArray();
    }

    private static DataField FieldOf(Column column) =>
        column.Type switch
        {
            ColumnType.Text or ColumnType.Time => new DataField<string>(column.Name),
            ColumnType.Number => column.MayBeEmpty
                ? new DataField<double?>(column.Name)
                : new DataField<double>(column.Name),
            ColumnType.Integer => new DataField<int>(column.Name),
        };

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, Array values) =>
        values switch
        {
            string[] texts => group.WriteAsync(field, texts),
            double[] numbers when field.IsNullable => group.WriteAsync<double>(
                field,
                Array.ConvertAll(numbers, x => double.IsNaN(x) ? null : (double?)x).AsMemory()
            ),
            double[] numbers => group.WriteAsync<double>(field, numbers.AsMemory()),
            _ => group.WriteAsync<int>(field, ((int[])values).AsMemory()),
        };

    private static async Task<Table> ReadAsync(Stream stream, TableSchema declared)
    {
        await using var reader = await ParquetReader.CreateAsync(stream).ConfigureAwait(false);
        var fields = reader.Schema.GetDataFields();
        var schema = declared.WithFurther(
            fields.Select(field => field.Name).Except(declared.Columns.Select(column => column.Name))
        );
        if (reader.RowGroupCount == 0)
            return Table.Empty(schema);
        if (reader.RowGroupCount > 1)
            throw new InvalidDataException("it has several row groups");
        var byName = fields.ToDictionary(field => field.Name);
        using var group = reader.OpenRowGroupReader(0);
        var columns = new Array[schema.Columns.Length];
        foreach (var (c, column) in schema.Columns.Index())
        {
            if (byName.GetValueOrDefault(column.Name) is not { } field)
            {
                columns[c] = column.IsRequired
                    ? throw new InvalidDataException($"it has no column {column.Name}")
                    : column.Defaults((int)group.RowCount);
                continue;
            }
            columns[c] = column.Type switch
            {
                ColumnType.Text or ColumnType.Time => await ReadTexts(group, field).ConfigureAwait(false),
                ColumnType.Number => await ReadValues(group, field, double.NaN).ConfigureAwait(false),
                ColumnType.Integer => await ReadValues(group, field, 0).ConfigureAwait(false),
            };
        }
        return new(schema, columns);
    }

    private static async Task<Array> ReadTexts(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory()).ConfigureAwait(false);
        return Array.ConvertAll(texts, text => text ?? "");
    }

    private static async Task<Array> ReadValues<T>(ParquetRowGroupReader group, DataField field, T empty)
        where T : struct
    {
        if (field.IsNullable)
        {
            var nullable = new T?[group.RowCount];
            await group.ReadAsync<T>(field, nullable.AsMemory()).ConfigureAwait(false);
            return Array.ConvertAll(nullable, value => value ?? empty);
        }
        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory()).ConfigureAwait(false);
        return values;
    }
}
