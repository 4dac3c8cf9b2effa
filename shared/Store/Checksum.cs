using System.Buffers;
using System.IO.Hashing;

namespace GridClear.Shared.Store;

/// <summary>The XXH128 that shows damage to a table. A rerun checks every stored byte, which SHA-256 would make slow.</summary>
internal static class Checksum
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(XxHash128.Hash(bytes));

    public static string OfFile(string path)
    {
        using var buffer = MemoryPool<byte>.Shared.Rent(1 << 17);
        using var file = File.OpenHandle(path);
        var hash = new XxHash128();
        for (var at = 0L; RandomAccess.Read(file, buffer.Memory.Span, at) is > 0 and var count; at += count)
            hash.Append(buffer.Memory.Span[..count]);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
