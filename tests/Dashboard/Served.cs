using System.Diagnostics;
using System.Text.RegularExpressions;

namespace GridClear.Tests.Dashboard;

/// <summary>The built dashboard as a process of its own, on a free port and with an empty home folder.</summary>
internal sealed class Served : IDisposable
{
    private readonly Process process;

    public Served(Sandbox box)
    {
        Home = Directory.CreateDirectory(box.At("home")).FullName;
        process = Start(Home, "--artifacts", box.Artifacts, "--urls", "http://127.0.0.1:0");
        var errors = process.StandardError.ReadToEndAsync();
        Url = Regex
            .Match(
                process.StandardOutput.ReadLine()
                    ?? throw new InvalidOperationException(errors.GetAwaiter().GetResult()),
                @"http://\S+"
            )
            .Value;
    }

    public string Url { get; }

    public string Home { get; }

    public static string Program =>
        Path.Combine(
            Places.Checkout,
            "build",
            "bin",
            "GridClear.Dashboard",
            new DirectoryInfo(AppContext.BaseDirectory).Name,
            "gridclear-dashboard.dll"
        );

    public static Process Start(string home, params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Program, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = home,
                Environment = { ["HOME"] = home },
            }
        )!;

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
