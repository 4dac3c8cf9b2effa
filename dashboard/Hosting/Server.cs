using System.Net.Sockets;
using GridClear.Dashboard.Components;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using MudBlazor.Services;

namespace GridClear.Dashboard.Hosting;

internal static class Server
{
    // The browser itself refuses whatever would come from another host. Plotly and MudBlazor set styles inline.
    private const string OwnContentOnly =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'";

    public static async Task<int> Run(string artifacts, string urls)
    {
        if (artifacts.Length == 0 || File.Exists(artifacts))
            return Refuse($"--artifacts {artifacts.Quoted()} is no folder. Give the folder that gridclear run writes.");
        var addresses = urls.Split(';', StringSplitOptions.TrimEntries);
        if (addresses.FirstOrDefault(address => !IsAddress(address)) is { } unusable)
            return Refuse($"--urls cannot be {unusable.Quoted()}. Give an address such as http://127.0.0.1:5000.");
        // The web server listens everywhere when given any name but localhost, though Uri takes "loopback" for local.
        var isLocal = addresses.All(address =>
            Uri.TryCreate(address, UriKind.Absolute, out var uri)
            && uri.IsLoopback
            && !address.Contains("loopback", StringComparison.OrdinalIgnoreCase)
        );
        await using var app = Build(new(new(Path.GetFullPath(artifacts))), addresses, isLocal);
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException or InvalidOperationException)
        {
            return Refuse(
                $"cannot listen on {urls} ({failure.Message.TrimEnd('.')}). Choose another address, as in --urls http://127.0.0.1:5001."
            );
        }
        if (!isLocal)
            Console.Error.WriteLine(
                "warning: the dashboard has no login. Whoever reaches this address sees every run and its input."
            );
        Console.WriteLine($"Serving {artifacts} at {string.Join(" and ", app.Urls)} until you press Ctrl+C.");
        await app.WaitForShutdownAsync();
        return 0;
    }

    public static int Refuse(string message)
    {
        Console.Error.WriteLine($"error: {message.Printable()}");
        return 2;
    }

    private static bool IsAddress(string address) =>
        Uri.TryCreate(address.Replace("://*", "://0.0.0.0", StringComparison.Ordinal), UriKind.Absolute, out var uri)
        && uri is { Scheme: "http", PathAndQuery: "/", UserInfo: "", Fragment: "" };

    private static WebApplication Build(Catalog catalog, string[] addresses, bool isLocal)
    {
        // An empty builder reads no settings from files or the environment, which could open another address.
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "gridclear-dashboard" }
        );
        builder.WebHost.UseKestrelCore().UseUrls(addresses).UseStaticWebAssets();
        builder
            .Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.None);
        builder.Services.AddRouting().AddMudServices().AddSingleton(catalog).AddHostedService<Watcher>();
        builder
            .Services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 4);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        builder.Services.Configure<KeyManagementOptions>(keys =>
            (keys.XmlRepository, keys.XmlEncryptor) = (new KeysInMemory(), new NullXmlEncryptor())
        );

        var app = builder.Build();
        app.Use((context, next) => Guard(context, next, isLocal));
        app.UseStaticFiles(
            new StaticFileOptions
            {
                OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
            }
        );
        app.UseRouting().UseAntiforgery();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(mode => mode.DisableWebSocketCompression = true);
        return app;
    }

    // A foreign page may point a name of its own at 127.0.0.1, or open a socket to it. Neither gets an answer.
    private static Task Guard(HttpContext context, RequestDelegate next, bool isLocal)
    {
        var (request, origin) = (context.Request, context.Request.Headers.Origin.ToString());
        static bool IsOwn(string address) => Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.IsLoopback;
        if (isLocal && !(IsOwn($"http://{request.Host}") && (origin.Length == 0 || IsOwn(origin))))
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return context.Response.WriteAsync("The dashboard listens on loopback. Open it as localhost or 127.0.0.1.");
        }
        context.Response.Headers.ContentSecurityPolicy = OwnContentOnly;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return next(context);
    }
}
