using System.IO.Compression;
using System.Xml.Linq;

namespace GridClear.Tests.Pipeline.Output;

public sealed class ReportTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    // N --200-- M --300-- S, with wind at 20, coal at 40 and gas at 60 EUR/MWh, and demand of 50 at M and 400 at S.
    [Fact]
    public void The_tables_hold_what_can_be_worked_out_by_hand()
    {
        Report(Places.Textbook("north-south"));
        Assert.Equal([9_000, 13_500, 16_500, 9_000], Column("average_costs", "generation (EUR)"));
        Assert.Equal([21_500, 19_500, 16_500, 21_500], Column("average_costs", "total (EUR)"));
        Assert.Equal([30.30, 18.18, 30.30], Column("excess_over_nodal", "share (%)"));
        Assert.Equal([27.78, 13.33, 27.78], Column("excess_over_nodal", "adder (EUR/MWh)"));
        Assert.Equal([20, 40, 60], Column("node_prices", "ip mean (EUR/MWh)"));
        Assert.Equal([16.33, 10, 0], Column("zone_deviations", "congestion-based (EUR/MWh)")[..3]);
        Assert.Equal([9_000, 25_000, 26_000, 9_000], Column("who_pays", "payments (EUR)"));
        Assert.Equal([0, 12_000, 10_000, 0], Column("who_pays", "rent (EUR)"));
        Assert.Equal([0, -2_000, -5_000, 0], Column("who_pays", "bill change (EUR)"));
        Assert.Contains("| nodal | 16,500.0 | 0.0 | 0.0 | 16,500.0 |", Text("report.md"), StringComparison.Ordinal);
        Assert.Contains(@"nodal & 16,500.0 & 0.0 & 0.0 & 16,500.0 &", Text("report.tex"), StringComparison.Ordinal);
    }

    [Fact]
    public void Names_stay_text_in_every_format()
    {
        Report(AwkwardGrid.In(box).Input);
        Assert.Contains("\n'=1+1,", Text("node_prices.csv"), StringComparison.Ordinal);
        Assert.Contains(
            "| &lt;b&gt;Süd&lt;/b&gt; &amp; &lt;img src=x&gt; |",
            Text("report.md"),
            StringComparison.Ordinal
        );
        Assert.Contains(@"\textless{}/b\textgreater{} \& \textless{}img", Text("report.tex"), StringComparison.Ordinal);
        using var book = ZipFile.OpenRead(Path.Combine(box.Out, "report.xlsx"));
        var parts = book
            .Entries.Where(entry => entry.FullName.Contains("worksheets/", StringComparison.Ordinal))
            .SelectMany(entry => XDocument.Load(entry.Open()).Descendants())
            .ToList();
        Assert.Contains(parts, part => part.Name.LocalName == "t" && part.Value == AwkwardGrid.Formula);
        Assert.DoesNotContain(parts, part => part.Name.LocalName == "f");
    }

    [Fact]
    public void A_name_that_no_cell_can_hold_is_cut_in_the_workbook_alone()
    {
        var name = string.Concat(Enumerable.Repeat("\U0001F600", 20_000));
        using var box = new Sandbox().With(Places.Textbook("north-south"));
        box.Write("zones.csv", $"node,{name}\nN,x{name}\nM,south\nS,south\n");
        box.Command(box.Arguments("report", box.Input)).Said(0, "32,767 characters", "average_costs");
        using var book = ZipFile.OpenRead(Path.Combine(box.Out, "report.xlsx"));
        var texts = book
            .Entries.SelectMany(entry => XDocument.Load(entry.Open()).Descendants())
            .Where(part => part.Name.LocalName == "t")
            .Select(part => part.Value)
            .ToList();
        Assert.InRange(texts.Max(text => text.Length), 32_766, 32_767);
        Assert.Contains(texts, text =>
            text.EndsWith("\U0001F600... (cut from 40,001 characters)", StringComparison.Ordinal)
        );
        Assert.Contains(box.Table("costs"), row => row["design"] == name);
    }

    [Fact]
    public void A_design_without_prices_is_refused()
    {
        using var box = new Sandbox().With(Places.Textbook("north-south"));
        box.Command(box.Arguments("report", box.Input, "market.pricing=euphemia")).Said(2, "a report needs prices");
    }

    [Fact]
    public void A_study_without_nodal_leaves_no_table_of_an_earlier_one()
    {
        Report(Places.Textbook("north-south"));
        Report(Places.Textbook("north-south"), "market.designs=euphemia");
        Assert.All(["excess_over_nodal", "node_prices", "zone_deviations"], name => Assert.Empty(box.Table(name)));
        Assert.Equal([20], Column("mean_prices", "euphemia (EUR/MWh)"));
    }

    [Fact]
    public void The_manual_lists_every_table()
    {
        Report(Places.Textbook("paradox"));
        var manual = File.ReadAllText(Path.Combine(Places.Checkout, "docs", "report.md"));
        Assert.All(Directory.GetFiles(box.Out, "*.tex"), file =>
            Assert.Contains($"`{Path.GetFileNameWithoutExtension(file)}", manual, StringComparison.Ordinal)
        );
    }

    private void Report(string study, params string[] sets) =>
        box.Command(box.Arguments("report", study, sets)).Succeeded();

    private double[] Column(string table, string heading) =>
        [.. box.Table(table).Select(row => Math.Round(row.Number(heading), 2))];

    private string Text(string file) => File.ReadAllText(Path.Combine(box.Out, file));
}
