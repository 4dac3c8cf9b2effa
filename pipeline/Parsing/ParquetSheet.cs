using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Parquet;
using Parquet.Schema;

namespace GridClear.Pipeline.Parsing;

/// <summary>Reads a Parquet file of any writer as a <see cref="Sheet"/>, whose row 0 holds the headings.</summary>
internal static partial class ParquetSheet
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
        // pandas stores an index without a name too. Unless that holds times, it only numbers the rows.
        fields = Array.FindAll(fields, field => Heading(field).Length > 0);
        var zone = ZoneOf(reader);
        if (zone is null && fields.Any(IsUtc))
            findings.Note(source, "the times are stored in UTC. Days are UTC days unless input.time_zone is set.");
        var rows = new List<string[]> { Array.ConvertAll(fields, Heading) };
        for (var g = 0; g < reader.RowGroupCount; g++)
        {
            using var group = reader.OpenRowGroupReader(g);
            var columns = new List<string[]>();
            foreach (var field in fields)
                columns.Add(
                    await Cells(group, field, IsUtc(field) ? zone ?? TimeZoneInfo.Utc : null).ConfigureAwait(false)
                );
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

    private static string Heading(DataField field) =>
        field.Name.StartsWith(PandasIndex, StringComparison.Ordinal)
            ? (field.ClrType == typeof(DateTime) ? "time" : "")
            : field.Name.Trim().WithJoinedAccents();

    private static bool IsUtc(DataField field) => field.SchemaElement?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC == true;

    // Parquet keeps instants in UTC. pandas notes the zone in which they were meant.
    private static TimeZoneInfo? ZoneOf(ParquetReader reader) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(
            PandasZone().Match(reader.CustomMetadata.GetValueOrDefault("pandas", "")).Groups[1].Value,
            out var zone
        )
            ? zone
            : null;

    private static async Task<string[]> Cells(ParquetRowGroupReader group, DataField field, TimeZoneInfo? zone)
    {
        if (field.ClrType != typeof(string) && field.ClrType != typeof(ReadOnlyMemory<char>))
            return await (
                (Task<string[]>)
                    typeof(ParquetSheet)
                        .GetMethod(nameof(Values), BindingFlags.NonPublic | BindingFlags.Static)!
                        .MakeGenericMethod(field.ClrType)
                        .Invoke(null, [group, field, zone])!
            ).ConfigureAwait(false);
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory()).ConfigureAwait(false);
        return Array.ConvertAll(texts, text => text?.Trim().WithJoinedAccents() ?? "");
    }

    private static async Task<string[]> Values<T>(ParquetRowGroupReader group, DataField field, TimeZoneInfo? zone)
        where T : struct
    {
        if (field.IsNullable)
        {
            var nullable = new T?[group.RowCount];
            await group.ReadAsync<T>(field, nullable.AsMemory()).ConfigureAwait(false);
            return Array.ConvertAll(nullable, value => Spelled(value, zone));
        }
        var values = new T[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory()).ConfigureAwait(false);
        return Array.ConvertAll(values, value => Spelled(value, zone));
    }

    private static string Spelled(object? value, TimeZoneInfo? zone) =>
        value switch
        {
            null or double.NaN or float.NaN => "",
            DateTime time when zone is not null => TimeZoneInfo
                .ConvertTime(new DateTimeOffset(time.Ticks, TimeSpan.Zero), zone)
                .ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            decimal number => ((double)number).Exact(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    [GeneratedRegex("\"timezone\": *\"([A-Za-z_/]{1,60})\"")]
    private static partial Regex PandasZone();
}
