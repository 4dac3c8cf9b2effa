using System.Net;
using System.Text;
using PuppeteerSharp;

namespace GridClear.Tests.Dashboard;

/// <summary>One browser and one dashboard, on a sweep, a study of one hour, a bare one and the awkward grid, which is the newest.</summary>
public sealed class Site : IAsyncLifetime
{
    internal Sandbox Box { get; } = new();

    internal Served Server { get; private set; } = null!;

    internal IBrowser Browser { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        AwkwardGrid.In(Box);
        Box.Command([.. Box.Arguments("sweep", Box.Input), "--vary", "market.security_margin=0,0.5"]).Succeeded();
        Box.Command(Box.Arguments("run", Places.Textbook("north-south"))).Succeeded();
        Box.Command(Box.Arguments("run", Places.Textbook("paradox"), "market.designs=national", "market.pricing=ch"))
            .Succeeded();
        Box.Command(Box.Arguments("report", Box.Input)).Succeeded();
        Server = new(Box);
        if (Chromium.WhyNone is null)
            Browser = await Chromium.Launch();
    }

    public async Task DisposeAsync()
    {
        if (Browser is not null)
            await Browser.DisposeAsync();
        Server?.Dispose();
        Box.Dispose();
    }

    internal Task<Tab> Open(string address) => Tab.Open(Browser, Server, address);
}

public sealed class PageTests(Site site) : IClassFixture<Site>
{
    private static readonly string[] WithFigures =
    [
        "/costs",
        "/prices",
        "/map",
        "/zones",
        "/uplift",
        "/who-pays",
        "/days",
        "/sweeps",
        "/",
    ];

    [BrowserFact]
    public async Task Every_route_draws_also_for_one_hour_and_for_one_design_on_one_node()
    {
        await using var tab = await site.Open("/");
        foreach (var query in new[] { "", "?run=north-south&theme=dark", "?run=paradox" })
        foreach (var route in WithFigures.Concat(["/data", "/runs"]))
        {
            await tab.Go(route + query);
            Assert.Equal((route, ""), (route, await tab.Text(".failure, main b:not(details *), main i, main img")));
            Assert.NotEmpty(
                await tab.Texts(WithFigures.Contains(route) ? ".card:first-child .main-svg" : ".card:first-child td")
            );
        }
        await tab.Go("/costs?run=paradox");
        Assert.Contains("This needs nodal", await tab.Text("#excess"), StringComparison.Ordinal);
        await tab.Go("/zones?run=paradox");
        Assert.Contains("This run has no split", await tab.Text(".lead"), StringComparison.Ordinal);
        Assert.Contains("schematic", await tab.Text("#zone-map"), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(site.Server.Home));
    }

    [BrowserFact]
    public async Task Figures_and_tables_equal_costs_csv()
    {
        await using var tab = await site.Open("/costs");
        var designs = site.Box.Table("costs").GroupBy(row => row["design"]).ToList();
        double[] Means(string column) => [.. designs.Select(days => days.Average(row => row.Number(column)))];
        Assert.Equal(Means("market_eur"), await tab.Series("by-design", "generation"), (a, b) =>
            Math.Abs(a - b) < 1e-5
        );
        Assert.Equal(Means("compensation_eur"), await tab.Series("by-design", "compensation"), (a, b) =>
            Math.Abs(a - b) < 1e-5
        );
        Assert.Equal(
            Means("total_eur").Select(total => total.Rounded(1)),
            (await tab.Rows("average-costs")).Select(row => row[4])
        );

        await tab.Go("/?days=2025-01-06");
        Assert.StartsWith("The cheapest design is nodal", await tab.Text(".answer"), StringComparison.Ordinal);
        Assert.Equal(
            designs.Select(days => days.Last().Number("total_eur").Rounded(1)),
            (await tab.Rows("average-costs")).Select(row => row[4])
        );
    }

