using GridClear.Pipeline.Input.Converting;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>What ties a generator's periods together: commitment, ramps, and its state before the first snapshot.</summary>
/// <remarks>PyPSA counts times in snapshots, and ramps in shares of the capacity per snapshot.</remarks>
internal sealed class GeneratorDynamics(Component generator, double nominalMw, Reading reading, Remarks remarks)
{
    private readonly double hoursEach = reading.Snapshots.HoursEach;
    private readonly bool isCommittable = generator.Flag("committable");
    private readonly bool isReversed = generator.Number("sign", 1) < 0;

    private bool StartsCount => reading.Settings.Get(Keys.StartCosts) ?? true;

    public UnitRow AppliedTo(UnitRow unit)
    {
        unit = WithInitialState(WithRamps(isCommittable ? WithCommitment(unit) : unit));
        remarks.AddIf(
            reading.Snapshots.AreUneven && (HasRamps(unit) || unit.MinUpHours + unit.MinDownHours > 0),
            generator,
            $"ramps or minimum times, counted in snapshots of {hoursEach.Exact()} h though some have another length"
        );
        remarks.AddIf(
            isCommittable
                && (
                    NeedsMoreToSwitch("ramp_limit_up", "ramp_limit_start_up")
                    || NeedsMoreToSwitch("ramp_limit_down", "ramp_limit_shut_down")
                ),
            generator,
            "a ramp limit far below the start or stop limit, so they may start and stop at outputs that PyPSA bars",
            "For PyPSA's own cost, keep ramp_limit_start_up within ramp_limit_up plus p_min_pu, and ramp_limit_shut_down within ramp_limit_down plus p_min_pu."
        );
        return unit;
    }

    // PyPSA's row for rising output also holds at a stop, where it asks for the difference of the two limits as the
    // last output. So does its row for falling output at a start. The model has no such floor.
    private bool NeedsMoreToSwitch(string ramp, string limit)
    {
        double Share(string attribute) =>
            reading.Mean(generator, attribute, double.NaN) is var share && double.IsNaN(share) ? 1 : share;
        return Share(limit) - Share(ramp) > Math.Max(0, reading.InTime(generator, "p_min_pu", 0).Min) + 1e-9;
    }

    private static bool HasRamps(UnitRow unit) => unit.RampUpMwPerHour >= 0 || unit.RampDownMwPerHour >= 0;

    private double Hours(string attribute, double byDefault = 0) => generator.Number(attribute, byDefault) * hoursEach;

    private UnitRow WithCommitment(UnitRow unit)
    {
        unit = unit with
        {
            NoLoadCost = reading.Mean(generator, "stand_by_cost", 0),
            MinUpHours = Hours("min_up_time"),
        };
        var withStarts = unit with
        {
            StartCost = reading.Mean(generator, "start_up_cost", 0),
            StopCost = reading.Mean(generator, "shut_down_cost", 0),
            MinDownHours = Hours("min_down_time"),
        };
        remarks.AddIf(
            !StartsCount && withStarts != unit,
            generator,
            "start and stop costs and minimum down times, left out",
            "input.start_costs reads them."
        );
        return StartsCount ? withStarts : unit;
    }

    // A limit that cannot bind is left empty, which keeps the unit's periods apart.
    private UnitRow WithRamps(UnitRow unit)
    {
        double Mw(string attribute, double widest) =>
            nominalMw * reading.Mean(generator, attribute, double.NaN) is var mw && mw < widest ? mw : double.NaN;
        var span = unit.MaxMw - Math.Min(unit.MinMw, 0);
        var up = Mw("ramp_limit_up", span) / hoursEach;
        var down = Mw("ramp_limit_down", span) / hoursEach;
        var widest = isReversed ? span : unit.MaxMw;
        var start = isCommittable || BeginsOff ? Mw("ramp_limit_start_up", widest) : double.NaN;
        var stop = isCommittable ? Mw("ramp_limit_shut_down", widest) : double.NaN;
        remarks.AddIf(
            isReversed && (start >= 0 || stop >= 0),
            generator,
            "a negative sign, so ramp_limit_start_up and ramp_limit_shut_down are left out"
        );
        return isReversed
            ? unit with
            {
                RampUpMwPerHour = down,
                RampDownMwPerHour = up,
            }
            : unit with
            {
                RampUpMwPerHour = up,
                RampDownMwPerHour = down,
                StartMw = start,
                StopMw = stop,
            };
    }

    // PyPSA's default says that it was on. A minimum down time that has not passed keeps it off all the same.
    private bool BeginsOff => Hours("up_time_before", 1) <= 0 || MustStayOff;

    private bool MustStayOff =>
        isCommittable && StartsCount && Hours("down_time_before") is > 0 and var off && off < Hours("min_down_time");

    // A state that can change nothing is left empty, so that no warning speaks of it.
    private UnitRow WithInitialState(UnitRow unit)
    {
        if (BeginsOff)
        {
            remarks.AddIf(
                Hours("up_time_before", 1) > 0 && unit.StopCost > 0,
                generator,
                "both up_time_before and down_time_before, so they begin off and pay no shut_down_cost for it"
            );
            var hoursOff = MustStayOff ? Hours("down_time_before") : Math.Max(unit.MinDownHours, hoursEach);
            return MustStayOff || IsCostlyToSwitch(unit) || unit.StartMw >= 0
                ? unit with
                {
                    InitialHours = -hoursOff,
                }
                : unit;
        }
        var output = HasRamps(unit) || unit.StopMw >= 0 ? LastOutput(unit) : double.NaN;
        return IsCostlyToSwitch(unit) || !double.IsNaN(output)
            ? unit with
            {
                InitialHours = Hours("up_time_before", 1),
                InitialMw = output,
            }
            : unit;
    }

    private bool IsCostlyToSwitch(UnitRow unit) =>
        unit.StartCost + unit.StopCost > 0 || Math.Max(unit.MinUpHours, unit.MinDownHours) > hoursEach;

    private double LastOutput(UnitRow unit) =>
        remarks.Within(
            generator.Number("p_init", double.NaN) * generator.Number("sign", 1),
            unit.MinProfile.Length > 0 ? Math.Min(unit.MinMw, 0) : unit.MinMw,
            unit.MaxMw,
            generator,
            "a p_init that is no output of theirs, moved to the nearest that is"
        );
}
