using GridClear.Shared.Store;

namespace GridClear.Tests.Shared.Store;

public sealed class ChecksumTests
{
    [Fact]
    public void The_checksum_is_spelled_as_xxh128sum_prints_it() =>
        Assert.Equal("99aa06d3014798d86001c324468d497f", Checksum.Of([]));

    [Theory]
    [InlineData(0)]
    [InlineData(1 << 17)]
    [InlineData(400_001)]
    public void A_file_read_in_pieces_has_the_checksum_of_its_bytes(int length)
    {
        var (path, bytes) = (Path.GetTempFileName(), new byte[length]);
        new Random(1).NextBytes(bytes);
        try
        {
            File.WriteAllBytes(path, bytes);
            Assert.Equal(Checksum.Of(bytes), Checksum.OfFile(path));
        }
        finally
        {
            File.Delete(path);
        }
    }
}