    [BrowserFact]
    public async Task Clicks_lead_from_a_zone_to_an_hour_and_back_and_names_stay_text()
    {
        await using var tab = await site.Open("/zones");
        Assert.Contains(AwkwardGrid.Fuel, await tab.Texts("#zone-fuels .legendtext"));
        Assert.Contains(AwkwardGrid.Markup, await tab.Texts("#zone-fuels .xtick"));
        await tab.Follow("#zones a", AwkwardGrid.Markup);
        Assert.Equal($"Zone {AwkwardGrid.Markup}", await tab.Text("h1"));
        await tab.Follow("#nodes a", "S");
        await tab.Follow("#units a", "gas");
        // The split lets 350 MW into the south, which needs 400.
        Assert.Equal(["2025-01-05 00:00", "60.00", "400.0", "50.0", "50.0"], (await tab.Rows("hours"))[0]);
        await tab.Follow("#hours a", "2025-01-05 00:00");
        Assert.Equal("2025-01-05 00:00", await tab.Text(".slider output"));

        await tab.Back();
        await tab.Page.ReloadAsync();
        await tab.Until("query.get('unit') === 'gas'");
        Assert.Equal("Unit gas", await tab.Text("h1"));
    }

    [BrowserFact]
    public async Task The_map_follows_its_slider_and_opens_nodes_and_links()
    {
        await using var tab = await site.Open("/map");
        Assert.Contains("DC link", await tab.Texts("#map .legendtext"));
        Assert.Contains("overloaded", await tab.Texts("#map-beside .legendtext"));
        await tab.Page.FocusAsync(".slider input");
        foreach (var key in new[] { "End", "Home", "ArrowRight", "ArrowRight" })
            await tab.Page.Keyboard.PressAsync(key);
        // In this hour all demand fits the grid.
        await tab.Until(
            "query.get('hour') === '2025-01-05T01:00' && !document.querySelector('#map-beside').textContent.includes('overloaded')"
        );
        Assert.Equal("2025-01-05 01:00", await tab.Text(".slider output"));

        await tab.ClickPoint("map", "DC link dc");
        Assert.Equal(50, (await tab.Series("detail", "nodal"))[0], 6);
        await tab.Go("/map?theme=light");
        await tab.ClickPoint("map", "&lt;b&gt;Süd");
        Assert.Equal($"Price at {AwkwardGrid.Markup} (S)", await tab.Text("#detail h2"));
        var prices = await tab.Series("detail", "nodal");
        Assert.Equal([60, 20, 40, 60], prices);
    }

