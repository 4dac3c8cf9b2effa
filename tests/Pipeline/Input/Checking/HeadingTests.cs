using GridClear.Pipeline.Sampling;

namespace GridClear.Tests.Pipeline.Input.Checking;

public sealed class HeadingTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithSample("plain");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("units.csv", "no_load_cost", "no_load_cost [€/h]")]
    [InlineData("units.csv", "p_min_mw", "p_min_mw (MW)")]
    [InlineData("lines.csv", "x_pu", "x_pu [p.u.]")]
    [InlineData("demand.csv", "total", "total [MW]")]
    [InlineData("demand.csv", "time", "Unnamed: 0")]
    [InlineData("demand.csv", "time", "A title\ntimestamp")]
    [InlineData("availability.csv", "breeze", "breeze [pu]")]
    [InlineData("demand.csv", "23:00", "22:59:59.995")]
    public void Another_spelling_gives_the_same_tables(string file, string old, string replacement) =>
        Assert.Equal(box.Load().AsText(), box.Replace(file, old, replacement).Load().AsText());

    [Theory]
    [InlineData("units.csv", "no_load_cost", "no_load_cost [kEUR/h]", "the column is in EUR/h")]
    [InlineData("demand.csv", "total", "total [GW]", "the column is in MW")]
    [InlineData("demand.csv", "time", "time (PST)", "names no known clock")]
    public void Another_unit_is_refused(string file, string old, string replacement, string message) =>
        box.Replace(file, old, replacement).Load().Refused(message);

    [Fact]
    public void A_heading_may_say_that_shares_are_in_percent() =>
        Assert.Equal(
            0.008,
            box.Replace("availability.csv", "breeze", "breeze [%]").Load().Tables().Availability.Column("breeze")[0]
        );

    [Theory]
    [InlineData("")]
    [InlineData("Unnamed: 0")]
    [InlineData("index")]
    [InlineData("column0")]
    public void A_saved_index_is_no_design_node_or_profile(string heading)
    {
        var clean = box.Load().AsText();
        foreach (var file in Directory.GetFiles(box.Input))
            File.WriteAllLines(
                file,
                File.ReadAllLines(file).Select((line, n) => $"{(n == 0 ? heading : (9 - n).Digits())},{line}")
            );
        Assert.Equal(clean, box.Load().AsText());
    }

    [Fact]
    public void A_column_of_remarks_is_no_design() =>
        Assert.Equal(
            box.Load().AsText(),
            box.Write("zones.csv", "node,split,Remarks\n007,north,checked\nM,north,\nSüd,south,")
                .Load()
                .Warned("\"Remarks\" is not known")
                .AsText()
        );

    [Theory]
    [InlineData("Comment")]
    [InlineData("Bemerkungen")]
    public void A_column_of_remarks_is_no_node(string heading) =>
        Assert.Equal(
            box.Write("demand.csv", "time,M\n2025-03-14 22:00,10\n2025-03-14 23:00,20\n2025-03-15 00:00,30")
                .Load()
                .AsText(),
            box.Write(
                    "demand.csv",
                    $"time,M,{heading}\n2025-03-14 22:00,10,checked\n2025-03-14 23:00,20,\n2025-03-15 00:00,30,"
                )
                .Load()
                .Warned($"\"{heading}\" is not known")
                .AsText()
        );

    [Fact]
    public void A_file_may_have_its_ending_twice()
    {
        var clean = box.Load().AsText();
        File.Move(Path.Combine(box.Input, "links.csv"), Path.Combine(box.Input, "links.CSV.csv"));
        Assert.Equal(clean, box.Load().AsText());
    }

    [Fact]
    public void A_cover_tab_is_passed_over()
    {
        var workbook = Packing.Workbook(
            (
                "Cover",
                [
                    ["Links of the study"],
                    ["Draft"],
                ]
            ),
            (
                "Data",
                [
                    ["link", "from", "to", "limit_mw"],
                    ["cable", "007", "M", 125.0],
                ]
            )
        );
        var loaded = box.Without("links.csv").WriteBytes("links.xlsx", workbook).Load();
        Assert.Equal([125], loaded.Warned("only the tab \"Data\" is read").Tables().Links.Column("limit_mw"));
    }

    [Theory]
    [InlineData("no_load_cost", "no_laod_cost")]
    [InlineData("no_load_cost", "no_load_cost_eur_per_hour")]
    [InlineData("p_min_mw", "p_min")]
    public void A_misspelt_column_is_reported_with_the_value_that_replaces_it(string column, string misspelt) =>
        box.Replace("units.csv", column, misspelt)
            .Load()
            .Warned(
                $"\"{misspelt}\" is not known",
                $"Did you mean \"{column}\"? Without that column, it is 0 in every row."
            );

    [Theory]
    [InlineData("time (UTC)")]
    [InlineData("All times in UTC\ntime")]
    public void A_named_clock_counts(string heading)
    {
        box.Replace("demand.csv", "time", heading).Replace("availability.csv", "time", heading);
        Assert.Equal(
            "2025-03-14T23:00+01:00",
            box.Load("input.time_zone=Europe/Berlin").Tables().Demand.Texts("time")[0]
        );
    }

    [Fact]
    public void Times_that_end_their_hours_are_refused() =>
        box.Write("demand.csv", "time,total\n2025-03-14 23:00,10\n2025-03-14 24:00,20")
            .Load()
            .Refused("line 3", "hour ending");

    [Fact]
    public void A_table_without_units_is_reported() =>
        box.Write("units.csv", "unit,node,p_max_mw,marginal_cost").Load().Warned("units.csv: the table has no units");

    [Theory]
    [InlineData("storage.ods", "files of this type are not read")]
    [InlineData("storage_units_2025.csv", "Did you mean \"storage\"?")]
    public void A_table_that_is_not_read_is_reported(string file, string message) =>
        box.Write(file, "a,b").Load().Warned(message);

    [Theory]
    [InlineData("NTC.csv")]
    [InlineData("ntc.tsv")]
    public void Transfer_capacities_are_found_like_any_table(string file) =>
        Assert.Equal(
            123,
            box.Write(file, "from\tto\tlimit_mw\nnorth\tsouth\t123")
                .Load("market.zonal_coupling=ntc")
                .Value.Capacities["split"]
                .Single()
                .Mw
        );
}
