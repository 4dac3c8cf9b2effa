namespace GridClear.Pipeline.Input.Converting;

/// <summary>A row that a reader makes for a plain table, with the place in its own files that it comes from.</summary>
internal interface IMadeRow
{
    string Place { get; }
}

internal sealed record NodeRow(string Place, Node Node) : IMadeRow;

/// <summary>A line, or with an infinite reactance a link.</summary>
internal sealed record BranchRow(string Place, string Id, string From, string To, double Reactance, double LimitMw)
    : IMadeRow
{
    public string Profile { get; init; } = "";

    // Of a line.
    public double ShiftDeg { get; init; }
    public double ShiftRangeDeg { get; init; }

    // Of a link.
    public double BackLimitMw { get; init; } = double.NaN;
    public string BackProfile { get; init; } = "";
    public double Efficiency { get; init; } = 1;
    public double MarginalCost { get; init; }
}

/// <summary>NaN leaves a cell empty.</summary>
internal sealed record UnitRow(string Place, string Id, string Node, double MaxMw, double MarginalCost) : IMadeRow
{
    public double MinMw { get; init; }
    public double NoLoadCost { get; init; }
    public double MinUpHours { get; init; }
    public double MinDownHours { get; init; }
    public double StartCost { get; init; }
    public double CurtailmentCost { get; init; }
    public string Fuel { get; init; } = "";
    public string PlantType { get; init; } = "";
    public string Profile { get; init; } = "";
    public ImmutableArray<CostStep> CostSteps { get; init; } = [];
    public string MinProfile { get; init; } = "";
    public string FuelPrice { get; init; } = "";
    public bool MustRun { get; init; }
    public double RampUpMwPerHour { get; init; } = double.NaN;
    public double RampDownMwPerHour { get; init; } = double.NaN;
    public double StartMw { get; init; } = double.NaN;
    public double StopMw { get; init; } = double.NaN;
    public double StopCost { get; init; }
    public double InitialHours { get; init; } = double.NaN;
    public double InitialMw { get; init; } = double.NaN;
}

internal sealed record StorageRow(string Place, string Id, string Node, double EnergyMwh) : IMadeRow
{
    public double DischargeMw { get; init; }
    public double ChargeMw { get; init; }
    public double ChargeEfficiency { get; init; } = 1;
    public double DischargeEfficiency { get; init; } = 1;
    public double LossPerHour { get; init; }
    public double MarginalCost { get; init; }
    public string Fuel { get; init; } = "";
    public string Inflow { get; init; } = "";
    public double InitialMwh { get; init; } = double.NaN;
    public double FinalMwh { get; init; } = double.NaN;
}
