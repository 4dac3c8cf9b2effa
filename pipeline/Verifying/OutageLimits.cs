namespace GridClear.Pipeline.Verifying;

/// <summary>What a line carries after an outage, and what it may carry.</summary>
internal readonly record struct OutageLoad(OutagePair Pair, double Mw, Bounds Allowed)
{
    /// <summary>Negative within the limits.</summary>
    public double Excess => Math.Max(Mw - Allowed.Upper, Allowed.Lower - Mw);
}

/// <summary>The limits that hold after an outage over one problem: on the whole grid, or in a flow-based domain.</summary>
/// <param name="Lines">All of the grid's, links included.</param>
internal sealed record OutageLimits(AuditedOutages Outages, ImmutableArray<Carrier> Lines, AuditedDomain? Domain)
{
    public double LimitOf(int line, int t) =>
        Lines[line].Angles is null ? double.PositiveInfinity : Outages.Rating * Lines[line].Limits[t].Upper;

    /// <summary>What a pair may carry beyond a domain's reference flow.</summary>
    public Bounds Room(OutagePair pair, int t) =>
        new(Allowed(pair, t).Lower - Reference(pair, t), Allowed(pair, t).Upper - Reference(pair, t));

    public bool Counts(OutagePair pair) => Domain?.IsCritical(pair) ?? true;

    public OutageLoad LoadOf(OutagePair pair, int t, double[] flows) => new(pair, pair.After(flows), Allowed(pair, t));

    /// <summary>For each line that has one, the outage that takes it furthest beyond its limit plus the slack.</summary>
    /// <param name="flows">On each line before the outage.</param>
    public IEnumerable<OutageLoad> Worst(int t, double[] flows, double slack)
    {
        var worst = new OutageLoad?[Lines.Length];
        // A domain may allow more than the limit, and never less.
        foreach (var pair in Outages.Above(flows, [.. Indices(Lines.Length).Select(l => LimitOf(l, t) + slack)]))
        {
            var load = LoadOf(pair, t, flows);
            if (load.Excess > (worst[pair.Line]?.Excess ?? slack) && Counts(pair))
                worst[pair.Line] = load;
        }
        return worst.OfType<OutageLoad>();
    }

    /// <summary>Whether a line is at its limit before any outage.</summary>
    public bool IsFull(int line, int t, double[] flows)
    {
        var limit = Lines[line].Limits[t].Upper;
        var allowed = Domain?.Allowed(limit, Domain.Reference[t][line]) ?? Bounds.Within(limit);
        return Domain?.IsCritical(line) != false && Audit.IsOutside(flows[line], allowed, -Audit.Megawatts);
    }

    public string Name(OutagePair pair) =>
        $"{Lines[pair.Line].Id.Quoted()} after the loss of {Lines[pair.Outage].Id.Quoted()}";

    private double Reference(OutagePair pair, int t) => Domain is null ? 0 : pair.After(Domain.Reference[t]);

    private Bounds Allowed(OutagePair pair, int t) =>
        Domain?.Allowed(LimitOf(pair.Line, t), Reference(pair, t)) ?? Bounds.Within(LimitOf(pair.Line, t));
}
