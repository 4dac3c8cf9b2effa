using System.Buffers.Binary;
using System.Text;
using System.Text.Json.Nodes;

namespace GridClear.Pipeline.Parsing;

/// <summary>Parquet keeps instants in UTC. pandas and Arrow, which polars uses, note the zone in which each column was meant.</summary>
internal static class ParquetZones
{
    // The positions of fields in Arrow's Message.fbs and Schema.fbs.
    private const int MessageHeader = 2,
        SchemaFields = 1,
        FieldName = 0,
        FieldTypeKind = 2,
        FieldType = 3,
        TimestampZone = 1;
    private const byte TimestampKind = 10;

    /// <summary>The zone's name by the column's. Damaged notes throw, as a damaged footer does.</summary>
    public static Dictionary<string, string> NamesIn(IReadOnlyDictionary<string, string> metadata)
    {
        var ofArrow = metadata.TryGetValue("ARROW:schema", out var schema)
            ? OfArrow(Convert.FromBase64String(schema))
            : [];
        var ofPandas = metadata.TryGetValue("pandas", out var json) ? OfPandas(json) : [];
        return ofArrow.Concat(ofPandas).DistinctBy(noted => noted.Column).ToDictionary();
    }

    public static TimeZoneInfo? Find(string name) =>
        name is ['+' or '-', ..] ? EuropeanClock.NamedIn($"UTC{name}")
        : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone
        : EuropeanClock.NamedIn(name);

    private static IEnumerable<(string Column, string Zone)> OfPandas(string json)
    {
        // Python writes NaN among a table's own attributes, which is no JSON.
        foreach (
            var column in JsonNode
                .Parse(json.Replace(": NaN", ": null", StringComparison.Ordinal))
                ?["columns"]?.AsArray()
                ?? []
        )
            if (column?["metadata"]?["timezone"] is { } zone && (column["field_name"] ?? column["name"]) is { } name)
                yield return (name.ToString(), zone.ToString());
    }

    // The schema is a FlatBuffer: a table begins with the distance to its list of field offsets.
    private static IEnumerable<(string Column, string Zone)> OfArrow(byte[] bytes)
    {
        int Whole(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));
        int Half(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at));
        int Target(int at) => at + Whole(at);
        string Text(int at) => Encoding.UTF8.GetString(bytes, Target(at) + 4, Whole(Target(at)));
        int? Field(int table, int position)
        {
            var offsets = table - Whole(table);
            var entry = 4 + 2 * position;
            return entry < Half(offsets) && Half(offsets + entry) > 0 ? table + Half(offsets + entry) : null;
        }

        var message = Target(Whole(0) == -1 ? 8 : 4);
        if (Field(message, MessageHeader) is not { } header || Field(Target(header), SchemaFields) is not { } list)
            yield break;
        var fields = Target(list);
        foreach (var field in Indices(Whole(fields)).Select(n => Target(fields + 4 + 4 * n)))
            if (
                Field(field, FieldTypeKind) is { } kind
                && bytes[kind] == TimestampKind
                && Field(field, FieldName) is { } name
                && Field(field, FieldType) is { } type
                && Field(Target(type), TimestampZone) is { } zone
            )
                yield return (Text(name), Text(zone));
    }
}
