using PuppeteerSharp;

namespace GridClear.Tests.Dashboard;

/// <summary>One browser and one dashboard, on a run without areas, a sweep, and <see cref="TwoAreas.WithOutages"/>, which is the newest run.</summary>
public sealed class AreaSite : IAsyncLifetime
{
    private Sandbox Box { get; } = new();

    private Served Server { get; set; }

    private IBrowser Browser { get; set; }

    public async Task InitializeAsync()
    {
        if (Chromium.WhyNone is not null)
            return;
        const string Designs = "market.designs=national,split,nodal";
        Box.Command(Box.Arguments("run", Places.Textbook("north-south"))).Succeeded();
        TwoAreas.WithOutages(Box);
        Box.Command([.. Box.Arguments("sweep", Box.Input, Designs), "--vary", "market.security_margin=0.1,0.5"])
            .Succeeded();
        Box.Run(Designs).Succeeded();
        Server = new(Box);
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

public sealed class AreaPageTests(AreaSite site) : IClassFixture<AreaSite>
{
    [BrowserFact]
    public async Task The_area_stays_chosen_from_page_to_page_and_narrows_each()
    {
        await using var tab = await site.Open("/who-pays");
        await tab.Follow("#area-gains a", "FR");
        async Task Visit(string page)
        {
            await tab.Follow("header nav a", page);
            Assert.Equal((page, ""), (page, await tab.Text(".failure")));
            Assert.Contains("area=FR", tab.Page.Url, StringComparison.Ordinal);
        }

        await Visit("Overview");
        Assert.EndsWith("· FR", await tab.Text("h1"), StringComparison.Ordinal);
        Assert.EndsWith("(all areas together)", await tab.Text("#ranges h2"), StringComparison.Ordinal);
        Assert.Single(await tab.Series("price-map", "nodes"));
        await Visit("Costs");
        await Plots(tab, "by-design", "generation", 2250, 2250, 7650);
        await Visit("Prices");
        await Plots(tab, "hourly", "national", 30);
        await Visit("Map");
        Assert.Empty(await tab.Rows("congested"));
        Assert.Empty(await tab.Rows("outages"));
        await Visit("Zones");
        Assert.Equal(["FR"], (await tab.Rows("zones")).Select(row => row[0]));
        await Visit("Uplift");
        Assert.Equal(["0", "750"], (await tab.Rows("fuels")).Select(row => row[2]).Distinct().Order());
        await Visit("Days");
        await Plots(tab, "market", "demand", 200);
        await Visit("Sweeps");
        await Plots(tab, "sweep", "nodal", 5400, 3000);
        await Visit("Data");
        Assert.Equal(["F"], (await tab.Rows("input")).Select(row => row[0]));
        await Visit("Runs");
        Assert.Contains(
            ["net export", "MWh per day", "national", "-50.00", "-100.00", "-50.00"],
            await tab.Rows("effects")
        );
    }

    [BrowserFact]
    public async Task Who_pays_shows_who_gains_abroad()
    {
        await using var tab = await site.Open("/who-pays");
        await Plots(tab, "area-welfare", "nodal", -300, 3900);
        await Plots(tab, "area-bills", "nodal", 300, -3900);
        await Plots(tab, "area-rents", "nodal", 4500, -1500);
        await Plots(tab, "area-redispatch", "nodal", -3600, -5400);

        await tab.Go("/who-pays?area=PL");
        Assert.Contains("Showing all areas.", await tab.Text(".warning"), StringComparison.Ordinal);
        await tab.Go("/who-pays?area=DE&run=north-south");
        Assert.Contains("This run has no areas.", await tab.Text(".warning"), StringComparison.Ordinal);
        Assert.Empty(await tab.Texts("#area-welfare, [data-picker=area]"));
    }

    [BrowserFact]
    public async Task The_map_shows_net_positions_borders_and_lines_that_bind_under_an_outage()
    {
        await using var tab = await site.Open("/map?design=nodal&versus=national");
        Assert.Equal(["DE-80 MW", "FR+80 MW"], await tab.Texts("#map .annotation-text"));
        Assert.Equal(["DE+100 MW", "FR-100 MW"], await tab.Texts("#map-beside .annotation-text"));
        Assert.Equal(["FR", "DE", "80", "1", "100"], Assert.Single(await tab.Rows("area-borders")));
        Assert.Contains("at the limit after an outage", await tab.Texts("#map .legendtext"));
        Assert.Equal(["one", "N", "S", "200", "1", "1", "0", "100"], (await tab.Rows("congested"))[0]);
        Assert.Equal(
            ["nodal", "market", "two", "N to S", "DE", "one", "N to S", "1", "200"],
            Assert.Single(await tab.Rows("outages"))
        );

        await tab.ClickPoint("trade", "F");
        Assert.Contains(
            "net export of FR in the market is +80 MW",
            await tab.Text("#map .note"),
            StringComparison.Ordinal
        );
    }

    private static async Task Plots(Tab tab, string card, string series, params double[] values) =>
        Assert.Equal(values, (await tab.Series(card, series)).Select(value => Math.Round(value, 2)));
}
