using System.IO.Compression;
using GridClear.Pipeline.Input.Raw;
using GridClear.Pipeline.Sampling;

namespace GridClear.Tests.Pipeline.Input.Raw;

public sealed class ArchiveTests
{
    [Fact]
    public void Archives_may_be_nested_up_to_the_stated_depth()
    {
        using var box = new TinyRelease().Write().Zipping("1.zip", "eq.xml");
        for (var depth = 2; depth <= RawFiles.MostNesting; depth++)
            box.Zipping($"{depth}.zip", $"{depth - 1}.zip");
        Assert.Equal(4, box.Load().Tables().Lines.RowCount);
        box.Zipping("last.zip", $"{RawFiles.MostNesting}.zip").Run().Said(2, "nested more than 4 deep");
    }

    [Theory]
    [InlineData(3_000_000_000, "unpack to more than 2048 MB")]
    [InlineData(100_000_000, "more than 200 times its size")]
    [InlineData(50, "checksum")]
    public void The_size_that_an_archive_declares_is_checked_and_held_to(uint declared, string cause)
    {
        using var box = new TinyRelease().Write().Zipping("grid.zip", "eq.xml");
        var bytes = File.ReadAllBytes(Path.Combine(box.Input, "grid.zip"));
        BitConverter.GetBytes(declared).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        box.WriteBytes("grid.zip", bytes).Run().Said(2, "grid.zip", declared > 50 ? cause : "eq.xml");
    }

    [Fact]
    public void A_changed_digit_fails_the_archives_checksum()
    {
        using var box = new TinyRelease().Write();
        var path = Path.Combine(box.Input, "grid.zip");
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Create))
            archive.CreateEntryFromFile(Path.Combine(box.Input, "ssh.xml"), "ssh.xml", CompressionLevel.NoCompression);
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.AsSpan().IndexOf(">300<"u8) + 1] = (byte)'9';
        box.Without("ssh.xml").WriteBytes("grid.zip", bytes).Load().Refused("grid.zip/ssh.xml", "checksum");
        box.WriteBytes("grid.zip", bytes[..^30]).Load().Refused("grid.zip", "cut off");
    }

    [Fact]
    public void Nothing_is_unpacked_by_an_entrys_name()
    {
        using var box = new TinyRelease().Write();
        box.WriteBytes(
                "grid.zip",
                Packing.Zip(
                    ("../left.xml", File.ReadAllBytes(Path.Combine(box.Input, "eq.xml"))),
                    (box.At("rooted.txt"), [65])
                )
            )
            .Without("eq.xml");
        string[] Outside() =>
            [
                .. Directory
                    .GetFiles(box.Root, "*", SearchOption.AllDirectories)
                    .Where(file => !file.StartsWith(box.Artifacts, StringComparison.Ordinal))
                    .Order(),
            ];
        var before = Outside();
        Assert.Equal(4, box.Load().Tables().Lines.RowCount);
        Assert.Equal(before, Outside());
    }

    [Fact]
    public void Deep_nesting_in_XML_and_JSON_is_refused()
    {
        using var box = new TinyRelease().Write();
        box.Write("deep.geojson", "{\"features\":" + new string('[', 100_000)).Load().Refused("deep.geojson", "depth");
        box.Without("deep.geojson")
            .Replace("eq.xml", "</rdf:RDF>", string.Concat(Enumerable.Repeat("<a>", 100_000)))
            .Load()
            .Refused("eq.xml", "nested more than 32 deep");
    }
}
