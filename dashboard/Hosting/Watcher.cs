namespace GridClear.Dashboard.Hosting;

/// <summary>Looks for new runs. It polls, since the folder may not exist yet, or lie on a network drive.</summary>
internal sealed class Watcher(Catalog catalog) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        do catalog.Refresh();
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
