namespace GridClear.Tests.Pipeline.Studies;

/// <summary>N and S are the area DE and the zones north and south. Their lines to F, in FR, have limits of 100 and 300 MW.</summary>
public sealed class TransferCapacityTests : IDisposable
{
    private static readonly string[] Ntc = ["market.zonal_coupling=ntc", "market.ntc_share=0.5"];

    private readonly Sandbox box = new Sandbox()
        .With(Places.Textbook("two-areas"))
        .Write("lines.csv", "line,from,to,x_pu,limit_mw\nN-S,N,S,0.1,200\nN-F,N,F,0.1,100\nF-S,F,S,0.1,300\n");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData(",DE,FR,80", "national", "DE>FR 80")]
    [InlineData(",DE,FR,80", "euphemia", "DE>FR 80")]
    [InlineData(",DE,FR,80\n,FR,DE,40", "split", "FR>north 10, FR>south 30, north>FR 20, south>FR 60")]
    [InlineData(",DE,FR,80\n,north,FR,5", "split", "north>FR 5, south>FR 60")]
    [InlineData(",DE,FR,80\nsplit,DE,FR,8", "split", "north>FR 2, south>FR 6")]
    [InlineData(",DE,FR,80\nNational,DE,FR,8", "euphemia", "DE>FR 8")]
    [InlineData(",DE,FR,80\nnational,DE,FR,8", "split", "north>FR 20, south>FR 60")]
    public void A_row_between_areas_is_shared_unless_a_closer_one_overrides_it(
        string rows,
        string design,
        string expected
    ) => Assert.Equal(expected, Capacities(rows, design));

    [Theory]
    [InlineData("N-F,N,F,0.1,\nF-S,F,S,0.1,300", "", "north>FR 80, south>FR 0")]
    [InlineData("N-F,N,F,0.1,0\nF-S,F,S,0.1,0", "", "north>FR 40, south>FR 40")]
    [InlineData("N-F,N,F,0.1,100", "dc,S,F,10", "north>FR 80")]
    [InlineData("N-S,N,S,0.1,100", "dc,S,F,10", "south>FR 80")]
    [InlineData("N-S,N,S,0.1,100", "", "north>FR 80")]
    public void The_whole_capacity_is_kept_whatever_crosses_the_border(string lines, string links, string expected)
    {
        box.Write("lines.csv", $"line,from,to,x_pu,limit_mw\n{lines}\n")
            .Write("links.csv", $"link,from,to,limit_mw\n{links}\n");
        Assert.Equal(expected, Capacities(",DE,FR,80", "split"));
    }

    [Fact]
    public void What_is_left_of_an_area_gets_only_its_share()
    {
        box.Write("zones.csv", "node,split\nN,north\n");
        Assert.Equal("DE>FR 60, north>FR 20", Capacities(",DE,FR,80", "split"));
    }

    // North keeps its quarter of the row, and half of the line N-S, which no row covers.
    [Fact]
    public void A_zone_across_areas_keeps_the_lines_that_no_row_covers()
    {
        box.Write("zones.csv", "node,split\nN,north\nS,FR\n");
        Assert.Equal("north>FR 120", Capacities(",DE,FR,80", "split"));
    }

    [Theory]
    [InlineData(",DE,Poland,80", "ntc.csv, line 2: there is no area or zone \"Poland\". Choose among DE, FR")]
    [InlineData(",Spain,Italy,80", "there is no area or zone \"Spain\" or \"Italy\"")]
    [InlineData(",DE,north,80", "\"DE\" and \"north\" are neither two areas nor two zones of one split")]
    [InlineData(",DE,FR,80\n,DE,FR,9", "ntc.csv, line 3: the limit from \"DE\" to \"FR\" is given twice")]
    public void A_row_that_names_no_border_is_refused(string rows, string message) =>
        Table(rows).Load(Ntc).Refused(message);

    [Fact]
    public void A_direction_without_a_row_is_reported() =>
        Table(",DE,FR,80").Load(Ntc).Warned("national has no row for FR > DE.");

    private Sandbox Table(string rows) => box.Write("ntc.csv", $"split,from,to,limit_mw\n{rows}\n");

    private string Capacities(string rows, string design) =>
        string.Join(
            ", ",
            Table(rows)
                .Load(Ntc)
                .Value.Capacities[design]
                .Select(row => $"{row.From}>{row.To} {row.Mw.Rounded()}")
                .Order(StringComparer.Ordinal)
        );
}
