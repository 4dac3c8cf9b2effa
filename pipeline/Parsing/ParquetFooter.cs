using System.Buffers.Binary;

namespace GridClear.Pipeline.Parsing;

/// <summary>
/// Walks a Parquet file's footer, which is in Thrift's compact encoding. The library reads it by recursion, and a stack
/// overflow cannot be caught.
/// </summary>
internal sealed class ParquetFooter(byte[] bytes)
{
    public const int MostDepth = 32,
        MostGroups = 500;

    private const int True = 1,
        False = 2,
        Byte = 3,
        Short = 4,
        Int = 5,
        Long = 6,
        Double = 7,
        Binary = 8,
        List = 9,
        Set = 10,
        Struct = 12;
    private const int SchemaField = 2,
        ChildCountField = 5;

    private int at,
        groups,
        topField;

    /// <exception cref="InvalidDataException">It is damaged, or nested past the limits.</exception>
    public static void Check(byte[] bytes)
    {
        var end = bytes.Length - 8;
        if (
            end < 4
            || !bytes.AsSpan().EndsWith("PAR1"u8)
            || (BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(end)) is var length && length > end)
        )
            throw new InvalidDataException("it is cut off");
        new ParquetFooter(bytes[(end - (int)length)..end]).Skip(Struct, 0);
    }

    private static InvalidDataException Damaged() => new("its footer is damaged");

    private void Skip(int type, int depth)
    {
        if (depth > MostDepth || groups > MostGroups)
            throw new InvalidDataException(
                $"it is nested more than {MostDepth} deep, or has more than {MostGroups} nested columns"
            );
        if (type is True or False or Byte or Double or Binary)
            Pass(
                type == Binary ? Varint()
                : type == Double ? 8UL
                : 1
            );
        else if (type is Short or Int or Long)
            Varint();
        else if (type is List or Set)
        {
            var head = Next();
            for (var left = head >> 4 == 15 ? Varint() : (ulong)(head >> 4); left > 0; left--)
                Skip(head & 15, depth + 1);
        }
        else if (type == Struct)
            SkipFields(depth);
        else
            throw Damaged();
    }

    private void SkipFields(int depth)
    {
        for (int head, field = 0; (head = Next()) != 0; )
        {
            field = head >> 4 == 0 ? (int)(Varint() >> 1) : field + (head >> 4);
            topField = depth == 0 ? field : topField;
            // The schema is a flat list, in which a group says how many of the next elements are its own.
            if (depth == 2 && topField == SchemaField && field == ChildCountField && (head & 15) == Int)
                groups += Varint() > 0 ? 1 : 0;
            else if ((head & 15) is not (True or False))
                Skip(head & 15, depth + 1);
        }
    }

    private int Next() => at < bytes.Length ? bytes[at++] : throw Damaged();

    private void Pass(ulong count) => at += count <= (ulong)(bytes.Length - at) ? (int)count : throw Damaged();

    private ulong Varint()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Next();
            value |= (ulong)(next & 127) << shift;
            if (next < 128)
                return value;
        }
        throw Damaged();
    }
}
