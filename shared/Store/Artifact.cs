using GridClear.Shared.Domain;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Store;

/// <summary>What a stage hands to the store.</summary>
internal sealed record Contents(ImmutableArray<Table> Tables)
{
    public DayStatus Status { get; init; }
    public string Search { get; init; } = "";
    public IReadOnlyDictionary<string, double> Figures { get; init; } = new Dictionary<string, double>();
    public IReadOnlyDictionary<string, string> Digests { get; init; } = new Dictionary<string, string>();

    public Contents With(params ImmutableArray<Table> more) => this with { Tables = Tables.AddRange(more) };

    public Contents With(string figure, double value) =>
        this with
        {
            Figures = new Dictionary<string, double>(Figures) { [figure] = value },
        };

    public Contents WithDigest(string part, string digest) =>
        this with
        {
            Digests = new Dictionary<string, string>(Digests) { [part] = digest },
        };
}

internal class DamagedArtifactException(string message) : Exception(message)
{
    public DamagedArtifactException(string path, string problem)
        : this($"{path} is damaged: {problem}. Run the study again, which recomputes it.") { }
}

/// <summary>A stored artifact whose manifest could be read.</summary>
internal sealed record Artifact(ArtifactKey Key, string Folder, Manifest Manifest, bool ManifestIsIntact)
{
    /// <summary>Whether to read tables that fail their checksum, as an audit does in order to say what is wrong with them.</summary>
    public bool ReadsDamaged { get; init; }

    public double this[string figure] =>
        Manifest.Figures.TryGetValue(figure, out var value)
            ? value
            : throw new DamagedArtifactException(Folder, $"its manifest has no {figure}");

    public static string FileOf(TableSchema schema) => schema.Name + ".parquet";

    public bool Has(TableSchema schema) => Manifest.Checksums.ContainsKey(FileOf(schema));

    /// <summary>The files that are missing or fail their checksum.</summary>
    public IEnumerable<string> DamagedFiles() =>
        Manifest
            .Checksums.Where(file => ChecksumOf(file.Key) != file.Value)
            .Select(file => file.Key)
            .Concat(ManifestIsIntact ? [] : [ArtifactStore.ManifestFile]);

    /// <exception cref="DamagedArtifactException">The table is missing, altered or unreadable.</exception>
    public Table Read(TableSchema schema)
    {
        var path = Path.Combine(Folder, FileOf(schema));
        try
        {
            var bytes = File.ReadAllBytes(path);
            if (!ReadsDamaged && Checksum.Of(bytes) != Manifest.Checksums.GetValueOrDefault(FileOf(schema)))
                throw new InvalidDataException("it fails its checksum");
            return ParquetFile.Read(new MemoryStream(bytes), schema);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A Parquet reader fails on damaged bytes in any number of ways.
            throw new DamagedArtifactException(
                path,
                failure is FileNotFoundException or DirectoryNotFoundException
                    ? "it is missing"
                    : failure.Message.TrimEnd('.')
            );
        }
    }

    /// <summary>One number column of a table that has a row per item and hour.</summary>
    public ByPeriod<double> ReadByPeriod(TableSchema schema, string column, int hours) =>
        new(
            hours,
            Read(schema with { Columns = [.. schema.Columns.Where(declared => declared.Name == column)] }) is var table
            && table.HasNumbers(column)
                ? table.Numbers(column)
                : ImmutableArray.CreateRange(table.Integers(column), value => (double)value)
        );

    private string? ChecksumOf(string file)
    {
        try
        {
            return Checksum.OfFile(Path.Combine(Folder, Path.GetFileName(file)));
        }
        catch (IOException)
        {
            return null;
        }
    }
}
