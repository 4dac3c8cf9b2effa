using PuppeteerSharp;

namespace GridClear.Tests.Dashboard;

internal static class Chromium
{
    private const string OnMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

    private static readonly string[] Commands = ["chromium", "google-chrome", "chromium-browser"];

    private static readonly string? Program = Environment.GetEnvironmentVariable("GRIDCLEAR_CHROMIUM")
        is { Length: > 0 } named
        ? named
        : Commands
            .SelectMany(command =>
                (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, command))
            )
            .Append(OnMac)
            .FirstOrDefault(File.Exists);

    public static string? WhyNone =>
        Program is null ? "no browser: install chromium, or name one in GRIDCLEAR_CHROMIUM" : null;

    // Containers seldom allow the sandbox, and the tests open only their own server.
    public static Task<IBrowser> Launch() =>
        Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Program,
                Args = ["--no-sandbox", "--disable-gpu"],
                Timeout = Tab.PatienceMs,
                DefaultViewport = new() { Width = 1366, Height = 900 },
            }
        );
}

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.WhyNone;
}
