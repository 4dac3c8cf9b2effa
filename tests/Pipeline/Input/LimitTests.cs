using System.IO.Compression;
using System.Text.RegularExpressions;
using GridClear.Pipeline.Input.Pypsa;
using GridClear.Pipeline.Parsing;
using GridClear.Tests.Pipeline.Parsing;
using PureHDF;

namespace GridClear.Tests.Pipeline.Input;

/// <summary>Input past a limit is refused before much of it is in memory.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("plain", "demand.csv", 512)]
    [InlineData("pypsa", "loads-p_set.csv", 512)]
    [InlineData("pypsa.nc", "pypsa.nc", 512)]
    [InlineData("matpower", "five.m", 128)]
    public void A_large_file(string sample, string file, int megabytes)
    {
        using (var sparse = File.OpenWrite(Path.Combine(box.WithSample(sample).Input, file)))
            sparse.SetLength(((long)megabytes << 20) + 1);
        RefusedCheaply($"{file}: the file is larger than {megabytes} MB");
    }

    [Theory]
    [InlineData("1,2,3\n", CsvLimits.MostRows + 1, "more than 5,000,000 rows")]
    [InlineData(",,,,,,,,,,,,,,,,,,,\n", CsvLimits.MostCells / 20 + 1, "50,000,000 cells")]
    [InlineData("wide", 8 << 20, "line 1: the line is longer than 8 MB")]
    [InlineData(",", CsvLimits.MostColumns, "more than 100,000 cells")]
    public void Large_text(string piece, int times, string message)
    {
        box.WithSample("plain").Write("demand.csv", Repeated(piece, times));
        RefusedCheaply(message);
    }

    [Fact]
    public void Many_headings_over_many_short_rows()
    {
        box.WithSample("plain").Write("demand.csv", "time" + Repeated(",a", 20_000) + Repeated("\n1", 3000));
        RefusedCheaply("50,000,000 cells");
    }

    [Fact]
    public void A_workbook_with_a_cell_far_out()
    {
        BinaryTableTests.EditLines(box, xml =>
            Regex.Replace(xml, "</sheetData>", "<row r=\"1000000\"><c r=\"XFD1000000\"><v>1</v></c></row></sheetData>")
        );
        RefusedCheaply("spans more than 50,000,000 cells");
    }

    [Fact]
    public void A_workbook_nested_deeply()
    {
        BinaryTableTests.EditLines(box, _ => Repeated("<a>", 1_000_000));
        RefusedCheaply("nested more than 100 deep");
    }

    [Fact]
    public void A_workbook_that_says_it_unpacks_to_gigabytes()
    {
        var bytes = File.ReadAllBytes(Inputs.Sample("plain.xlsx"));
        // The unpacked size of the last part, in the archive's directory.
        BitConverter.GetBytes(int.MaxValue).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        box.WriteBytes("plain.xlsx", bytes);
        RefusedCheaply("unpacks to more than 1024 MB");
    }

    [Fact]
    public void A_workbook_of_many_parts()
    {
        using (
            var archive = ZipFile.Open(
                Path.Combine(box.WithSample("plain.xlsx").Input, "plain.xlsx"),
                ZipArchiveMode.Update
            )
        )
            foreach (var part in Enumerable.Range(0, Workbook.MostParts))
                archive.CreateEntry(part.Digits());
        RefusedCheaply("10,000 parts", megabytes: 32);
    }

    [Theory]
    [InlineData("", "1C")]
    [InlineData("29FCA08D06", "550200")]
    public void Parquet_nested_deeply(string start, string level)
    {
        // In Thrift: a struct in a struct, and so on; or a schema of 100,000 groups that each hold the next.
        var footer = Convert.FromHexString(start + Repeated(level, 100_000) + "00");
        box.WithSample("plain")
            .Without("lines.csv")
            .WriteBytes(
                "lines.parquet",
                [.. "PAR1"u8, .. footer, .. BitConverter.GetBytes(footer.Length), .. "PAR1"u8]
            );
        RefusedCheaply("nested more than 32 deep, or has more than 500 nested columns");
    }

    [Fact]
    public void Parquet_of_many_rows()
    {
        var table = new GridClear.Shared.Tables.Table(
            new("lines", "", [GridClear.Shared.Tables.Column.Integer("line", "")]),
            new int[CsvLimits.MostRows + 1]
        );
        box.WithSample("plain")
            .Without("lines.csv")
            .WriteBytes("lines.parquet", GridClear.Shared.Tables.ParquetFile.Write(table));
        RefusedCheaply("unpacks to more than 5,000,000 rows");
    }

    [Fact]
    public void NetCdf_of_many_names()
    {
        new H5File { ["buses_i"] = new byte[NetCdfFile.MostTexts + 1] }.Write(Path.Combine(box.Input, "large.nc"));
        RefusedCheaply("buses_i: the network holds more than 5,000,000 values");
    }

    [Fact]
    public void Matlab_brackets_in_brackets()
    {
        box.Write("deep.m", "mpc.bus = " + Repeated("[", 1_000_000));
        RefusedCheaply("deep.m, line 1: a bracket opens inside another");
    }

    [Fact]
    public void An_export_with_a_mistyped_century()
    {
        box.WithExports().Replace("load.csv", "14.03.2025 01:45 - 14.03.2025", "14.03.2225 01:45 - 14.03.2225");
        RefusedCheaply("spans more than 50 years, up to load.csv, line 9");
    }

    private static string Repeated(string piece, int times) =>
        new System.Text.StringBuilder().Insert(0, piece, times).ToString();

    private void RefusedCheaply(string message, int megabytes = 16)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        box.Load().Refused(message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, megabytes << 20);
    }
}
