using System.IO.Compression;
using System.Text.RegularExpressions;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Parsing;

public sealed class BinaryTableTests : IDisposable
{
    private readonly Sandbox box = new();

    private string Clean => box.LoadFrom(Inputs.Sample("plain")).AsText();

    public void Dispose() => box.Dispose();

    /// <summary>The sample workbook, with its tab of lines changed.</summary>
    internal static void EditLines(Sandbox box, Func<string, string> edit)
    {
        using var archive = ZipFile.Open(
            Path.Combine(box.WithSample("plain.xlsx").Input, "plain.xlsx"),
            ZipArchiveMode.Update
        );
        using var part = archive.GetEntry("xl/worksheets/sheet3.xml").Open();
        using var reader = new StreamReader(part);
        var edited = System.Text.Encoding.UTF8.GetBytes(edit(reader.ReadToEnd()));
        part.SetLength(0);
        part.Write(edited);
    }

    [Fact]
    public void A_workbook_reads_like_its_tables_whether_it_or_its_folder_is_named()
    {
        Assert.Equal(Clean, box.LoadFrom(Inputs.Sample("plain.xlsx")).AsText());
        Assert.Equal(Clean, box.WithSample("plain.xlsx").Load().AsText());
    }

    [Fact]
    public void Every_table_may_be_Parquet()
    {
        foreach (var table in box.LoadFrom(Inputs.Sample("plain")).Tables().All)
            box.WriteBytes($"{table.Declared.Name}.parquet", ParquetFile.Write(table));
        Assert.Equal(Clean, box.Load().AsText());
    }

    [Fact]
    public void Parquet_with_timestamps_decimals_and_an_index_reads_beside_CSV() =>
        Assert.Equal(
            Clean,
            box.WithSample("plain")
                .Without("demand.csv", "availability.csv", "lines.csv")
                .WithSample("parquet")
                .Load()
                .AsText()
        );

    [Fact]
    public void Parquet_keeps_the_time_zone_that_pandas_noted()
    {
        var demand = box.WithSample("matpower")
            .Load($"series.demand={Inputs.Sample("berlin.parquet")}")
            .Tables()
            .Demand;
        Assert.Equal("2025-10-26T02:00+02:00 2025-10-26T02:00+01:00", string.Join(' ', demand.Texts("time")));
    }

    [Theory]
    [InlineData("<c r=\"E3\" t=\"e\"><v>#N/A</v></c>", "#N/A")]
    [InlineData("<c r=\"E3\"><f>E2*2</f><v></v></c>", "#NOT CALCULATED")]
    public void A_broken_cell_is_not_read_as_no_limit(string cell, string shown)
    {
        EditLines(box, xml => Regex.Replace(xml, "<c r=\"E3\".*?</c>", cell));
        box.Run().Said(2, $"plain.xlsx, tab \"Lines\", row 3: limit_mw \"{shown}\" is not a number");
    }

    [Fact]
    public void A_formula_counts_by_its_result()
    {
        EditLines(box, xml => Regex.Replace(xml, "<c r=\"E3\".*?</c>", "<c r=\"E3\"><f>650*2</f><v>1300</v></c>"));
        Assert.Equal(Clean, box.Load().AsText());
    }

    [Fact]
    public void A_workbook_that_fails_its_checksum_is_refused()
    {
        var bytes = File.ReadAllBytes(Inputs.Sample("plain.xlsx"));
        // The checksum of the last part, in the archive's directory.
        bytes[bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 16]++;
        box.WriteBytes("plain.xlsx", bytes).Run().Said(2, "plain.xlsx: the workbook's part", "is damaged");
    }

    [Fact]
    public void A_cut_off_file_is_an_input_error()
    {
        box.WithSample("plain")
            .Without("lines.csv")
            .WriteBytes("lines.parquet", File.ReadAllBytes(Inputs.Sample("parquet", "lines.parquet"))[..500]);
        box.Run().Said(2, "lines.parquet: this cannot be read as Parquet (it is cut off)");
        box.Without("lines.parquet").WriteBytes("lines.xlsx", File.ReadAllBytes(Inputs.Sample("plain.xlsx"))[..500]);
        box.Run().Said(2, "lines.xlsx: the workbook cannot be read");
    }
}
