namespace GridClear.Tests.Pipeline.Input.Plain;

public sealed class BadTableTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().WithSample("plain");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData(
        "units.csv",
        "gas,Süd",
        "gas,Sud",
        "units.csv, line 4: node \"Sud\" is not in nodes.csv. Did you mean \"Süd\"?"
    )]
    [InlineData("units.csv", "wind,007", "wind,7", "units.csv, line 2: node \"7\" is not in nodes.csv.")]
    [InlineData(
        "lines.csv",
        "south,M",
        "south,Hamburg",
        "lines.csv, line 3: node \"Hamburg\" is not in nodes.csv. Add it there"
    )]
    [InlineData(
        "links.csv",
        ",Süd",
        ",Hamburg",
        "links.csv, line 2: node \"Hamburg\" is not in nodes.csv. Add it there"
    )]
    [InlineData("links.csv", "corridor", "north", "links.csv, line 2: link \"north\" has the identifier of a line")]
    [InlineData(
        "units.csv",
        "coal,M",
        "wind,M",
        "units.csv, line 3: unit \"wind\" already stands in units.csv, line 2. Give each"
    )]
    [InlineData(
        "lines.csv",
        "spare",
        "north",
        "lines.csv, line 4: line \"north\" already stands in lines.csv, line 2. Give each"
    )]
    [InlineData(
        "nodes.csv",
        "Süd,G",
        "M,G",
        "nodes.csv, line 4: node \"M\" already stands in nodes.csv, line 3. Give each"
    )]
    [InlineData(
        "units.csv",
        "marginal_cost",
        "marginal_costs",
        "units.csv, line 1: the column \"marginal_cost\" is missing. Is it \"marginal_costs\"?"
    )]
    [InlineData(
        "lines.csv",
        "x_pu",
        "reactance",
        "lines.csv, line 1: the column \"x_pu\" is missing. The table needs line, from"
    )]
    [InlineData("units.csv", "fuel", "Node", "units.csv, line 1: the heading \"node\" stands twice. Remove or rename")]
    [InlineData(
        "units.csv",
        "40.25",
        "cheap",
        "units.csv, line 3: marginal_cost \"cheap\" is not a number. Write one such as"
    )]
    [InlineData(
        "units.csv",
        "40.25",
        "NaN",
        "units.csv, line 3: marginal_cost \"NaN\" is not a number. Write one such as"
    )]
    [InlineData(
        "units.csv",
        "40.25",
        "inf",
        "units.csv, line 3: marginal_cost \"inf\" is not a number. Write one such as"
    )]
    [InlineData("units.csv", "40.25", "", "units.csv, line 3: marginal_cost is empty. Fill it in")]
    [InlineData(
        "units.csv",
        "Gas,50",
        "Gas,1500",
        "units.csv, line 4: p_min_mw 1500 is above p_max_mw 1400. Lower the one"
    )]
    [InlineData(
        "units.csv",
        "breeze",
        "breze",
        "units.csv, line 2: profile \"breze\" is not a column of availability.csv. Did you mean \"breeze\"?"
    )]
    [InlineData(
        "lines.csv",
        "1300",
        "-5",
        "lines.csv, line 3: limit_mw \"-5\" is out of range. Give a value of at least 0."
    )]
    [InlineData(
        "lines.csv",
        "1200.5",
        "1200,5",
        "lines.csv, line 2: \"5\" stands beyond the last heading. Remove it, or quote"
    )]
    [InlineData(
        "lines.csv",
        "0.125",
        "0",
        "lines.csv, line 3: line \"south\" has a reactance of zero, but the split \"split\" parts its nodes. Put both"
    )]
    [InlineData(
        "nodes.csv",
        "Mitte\"",
        "Mitte",
        "nodes.csv, line 3: a quotation mark opens here and is never closed. Close or remove it."
    )]
    [InlineData(
        "zones.csv",
        "M,north\n",
        "",
        "nodes.csv, line 3: node \"M\" has no zone. Add a row for it to zones.csv."
    )]
    [InlineData("zones.csv", "M,north", "M,", "zones.csv, line 3: split is empty. Fill it in")]
    [InlineData(
        "zones.csv",
        "split",
        "Nodal",
        "zones.csv, headings: the split \"Nodal\" has the name of another design. Rename"
    )]
    [InlineData(
        "demand.csv",
        "2025-03-14T22:00",
        "2025-03-14T20:00,1\n2025-03-14T21:00",
        "demand.csv, line 4: the hour 2025-03-14T22:00 is missing before this row. Add it"
    )]
    [InlineData(
        "demand.csv",
        "T22:00",
        "T23:00",
        "demand.csv, line 3: the time 2025-03-14T23:00 is repeated from demand.csv, line 2. Remove"
    )]
    [InlineData(
        "demand.csv",
        "T22:00",
        "T22:00:30",
        "demand.csv, line 2: time \"2025-03-14T22:00:30\" is not a whole minute. Round it"
    )]
    [InlineData(
        "demand.csv",
        "03-15",
        "02-30",
        "demand.csv, line 4: time \"2025-02-30T00:00\" is not a date and time. Write it as"
    )]
    [InlineData(
        "demand.csv",
        "total",
        "Hamburg",
        "demand.csv, headings: node \"Hamburg\" is not in nodes.csv. Add it there"
    )]
    [InlineData(
        "availability.csv",
        "0.8",
        "80",
        "availability.csv, line 2: breeze \"80\" is out of range. Give a value from 0 to 1."
    )]
    [InlineData(
        "availability.csv",
        "2025-03-15T00:00,1\n",
        "",
        "availability.csv: the demand has periods that are missing here: 2025-03-15T00:00. Add them"
    )]
    public void A_fault_names_file_line_value_and_remedy(string file, string old, string typed, string message)
    {
        var ran = box.Replace(file, old, typed).Run().Said(2, message);
        Assert.Equal("", ran.Out);
        Assert.False(Directory.Exists(Path.Combine(box.Artifacts, "allocation")));
    }

    [Fact]
    public void One_run_lists_the_faults_of_every_table()
    {
        box.Replace("units.csv", "gas,Süd", "gas,Sud")
            .Replace("units.csv", "40.25", "NaN")
            .Replace("units.csv", "Gas,50", "Gas,1500")
            .Replace("lines.csv", "spare", "north")
            .Replace("zones.csv", "M,north\n", "")
            .Replace("demand.csv", "2025-03-14T22:00", "2025-03-14T20:00,1\n2025-03-14T21:00");
        var ran = box.Run()
            .Said(2, "\"Sud\"", "\"NaN\"", "p_min_mw 1500", "already stands", "has no zone", "is missing before");
        Assert.Equal(6, ran.Error.Split('\n').Count(line => line.StartsWith("error:", StringComparison.Ordinal)));
    }

    [Fact]
    public void Lines_are_counted_as_an_editor_counts_them() =>
        box.Write(
                "links.csv",
                "Links\r\n\r\nlink,from,to,limit_mw,note\r\n\"two\r\nlines\",007,M,1,\r\n\r\nlast,007,M,much,"
            )
            .Run()
            .Said(2, "links.csv, line 7: limit_mw \"much\"");

    [Fact]
    public void A_day_that_the_input_lacks_is_named_with_those_it_has() =>
        box.Run("period.days=2025-03-20").Said(2, "the input lacks 2025-03-20. It has 2025-03-14 to 2025-03-15.");

    [Fact]
    public void A_missing_table_is_named() =>
        box.Without("units.csv", "demand.csv").Run().Said(2, "units.csv is missing", "demand.csv is missing");

    [Fact]
    public void Two_files_for_one_table_are_refused() =>
        box.Write("lines.tsv", "line").Run().Said(2, "lines.csv: lines.tsv could be the same table");

    [Fact]
    public void What_is_ignored_is_reported() =>
        box.Replace("units.csv", "no_load_cost", "no_load_costs")
            .Write("link.csv", "link")
            .Without("links.csv")
            .Load()
            .Warned(
                "the column \"no_load_costs\" is not known, and is ignored. Did you mean \"no_load_cost\"?",
                "the table \"link\" is not known"
            );

    [Fact]
    public void A_flood_of_faults_is_counted_and_cut_short()
    {
        var faults = box.Write(
                "lines.csv",
                "line,from,to,x_pu,limit_mw\n"
                    + string.Concat(Enumerable.Range(0, 12_000).Select(l => $"{l},M,Süd,?,\n"))
            )
            .Load()
            .Faults;
        Assert.StartsWith("there are 12,000 faults", faults[0].Message, StringComparison.Ordinal);
        Assert.Equal(10_001, faults.Length);
    }

    [Theory]
    [InlineData("2025-03-30", "01:00 03:00 04:00", "is missing", "01:00+01:00 03:00+02:00 04:00+02:00")]
    [InlineData("2025-10-26", "02:00 02:00", "is repeated", "02:00+02:00 02:00+01:00")]
    public void A_clock_change_needs_the_time_zone(string day, string written, string fault, string hours)
    {
        box.Without("availability.csv")
            .Replace("units.csv", "breeze", "")
            .Write(
                "demand.csv",
                "time,total\n" + string.Concat(written.Split(' ').Select(time => $"{day} {time},10\n"))
            );
        box.Load().Refused(fault, "input.time_zone");
        Assert.Equal(
            hours.Split(' ').Select(time => $"{day}T{time}"),
            box.Load("input.time_zone=Europe/Berlin").Tables().Demand.Texts("time")
        );
    }
}
