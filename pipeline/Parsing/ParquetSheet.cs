using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace GridClear.Pipeline.Parsing;

/// <summary>Reads a Parquet file of any writer as a <see cref="Sheet"/>, whose row 0 holds the headings.</summary>
internal static class ParquetSheet
{
    public const long MostUnpackedBytes = 1L << 30;

    private const string PandasIndex = "__index_level_";

    public static Result<Sheet> Read(string source, byte[] bytes, Findings findings)
    {
        try
        {
            ParquetFooter.Check(bytes);
            return ReadAsync(source, bytes, findings).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The library fails on damaged bytes in any number of ways.
            return new Fault(
                source,
                $"this cannot be read as Parquet ({failure.Message.TrimEnd('.')}). Write the file again."
            );
        }
    }

    private static async Task<Result<Sheet>> ReadAsync(string source, byte[] bytes, Findings findings)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(bytes)).ConfigureAwait(false);
        var meanings = (reader.Metadata?.Schema ?? []).ToDictionary(column => column, ParquetMeaning.TakeFrom);
        var groups = reader.Metadata?.RowGroups ?? [];
        var rowCount = groups.Sum(group => Math.Abs((double)group.NumRows));
        if (
            rowCount > CsvLimits.MostRows
            || rowCount * reader.Schema.Fields.Count > CsvLimits.MostCells
            || groups
                .SelectMany(group => group.Columns)
                .Sum(column => (double)(column.MetaData?.TotalUncompressedSize ?? 0)) > MostUnpackedBytes
        )
            return new Fault(
                source,
                $"the file unpacks to more than {Words.Count(CsvLimits.MostRows, "row")}, {Words.Count(CsvLimits.MostCells, "cell")} or {MostUnpackedBytes >> 20} MB. Cut it down to the days that the study needs."
            );

        DataField[] fields =
        [
            .. reader
                .Schema.Fields.OfType<DataField>()
                .Where(field =>
                    !field.IsArray && field.ClrType != typeof(byte[]) && field.ClrType != typeof(ReadOnlyMemory<byte>)
                ),
        ];
        foreach (var other in reader.Schema.Fields.Except(fields))
            findings.Note(source, $"the column {other.Name.Quoted()} is nested or binary, and is ignored.");
        var zones = ParquetZones.NamesIn(reader.CustomMetadata);
        var wanted = fields
            .Select(field => new Column(field, meanings.GetValueOrDefault(field.SchemaElement!)))
            .Where(column => column.Heading.Length > 0)
            .Select(column =>
                column with
                {
                    Zone = ZoneOf(column, zones.GetValueOrDefault(column.Field.Name), source, findings),
                }
            )
            .ToList();
        if (groups.SelectMany(group => group.Columns).FirstOrDefault(HasRunsOfFlags) is { MetaData: { } flags })
            return new Fault(
                source,
                $"the column {flags.PathInSchema[0].Quoted()} holds true and false in an encoding that cannot be read. Write it as 1 and 0, or with data pages of version 1.0."
            );
        var rows = new List<string[]> { wanted.Select(column => column.Heading).ToArray() };
        for (var g = 0; g < reader.RowGroupCount; g++)
        {
            using var group = reader.OpenRowGroupReader(g);
            var columns = new List<string[]>();
            foreach (var column in wanted)
                columns.Add(await Cells(group, column).ConfigureAwait(false));
            rows.AddRange(Indices((int)group.RowCount).Select(row => columns.Select(column => column[row]).ToArray()));
        }
        return new Sheet(
            source,
            [
                .. rows.Select((cells, line) => new SheetRow(line, cells))
                    .Where(row => row.Cells.Any(cell => cell.Length > 0)),
            ],
            Separator: null
        );
    }

    // The library gives wrong values for these, without failing.
    private static bool HasRunsOfFlags(Parquet.Meta.ColumnChunk chunk) =>
        chunk.MetaData is { Type: Parquet.Meta.Type.BOOLEAN } data
        && !data.Encodings.Contains(Parquet.Meta.Encoding.PLAIN);

    // Timestamps of 96 bits do not say that they are in UTC, but a noted zone implies it.
    private static TimeZoneInfo? ZoneOf(Column column, string? noted, string source, Findings findings)
    {
        if (!column.IsTime || (noted is null && column.Meaning?.IsUtc != true))
            return null;
        if (noted is not null && ParquetZones.Find(noted) is { } zone)
            return zone;
        findings.Note(
            source,
            $"the times are stored in UTC{(noted is null ? "" : $", and their zone {noted.Quoted()} is not known")}. Days are UTC days unless input.time_zone is set."
        );
        return TimeZoneInfo.Utc;
    }

    private static async Task<string[]> Cells(ParquetRowGroupReader group, Column column)
    {
        var field = column.Field;
        if (field.ClrType != typeof(string) && field.ClrType != typeof(ReadOnlyMemory<char>))
            return await (
                (Task<string[]>)
                    typeof(ParquetSheet)
                        .GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!
                        .MakeGenericMethod(field.ClrType)
                        .Invoke(null, [group, column])!
            ).ConfigureAwait(false);
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory()).ConfigureAwait(false);
        return Array.ConvertAll(texts, text => text?.Trim().WithJoinedAccents() ?? "");
    }

    private static async Task<string[]> Values<T>(ParquetRowGroupReader group, Column column)
        where T : struct
    {
        if (column.Field.IsNullable)
        {
            var nullable = new T?[group.RowCount];
            await group.ReadAsync<T>(column.Field, nullable.AsMemory()).ConfigureAwait(false);
            return Array.ConvertAll(nullable, value => column.Spelled(value));
        }
        var values = new T[group.RowCount];
        await group.ReadAsync<T>(column.Field, values.AsMemory()).ConfigureAwait(false);
        return Array.ConvertAll(values, value => column.Spelled(value));
    }

    private sealed record Column(DataField Field, ParquetMeaning? Meaning)
    {
        /// <summary>Nothing, for times on no particular clock.</summary>
        public TimeZoneInfo? Zone { get; init; }

        public bool IsTime => Meaning?.IsTime ?? Field.ClrType == typeof(DateTime);

        // pandas stores an index without a name too. Unless that holds times, it only numbers the rows.
        public string Heading =>
            Field.Name.StartsWith(PandasIndex, StringComparison.Ordinal)
                ? (IsTime ? "time" : "")
                : Field.Name.Trim().WithJoinedAccents();

        public string Spelled(object? stored) =>
            (
                stored is null || Meaning is null
                    ? stored
                    : Meaning.ToValue(Convert.ToInt64(stored, CultureInfo.InvariantCulture))
            ) switch
            {
                null or double.NaN or float.NaN => "",
                DateTime time when Zone is not null => TimeZoneInfo
                    .ConvertTime(new DateTimeOffset(time.Ticks, TimeSpan.Zero), Zone)
                    .ToString("yyyy-MM-dd'T'HH:mm:ss.FFFzzz", CultureInfo.InvariantCulture),
                DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture),
                decimal number => ((double)number).Exact(),
                var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };
    }
}
