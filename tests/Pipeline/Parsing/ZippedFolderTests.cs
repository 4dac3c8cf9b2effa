using System.IO.Compression;

namespace GridClear.Tests.Pipeline.Parsing;

public sealed class ZippedFolderTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("plain", "")]
    [InlineData("flexible", "my study/")]
    [InlineData("pypsa", "results\\network\\")]
    [InlineData("pypsa.nc", "")]
    [InlineData("plain.xlsx", "tables/")]
    [InlineData("matpower", "case/")]
    public void An_archive_reads_like_its_folder_with_its_study_file(string sample, string top)
    {
        box.WithSample(sample).Write("Study.toml", "[market]\nsecurity_margin = 0.125");
        var zipped = box.LoadFrom(Packed(top));
        Assert.Equal(box.Load().AsText(), zipped.AsText());
        Assert.Equal(0.125, zipped.Value.Settings.Get(Keys.SecurityMargin));
    }

    [Fact]
    public void A_table_that_fails_its_checksum_is_refused()
    {
        box.WithSample("plain");
        var path = Packed("");
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.AsSpan().IndexOf("2450.5"u8)]++;
        File.WriteAllBytes(path, bytes);
        box.LoadFrom(path).Refused("demand.csv: the file is damaged");
    }

    // As macOS packs a folder, with a second file for the attributes of each.
    private string Packed(string top)
    {
        var path = box.At("tables.zip");
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        archive.CreateEntry($"{top}.DS_Store");
        foreach (var file in Directory.GetFiles(box.Input))
        {
            archive.CreateEntryFromFile(file, top + Path.GetFileName(file), CompressionLevel.NoCompression);
            archive.CreateEntry($"__MACOSX/{top}._{Path.GetFileName(file)}");
        }
        return path;
    }
}
