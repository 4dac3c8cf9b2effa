namespace GridClear.Tests.Pipeline.Input.OpenData;

/// <summary>No test here can reach the publishers: downloads are switched off, or the files' own folder is the input.</summary>
public sealed class OpenGermanyTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_mirror_of_wrong_files_is_an_input_error_that_leaves_nothing()
    {
        Run(box.Write("DE_2020.zip", "not the file").Input)
            .Said(2, "DE_2020.zip is cut off", "demand_2025_germany.csv does not exist");
        Assert.False(Directory.Exists(Path.Combine(box.Artifacts, "downloads")));
    }

    [RealDataFact]
    public void The_study_runs_from_a_mirror_and_costs_what_germany_2025_does()
    {
        using var mirror = new FileServer((path, _) => new(File.ReadAllBytes(Places.Data("open-germany", path[1..]))));
        Run(mirror.Address, "period.days=1989-03-15", "market.designs=nodal", "market.pricing=ch")
            .Said(0, "POMATO", "LGPL-3.0", "ERAA 2023");
        Assert.Equal(6, mirror.Requests);
        Assert.Equal(6, Directory.GetFiles(Path.Combine(box.Artifacts, "downloads")).Length);
        var known = Sandbox
            .ReadCsv(Places.Data("germany-2025", "expected.csv"))
            .Single(row => row["date"] == "1989-03-15" && row["design"] == "nodal");
        Assert.InRange(box.Costs("nodal").Number("total_eur") / known.Number("relaxed_eur"), 0.95, 1.05);
    }

    [RealDataFact]
    public void The_review_weeks_have_the_hours_and_the_size_of_germany_2025()
    {
        var open = box.LoadFrom(StudyFile, $"input.path={Places.Data("open-germany")}", "open_data.download=false")
            .Tables();
        var known = box.LoadFrom(Places.Data("germany-2025")).Tables();
        Assert.Equal(known.All.Select(table => table.RowCount), open.All.Select(table => table.RowCount));
        Assert.Equal(known.Demand.Texts("time").ToArray(), open.Demand.Texts("time").ToArray());
        Assert.Equal(known.Demand.Column("total"), open.Demand.Column("total"), (a, b) => Math.Abs(a - b) <= 0.5);
        foreach (var profile in new[] { "solar", "onshore", "offshore" })
            Assert.Equal(known.Availability.Column(profile), open.Availability.Column(profile), (a, b) =>
                Math.Abs(a - b) <= 0.001
            );
    }

    [RealDataFact]
    public void Any_climate_year_in_the_data_can_be_chosen()
    {
        Assert.Equal(
            14,
            box.LoadFrom(
                Places.Data("open-germany"),
                "open_data.download=false",
                "period.year=2016",
                "period.weeks=9,52"
            ).Value.Days.Length
        );
        box.LoadFrom(Places.Data("open-germany"), "open_data.download=false", "period.year=2009", "period.weeks=4")
            .Refused(
                "the input lacks 2009-01-19 to 2009-01-25",
                "1982-01-01 to 1982-12-31",
                "2016-01-01 to 2016-12-31"
            );
    }

    private static string StudyFile => Path.Combine(Places.Checkout, "studies", "germany-open.toml");

    private Ran Run(string mirror, params string[] sets) =>
        Sandbox.Finish(
            Sandbox.Start(
                box.Arguments("run", StudyFile, ["open_data.download=false", .. sets]),
                ("GRIDCLEAR_MIRROR", mirror)
            )
        );
}
