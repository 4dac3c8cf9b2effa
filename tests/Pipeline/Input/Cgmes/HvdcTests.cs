namespace GridClear.Tests.Pipeline.Input.Cgmes;

/// <summary>Converters and DC lines, added to the grid that <see cref="TinyRelease"/> draws.</summary>
public sealed class HvdcTests
{
    [Theory]
    [InlineData("maxP=300 baseS=400", 300)]
    [InlineData("baseS=400", 400)]
    [InlineData("baseS=900", 500)]
    [InlineData("ratedUdc=200 ratedIdc=1000", 200)]
    [InlineData("maxP=300 CapabilityCurve=#curve", 350)]
    [InlineData("", 500)]
    public void A_link_has_the_rating_of_its_weaker_converter(string rating, double mw)
    {
        var links = Pair(rating).Define("CurveData corner Curve=#curve xvalue=-350").Read().Tables().Links;
        Assert.Equal(
            ("A380", "C380", mw),
            (links.TextOf("cable", "from"), links.TextOf("cable", "to"), links.Of("cable", "limit_mw"))
        );
    }

    [Fact]
    public void A_limit_of_its_line_applies() =>
        Assert.Equal(
            100,
            Pair("ratedUdc=200")
                .Define(
                    "OperationalLimitSet set Terminal=#cable-a",
                    "CurrentLimit most OperationalLimitSet=#set OperationalLimitType=#patl value=500"
                )
                .Read()
                .Tables()
                .Links.Of("cable", "limit_mw")
        );

    [Fact]
    public void A_link_without_a_rating_is_warned_of_and_takes_the_keys()
    {
        var backToBack = Converter(Converter(new(), "north", "A380", "a"), "south", "C380", "a");
        Assert.True(
            double.IsNaN(backToBack.Read().Warned("grid.unrated_link_mw").Tables().Links.Of("north", "limit_mw"))
        );
        Assert.Equal(70, backToBack.Read("grid.unrated_link_mw=70").Tables().Links.Of("north", "limit_mw"));
    }

    [Theory]
    [InlineData("DCBreaker cable open=true")]
    [InlineData("DCLineSegment cable inService=false")]
    public void An_open_pole_is_no_link_though_the_return_is_closed(string pole)
    {
        var study = Conductor(Pair("p=-40", pole), "DCLineSegment return", "north-neutral", "south-neutral").Read();
        Assert.Equal((0, (2, 40)), (study.Tables().Links.RowCount, study.Found("no closed DC line")));
    }

    [Fact]
    public void Three_converters_meet_in_a_hub_and_an_island_behind_one_is_kept_and_served()
    {
        var release = Converter(
            Pair("baseS=400").Level("B220").Load("isle", "B220", 50),
            "west",
            "B220",
            "c",
            "baseS=100"
        );
        using var box = Conductor(release, "DCLineSegment spur", "b", "c").Write();
        var links = box.Load("period.year=2009").Tables().Links;
        Assert.Equal([400, 500, 100], links.Column("limit_mw"));
        Assert.Equal("north-hub", Assert.Single(links.Texts("to").Distinct()));
        box.Run("period.year=2009").Succeeded();
        box.Verify("period.year=2009").Succeeded();
        Assert.Equal(0, box.Costs("nodal").Number("unserved_mwh"));
    }

    private static TinyRelease Pair(string rating, string pole = "DCLineSegment cable") =>
        Conductor(
            Converter(Converter(new(), "north", "A380", "a", rating), "south", "C380", "b", "baseS=500"),
            pole,
            "a",
            "b"
        );

    private static TinyRelease Converter(TinyRelease release, string id, string level, string pole, string more = "") =>
        release
            .Define(
                $"VsConverter {id} {more}",
                $"ACDCConverterDCTerminal {id}-pole DCConductingEquipment=#{id} DCNode=#{pole}",
                $"ACDCConverterDCTerminal {id}-middle DCConductingEquipment=#{id} DCNode=#{id}-neutral polarity=#DCPolarityKind.middle"
            )
            .Connect(id, level);

    private static TinyRelease Conductor(TinyRelease release, string conductor, params string[] ends)
    {
        var id = conductor.Split(' ')[1];
        return release.Define([
            conductor,
            .. ends.Select(end => $"DCTerminal {id}-{end} DCConductingEquipment=#{id} DCNode=#{end}"),
        ]);
    }
}
