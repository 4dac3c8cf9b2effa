namespace GridClear.Tests.Pipeline.Parsing;

public sealed class ParquetWriterTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithSample("matpower");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("pandas-int96", "2025-10-26T00:00+02:00", "2025-10-26T02:00+01:00")]
    [InlineData("polars", "2025-10-26T00:00+02:00", "2025-10-26T02:00+01:00")]
    [InlineData("pandas-offset", "2025-10-25T23:00+01:00", "2025-10-26T02:00+01:00")]
    [InlineData("duckdb-v2", "2025-10-25T22:00+00:00", "2025-10-26T01:00+00:00")]
    public void Times_keep_the_zone_that_their_writer_noted(string writer, string first, string last)
    {
        var demand = box.Load($"series.demand={Inputs.Sample("writers", $"{writer}.parquet")}").Tables().Demand;
        Assert.Equal((first, last), (demand.Texts("time")[0], demand.Texts("time")[^1]));
        Assert.Equal([1000.25, 1010.5, 990.75, 1020], demand.Column("total"));
    }

    [Fact]
    public void Flags_that_the_library_would_misread_are_refused() =>
        box.Load($"series.demand={Inputs.Sample("writers", "pandas-flags.parquet")}")
            .Refused("the column \"checked\" holds true and false", "Write it as 1 and 0");
}
