namespace GridClear.Shared.Domain;

internal readonly record struct StorageId(string Text);

/// <summary>The level at which a storage begins, and the least at which it ends.</summary>
internal sealed record StorageEnds(double InitialMwh, double FinalMwh);

/// <summary>A storage at a position in <see cref="Grid.Nodes"/>.</summary>
internal sealed record Storage(StorageId Id, int Node, double DischargeMw, double ChargeMw, double EnergyMwh)
{
    public string Fuel { get; init; } = "";
    public double ChargeEfficiency { get; init; } = 1;
    public double DischargeEfficiency { get; init; } = 1;
    public double LossPerHour { get; init; }

    /// <summary>Per MWh discharged.</summary>
    public double MarginalCost { get; init; }
    public string Inflow { get; init; } = "";
    public double InflowShare { get; init; } = 1;

    /// <summary>Nothing, if it is cyclic: the level before the first period is that after the last.</summary>
    public StorageEnds? Ends { get; init; }
}
