using System.Diagnostics;
using GridClear.Shared.Tables;
using Spectre.Console;

namespace GridClear.Pipeline.Commands;

internal static class ExitCode
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2,
        Stopped = 130;
}

/// <summary>Results go to <paramref name="Out"/>; progress, warnings and errors to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    private const int MostFaults = 200;
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(3);

    public void Say(string message) => Error.WriteLine(message.Printable());

    public void Warn(Fault note) => Say($"warning: {note}");

    public int Fail(int exitCode, params IReadOnlyList<Fault> faults)
    {
        foreach (var fault in faults.Take(MostFaults))
            Say($"error: {fault}");
        if (faults.Count > MostFaults)
            Say($"error: and {Words.Count(faults.Count - MostFaults, "more fault")}. Mend those above first.");
        return exitCode;
    }

    /// <summary>Shows a bar with the time left, or plain lines where there is no terminal.</summary>
    /// <param name="work">Reports each step, and whether it was cached: such a step says nothing of the time left.</param>
    public Task<T> Track<T>(string what, int steps, Func<Action<bool>, Task<T>> work)
    {
        var (clock, gate, done, worked, lastLine) = (Stopwatch.StartNew(), new Lock(), 0, 0, TimeSpan.Zero);
        Action<bool> Advancing(Action<string> show) =>
            wasCached =>
            {
                lock (gate)
                {
                    (done, worked) = (done + 1, wasCached ? worked : worked + 1);
                    show(
                        done == steps ? "done"
                        : worked == 0 ? "cached so far"
                        : $"about {Duration(clock.Elapsed * (steps - done) / worked)} left"
                    );
                }
            };
        if (IsInteractive)
            return AnsiConsole
                .Create(new() { Out = new AnsiConsoleOutput(Error), Interactive = InteractionSupport.Yes })
                .Progress()
                .AutoClear(true)
                .Columns(
                    new SpinnerColumn(),
                    new ProgressBarColumn(),
                    new PercentageColumn(),
                    new TaskDescriptionColumn()
                )
                .StartAsync(context =>
                {
                    var name = Markup.Escape(what.Printable());
                    var bar = context.AddTask(name, maxValue: steps);
                    return work(Advancing(left => (bar.Value, bar.Description) = (done, $"{name}: {left}")));
                });
        return work(
            Advancing(left =>
            {
                if (clock.Elapsed - lastLine < BetweenLines)
                    return;
                lastLine = clock.Elapsed;
                Say($"{what}: {done.Digits()} of {steps.Digits()} steps, {left}");
            })
        );
    }

    /// <summary>Gives the cursor back, for a process that ends while its bar is still drawn.</summary>
    public void AbandonBar()
    {
        if (IsInteractive)
            Error.WriteLine("\e[?25h");
    }

    public static string Duration(TimeSpan span) =>
        span.TotalSeconds < 90 ? $"{span.TotalSeconds.Rounded(span.TotalSeconds < 10 ? 1 : 0)} s"
        : span.TotalMinutes < 90 ? $"{span.TotalMinutes.Rounded(1)} min"
        : $"{span.TotalHours.Rounded(1)} h";
}
