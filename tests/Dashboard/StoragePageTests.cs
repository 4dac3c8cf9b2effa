using PuppeteerSharp;

namespace GridClear.Tests.Dashboard;

/// <summary>One browser and one dashboard, on a day of quarter-hours and on <see cref="StorageGrid"/>, which is the newest run.</summary>
public sealed class StorageSite : IAsyncLifetime
{
    private Sandbox Box { get; } = new();

    private Served Server { get; set; }

    private IBrowser Browser { get; set; }

    public async Task InitializeAsync()
    {
        if (Chromium.WhyNone is not null)
            return;
        using (var quarters = QuarterHours(new()))
            Box.Command(
                    Box.Arguments(
                        "run",
                        quarters.At("input", "quarters.toml"),
                        "market.designs=nodal",
                        "market.pricing=ip"
                    )
                )
                .Succeeded();
        StorageGrid.In(Box).Run("period.days_per_problem=1").Succeeded();
        Box.Run().Succeeded();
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

    // Fuel is cheap until noon and dear after it, so the storage charges and then discharges.
    private static Sandbox QuarterHours(Sandbox input)
    {
        static string Series(string column, string morning, string afternoon) =>
            $"time,{column}\n"
            + string.Concat(
                Enumerable
                    .Range(0, 96)
                    .Select(t =>
                        $"{new LocalTime(new DateTime(2025, 10, 1).AddMinutes(15 * t))},{(t < 48 ? morning : afternoon)}\n"
                    )
            );
        return input
            .Write("quarters.toml", "[input]\npath = \".\"\n")
            .Write("nodes.csv", "node\nA\nB\n")
            .Write("lines.csv", "line,from,to,x_pu,limit_mw,shift_range_deg\nA-B,A,B,0.1,500,10\n")
            .Write(
                "units.csv",
                "unit,node,p_min_mw,p_max_mw,marginal_cost,fuel_price,heat_rate,min_profile,must_run,ramp_up_mw_h,start_mw,stop_cost,initial_h,initial_mw\n"
                    + "plant,A,10,200,5,gas,2,heat,1,400,50,70,3,100\n"
            )
            .Write("cost_steps.csv", "unit,above_mw,extra_cost\nplant,150,7\n")
            .Write("storage.csv", "storage,node,discharge_mw,charge_mw,energy_mwh\ncell,B,10,10,120\n")
            .Write("fuel_prices.csv", Series("gas", "10", "20"))
            .Write("availability.csv", Series("heat", "0.1", "0.2"))
            .Write("demand.csv", Series("B", "100", "100"));
    }
}

public sealed class StoragePageTests(StorageSite site) : IClassFixture<StorageSite>
{
    [BrowserFact]
    public async Task Every_page_draws_for_uneven_periods_and_problems_of_several_days()
    {
        await using var tab = await site.Open("/");
        Assert.Contains("average of 3 days", await tab.Text(".tile"), StringComparison.Ordinal);
        foreach (var route in new[] { "/prices", "/zones", "/zones?zone=south", "/uplift", "/who-pays", "/costs" })
        {
            await tab.Go(route);
            Assert.Equal((route, ""), (route, await tab.Text(".failure, .warning, main b:not(details *)")));
            Assert.NotEmpty(await tab.Texts(".card:first-child .main-svg"));
        }
        await tab.Go("/costs?design=nodal");
        await Plots(tab, "by-day", "generation", 21_744, 21_744);

        await tab.Go("/runs");
        Assert.Contains("On the 3 days", await tab.Text("#effect"), StringComparison.Ordinal);
        await Plots(tab, "effect", "nodal", 0);
    }

