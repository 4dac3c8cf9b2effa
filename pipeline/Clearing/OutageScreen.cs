using GridClear.Pipeline.Physics;

namespace GridClear.Pipeline.Clearing;

/// <summary>A line after the loss of another, of whose flow it then takes a share.</summary>
internal readonly record struct LineAfterOutage(int Line, int Lost, double Factor)
{
    public double Flow(double[] flows) => flows[Line] + Factor * flows[Lost];
}

/// <summary>
/// Finds the pairs of a line and an outage that are loaded, and numbers them as rows after the lines' own. It passes
/// over the outages that could not fill a line even if the lost one carried the greatest flow. An instance serves one thread.
/// </summary>
internal sealed class OutageScreen(Outages outages, PowerFlow power)
{
    private readonly OutageFactors factors = outages.Factors;
    private readonly int lines = outages.Grid.Lines.Length;
    private readonly Dictionary<int, double[]> rows = [];

    /// <summary>How far a pair's row is exceeded, given how far its flow exceeds its limit. It must not be more than that.</summary>
    public delegate double RowExcess(LineAfterOutage pair, double flow, double limit);

    public double Rating => outages.Rating;

    public bool IsPair(int row) => row >= lines;

    public LineAfterOutage Pair(int row) =>
        new(row % lines, factors.Lost[row / lines - 1], FactorsOf(row % lines)[row / lines - 1]);

    /// <summary>Every pair that could bind before its line's own row does.</summary>
    public IEnumerable<int> AllRows() =>
        from line in factors.Monitored
        from k in Indices(factors.Lost.Length)
        where factors.Lost[k] != line && (FactorsOf(line)[k] != 0 || Rating < 1)
        select RowOf(line, k);

    /// <param name="limits">By line, before the outage rating.</param>
    public void AddLoaded(double[] flows, double[] limits, Loading loading, RowExcess? excessOf, List<Overload> loaded)
    {
        var lostFlows = new double[factors.Lost.Length];
        var greatest = 0.0;
        for (var k = 0; k < lostFlows.Length; k++)
        {
            lostFlows[k] = flows[factors.Lost[k]];
            greatest = Math.Max(greatest, Math.Abs(lostFlows[k]));
        }
        foreach (var line in factors.Monitored)
        {
            var limit = Rating * limits[line];
            if (double.IsInfinity(limit))
                continue;
            var least = loading.LeastExcess(limit);
            var worst = -1;
            bool CouldFill(double factor) => Math.Abs(flows[line]) + factor * greatest - limit > least;
            void Try(int k, double factor)
            {
                var flow = flows[line] + factor * lostFlows[k];
                var excess = Math.Abs(flow) - limit;
                if (excess > least && excessOf is not null)
                    excess = excessOf(new(line, factors.Lost[k], factor), flow, limit);
                if (excess <= least)
                    return;
                if (loading.IsExhaustive)
                    loaded.Add(Overload.Of(RowOf(line, k), line, limit, excess));
                else
                    (worst, least) = (k, excess);
            }
            foreach (var (k, factor) in factors.Large(line))
            {
                if (!CouldFill(Math.Abs(factor)))
                    break;
                Try(k, factor);
            }
            if (CouldFill(OutageFactors.Small))
            {
                // The outages that leave a line as it is all give one row, which only a lower rating needs.
                var wantsUnaffected = Rating < 1;
                var all = FactorsOf(line);
                for (var k = 0; k < all.Length; k++)
                {
                    if (all[k] != 0 && Math.Abs(all[k]) < OutageFactors.Small)
                        Try(k, all[k]);
                    else if (all[k] == 0 && wantsUnaffected && factors.Lost[k] != line)
                    {
                        Try(k, 0);
                        wantsUnaffected = false;
                    }
                }
            }
            if (worst >= 0)
                loaded.Add(Overload.Of(RowOf(line, worst), line, limit, least));
        }
    }

    private int RowOf(int line, int outage) => (outage + 1) * lines + line;

    private double[] FactorsOf(int line) =>
        rows.TryGetValue(line, out var row) ? row : rows[line] = factors.Row(line, power);
}
