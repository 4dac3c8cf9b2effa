namespace GridClear.Pipeline.Verifying;

/// <summary>What one storage may do over a problem, and what that costs, worked out again from the definitions.</summary>
internal sealed class AuditedStorage(MarketData day, int k)
{
    private const double Slack = Audit.Megawatts;

    private readonly ImmutableArray<double> lengths = day.Horizon.Lengths;

    public Storage Storage { get; } = day.Storages[k];

    public string Name => $"storage {Storage.Id.Text.Quoted()}";

    /// <summary>A measure of its scale.</summary>
    public double Size => Storage.DischargeMw + Storage.ChargeMw + Storage.EnergyMwh;

    /// <summary>Whether it has no inflow, and reaches its final level by doing nothing.</summary>
    public bool CanIdle =>
        Indices(day.Periods).All(t => Inflow(t) == 0)
        && (
            Storage.Ends is not { } ends
            || ends.InitialMwh * Math.Pow(1 - Storage.LossPerHour, day.Horizon.Hours) >= ends.FinalMwh
        );

    private IEnumerable<double> Amounts =>
        [
            Storage.DischargeMw,
            Storage.ChargeMw,
            Storage.EnergyMwh,
            Storage.Ends?.InitialMwh ?? 0,
            Storage.Ends?.FinalMwh ?? 0,
            .. day.Inflow.Of(k),
        ];

    private (double, double, double, double, bool) Shares =>
        (
            Storage.ChargeEfficiency,
            Storage.DischargeEfficiency,
            Storage.LossPerHour,
            Storage.MarginalCost,
            Storage.Ends is null
        );

    public double Inflow(int t) => day.Inflow[k, t];

    /// <summary>The share of its level that outlasts this period.</summary>
    public double Kept(int t) => Math.Pow(1 - Storage.LossPerHour, lengths[t]);

    public bool IsAlikeButForScale(AuditedStorage other) =>
        Size > 0
        && other.Size > 0
        && Shares == other.Shares
        && Amounts.Zip(other.Amounts).All(pair => Math.Abs(pair.First / Size - pair.Second / other.Size) <= 1e-14);

    public double Cost(StorageSchedule schedule) =>
        Storage.MarginalCost * Indices(day.Periods).Sum(t => lengths[t] * schedule.Discharge[k, t]);

    public IEnumerable<string> Violations(StorageSchedule schedule)
    {
        var last = day.Periods - 1;
        var before = Storage.Ends?.InitialMwh ?? schedule.Level[k, last];
        for (var t = 0; t <= last; t++)
        {
            var charge = schedule.Charge[k, t];
            var discharge = schedule.Discharge[k, t];
            var spill = schedule.Spill[k, t];
            var level = schedule.Level[k, t];
            (string What, double Value, double Most)[] ranges =
            [
                ("charge_mw", charge, Storage.ChargeMw),
                ("discharge_mw", discharge, Storage.DischargeMw),
                ("spill_mw", spill, Inflow(t)),
                ("level_mwh", level, Storage.EnergyMwh),
            ];
            foreach (var (what, value, most) in ranges)
                if (!(value >= -Slack && value <= most + Slack))
                    yield return $"{At(t)} has {what} = {value.Rounded(2)}, outside 0 to {most.Rounded(2)}";

            var netInflow =
                Storage.ChargeEfficiency * charge - discharge / Storage.DischargeEfficiency + Inflow(t) - spill;
            var implied = Kept(t) * before + lengths[t] * netInflow;
            if (Math.Abs(level - implied) > Slack)
                yield return $"{At(t)} has a level of {level.Rounded(2)} MWh, but its {(t == 0 && Storage.Ends is not null ? "initial" : "last")} level and its flows give {implied.Rounded(2)}";
            before = level;
        }
        if (Storage.Ends is { } ends && before < ends.FinalMwh - Slack)
            yield return $"{At(last)} ends at {before.Rounded(2)} MWh, below its final level of {ends.FinalMwh.Rounded(2)}";
    }

    private string At(int t) => $"{Name} at {day.Horizon.Starts[t]}";
}
