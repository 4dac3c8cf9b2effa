using System.Globalization;
using Parquet.Meta;
using Type = Parquet.Meta.Type;

namespace GridClear.Pipeline.Parsing;

/// <summary>
/// What a Parquet column's whole numbers stand for. The library decodes delta encodings only for bare numbers, so the
/// meaning is taken off the column before it is read, and put back here.
/// </summary>
/// <param name="ToValue">Gives a time, a date or a number.</param>
internal sealed record ParquetMeaning(Func<long, object> ToValue, bool IsTime = false, bool IsUtc = false)
{
    private const long NanosecondsPerTick = 100;

    /// <summary>Nothing, if the column is left to the library.</summary>
    public static ParquetMeaning? TakeFrom(SchemaElement column)
    {
        if (column.Type is not (Type.INT32 or Type.INT64) || Of(column) is not { } meaning)
            return null;
        column.LogicalType = null;
        column.ConvertedType = null;
        return meaning;
    }

    private static ParquetMeaning? Of(SchemaElement column)
    {
        if (column.LogicalType?.TIMESTAMP is { } stamp)
            return Timestamp(
                stamp.Unit.MILLIS is not null ? 1_000_000
                    : stamp.Unit.MICROS is not null ? 1000
                    : 1,
                stamp.IsAdjustedToUTC
            );
        if (column.LogicalType?.DECIMAL is not null || column.ConvertedType == ConvertedType.DECIMAL)
        {
            var scale = column.LogicalType?.DECIMAL?.Scale ?? column.Scale ?? 0;
            return new(digits =>
                double.Parse(FormattableString.Invariant($"{digits}e{-scale}"), CultureInfo.InvariantCulture)
            );
        }
        return column.ConvertedType switch
        {
            // Writers from before logical types meant no zone by these.
            ConvertedType.TIMESTAMP_MILLIS => Timestamp(1_000_000, isUtc: false),
            ConvertedType.TIMESTAMP_MICROS => Timestamp(1000, isUtc: false),
            ConvertedType.DATE => new(days => DateTime.UnixEpoch.AddDays(days), IsTime: true),
            ConvertedType.INT_8 or ConvertedType.INT_16 or ConvertedType.UINT_8 or ConvertedType.UINT_16 => new(whole =>
                whole
            ),
            ConvertedType.UINT_32 => new(whole => unchecked((uint)whole)),
            ConvertedType.UINT_64 => new(whole => unchecked((ulong)whole)),
            _ => null,
        };
    }

    private static ParquetMeaning Timestamp(long nanoseconds, bool isUtc) =>
        new(
            count => DateTime.UnixEpoch.AddTicks(checked((long)((Int128)count * nanoseconds / NanosecondsPerTick))),
            IsTime: true,
            isUtc
        );
}
