using GridClear.Tests.Dashboard;

namespace GridClear.Tests.Pipeline.Running;

/// <summary>A folder of each format that was ever stored still opens.</summary>
public sealed class StoredFormatTests
{
    private static readonly string Stored = Path.Combine(Places.Checkout, "tests", "stored");

    // National, the split, nodal and Euphemia on north-south, in EUR.
    private static readonly double[] Totals = [21_500, 19_500, 16_500, 21_500];

    private static IEnumerable<int> Formats => Enumerable.Range(1, GridClear.Shared.Store.StoredJson.FormatVersion);

    [Fact]
    public void In_the_report_without_solving()
    {
        foreach (var format in Formats)
        {
            using var box = Copied(format);
            box.Command(box.Arguments("report", box.At("north-south"))).Said(0, ": 0 artifacts computed");
            Assert.Equal(Totals, box.Table("costs").Select(row => row.Number("total_eur")));
            box.Command(box.Arguments("verify", box.At("north-south"))).Succeeded();
        }
    }

    [Fact]
    public void With_storage_and_a_ramp()
    {
        foreach (var format in Formats.Skip(1))
        {
            using var box = Copied(format);
            var study = box.At("storage-and-ramp");
            var stored = Sandbox.ReadCsv(Path.Combine(box.Artifacts, "results", "storage-and-ramp", "costs.csv"));
            box.Command(box.Arguments("export", study)).Said(0, ": 0 artifacts computed");
            Assert.Equal(stored.Select(row => row["total_eur"]), box.Table("costs").Select(row => row["total_eur"]));
            Assert.Contains(box.Table("storage_levels"), row => row.Number("discharge_mw") > 0);
            Assert.Equal(60, box.LastRun.System.Units[1].RampUpMwPerHour);
            Assert.Equal(0.8, Assert.Single(box.LastRun.System.Storages).ChargeEfficiency);
            box.Command(box.Arguments("verify", study)).Succeeded();
        }
    }

    [BrowserFact]
    public async Task In_the_dashboard()
    {
        await using var browser = await Chromium.Launch();
        foreach (var format in Formats)
        {
            using var box = Copied(format);
            using var server = new Served(box);
            await using var tab = await Tab.Open(browser, server, "/costs");
            Assert.Equal(
                Totals.Select(total => total.Rounded(1)),
                (await tab.Rows("average-costs")).Select(row => row[4])
            );
            foreach (var route in new[] { "/prices", "/map", "/zones", "/uplift", "/who-pays", "/days", "/sweeps" })
            {
                await tab.Go(route);
                Assert.Equal((route, ""), (route, await tab.Text(".failure")));
                Assert.NotEmpty(await tab.Texts(".card:first-child .main-svg"));
            }
            foreach (var route in new[] { "/", "/data", "/runs" })
            {
                await tab.Go(route);
                Assert.Equal((route, ""), (route, await tab.Text(".failure")));
                Assert.NotEmpty(await tab.Texts(".card"));
            }
        }
    }

    private static Sandbox Copied(int format) => Copied($"format-{format.Digits()}");

    internal static Sandbox Copied(string name)
    {
        var box = new Sandbox();
        var folder = Path.Combine(Stored, name);
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var copy = box.At(Path.GetRelativePath(folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
        return box;
    }
}
