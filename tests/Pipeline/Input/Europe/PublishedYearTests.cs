using System.Text.RegularExpressions;
using GridClear.Pipeline.Input.Europe;
using GridClear.Pipeline.Studies;
using GridClear.Shared.Tables;

namespace GridClear.Tests.Pipeline.Input.Europe;

/// <summary>No test here can reach the publishers: downloads are switched off.</summary>
public sealed class PublishedYearTests(PublishedYearTests.Year2024 year) : IClassFixture<PublishedYearTests.Year2024>
{
    private const string Offline = "open_data.download=false";

    private PlainTables Built => year.Study.Tables();

    [RealDataFact]
    public void The_pins_are_those_of_the_list_of_sources()
    {
        var pinned = Enumerable
            .Range(2023, 2)
            .SelectMany(year => new YearSources(year, null, [], null).Published)
            .Distinct();
        Assert.Equal(
            Sandbox
                .ReadCsv(Places.Data("open-europe", "sources.csv"))
                .Select(row =>
                    $"{row["file"]} {row["bytes"]} {row["sha256"]} /{row["repository"]}/{row["commit"]}/{row["path"]}"
                )
                .Order(),
            pinned
                .Select(file =>
                    $"{file.Name} {file.Bytes} {file.Sha256} {Uri.UnescapeDataString(file.Address.AbsolutePath)}"
                )
                .Order()
        );
    }

    [RealDataFact]
    public void The_grid_is_that_of_the_reference_tables()
    {
        Assert.Equal(Reference("nodes").Select(row => row["node"]), Built.Nodes.Texts("node"));
        var lines = Reference("lines");
        Assert.Equal(lines.Select(row => row["line"]), Built.Lines.Texts("line"));
        AssertNear(lines.Select(row => row.Number("x_pu")), Built.Lines.Numbers("x_pu"), 2e-6);
        var otherLimits = lines.Where(
            (row, l) => Math.Abs(row.Number("limit_mw") - Built.Lines.Numbers("limit_mw")[l]) > 20
        );
        Assert.InRange(otherLimits.Count(), 0, 5);
        Assert.Equal(
            Reference("ntc").Select(row => (row["from"], row["to"], row.Number("limit_mw"))).Order(),
            year.Study.Value.Capacities["national"].Select(limit => (limit.From, limit.To, limit.Mw)).Order()
        );
    }

    [RealDataTheory]
    [InlineData("units", "p_max_mw")]
    [InlineData("units", "p_min_mw")]
    [InlineData("units", "no_load_cost")]
    [InlineData("units", "start_cost")]
    [InlineData("storage", "energy_mwh")]
    public void Totals_by_area_and_fuel_are_those_of_the_reference_tables(string name, string column)
    {
        var knownArea = Reference("nodes").ToDictionary(row => row["node"], row => row["area"]);
        var known = Reference(name)
            .GroupBy(row => (knownArea[row["node"]], row["fuel"]))
            .ToDictionary(same => same.Key, same => same.Sum(row => row.Number(column)));
        var table = Built.All.Single(table => table.Declared.Name == name);
        var built = Enumerable
            .Range(0, table.RowCount)
            .GroupBy(row => (AreaOf(table.Texts("node")[row]), table.Texts("fuel")[row]))
            .ToDictionary(same => same.Key, same => same.Sum(row => table.Numbers(column)[row]));
        Assert.Equal(known.Keys.Order(), built.Keys.Order());
        Assert.All(known, total => Assert.Equal(total.Value, built[total.Key], 1 + 0.002 * Math.Abs(total.Value)));
    }

