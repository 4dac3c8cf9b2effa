namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>What a generator gives to the grid while it is on, in shares of its capacity.</summary>
internal sealed record OutputRange(PerPeriod Least, PerPeriod Most)
{
    public OutputRange Selling => new(Least.Map(share => Math.Max(share, 0)), Most);

    public OutputRange Buying => new(Least.Map(share => Math.Min(share, 0)), new(0));

    public OutputRange Less(PerPeriod part) => new(Least.Zip(part, (a, b) => a - b), Most.Zip(part, (a, b) => a - b));

    /// <summary>Held at a set point, in the periods that have one.</summary>
    public OutputRange At(PerPeriod setPoint)
    {
        static double Held(double limit, double point) => double.IsNaN(point) ? limit : point;
        return setPoint.Any(double.IsFinite) ? new(Least.Zip(setPoint, Held), Most.Zip(setPoint, Held)) : this;
    }

    public static OutputRange Of(Component generator, Reading reading, Remarks remarks)
    {
        var stated = new OutputRange(
            reading.InTime(generator, "p_min_pu", 0),
            reading.InTime(generator, "p_max_pu", 1)
        );
        var range = WithSetPoint(stated, generator, reading, remarks).Ordered(generator, remarks);
        if (generator.Number("sign", 1) < 0)
            range = new(range.Most.Map(share => 0 - share), range.Least.Map(share => 0 - share));
        if (!generator.Flag("committable") || range.Most.Min >= 0)
            return range;
        remarks.AddIf(true, generator, "committable with a least purchase, which is left out");
        return range with { Most = range.Most.Map(share => Math.Max(share, 0)) };
    }

    private static OutputRange WithSetPoint(OutputRange range, Component generator, Reading reading, Remarks remarks)
    {
        var setPoint = reading.InTime(generator, "p_set", double.NaN);
        if (!reading.HasSetPoints)
        {
            remarks.AddIf(
                setPoint.Any(mw => Math.Abs(mw) > 0),
                generator,
                "a p_set, left out, since it served only the power flow before PyPSA 1.0"
            );
            return range;
        }
        remarks.AddIf(
            setPoint.Any(double.IsFinite),
            generator,
            generator.Flag("committable") ? "held at p_set while on, but free to switch off" : "held at p_set"
        );
        var nominal = reading.Capacity(generator, "p_nom");
        return range.At(setPoint.Map(mw => mw / nominal));
    }

    // Where the limits cross, a committable generator is off. PyPSA finds no solution for any other.
    private OutputRange Ordered(Component generator, Remarks remarks)
    {
        remarks.AddIf(
            Most.Zip(Least, (most, least) => Math.Min(least, 0) - most).Max > 1e-9,
            generator,
            "a negative p_max_pu below p_min_pu, raised"
        );
        var most = Most.Min >= 0 ? Most : Most.Zip(Least, (share, least) => Math.Max(share, Math.Min(least, 0)));
        var excess = Least.Zip(most, (least, share) => least - share).Max;
        var isCommittable = generator.Flag("committable") && generator.Number("sign", 1) > 0;
        if (excess <= 0 || (isCommittable && !Least.Varies))
            return this with { Most = most };
        remarks.AddIf(
            excess > 1e-9,
            generator,
            isCommittable
                ? "a varying p_min_pu above p_max_pu, so they give nothing there, but need not stop"
                : "a p_min_pu above p_max_pu, lowered to it"
        );
        return isCommittable
            ? this with
            {
                Most = most.Zip(Least, (share, least) => share < least - 1e-9 ? 0 : share),
            }
            : new(Least.Zip(most, Math.Min), most);
    }
}