    [BrowserFact]
    public async Task A_day_opens_its_whole_problem_with_charging_bids_and_levels()
    {
        await using var tab = await site.Open("/days?day=2025-01-07&design=nodal");
        Assert.Equal(("2025-01-06 to 2025-01-07", ""), (await tab.Text("h1"), await tab.Text(".failure, .warning")));
        await Plots(tab, "market", "battery, charging", -10, 0, -10, 0);
        await Plots(tab, "market", "battery", 0, 24, 0, 24);
        await Plots(tab, "market", "demand bid, buying", -20, -20, -20, -20);
        await Plots(tab, "levels", "battery", 144, 0, 144, 0);
        Assert.Contains("lengths differ", await tab.Text("#market .xtitle"), StringComparison.Ordinal);
        Assert.Equal(["N-S", "N", "S", "80", "12", "0", "80"], (await tab.Rows("lines")).Single());

        await tab.Follow("#storages a", StorageGrid.Battery);
        Assert.Equal($"Storage {StorageGrid.Battery}", await tab.Text("h1"));
        await Plots(tab, "storage-price", "price", 10, 50, 10, 50);
        Assert.Equal(["ip", "5,256", "0", "0", "0"], (await tab.Rows("unit-uplift"))[0]);
    }

    [BrowserFact]
    public async Task A_node_leads_to_its_storage_and_on_to_a_period_on_the_map()
    {
        await using var tab = await site.Open("/zones?node=S&design=national");
        await tab.Follow("#units a", StorageGrid.Battery);
        Assert.Equal("", await tab.Text(".failure, .warning, main b:not(details *)"));
        await Plots(tab, "storage-power", "market, net", 0, 0, 0, 0, 0, 0);
        await Plots(tab, "storage-level", "level", 144, 0, 144, 0, 144, 0);
        Assert.Equal(["final", "180.0", "144.0", "0.0", "1.00"], (await tab.Rows("storage-use"))[1]);

        // The evening of the first problem's second day.
        await tab.Follow("#hours a", "2025-01-07 18:00");
        Assert.Equal("2025-01-07 18:00", await tab.Text(".slider output"));
        Assert.Equal(["N-S", "N", "S", "80", "6", "6", "150"], (await tab.Rows("congested")).Single());
        await tab.Follow("#congested a", "N-S");
        await Plots(tab, "detail", "limit", 100, 80, 100, 80, 100, 80);
    }

    [BrowserFact]
    public async Task Quarter_hours_are_named_and_charging_has_a_stack_of_its_own()
    {
        await using var tab = await site.Open("/days?run=quarters");
        Assert.StartsWith("Quarter-hourly ip price", await tab.Text("#prices h2"), StringComparison.Ordinal);
        Assert.Equal(["00:00", "06:00", "12:00", "18:00"], await tab.Texts("#market .xtick"));
        Assert.Equal(
            ["storage: stack", "storage, charging: below"],
            await tab.Page.EvaluateExpressionAsync<string[]>(
                "document.querySelector('#market .js-plotly-plot').data.filter(t => t.name.startsWith('storage')).map(t => `${t.name}: ${t.stackgroup}`)"
            )
        );
        await tab.Go("/map?run=quarters&hour=2025-10-01T12:15&line=A-B");
        Assert.Equal(
            ("2025-10-01 12:15", ""),
            (await tab.Text(".slider output"), await tab.Text(".failure, .warning"))
        );
        Assert.All(await tab.Series("shift", "nodal"), degrees => Assert.InRange(degrees, -10, 10));
    }

    [BrowserFact]
    public async Task A_unit_shows_its_properties_and_the_data_page_lists_the_new_tables()
    {
        await using var tab = await site.Open("/data?run=quarters&table=cost_steps");
        await tab.Follow("#input a", "plant");
        var tiles = await tab.Text(".tile");
        Assert.All(
            [
                "plus 2 times the fuel price gas",
                "70 EUR a stop",
                "400 MW/h",
                "start50 MW",
                "Floorheat",
                "Must run",
                "on for 3 h at 100 MW",
            ],
            part => Assert.Contains(part, tiles, StringComparison.Ordinal)
        );
        Assert.Equal([25, 45], (await tab.Series("unit-price", "marginal cost")).Distinct());
        Assert.Equal([20, 40], (await tab.Series("unit-output", "least")).Distinct());
        Assert.Equal(["150.0", "7.00"], (await tab.Rows("cost-steps")).Single());

        await tab.Go("/data?run=quarters&table=storage");
        await tab.Follow("#input a", "cell");
        Assert.Equal("Storage cell", await tab.Text("h1"));
    }

    private static async Task Plots(Tab tab, string card, string series, params double[] expected) =>
        Assert.Equal(expected, await tab.Series(card, series), (a, b) => Math.Abs(a - b) < 1e-4);
}
