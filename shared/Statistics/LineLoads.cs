using GridClear.Shared.Domain;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A flow in one direction, and the limit that holds for it after the security margin.</summary>
internal readonly record struct Load(double Mw, double LimitMw)
{
    public double Percent => Mw <= DesignResults.ToleranceMw ? 0 : 100 * Mw / LimitMw;

    public bool IsOver => Mw > LimitMw + DesignResults.ToleranceMw;

    public bool IsAtLimit => !IsOver && Mw >= LimitMw - DesignResults.ToleranceMw;

    /// <summary>The one that is nearer to its limit, or else the larger.</summary>
    public static Load Heavier(Load a, Load b) =>
        (a.LimitMw == b.LimitMw || a.Percent == b.Percent ? b.Mw > a.Mw : b.Percent > a.Percent) ? b : a;
}

/// <summary>How hard a line is used over some periods.</summary>
/// <param name="HoursAtLimit">With those in which it binds under an outage.</param>
/// <param name="HoursUnderOutage">Those in which it binds only under an outage, and its own flow is below its limit.</param>
internal sealed record LineUse(
    int Line,
    Load Heaviest,
    double PeakMw,
    double HoursAtLimit,
    double HoursOver,
    double HoursUnderOutage
)
{
    public LineUse And(LineUse other) =>
        new(
            Line,
            Load.Heavier(Heaviest, other.Heaviest),
            Math.Max(PeakMw, other.PeakMw),
            HoursAtLimit + other.HoursAtLimit,
            HoursOver + other.HoursOver,
            HoursUnderOutage + other.HoursUnderOutage
        );
}

/// <summary>One problem's flows against the limits of each period and direction.</summary>
internal sealed class LineLoads
{
    private readonly ImmutableArray<Line> lines;
    private readonly ImmutableArray<double> lengths;
    private readonly LineLimits limits;
    private readonly ByPeriod<double> flows;
    private readonly Dictionary<int, ImmutableArray<double>> backFlows;
    private readonly HashSet<(int Line, int Period)> underOutage = [];

    public LineLoads(StoredRun run, RunEntry entry, ScheduleStage stage)
    {
        lines = run.System.Grid.Lines;
        lengths = run.System.HorizonOf(entry.Date).Lengths;
        limits = new(run, entry.Date);
        flows = LineFlows.Physical(run, entry, stage);
        backFlows = LineFlows.ByLine(run, run.Schedule(entry, stage), ArtifactTables.BackFlows, lengths.Length);
        if (BindingOutages.In(run, entry, stage) is [_, ..] pairs)
        {
            // Only one of several identical circuits is stored.
            var twins = run
                .System.Grid.Twins()
                .SelectMany(circuits => circuits, (circuits, l) => (l, circuits))
                .ToDictionary();
            underOutage =
            [
                .. pairs.SelectMany(
                    pair => twins.GetValueOrDefault(pair.Line, [pair.Line]),
                    (pair, l) => (l, pair.Period)
                ),
            ];
        }
    }

    public ImmutableArray<LineUse> Uses() => [.. Indices(lines.Length).Select(l => Use(l, 0, lengths.Length))];

    public ImmutableArray<LineUse> UsesAt(int period) =>
        [.. Indices(lines.Length).Select(l => Use(l, period, period + 1))];

    private LineUse Use(int l, int first, int end)
    {
        var back = backFlows.GetValueOrDefault(l);
        var heaviest = default(Load);
        var peak = 0.0;
        var atLimit = 0.0;
        var over = 0.0;
        var onlyUnderOutage = 0.0;
        for (var t = first; t < end; t++)
        {
            var load = LoadOn(lines[l], t, flows[l, t], back.IsDefault ? Math.Max(0, -flows[l, t]) : back[t]);
            heaviest = t == first ? load : Load.Heavier(heaviest, load);
            peak = Math.Max(peak, load.Mw);
            if (load.IsOver)
                over += lengths[t];
            else if (load.IsAtLimit)
                atLimit += lengths[t];
            else if (underOutage.Contains((l, t)))
                onlyUnderOutage += lengths[t];
        }
        return new(l, heaviest, peak, atLimit + onlyUnderOutage, over, onlyUnderOutage);
    }

    private Load LoadOn(Line line, int t, double netMw, double backMw)
    {
        if (!line.IsLink)
            return new(Math.Abs(netMw), limits.Forth(line, t));
        var forth = new Load(netMw + backMw, limits.Forth(line, t));
        var back = new Load(backMw, limits.Back(line, t));
        // An idle one-way link is not congested, although it rests on its limit of zero.
        return Math.Max(forth.Mw, back.Mw) <= DesignResults.ToleranceMw
            ? new(0, Math.Max(forth.LimitMw, back.LimitMw))
            : Load.Heavier(forth, back);
    }
}
