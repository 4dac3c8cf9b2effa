using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Store;

/// <summary>Builds a SHA-256 of content. Every part carries its length, so that no two sequences run together.</summary>
internal sealed class Digest
{
    private readonly IncrementalHash hash;

    private Digest(IncrementalHash hash) => this.hash = hash;

    public static string Of(Func<Digest, Digest> add)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        add(new(hash));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public static string OfBytes(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string OfFile(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public Digest Values<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        hash.AppendData(BitConverter.GetBytes(values.Length));
        hash.AppendData(MemoryMarshal.AsBytes(values));
        return this;
    }

    public Digest Each<TItem, T>(IEnumerable<TItem> items, Func<TItem, T> value)
        where T : unmanaged => Values<T>([.. items.Select(value)]);

    public Digest Texts(params IEnumerable<string> texts)
    {
        var all = texts.ToList();
        return Each(all, text => text.Length).Values<byte>(Encoding.UTF8.GetBytes(string.Concat(all)));
    }

    /// <summary>An optional column that holds only its default is left out, so that declaring one changes no key.</summary>
    public Digest Table(Table table)
    {
        var given = table.Declared.Columns.Index().Where(c => !IsDefault(c.Item, table.Storage(c.Index))).ToList();
        Texts([table.Declared.Name, .. given.Select(column => column.Item.Name)]).Values(table.RowCount);
        foreach (var column in given.Select(column => table.Storage(column.Index)))
            _ = column switch
            {
                string[] texts => Texts(texts),
                double[] numbers => Values<double>(numbers),
                _ => Values<int>((int[])column),
            };
        return this;
    }

    public Digest Tables(IEnumerable<Table> tables) => tables.Aggregate(this, (digest, table) => digest.Table(table));

    private static bool IsDefault(Column column, Array cells) =>
        !column.IsRequired
        && cells switch
        {
            string[] texts => Array.TrueForAll(texts, text => text.Length == 0),
            double[] numbers => Array.TrueForAll(numbers, column.Default.Equals),
            _ => false,
        };
}
