namespace GridClear.Pipeline.Input.Checking;

/// <summary>What must hold for units and their cost steps, whatever days a study runs.</summary>
internal sealed class UnitChecks(SourceTable units, RowChecks rows)
{
    private readonly ImmutableArray<double> min = units.Table.Numbers("p_min_mw");
    private readonly ImmutableArray<double> max = units.Table.Numbers("p_max_mw");

    public void Run(SourceTable? costSteps)
    {
        rows.Unique(units);
        rows.KnownNodes(units, "node");
        rows.Fault(
            units,
            row => min[row] > max[row],
            row =>
                $"p_min_mw {min[row].Exact()} is above p_max_mw {max[row].Exact()}. Lower the one or raise the other."
        );
        CheckInitialState();
        if (costSteps is not null)
            CheckCostSteps(costSteps);
    }

    /// <param name="read">The same units, once the tables have passed their checks.</param>
    /// <param name="lengths">Of the periods, in hours.</param>
    public void NoteWhatHasNoEffect(ImmutableArray<Unit> read, IReadOnlySet<double> lengths)
    {
        void Note(Func<Unit, bool> applies, string message) => rows.Note(units, row => applies(read[row]), message);
        bool IsRounded(double hours) => lengths.Any(length => Math.Abs(Math.IEEERemainder(hours, length)) > 1e-6);
        Note(
            unit => IsRounded(unit.MinUpHours) || IsRounded(unit.MinDownHours),
            $"minimum up and down times are rounded up to whole {(lengths.SetEquals([1]) ? "hours" : "periods")}"
        );
        Note(unit => unit.HeatRate != 1 && unit.FuelPrice.Length == 0, "heat_rate is ignored without a fuel_price");
        Note(
            unit => unit.MinProfile.Length == 0 && unit.StartMw < unit.MinMw,
            "start_mw is below p_min_mw, so the unit can never start"
        );
        Note(
            unit => unit.MinProfile.Length == 0 && unit.StopMw < unit.MinMw,
            "stop_mw is below p_min_mw, so the unit can never stop"
        );
        Note(
            unit =>
                !unit.IsCommittable
                && (
                    unit.StopCost > 0
                    || unit.StopMw < unit.MaxMw
                    || (unit.StartMw < unit.MaxMw && unit.Initial is not { IsOn: false })
                ),
            "a unit without a positive p_min_mw or no_load_cost is always on, so start_mw, stop_mw and stop_cost are ignored"
        );
    }

    private void CheckInitialState()
    {
        var hours = units.Table.Numbers("initial_h");
        var output = units.Table.Numbers("initial_mw");
        bool WasOn(int row) => hours[row] > 0 || (!(hours[row] < 0) && output[row] != 0);
        double Least(int row) => units.Table.Texts("min_profile")[row].Length > 0 ? Math.Min(min[row], 0) : min[row];
        rows.Fault(
            units,
            row => hours[row] < 0 && Math.Abs(output[row]) > 0,
            row =>
                $"initial_mw is {output[row].Exact()}, but initial_h {hours[row].Exact()} says that the unit was off. Leave initial_mw empty, or make initial_h positive."
        );
        rows.Fault(
            units,
            row => WasOn(row) && min[row] <= max[row] && (output[row] < Least(row) || output[row] > max[row]),
            row =>
                $"initial_mw {output[row].Exact()} is not an output of this unit when it is on. Give a value from {Least(row).Exact()} to {max[row].Exact()}, or 0 with a negative initial_h."
        );
        rows.Note(units, row => hours[row] == 0, "initial_h 0 says neither on nor off, and is ignored");
    }

    private void CheckCostSteps(SourceTable steps)
    {
        var rowOfUnit = units.Ids.Positions();
        var above = steps.Table.Numbers("above_mw");
        var extra = steps.Table.Numbers("extra_cost");
        var stepBelow = Indices(above.Length)
            .Where(row => steps.Ids[row].Length > 0 && !double.IsNaN(above[row]))
            .OrderBy(row => above[row])
            .GroupBy(row => steps.Ids[row])
            .SelectMany(curve => curve.Skip(1).Zip(curve))
            .ToDictionary();
        rows.Fault(
            steps,
            row => steps.Ids[row].Length > 0 && !rowOfUnit.ContainsKey(steps.Ids[row]),
            row =>
                $"unit {steps.Ids[row].Quoted()} is not in {units.Source}. {rows.Suggest(steps.Ids[row], rowOfUnit.Keys, "Add it there, or correct it here.")}"
        );
        rows.Fault(
            steps,
            row => stepBelow.TryGetValue(row, out var below) && above[below] == above[row],
            row =>
                $"unit {steps.Ids[row].Quoted()} already has a step above {above[row].Exact()} MW in {steps.Place(stepBelow[row])}. Remove one of the rows."
        );
        rows.Fault(
            steps,
            row => stepBelow.TryGetValue(row, out var below) && above[below] < above[row] && extra[row] < extra[below],
            row =>
                $"extra_cost {extra[row].Exact()} is below the {extra[stepBelow[row]].Exact()} of the step before it, in {steps.Place(stepBelow[row])}. A cost curve must not fall. Give each step's cost above the unit's base cost, not above the step before."
        );
        rows.Note(
            steps,
            row => rowOfUnit.TryGetValue(steps.Ids[row], out var unit) && above[row] >= max[unit],
            "a step at or above p_max_mw is never reached"
        );
    }
}
