namespace GridClear.Pipeline.Verifying;

/// <summary>What each storage does, in MW, and its level at the end of each period.</summary>
internal sealed record StorageSchedule(
    ByPeriod<double> Charge,
    ByPeriod<double> Discharge,
    ByPeriod<double> Spill,
    ByPeriod<double> Level
)
{
    public double Output(int k, int t) => Discharge[k, t] - Charge[k, t];
}
