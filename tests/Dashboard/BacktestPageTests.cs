using PuppeteerSharp;

namespace GridClear.Tests.Dashboard;

/// <summary>One browser and one dashboard, on a backtest with redispatch, one without, and the newest run, which has none.</summary>
public sealed class BacktestSite : IAsyncLifetime
{
    public string Redispatched { get; private set; }

    public string MarketOnly { get; private set; }

    private Sandbox Box { get; } = new();

    private Served Server { get; set; }

    private IBrowser Browser { get; set; }

    public async Task InitializeAsync()
    {
        if (Chromium.WhyNone is not null)
            return;
        ObservedMarkets.TwoAreasInThreeMonths(Box).BacktestWithRedispatch().Succeeded();
        Redispatched = Box.LastRun.Index.Id;
        Box.Backtest("report.price_cap=10").Succeeded();
        MarketOnly = Box.LastRun.Index.Id;
        Box.Command(Box.Arguments("run", Places.Textbook("north-south"))).Succeeded();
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

public sealed class BacktestPageTests(BacktestSite site) : IClassFixture<BacktestSite>
{
    [BrowserFact]
    public async Task The_newest_backtest_shows_uncapped_prices_and_leaves_holes_out()
    {
        await using var tab = await site.Open("/backtest");
        await Says(tab, "h1", "Backtest · DE");
        Assert.Empty(await tab.Text(".failure"));
        Assert.Equal("4.00 EUR/MWh\n0.989\n10.00 EUR/MWh\n0 h\n3 h", await tab.Text(".tile strong"));
        await Plots(tab, "over-time", "model (ip)", 0, 0, 0, 30);
        await Says(tab, "#over-time", "skips 56 days", "breaks where no price is known", "2025-01-01 to 2025-03-01");
        await Plots(tab, "duration", "observed", 36, 36, 4, 4, -2, -2);
        await Plots(tab, "scatter", "hour", 0, 0, 30);
        await Plots(tab, "by-hour", "mean absolute error", 4);
        var months = await tab.Rows("month-errors");
        Assert.Equal(["3.00", "", "6.00"], months.Select(row => row[3]));
        await Plots(tab, "generation", "model", 1.11);
        await Says(tab, "#redispatch", "--redispatch");

        await tab.ClickPoint("scatter", "2025-03-01");
        Assert.Equal("6.00 EUR/MWh", (await tab.Texts(".tile strong"))[0]);
        await tab.Go("/backtest?days=2025-02-01&area=");
        await Says(tab, "#scatter", "No price was observed on these days");
        await tab.Follow("#errors a", "FR");
        await Plots(tab, "over-time", "model (ip)", 30);
    }

    [BrowserFact]
    public async Task Redispatch_is_shown_by_month_and_says_that_it_is_scaled()
    {
        await using var tab = await site.Open($"/backtest?run={site.Redispatched}&theme=dark");
        await Plots(tab, "redispatch", "model", 4.805, 4.2, 6.82);
        await Plots(tab, "redispatch", "observed", 10, 8, 12);
        await Says(tab, "#redispatch", "scaled to their whole month", "a ratio of 0.53", "correlation is 0.95");
        await tab.Go("/backtest?run=north-south");
        await Says(
            tab,
            "main",
            "No backtest of this run",
            "observed_prices.csv",
            "gridclear backtest STUDY --artifacts"
        );
    }

    [BrowserFact]
    public async Task No_page_breaks_or_shows_a_total_for_a_run_without_redispatch()
    {
        await using var tab = await site.Open("/data");
        var routes = await tab.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('header nav a')].map(tab => tab.pathname)"
        );
        Assert.Contains("/who-pays", routes);
        foreach (var route in routes)
        {
            await tab.Go($"{route}?run={site.MarketOnly}");
            Assert.Equal((route, ""), (route, await tab.Text(".failure")));
            Assert.DoesNotMatch("(?i)total|cannot be shown|NaN", await tab.Text("h1, h2, th, td, .tile, .figure"));
        }
        await tab.Go($"/?run={site.MarketOnly}");
        await Says(tab, ".tile", "Market cost, without redispatch", "3,150 EUR");
        await tab.Follow("header nav a", "Costs");
        await Says(tab, ".lead", "no total cost", "gridclear run");
        await tab.Go($"/runs?run={site.Redispatched}&against={site.MarketOnly}");
        await Says(tab, "#effect", "the results are not compared");
        await Says(tab, "#changes", "left out");
    }

    private static async Task Plots(Tab tab, string card, string series, params double[] values) =>
        Assert.Equal(values, await tab.Series(card, series));

    private static async Task Says(Tab tab, string selector, params string[] parts)
    {
        var text = await tab.Text(selector);
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));
    }
}
