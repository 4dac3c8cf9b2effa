namespace GridClear.Pipeline.Verifying;

/// <summary>A line after the loss of another, both as positions in the grid.</summary>
/// <param name="Share">How much of the lost line's flow it takes over.</param>
internal readonly record struct OutagePair(int Line, int Outage, double Share)
{
    /// <summary>The line's value after the loss, of anything that is linear in the flows.</summary>
    public double After(ReadOnlySpan<double> byLine) => byLine[Line] + Share * byLine[Outage];
}

/// <summary>Where each lost line's flow goes. An instance serves all problems and threads.</summary>
internal sealed class AuditedOutages
{
    // A smaller share matters only to lines that are nearly full.
    private const double Faint = 0.02;

    // Beyond 400 MB, the power flow of an outage is solved again each time.
    private const long MostKeptShares = 50_000_000;

    private readonly Grid grid;
    private readonly Dictionary<int, Func<Diversion>> diversions;

    public AuditedOutages(Grid grid, Contingencies contingencies)
    {
        this.grid = grid;
        Flow = new(grid);
        Rating = contingencies.Rating;
        Lines = contingencies.Lines;
        var kept = Lines.Take((int)(MostKeptShares / Math.Max(grid.Lines.Length, 1))).ToHashSet();
        diversions = Lines.ToDictionary(
            outage => outage,
            Func<Diversion> (outage) =>
            {
                var once = new Lazy<Diversion>(() => Without(outage));
                return kept.Contains(outage) ? () => once.Value : () => Without(outage);
            }
        );
    }

    public AuditedFlow Flow { get; }

    public double Rating { get; }

    public ImmutableArray<int> Lines { get; }

    /// <summary>Nothing, unless the outage is studied and the line is another one.</summary>
    public OutagePair? Pair(int line, int outage) =>
        line != outage && diversions.TryGetValue(outage, out var diversion)
            ? new(line, outage, diversion().Shares[line])
            : null;

    /// <summary>Every pair whose flow after the loss is above the line's threshold, in either direction.</summary>
    public IEnumerable<OutagePair> Above(double[] flows, double[] thresholds)
    {
        double[] headroom = [.. thresholds.Select((threshold, l) => threshold - Math.Abs(flows[l]))];
        int[] fullestFirst = [.. Indices(flows.Length).OrderBy(l => headroom[l])];
        foreach (var outage in Lines)
        {
            var (shares, strong) = diversions[outage]();
            var lost = flows[outage];
            var mostIfFaint = Faint * Math.Abs(lost);
            bool IsAbove(int l) => l != outage && Math.Abs(flows[l] + shares[l] * lost) > thresholds[l];
            for (var i = 0; i < fullestFirst.Length && headroom[fullestFirst[i]] < mostIfFaint; i++)
                if (IsAbove(fullestFirst[i]))
                    yield return new(fullestFirst[i], outage, shares[fullestFirst[i]]);
            foreach (var line in strong)
                if (headroom[line] >= mostIfFaint && IsAbove(line))
                    yield return new(line, outage, shares[line]);
        }
    }

    // To the rest of the grid, a line is as good as gone if all that it carries is fed in at one end and taken at the other.
    private Diversion Without(int outage)
    {
        var line = grid.Lines[outage];
        var shares = Flow.Of([(line.From, 1), (line.To, -1)]);
        var around = 1 - shares[outage];
        if (Math.Abs(around) < 1e-13)
            throw new SolverException($"the grid has no power flow without {line.Id.Text.Quoted()}");
        for (var l = 0; l < shares.Length; l++)
            shares[l] /= around;
        return new(shares, [.. Indices(shares.Length).Where(l => Math.Abs(shares[l]) > Faint)]);
    }

    /// <param name="Strong">The lines whose share is more than faint.</param>
    private sealed record Diversion(double[] Shares, int[] Strong);
}
