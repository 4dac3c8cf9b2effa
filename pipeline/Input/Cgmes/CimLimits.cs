namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>The permanent operational limits of equipment and of terminals.</summary>
internal sealed class CimLimits(CimModel model)
{
    private readonly ILookup<CimObject?, CimObject> limitsAt = model
        .All("CurrentLimit", "ApparentPowerLimit", "ActivePowerLimit")
        .Where(limit => IsPermanent(model.Follow(limit, "OperationalLimitType")))
        .ToLookup(limit =>
            model.Follow(limit, "OperationalLimitSet") is var set
                ? model.Follow(set, "Terminal") ?? model.Follow(set, "Equipment")
                : null
        );

    /// <summary>The least positive value, or NaN.</summary>
    public static double Least(params IEnumerable<double> values) =>
        values.Where(value => value > 0).DefaultIfEmpty(double.NaN).Min();

    public static double FirstPositive(params double[] values) => values.FirstOrDefault(value => value > 0, double.NaN);

    public double Amperes(params CimObject?[] owners) => Limit(onCurrent: true, owners);

    public double Mw(params CimObject?[] owners) => Limit(onCurrent: false, owners);

    private static bool IsPermanent(CimObject? type) =>
        type is null
        || (
            type.Choice("limitType") + type.Choice("kind") is { Length: > 0 } kind
                ? kind == "patl"
                : type.Flag("isInfiniteDuration")
                    ?? (
                        type["acceptableDuration"] is null
                        || type.Name.Equals("patl", StringComparison.OrdinalIgnoreCase)
                    )
        );

    // A limit of zero is stated, so it is not filled in later; it just does not apply.
    private double Limit(bool onCurrent, CimObject?[] owners)
    {
        double[] values =
        [
            .. owners
                .OfType<CimObject>()
                .SelectMany(owner => limitsAt[owner])
                .Where(limit => limit.Class == "CurrentLimit" == onCurrent)
                .Select(limit => model.Number(limit, "value", "normalValue"))
                .Where(double.IsFinite),
        ];
        return values.Length > 0 && values.Max() <= 0 ? 0 : Least(values);
    }
}
