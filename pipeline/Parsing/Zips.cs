using System.IO.Compression;
using System.IO.Hashing;

namespace GridClear.Pipeline.Parsing;

internal static class Zips
{
    /// <summary>The runtime does not check an entry against its checksum, so a flipped bit could pass as another number.</summary>
    public static bool IsIntact(ZipArchiveEntry entry)
    {
        try
        {
            using var stream = entry.Open();
            var (checksum, buffer, length) = (new Crc32(), new byte[1 << 16], 0L);
            for (int read; (read = stream.Read(buffer)) > 0; length += read)
                checksum.Append(buffer.AsSpan(0, read));
            return length == entry.Length && checksum.GetCurrentHashAsUInt32() == entry.Crc32;
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            return false;
        }
    }

    /// <summary>The ways in which reading a damaged archive fails.</summary>
    public static bool IsDamage(Exception failure) =>
        failure
            is InvalidDataException
                or IOException
                or NotSupportedException
                or ArgumentException
                or OverflowException;
}
