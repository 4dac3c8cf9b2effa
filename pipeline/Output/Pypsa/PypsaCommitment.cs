namespace GridClear.Pipeline.Output.Pypsa;

/// <summary>The rules of units that the market commits, in PyPSA's terms, which count time in snapshots.</summary>
internal sealed class PypsaCommitment(PypsaNetwork network)
{
    private const double Rounding = 1e-9;

    private readonly ImmutableArray<double> lengths =
    [
        .. network.Horizons.SelectMany(horizon => horizon.Lengths).Distinct().Order(),
    ];

    /// <summary>In PyPSA, a unit that was on and begins off has stopped. Only for these does that cost or forbid anything.</summary>
    public static bool NeedsFirstState(Unit unit, Horizon first) =>
        !GivenCommitment.Holds(unit)
        && unit.Initial is null
        && (unit.StopCost > 0 || unit.MinDownHours > first.Lengths[0]);

    /// <param name="beginsOn">Counts only without an initial state. The unit has then long been so.</param>
    public Component On(Component generator, Unit unit, double nominal, bool beginsOn)
    {
        var initial = unit.Initial ?? new(beginsOn, double.PositiveInfinity, double.NaN);
        var before = Math.Max(1, SnapshotsBefore(unit, initial));
        double Share(double mw) => mw < unit.MaxMw ? mw / nominal : double.NaN;
        return generator
            .With("committable", true)
            .With("stand_by_cost", unit.NoLoadCost)
            .With("start_up_cost", unit.StartCost)
            .With("shut_down_cost", unit.StopCost)
            .With("min_up_time", Snapshots(unit.MinUpHours))
            .With("min_down_time", Snapshots(unit.MinDownHours))
            .With("up_time_before", initial.IsOn ? before : 0)
            .With("down_time_before", initial.IsOn ? 0 : before)
            .With("p_init", initial.IsOn ? initial.OutputMw : double.NaN)
            .With("ramp_limit_start_up", Share(unit.StartMw))
            .With("ramp_limit_shut_down", Share(unit.StopMw));
    }

    public void Report(IReadOnlyList<Unit> units)
    {
        void Add(string finding, Func<Unit, bool> applies, string advice = "") =>
            network.Differences.Add(
                "units",
                finding,
                units.Where(applies),
                unit => unit.Id.Text,
                unit => unit.MaxMw,
                advice
            );
        Add(
            "minimum times, which PyPSA counts in snapshots although these differ in length, so its cost may differ",
            unit => lengths.Length > 1 && Math.Max(unit.MinUpHours, unit.MinDownHours) > lengths[0] + Rounding
        );
        Add(
            "an initial state shorter than a snapshot, which PyPSA lets end one snapshot sooner, so its cost may be lower",
            unit => unit.Initial is { } initial && MinimumOf(unit, initial) > 0 && SnapshotsBefore(unit, initial) < 1
        );
        Add(
            "ramps that in PyPSA also set a least output after a start or before a stop, so its cost may be higher",
            HasTighterRamps,
            "That output is stop_mw less a ramp down, or start_mw less a ramp up. Without such a limit, it counts from the capacity."
        );
    }

    private static double MinimumOf(Unit unit, InitialState state) => state.IsOn ? unit.MinUpHours : unit.MinDownHours;

    private int Snapshots(double hours) =>
        (int)Math.Clamp(Math.Ceiling(hours / lengths[0] - Rounding), 0, int.MaxValue);

    // So many that the rest of the minimum time is ours.
    private int SnapshotsBefore(Unit unit, InitialState state) =>
        Snapshots(MinimumOf(unit, state)) - Snapshots(Math.Max(0, MinimumOf(unit, state) - state.Hours));

    private bool HasTighterRamps(Unit unit)
    {
        var least = unit.MinProfile.Length > 0 ? Math.Min(0, unit.MinMw) : unit.MinMw;
        bool Binds(double limitMw, double ramp) =>
            PypsaUnits.CanBind(unit, ramp * lengths[0])
            && (limitMw < unit.MaxMw ? limitMw : PypsaUnits.Nominal(unit)) - ramp * lengths[0] > least + Rounding;
        return Binds(unit.StopMw, unit.RampDownMwPerHour) || Binds(unit.StartMw, unit.RampUpMwPerHour);
    }
}
