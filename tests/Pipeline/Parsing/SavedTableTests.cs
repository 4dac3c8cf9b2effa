namespace GridClear.Tests.Pipeline.Parsing;

public sealed class SavedTableTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<string> Ways => [.. Saving.All.Keys];

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(Ways))]
    public void Plain_tables_read_alike(string way) =>
        // The headings of splits and profiles are the user's names and stay as typed, so these are in upper case already.
        ReadsAlike(
            box.WithSample("plain")
                .Replace("availability.csv", "breeze", "BREEZE")
                .Without("zones.csv")
                .Write("zones.tsv", "node\tSPLIT\n007\tN\nM\tN\nSüd\tS\n"),
            way
        );

    [Theory]
    [MemberData(nameof(Ways))]
    public void Storage_steps_and_periods_read_alike(string way) =>
        // Profiles keep the order of their columns, so that table is not saved again.
        ReadsAlike(
            box.WithSample("flexible")
                .Without("availability.csv")
                .Write(
                    "availability.tsv",
                    File.ReadAllText(Inputs.Sample("flexible", "availability.csv")).Replace(',', '\t')
                ),
            way
        );

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_PyPSA_folder_reads_alike(string way) => ReadsAlike(box.WithSample("pypsa"), way);

    [Theory]
    [MemberData(nameof(Ways))]
    public void Exports_read_alike(string way) => ReadsAlike(box.WithExports().Without("zones.csv"), way);

    [Fact]
    public void Results_are_the_same_to_the_byte()
    {
        box.WithSample("plain").Run().Succeeded();
        using var other = new Sandbox().WithSample("plain");
        Save(other, "German Excel");
        other.Run().Succeeded();
        Assert.Equal(box.Results(), other.Results());
    }

    [Theory]
    [InlineData("point", 1.459)]
    [InlineData("comma", 1459)]
    public void A_doubtful_number_names_the_key_that_settles_it(string mark, double mw)
    {
        box.WithSample("plain").Write("links.csv", "link;from;to;limit_mw\ncorridor;007;Süd;1.459\n");
        box.Run().Said(2, "links.csv, line 2: limit_mw \"1.459\" could be 1.459 or 1459. Set input.decimal");
        Assert.Equal([mw], box.Load($"input.decimal={mark}").Tables().Links.Column("limit_mw"));
    }

    [Fact]
    public void Mixed_decimal_marks_are_refused() =>
        box.WithSample("plain")
            .Write("links.csv", "link;from;to;limit_mw\na;007;Süd;1,5\nb;007;Süd;2,5\nc;007;Süd;3.5\n")
            .Load()
            .Refused("links.csv, line 4: limit_mw \"3.5\" does not use the decimal comma");

    [Theory]
    [InlineData("day-first", "2025-04-03T10:00")]
    [InlineData("month-first", "2025-03-04T10:00")]
    public void A_doubtful_date_names_the_key_that_settles_it(string order, string hour)
    {
        box.WithSample("plain")
            .Without("availability.csv")
            .Replace("units.csv", "breeze", "")
            .Write("demand.csv", "time,total\n03/04/2025 10:00,5\n");
        box.Run()
            .Said(
                2,
                "demand.csv, line 2: time \"03/04/2025 10:00\" may have the day or the month first. Set input.date_order"
            );
        Assert.Equal(hour, box.Load($"input.date_order={order}").Tables().Demand.Texts("time").Single());
    }

    [Fact]
    public void Another_code_page_is_a_warning_until_it_is_named()
    {
        box.With(Places.Textbook("paradox"));
        var node = box.Load().Tables().Nodes.Texts("node")[0];
        box.WriteBytes(
            "nodes.csv",
            GridClear.Pipeline.Parsing.TextFile.Named("windows-1250").GetBytes($"node,name\n{node},Łódź\n")
        );
        box.Load().Warned("nodes.csv: the text is not UTF-8", "input.encoding");
        Assert.Equal("Łódź", box.Load("input.encoding=windows-1250").Tables().Nodes.Texts("name").Single());
    }

    private static void ReadsAlike(Sandbox box, string way)
    {
        var clean = box.Load().AsText();
        Save(box, way);
        Assert.Equal(clean, box.Load().AsText());
    }

    private static void Save(Sandbox box, string way)
    {
        foreach (var file in Directory.GetFiles(box.Input, "*.csv"))
            File.WriteAllBytes(file, Saving.All[way].Of(File.ReadAllText(file)));
    }
}
