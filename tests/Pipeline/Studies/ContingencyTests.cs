namespace GridClear.Tests.Pipeline.Studies;

/// <summary>Which outages a study has, and what it says about settings that do less than they seem to.</summary>
public sealed class ContingencyTests : IDisposable
{
    // A == B -- C == D, and E is one bus with D. A link joins A and D.
    private readonly Sandbox box = new Sandbox()
        .With(Places.Textbook("outage"))
        .Write("nodes.csv", "node,area\nA,DE\nB,DE\nC,FR\nD,FR\nE,FR\n")
        .Write(
            "lines.csv",
            "line,from,to,x_pu,limit_mw\nfirst,A,B,0.1,9\nsecond,B,A,0.1,9\nstub,B,C,0.1,9\nwest,C,D,0.1,9\neast,C,E,0.1,9\nbar,D,E,0,\n"
        )
        .Write("links.csv", "link,from,to,limit_mw\ndc,A,D,10\n");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("ALL", "first,second,west,east")]
    [InlineData("none", "")]
    [InlineData("stub", "")]
    [InlineData("east,first,east", "first,east")]
    [InlineData("de,west", "first,second,west")]
    public void Lines_and_areas_name_the_outages(string given, string expected)
    {
        var study = box.Load($"market.contingencies={given}").Value;
        Assert.Equal(
            expected,
            string.Join(',', study.Contingencies.Lines.Select(l => study.System.Grid.Lines[l].Id.Text))
        );
    }

    [Theory]
    [InlineData("secnd", "there is no line or area \"secnd\". Did you mean \"second\"?")]
    [InlineData("first,Switzerland", "there is no line or area \"Switzerland\". Give none or all alone, or a list")]
    [InlineData("dc", "\"dc\" is a link")]
    public void What_is_no_line_is_refused(string given, string message) =>
        box.Load($"market.contingencies={given}").Refused(message);

    [Theory]
    [InlineData("would split an island: \"stub\"")]
    [InlineData("only makes two nodes one: \"bar\"")]
    [InlineData("market.contingencies names no line", "market.contingencies=none", "market.outage_rating=1.2")]
    [InlineData("only their redispatch meets them", "market.designs=national")]
    [InlineData("ignored, since nodal is not redispatched", "market.designs=nodal", "redispatch.scope=area")]
    public void What_is_skipped_or_ignored_is_reported(string message, params string[] sets) =>
        box.Load(sets).Warned(message);

    [Fact]
    public void A_flow_based_market_reads_the_outages() =>
        Assert.DoesNotContain(
            box.Load("market.designs=national", "market.zonal_coupling=flow-based").Value.Notes,
            note => note.Message.Contains("ignore", StringComparison.Ordinal)
        );

    [Fact]
    public void One_area_has_no_net_position_to_keep() =>
        box.Replace("nodes.csv", "FR", "DE")
            .Load("redispatch.scope=area")
            .Warned("redispatch.scope = area is ignored, since there is only one area");

    [Fact]
    public void Bridges_are_the_lines_whose_loss_makes_another_island()
    {
        var dice = new Dice(1);
        Line Any() =>
            new(new("line"), dice.Below(9), dice.Below(9), dice.Pick(0.1, 0.1, 0.1, 0, double.PositiveInfinity), 1);
        for (var trial = 0; trial < 300; trial++)
        {
            int[] lines = [.. Enumerable.Range(0, dice.Below(15))];
            var grid = new Grid([.. Enumerable.Repeat(new Node(new("node")), 9)], [.. lines.Select(_ => Any())]);
            Assert.Equal(
                lines.Where(l => (grid with { Lines = grid.Lines.RemoveAt(l) }).Islands().Count > grid.Islands().Count),
                grid.Bridges().Order()
            );
        }
    }
}