    [RealDataTheory]
    [InlineData("demand", 1)]
    [InlineData("fuel_prices", 0.011)]
    [InlineData("inflows", 1)]
    [InlineData("availability", 0.002)]
    [InlineData("observed_prices", 0)]
    public void Series_are_those_of_the_reference_tables(string name, double tolerance)
    {
        var table = Built
            .All.Add(year.Study.Value.Input.Observations.Prices)
            .Single(table => table.Declared.Name == name);
        var known = Reference(name);
        Assert.Equal(known.Select(row => row["time"]), table.Texts("time"));
        Assert.Equal(known[0].Cells.Count, table.Declared.Columns.Length);
        foreach (var column in table.Declared.Columns.Skip(1))
        {
            var heading = column.Name.Replace("-wind", "").Replace("-coal", "");
            var built = table.Numbers(column.Name);
            // Where offshore farms only consume, the reference draws a straight line, and the build reads no output.
            var differing = known.Where(
                (row, t) =>
                    !(
                        Math.Abs(row.Number(heading) - built[t]) <= tolerance
                        || (heading is "BE-offshore" or "FR-offshore" && built[t] == 0)
                    )
            );
            // This export lacks a quarter-hour. The reference fills just that, and the build its whole hour.
            Assert.Equal(heading == "DE-onshore-TransnetBW" ? 1 : 0, differing.Count());
        }
    }

    [RealDataFact]
    public void Both_clock_changes_line_up_with_the_observed_prices()
    {
        var prices = year.Study.Value.Input.Observations.Prices;
        double At(string time) => prices.Numbers("DE")[prices.Texts("time").IndexOf(time)];
        var published = File.ReadLines(Places.Data("open-europe", EuropeFiles.Prices.Name))
            .Select(line => line.Split(';'))
            .ToLookup(cells => cells[0], cells => cells[2].Replace(',', '.'));
        Assert.Equal(published["31.03.2024 03:00"].Select(double.Parse), [At("2024-03-31T03:00+02:00")]);
        Assert.Equal(
            published["27.10.2024 02:00"].Select(double.Parse),
            [At("2024-10-27T02:00+02:00"), At("2024-10-27T02:00+01:00")]
        );
        Assert.Equal(Built.Demand.Texts("time").ToArray(), prices.Texts("time").ToArray());
    }

    [RealDataFact]
    public void A_hole_in_the_observed_output_stays_a_hole()
    {
        var output = year.Study.Value.Input.Observations.Generation;
        Assert.Single(output.Numbers("DE:Reservoir"), double.IsNaN);
        AssertNear(Reference("observed_generation").Select(row => row.Number("DE:Gas")), output.Numbers("DE:Gas"), 1);
    }

    [RealDataFact]
    public void Anholt_belongs_to_the_area_that_it_hangs_on_and_has_no_load()
    {
        Assert.Equal("DK1", AreaOf("n6421"));
        Assert.Equal(0, Built.Nodes.Numbers("load_share")[Built.Nodes.Texts("node").IndexOf("n6421")]);
    }

    [RealDataFact]
    public void Storages_of_one_area_differ_only_in_scale()
    {
        var nodes = Built.ToGrid().Nodes;
        foreach (var same in Built.ToStorages().GroupBy(storage => (nodes[storage.Node].Area, storage.Fuel)))
        {
            var first = same.First();
            Assert.All(same, storage =>
            {
                var scale = storage.DischargeMw / first.DischargeMw;
                Assert.Equal(scale * first.EnergyMwh, storage.EnergyMwh, 1e-9);
                Assert.Equal(scale * first.ChargeMw, storage.ChargeMw, 1e-9);
                Assert.Equal(first.Inflow.Length > 0 ? scale * first.InflowShare : 1, storage.InflowShare, 1e-14);
            });
        }
    }

    [RealDataFact]
    public void A_second_load_needs_no_source_and_gives_the_same_tables()
    {
        var built = year.Study;
        var again = year.Box.LoadFrom(StudyFile(2024), Offline);
        Assert.Equal(built.AsText(), again.AsText());
        Assert.Equal(built.Value.Notes.ToArray(), again.Value.Notes.ToArray());
        year.Box.LoadFrom(StudyFile(2024), Offline, "europe.storage_hours=8")
            .Refused("buses.csv", "downloads are switched off");
    }

