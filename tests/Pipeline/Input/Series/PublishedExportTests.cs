using GridClear.Pipeline.Input.Series;
using GridClear.Pipeline.Parsing;

namespace GridClear.Tests.Pipeline.Input.Series;

public sealed class PublishedExportTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [RealDataTheory]
    [InlineData("load_CZ_2024.csv", null, 5111)]
    [InlineData("actual_gen_BE_2024.csv", "Nuclear", 3949)]
    [InlineData("actual_gen_CH_2024.csv", "Nuclear", 3023)]
    public void A_year_of_entsoe_py_has_every_hour(string file, string? column, double first)
    {
        var findings = new Findings();
        var sheet = TableSet.ReadFile(Places.Data("open-europe", file), new(), findings).Value;
        var series = Exports.Of([sheet], Settings.Defaults, findings)!.Pick("key", column, usual => usual.IsDemand)!;
        Assert.Empty(findings.Faults);
        Assert.Equal(8784, series.Values.Count(double.IsFinite));
        Assert.Equal(("2024-01-01T00:00+01:00", first), (series.Starts[0].ToString(), series.Values[0]));
    }

    [RealDataTheory]
    [InlineData("as-saved/entsoe-xlsx-utc", "2025-01-15T01:00+01:00", 1000)]
    [InlineData("as-saved/smard-2021-total", "2020-01-15T00:00+01:00", 42000)]
    [InlineData("as-saved/duckdb-v2", "2025-01-15T00:00", 1000)]
    [InlineData("as-saved/pandas-int96-zone", "2025-01-15T00:00+01:00", 1000)]
    [InlineData("as-saved/pandas-fixed-offset", "2025-01-15T00:00+01:00", 1000)]
    [InlineData("reported/entsoe-file-library-load", "2025-01-20T00:00+00:00", 100)]
    [InlineData("reported/entsoe-py-load", "2025-01-20T00:00+01:00", 100)]
    public void Demand_begins_as_its_file_says(string input, string time, double mw)
    {
        var demand = box.LoadFrom(Places.Data(input)).Tables().Demand;
        Assert.Equal((time, mw), (demand.Texts("time")[0], demand.Column("total")[0]));
    }

    [RealDataFact]
    public void Two_countries_are_not_joined() =>
        box.LoadFrom(Places.Data("reported", "exports-of-two-countries-joined")).Refused("Norway", "Sweden");
}
