namespace GridClear.Tests.Pipeline.Studies;

public sealed class StudyTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().NorthSouth();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("market.security_margn=0.1", "market.security_margin")]
    [InlineData("market.security_margin=20", "0.2")]
    [InlineData("market.security_margin=NaN", "NaN")]
    [InlineData("solver.gap=-1", "-1")]
    [InlineData("market.designs=nodel", "Did you mean \"nodal\"")]
    [InlineData("market.pricing=ipp", "ipp")]
    [InlineData("period.days=2025-01-02", "2025-01-01")]
    [InlineData("period.days=2025-02-30", "2025-02-30")]
    [InlineData("period.weeks=1", "period.year")]
    [InlineData("gap", "key=value")]
    public void A_bad_setting_stops_the_run_before_any_solve(string set, string remedy)
    {
        box.Run(set).Said(2, "--set", remedy);
        Assert.False(Directory.Exists(Path.Combine(box.Artifacts, "allocation")));
    }

    [Fact]
    public void One_run_lists_every_fault_of_a_study_file_with_its_line() =>
        box.Write(
                "study.toml",
                "[market]\nsecurity_margin = 20\ndesign = [\"nodal\"]\n\n[period]\ndays = [2030-01-01]\n"
            )
            .Run()
            .Said(2, "study.toml, line 2", "study.toml, line 3", "market.designs", "study.toml, line 6", "2030-01-01");

    [Fact]
    public void A_study_file_that_is_not_toml_is_named_with_its_line() =>
        box.Write("study.toml", "[market]\ndesigns = [\"nodal\"\n[solver]\n").Run().Said(2, "study.toml, line");

    [Fact]
    public void Days_replace_the_weeks_of_the_file_and_weeks_its_days()
    {
        box.Write(
            "demand.csv",
            "time,M,S\n2024-12-29T00:00,50,400\n"
                + string.Concat(
                    Enumerable.Range(0, 7).Select(d => $"{new DateOnly(2024, 12, 30).AddDays(d).Iso()}T00:00,50,400\n")
                )
        );
        IEnumerable<string> Days() => box.Table("costs").Select(row => row["date"]);

        box.Write("study.toml", "[period]\nyear = 2025\nweeks = [1]\n")
            .Run("market.designs=nodal", "period.days=2024-12-29")
            .Succeeded();
        Assert.Equal(["2024-12-29"], Days());

        box.Write("study.toml", "[period]\ndays = [2024-12-29]\n")
            .Run("market.designs=nodal", "period.year=2025", "period.weeks=1")
            .Succeeded();
        Assert.Equal(("2024-12-30", 7), (Days().First(), Days().Count()));
    }

    [Fact]
    public void Nothing_is_written_beside_the_input()
    {
        var before = Directory.GetFileSystemEntries(box.Input);
        box.Export().Succeeded();
        Assert.Equal(before, Directory.GetFileSystemEntries(box.Input));
    }

    // No unit loses money under national, so Euphemia changes nothing.
    [Fact]
    public void Equal_designs_are_too_close_to_call()
    {
        Assert.Contains(
            "No two designs are too close to call",
            box.Run("market.designs=national,split,nodal").Succeeded().Out,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "Too close to call: national and euphemia",
            box.Run("market.designs=national,euphemia,nodal").Succeeded().Out,
            StringComparison.Ordinal
        );
    }
}