    [RealDataFact]
    public void Own_copies_of_the_exports_give_the_same_bytes_whatever_the_modelled_areas_prices()
    {
        using var box = new Sandbox();
        foreach (var file in PublishedYears.ExportsOf(2024))
            box.WriteBytes(file.Name, File.ReadAllBytes(Places.Data("open-europe", file.Name)));
        // The seven columns after the times are Germany, its neighbours' mean, and five modelled areas.
        var prices = File.ReadAllText(Places.Data("open-europe", EuropeFiles.Prices.Name));
        box.Write(
            EuropeFiles.Prices.Name,
            Regex.Replace(prices, @"(?m)^(\d[^;]+;[^;]+;)([^;]+;){7}", "${1}7,5;-;-;1;1;1;1;")
        );
        var own = box.LoadFrom(
            StudyFile(2024),
            Offline,
            $"input.path={Places.Data("open-europe")}",
            $"europe.series={box.Input}"
        );
        own.Warned("there are no prices of BE");
        Assert.Equal(year.Study.AsText(), own.AsText());
        Assert.Equal([7.5], own.Value.Input.Observations.Prices.Numbers("DE").Distinct());
    }

    [RealDataFact]
    public void The_year_2023_is_built_through_a_mirror_and_exported_with_its_transfer_capacities()
    {
        using var box = new Sandbox();
        using var mirror = new FileServer((path, _) => new(File.ReadAllBytes(Places.Data("open-europe", path[1..]))));
        Export(
                box,
                2023,
                mirror.Address,
                "period.days=2023-03-26,2023-10-29",
                "market.designs=national",
                "market.pricing=ip"
            )
            .Said(0, "SMARD.de", "NOTICE.md");
        Assert.Equal(32, mirror.Requests);
        Assert.Equal(23 + 25, box.Table("demand").Count);
        Assert.Contains(box.Table("ntc"), row => (row["from"], row["to"], row["limit_mw"]) == ("AT", "DE", "2700"));
        // Germany's last reactors stopped on 15 April.
        var nuclear = box.Table("availability").ConvertAll(row => row.Number("DE-nuclear"));
        Assert.InRange(nuclear[0], 0.5, 1);
        Assert.Equal(0, nuclear[^1]);
    }

    [Fact]
    public void A_missing_or_altered_source_is_named_with_its_address()
    {
        using var box = new Sandbox();
        box.WriteBytes("transformers.csv", new byte[EuropeFiles.Transformers.Bytes]);
        Export(box, 2024, box.Input)
            .Said(
                2,
                "transformers.csv",
                "SHA-256",
                "data/entsoegridkit/transformers.csv",
                "data/DE.zip into a folder as geonames_postcodes_DE.zip"
            );
        Assert.False(Directory.Exists(Path.Combine(box.Artifacts, "downloads")));
    }

    private static string StudyFile(int year) => Path.Combine(Places.Checkout, "studies", $"europe-{year}.toml");

    private static List<CsvRow> Reference(string name) => Sandbox.ReadCsv(Places.Data("europe-2024", name + ".csv"));

    private static Ran Export(Sandbox box, int year, string mirror, params string[] sets) =>
        Sandbox.Finish(
            Sandbox.Start(box.Arguments("export", StudyFile(year), [Offline, .. sets]), ("GRIDCLEAR_MIRROR", mirror))
        );

    private static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    private string AreaOf(string node) => Built.Nodes.Texts("area")[Built.Nodes.Texts("node").IndexOf(node)];

    /// <summary>The year is built once for all tests.</summary>
    public sealed class Year2024 : IDisposable
    {
        internal Sandbox Box { get; } = new();

        internal Result<Study> Study =>
            field ??= Box.LoadFrom(StudyFile(2024), Offline, $"input.path={Places.Data("open-europe")}");

        public void Dispose() => Box.Dispose();
    }
}
