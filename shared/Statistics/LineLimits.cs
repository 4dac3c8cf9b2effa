using GridClear.Shared.Domain;
using GridClear.Shared.Store;

namespace GridClear.Shared.Statistics;

/// <summary>What each line may carry in each period of one problem, after the security margin.</summary>
internal sealed class LineLimits(StoredRun run, DateOnly problem)
{
    private readonly double margin = run.SecurityMargin;

    // Most grids have no rating that varies, and need not pay for this.
    private MarketData Data => field ??= run.System.DataOf(problem);

    /// <summary>Two items for each of these lines: its limit forth, and its limit back.</summary>
    public static ByPeriod<double> Over(StoredRun run, IEnumerable<DateOnly> problems, IReadOnlyList<Line> lines) =>
        Series.Over(problems, problem =>
        {
            var limits = new LineLimits(run, problem);
            return ByPeriod.Create(2 * lines.Count, run.System.HorizonOf(problem).Count, (item, t) =>
                item % 2 == 0 ? limits.Forth(lines[item / 2], t) : limits.Back(lines[item / 2], t)
            );
        });

    public double Forth(Line line, int period) => Rated(line, line.UsableMw(margin), line.Profile, period);

    public double Back(Line line, int period) =>
        line.IsLink ? Rated(line, line.BackLimitMw, line.BackProfile, period) : Forth(line, period);

    private double Rated(Line line, double limitMw, string profile, int period) =>
        profile.Length == 0 || line.IsCoupler ? limitMw : Data.Rated(limitMw, profile, period);
}
