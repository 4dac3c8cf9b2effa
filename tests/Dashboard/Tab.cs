using System.Collections.Concurrent;
using PuppeteerSharp;

namespace GridClear.Tests.Dashboard;

/// <summary>A visitor's tab. It fails at its end if the console showed an error, or another host was asked for anything.</summary>
internal sealed class Tab(IPage page, string origin) : IAsyncDisposable
{
    public const int PatienceMs = 120_000;

    private const string IsDrawn = """
        (document.querySelector('.shell')?.getAttribute('aria-busy') === 'false'
            && '/' + document.querySelector('.shell').dataset.address === location.pathname + location.search
            && [...document.querySelectorAll('.figure')].every(figure => figure.querySelector('.main-svg')))
        """;

    private readonly ConcurrentQueue<string> faults = new();

    public IPage Page => page;

    public static async Task<Tab> Open(IBrowser browser, Served server, string address)
    {
        var page = await browser.NewPageAsync();
        var tab = new Tab(page, server.Url);
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMs;
        tab.Watch();
        await page.GoToAsync(server.Url + address);
        await tab.Until("true");
        return tab;
    }

    /// <summary>Waits until the page is drawn and the condition holds, in which <c>query</c> is the address's.</summary>
    public async Task Until(string condition)
    {
        try
        {
            await page.WaitForFunctionAsync(
                $"() => {{ const query = new URLSearchParams(location.search); return {IsDrawn} && ({condition}); }}",
                new WaitForFunctionOptions { PollingInterval = 50 }
            );
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"never {condition} at {page.Url}:\n{await Text("body")}\n{string.Join('\n', faults)}");
        }
    }

    public Task Go(string address) =>
        Moving(() => page.EvaluateFunctionAsync("address => Blazor.navigateTo(address)", address));

    public Task Back() => Moving(() => page.EvaluateExpressionAsync("history.back()"));

    public Task Follow(string selector, string text) => Moving(() => Click(selector, text));

    public async Task Click(string selector, string text)
    {
        var element = await page.WaitForFunctionAsync(
            "(selector, text) => [...document.querySelectorAll(selector)].find(element => element.textContent.trim() === text)",
            new WaitForFunctionOptions { PollingInterval = 50 },
            selector,
            text
        );
        await element.EvaluateFunctionAsync("element => element.click()");
    }

    /// <summary>Clicks with the mouse on the point of a card's figure whose tooltip starts so.</summary>
    public async Task ClickPoint(string card, string tip)
    {
        var at = await page.EvaluateFunctionAsync<decimal[]>(
            """
            (card, tip) => {
                const plot = document.querySelector(`#${card} .js-plotly-plot`);
                plot.scrollIntoView({ block: 'center', behavior: 'instant' });
                const trace = plot.data.find(trace => trace.hovertext?.some(text => text.startsWith(tip)));
                const i = trace.hovertext.findIndex(text => text.startsWith(tip));
                const { xaxis, yaxis } = plot._fullLayout, box = plot.getBoundingClientRect();
                return [box.left + xaxis._offset + xaxis.d2p(trace.x[i]), box.top + yaxis._offset + yaxis.d2p(trace.y[i])];
            }
            """,
            card,
            tip
        );
        await page.Mouse.MoveAsync(at[0], at[1]);
        await page.WaitForSelectorAsync($"#{card} .hovertext");
        await Moving(() => page.Mouse.ClickAsync(at[0], at[1]));
    }

    /// <summary>Clicks a card's download, and gives the bytes that the browser saved.</summary>
    public async Task<byte[]> Download(string card, string button, string folder, string file)
    {
        await page.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = folder });
        await Click($"#{card} .downloads button", button);
        var saved = new FileInfo(Path.Combine(folder, file));
        using var patience = new CancellationTokenSource(PatienceMs);
        for (; !saved.Exists || saved.Length == 0; saved.Refresh())
            await Task.Delay(50, patience.Token);
        return await File.ReadAllBytesAsync(saved.FullName);
    }

    public Task<string[]> Texts(string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent.trim())",
            selector
        );

    public async Task<string> Text(string selector) => string.Join('\n', await Texts(selector));

    public Task<string[][]> Rows(string card) =>
        page.EvaluateFunctionAsync<string[][]>(
            "card => [...document.querySelectorAll(`#${card} tbody tr`)].map(row => [...row.cells].map(cell => cell.textContent.trim()))",
            card
        );

    /// <summary>The values that a figure's series plots.</summary>
    public Task<double[]> Series(string card, string name) =>
        page.EvaluateFunctionAsync<double[]>(
            "(card, name) => document.querySelector(`#${card} .js-plotly-plot`).data.find(trace => trace.name === name).y",
            card,
            name
        );

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        Assert.True(faults.IsEmpty, string.Join('\n', faults));
    }

    private async Task Moving(Func<Task> move)
    {
        await page.EvaluateExpressionAsync("window.cameFrom = location.href");
        await move();
        await Until("location.href !== window.cameFrom");
    }

    private void Watch()
    {
        page.PageError += (_, failure) => faults.Enqueue(failure.Message);
        page.Console += (_, line) =>
        {
            if (line.Message.Type == ConsoleType.Error)
                faults.Enqueue(line.Message.Text);
        };
        page.Request += (_, sent) =>
        {
            if (
                sent.Request.Url.StartsWith("http", StringComparison.Ordinal)
                && !sent.Request.Url.StartsWith(origin + "/", StringComparison.Ordinal)
            )
                faults.Enqueue($"asked for {sent.Request.Url}");
        };
    }
}
