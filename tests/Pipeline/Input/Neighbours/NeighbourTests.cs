using GridClear.Pipeline.Sampling;
using GridClear.Pipeline.Studies;

namespace GridClear.Tests.Pipeline.Input.Neighbours;

/// <summary>Joining the plain tables of neighbours to an input.</summary>
public sealed class NeighbourTests : IDisposable
{
    private const string First = "2025-01-01T00:00";
    private const string Second = "2025-01-02T00:00";

    private readonly Sandbox box = new();

    public NeighbourTests()
    {
        Directory.CreateDirectory(Path.Combine(box.Input, "abroad"));
        box.Write("study.toml", "[input]\nneighbours = \"abroad\"\nhome_area = \"DE\"\n[market]\nsecurity_margin = 0\n")
            .Write("nodes.csv", "node,load_share\nN,1\nS,3\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw\nN-S,N,S,0.1,500\n")
            .Write("units.csv", "unit,node,p_min_mw,p_max_mw,marginal_cost,profile\ncoal,N,0,1000,40,ready\n")
            .Write("availability.csv", $"time,ready\n{First},1\n{Second},0.9\n")
            .Write("demand.csv", $"time,total\n{First},400\n{Second},200\n")
            .Write("zones.csv", "node,two\nN,north\nS,south\n")
            .Write("abroad/nodes.csv", "node,area,load_share\nF,FR,1\n")
            .Write("abroad/lines.csv", "line,from,to,x_pu,limit_mw\ntie,S,F,0.1,100\n")
            .Write("abroad/links.csv", "link,from,to,limit_mw\ncable,N,F,30\n")
            .Write("abroad/units.csv", "unit,node,p_min_mw,p_max_mw,marginal_cost,profile\nwind,F,0,1000,10,breeze\n")
            .Write("abroad/availability.csv", $"time,breeze\n{Second},0\n{First},0.5\n")
            .Write("abroad/demand.csv", $"time,total\n{Second},60\n{First},50\n");
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void Each_side_keeps_its_demand_and_splits_leave_the_neighbours_in_their_areas()
    {
        var study = box.Load();
        Assert.Empty(study.Value.Notes);
        var tables = study.Tables();
        Assert.Equal(["DE", "DE", "FR"], tables.Nodes.Texts("area").ToArray());
        Assert.Equal([400, 200], tables.Demand.Column("DE"));
        Assert.Equal([50, 60], tables.Demand.Column("FR"));
        Assert.Equal([1, 0.9], tables.Availability.Column("ready"));
        Assert.Equal([0.5, 0], tables.Availability.Column("breeze"));
        var split = Assert.Single(tables.ToSplits());
        Assert.Equal(["north", "south", "FR"], split.ZoneOfNode.Select(zone => split.Zones[zone]));
    }

    [Fact]
    public void An_export_holds_the_neighbours_and_gives_the_same_tables()
    {
        string[] sets = ["period.days=2025-01-01", "market.designs=nodal", "market.pricing=ip"];
        box.Export(sets).Succeeded();
        // The tie and the cable bring 130 MW of wind, so coal gives 270 MW and wind 180 MW.
        Assert.Equal(270 * 40 + 180 * 10, box.Costs("nodal").Number("total_eur"), 2);
        var (first, again) = (box.Load(sets).Tables(), box.LoadFrom(box.Out).Tables());
        Assert.Equal(first.ToGrid().Nodes.ToArray(), again.ToGrid().Nodes.ToArray());
        Assert.Equal(first.Links.Texts("link").ToArray(), again.Links.Texts("link").ToArray());
        Assert.Equal(50, again.Demand.Column("FR")[0]);
        Assert.Equal(0.5, again.Availability.Column("breeze")[0]);
    }

    [Fact]
    public void Nothing_is_written_among_the_neighbours_tables() =>
        box.Command("export", box.Input, "--artifacts", box.Artifacts, "--out", Path.Combine(box.Input, "abroad"))
            .Said(2, "this is the input's folder");

    [Theory]
    [InlineData(
        "abroad/nodes.csv",
        "F,FR,1",
        "F,FR,1\nS,FR,0",
        "abroad/nodes.csv, line 3",
        "\"S\" already stands in nodes.csv, line 3"
    )]
    [InlineData(
        "abroad/units.csv",
        "wind,",
        "coal,",
        "abroad/units.csv, line 2",
        "already stands in units.csv, line 2"
    )]
    [InlineData("abroad/lines.csv", "tie,", "N-S,", "abroad/lines.csv, line 2", "already stands in lines.csv, line 2")]
    [InlineData(
        "abroad/lines.csv",
        "tie,S",
        "tie,X",
        "abroad/lines.csv, line 2",
        "\"X\" is not in nodes.csv and abroad/nodes.csv"
    )]
    [InlineData("abroad/lines.csv", "0.1", "much", "abroad/lines.csv, line 2", "x_pu")]
    [InlineData("abroad/nodes.csv", "F,FR", "F,", "abroad/nodes.csv, line 2", "area is empty")]
    [InlineData("abroad/nodes.csv", "F,FR", "F,DE", "abroad/nodes.csv, line 2", "the area \"DE\" is the input's")]
    [InlineData("abroad/demand.csv", Second + ",60\n", "", "abroad/demand.csv", "does not cover 2025-01-02")]
    [InlineData(
        "abroad/availability.csv",
        First + ",0.5\n",
        "",
        "abroad/availability.csv",
        "does not cover 2025-01-01"
    )]
    [InlineData(
        "abroad/availability.csv",
        "breeze",
        "Ready",
        "abroad/availability.csv",
        "also a column of availability.csv"
    )]
    [InlineData("study.toml", "home_area = \"DE\"\n", "", "study.toml", "Name it in input.home_area")]
    [InlineData("study.toml", "\"abroad\"", "\"away\"", "study.toml", "there is no folder or workbook")]
    [InlineData("study.toml", "\"abroad\"", "\".\"", "study.toml", "this is the input itself")]
    public void A_fault_names_its_place(string file, string old, string replacement, string place, string message) =>
        box.Replace(file, old, replacement).Load().Refused(place, message);

    [Fact]
    public void The_neighbours_need_cover_only_the_days_of_the_study()
    {
        var study = box.Replace("abroad/demand.csv", $"{First},50\n", "").Load("period.days=2025-01-02");
        Assert.Equal([200], study.Tables().Demand.Column("DE"));
        Assert.Equal([0.9], study.Tables().Availability.Column("ready"));
    }

    [Fact]
    public void A_total_over_several_areas_of_the_input_stays_among_them()
    {
        var study = box.Write("nodes.csv", "node,load_share,area\nN,1,DK\nS,3,DE\n").Load();
        var demand = study.Warned("input.home_area is ignored").Tables().Demand;
        Assert.Equal([100, 300, 50], new[] { "DK", "DE", "FR" }.Select(area => demand.Column(area)[0]));
    }

    [Fact]
    public void A_misnamed_table_and_missing_tie_lines_are_reported() =>
        box.Without("abroad/lines.csv", "abroad/links.csv")
            .Write("abroad/linse.csv", "line,from,to,x_pu,limit_mw\n")
            .Load()
            .Warned("the table \"linse\" is ignored", "Add the tie lines");

    [Fact]
    public void A_workbook_of_neighbours_beside_a_matpower_case_is_not_taken_for_the_input()
    {
        const string Case = """
            mpc.version = '2';
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 380 1 1.1 0.9; 2 1 80 0 0 0 1 1 0 380 1 1.1 0.9];
            mpc.gen = [1 0 0 0 0 1 100 1 200 0];
            mpc.branch = [1 2 0 0.1 0 150 0 0 0 0 1 -360 360];
            mpc.gencost = [2 0 0 2 30 0];
            """;
        using var other = new Sandbox();
        var book = Packing.Workbook(
            (
                "nodes",
                [
                    ["node", "area"],
                    ["F", "FR"],
                ]
            ),
            (
                "lines",
                [
                    ["line", "from", "to", "x_pu", "limit_mw"],
                    ["tie", "2", "F", 0.1, 100.0],
                ]
            )
        );
        Study study = other
            .Write("case.m", Case)
            .WriteBytes("abroad.xlsx", book)
            .Load($"input.neighbours={Path.Combine(other.Input, "abroad.xlsx")}", "input.home_area=DE")
            .Value;
        Assert.Equal(["DE", "DE", "FR"], study.System.Grid.Nodes.Select(node => node.Area));
        Assert.Contains(Path.Combine(other.Input, "abroad.xlsx"), study.Reads.Files);
    }
}
