namespace GridClear.Pipeline.Verifying;

/// <summary>What a network's carriers do in each period.</summary>
/// <param name="Flows">What is sent forth less what is sent back.</param>
/// <param name="Back">Zero, unless the carrier has two flows.</param>
/// <param name="Shifts">In degrees. Zero, unless the carrier is a phase shifter.</param>
internal sealed record Transfers(
    ImmutableArray<Carrier> Carriers,
    ByPeriod<double> Flows,
    ByPeriod<double> Back,
    ByPeriod<double> Shifts
)
{
    /// <summary>It may be negative on a carrier that has one flow.</summary>
    public double Forth(int l, int t) => Flows[l, t] + Back[l, t];

    public double Lost(int l, int t) => (1 - Carriers[l].Efficiency) * (Forth(l, t) + Back[l, t]);

    public double CostPerHour(int t) =>
        Indices(Carriers.Length).Sum(l => Carriers[l].MarginalCost * (Forth(l, t) + Back[l, t]));

    public double Cost(Horizon horizon) => Indices(horizon.Count).Sum(t => horizon.Lengths[t] * CostPerHour(t));

    /// <summary>What reaches each location, less what is sent from it.</summary>
    public ByPeriod<double> Imports(int locations, Func<int, bool>? counts = null)
    {
        var periods = Flows.Periods;
        var imports = new double[locations * periods];
        foreach (var (l, carrier) in Carriers.Index().Where(carrier => counts?.Invoke(carrier.Index) ?? true))
            for (var t = 0; t < periods; t++)
            {
                imports[carrier.From * periods + t] += carrier.Efficiency * Back[l, t] - Forth(l, t);
                imports[carrier.To * periods + t] += carrier.Efficiency * Forth(l, t) - Back[l, t];
            }
        return new(periods, imports.Frozen());
    }

    public IEnumerable<string> LimitViolations(Horizon horizon)
    {
        foreach (var (l, carrier) in Carriers.Index())
            for (var t = 0; t < horizon.Count; t++)
            {
                var limits = carrier.Limits[t];
                var forthLimits = carrier.HasTwoFlows ? limits with { Lower = 0 } : limits;
                var backLimits = new Bounds(0, -limits.Lower);
                if (Audit.IsOutside(Forth(l, t), forthLimits))
                    yield return $"the flow on {At(l, t)} is {Forth(l, t).Rounded(2)} MW, {Audit.Outside(forthLimits)}";
                if (carrier.HasTwoFlows && Audit.IsOutside(Back[l, t], backLimits))
                    yield return $"the flow back on {At(l, t)} is {Back[l, t].Rounded(2)} MW, {Audit.Outside(backLimits)}";
                if (Audit.IsOutside(Shifts[l, t], carrier.Shifts, Audit.Degrees))
                    yield return $"the shift on {At(l, t)} is {Shifts[l, t].Rounded(2)} degrees, {Audit.Outside(carrier.Shifts)}";
            }

        string At(int l, int t) => $"{Carriers[l].Id.Quoted()} at {horizon.Starts[t]}";
    }
}