    [BrowserFact]
    public async Task A_choice_enters_the_address_and_carries_over_to_other_pages()
    {
        await using var tab = await site.Open("/uplift");
        await tab.Page.ClickAsync("[data-picker=rule] .mud-input-control");
        await tab.Follow(".mud-popover-open .mud-list-item", "ch: convex hull");
        await tab.Follow("header nav a", "Prices");
        Assert.StartsWith("Hourly ch price", await tab.Text("#hourly h2"), StringComparison.Ordinal);
        await tab.Back();
        await tab.Back();
        Assert.EndsWith("at ip prices", await tab.Text("#losers h2"), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task Downloads_are_the_reports_files_and_real_images()
    {
        await using var tab = await site.Open("/");
        var folder = site.Box.At("downloads");
        foreach (
            var (button, file) in new[]
            {
                ("CSV", "average_costs.csv"),
                ("Markdown", "average_costs.md"),
                ("LaTeX", "average_costs.tex"),
            }
        )
            Assert.Equal(
                await File.ReadAllBytesAsync(Path.Combine(site.Box.Out, file)),
                await tab.Download("average-costs", button, folder, file)
            );
        Assert.Equal(
            "PK"u8.ToArray(),
            (await tab.Download("average-costs", "xlsx", folder, "average_costs.xlsx"))[..2]
        );
        Assert.Contains(
            "total cost (EUR per day)",
            Encoding.UTF8.GetString(await tab.Download("ranges", "SVG", folder, "ranges.svg")),
            StringComparison.Ordinal
        );
        Assert.Equal("PNG"u8.ToArray(), (await tab.Download("price-map", "PNG", folder, "price-map.png"))[1..4]);
    }

    [BrowserFact]
    public async Task A_sweep_plots_sweep_csv_and_two_runs_are_compared()
    {
        await using var tab = await site.Open("/sweeps?result=generation");
        var means = site
            .Box.Table("sweep")
            .Where(row => row["design"] == "nodal")
            .GroupBy(row => row["market.security_margin"])
            .Select(days => days.Average(row => row.Number("market_eur")));
        Assert.Equal(means, await tab.Series("sweep", "nodal"), (a, b) => Math.Abs(a - b) < 1e-5);
        await tab.Follow("#points a", "0.5");
        await tab.Follow("header nav a", "Runs");
        Assert.Equal(
            [
                ["market.security_margin", "0", "0.5"],
            ],
            await tab.Rows("changes")
        );
        Assert.Equal(means.Last() - means.First(), (await tab.Series("effect", "nodal"))[0], 4);
    }

    [BrowserFact]
    public async Task A_bad_address_says_what_is_wrong()
    {
        await using var tab = await site.Open("/map?design=de9&hour=noon&days=1999-01-01");
        var warnings = await tab.Text(".warning");
        Assert.All(["design \"de9\"", "hour \"noon\"", "days \"1999-01-01\""], part =>
            Assert.Contains(part, warnings, StringComparison.Ordinal)
        );
        Assert.NotEmpty(await tab.Texts("#map .main-svg"));
        await tab.Go("/?run=gone");
        Assert.Equal("No such run", await tab.Text("h1"));
        await tab.Go("/nowhere");
        Assert.Equal("No such page", await tab.Text("h1"));
    }

    [BrowserFact]
    public async Task A_run_appears_by_itself_and_a_damaged_or_partial_one_is_explained()
    {
        using var box = AwkwardGrid.In(new());
        using var server = new Served(box);
        await using var tab = await Tab.Open(site.Browser, server, "/");
        Assert.Contains("gridclear run", await tab.Text("pre"), StringComparison.Ordinal);
        Assert.False(Directory.Exists(box.Artifacts));

        box.Run().Succeeded();
        await tab.Until("document.querySelector('#price-map .main-svg')");

        var run = box.LastRun;
        await File.WriteAllTextAsync(
            Path.Combine(run.Pricing(run.Entry(run.Days[0], "nodal"), PricingRule.Ip).Folder, "prices.parquet"),
            "broken"
        );
        await tab.Go("/?theme=dark");
        Assert.Contains("prices.parquet is damaged", await tab.Text("#price-map .failure"), StringComparison.Ordinal);
        Assert.NotEmpty(await tab.Texts("#ranges .main-svg"));

        (run.Index with { Entries = run.Index.Entries[1..] }).Write(box.Store);
        await tab.Until("document.querySelector('.warning')?.textContent.includes('compared on 1 of 2 days')");
    }

    [Fact]
    public async Task Only_pages_and_assets_are_served_and_only_to_the_own_host()
    {
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = new(site.Server.Url),
        };
        async Task<HttpStatusCode> Status(string path) => (await client.GetAsync(path)).StatusCode;
        Assert.Equal(HttpStatusCode.OK, await Status("/dashboard.css"));
        foreach (
            var path in new[]
            {
                "/nowhere",
                "/gridclear-dashboard.dll",
                "/..%2fgridclear-dashboard.dll",
                $"/runs/{site.Box.RunJson["id"]}.json",
            }
        )
            Assert.Equal(HttpStatusCode.NotFound, await Status(path));
        client.DefaultRequestHeaders.Host = "elsewhere.example";
        Assert.Equal(HttpStatusCode.BadRequest, await Status("/"));
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        Ran Started(params string[] arguments) => Sandbox.Finish(Served.Start(site.Server.Home, arguments));
        Started("--urls", "5000").Said(2, "--urls cannot be \"5000\"");
        Started("--urls", site.Server.Url).Said(2, "cannot listen on");
        Started("--artifacts", Path.Combine(site.Box.Out, "costs.csv")).Said(2, "is no folder");
    }
}
