namespace GridClear.Pipeline.Clearing.Interior;

internal readonly record struct Move(double Value, double LowerDual, double UpperDual);

/// <summary>A value strictly within its bounds, by its distance from each and that bound's dual. A fixed one has neither.</summary>
internal readonly record struct Variable(double Value, double Above, double Below, double LowerDual, double UpperDual)
{
    private const double Rigid = 1e30,
        Loosest = 1e-10;

    // The share of its range by which a new variable keeps off its bounds.
    private const double Margin = 0.01;

    public bool IsFixed => Above == 0 && Below == 0;

    public double LowerProduct => HasLower ? Above * LowerDual : 0;

    public double UpperProduct => HasUpper ? Below * UpperDual : 0;

    /// <summary>How much the reduced cost has to change to move the value by one.</summary>
    public double Scaling => IsFixed ? Rigid : LowerDual / Above + UpperDual / Below + Loosest;

    /// <summary>Where it is headed as the barrier vanishes: its scaling grows towards a bound, and shrinks between them.</summary>
    public Position HeadedFrom(Variable before) =>
        IsFixed ? Position.Lower
        : Scaling < before.Scaling ? Position.Basic
        : Above < Below ? Position.Lower
        : Position.Upper;

    private int Sides => (HasLower ? 1 : 0) + (HasUpper ? 1 : 0);

    private bool HasLower => !IsFixed && double.IsFinite(Above);

    private bool HasUpper => !IsFixed && double.IsFinite(Below);

    public static double MeanProduct(Variable[] all)
    {
        var sum = 0.0;
        var sides = 0;
        foreach (var variable in all)
        {
            sum += variable.LowerProduct + variable.UpperProduct;
            sides += variable.Sides;
        }
        return sum / Math.Max(1, sides);
    }

    /// <summary>On the central path, for this reduced cost.</summary>
    public static Variable Priced(Bounds bounds, double reducedCost, double barrier)
    {
        var width = bounds.Upper - bounds.Lower;
        if (width == 0 || double.IsInfinity(width))
            return Near(bounds, 0, barrier);
        var pull = Math.Abs(reducedCost) * width / (2 * barrier);
        var distance = width / (1 + pull + Math.Sqrt(1 + pull * pull));
        return reducedCost >= 0
            ? Centred(bounds.Lower + distance, distance, width - distance, barrier)
            : Centred(bounds.Upper - distance, width - distance, distance, barrier);
    }

    /// <summary>Well within the bounds, on the side of this value.</summary>
    public static Variable Near(Bounds bounds, double value, double barrier)
    {
        var width = bounds.Upper - bounds.Lower;
        if (width == 0)
            return new(bounds.Lower, 0, 0, 0, 0);
        var excess = Math.Max(bounds.Lower - value, value - bounds.Upper);
        var margin = Math.Min(
            width / 2,
            Math.Max(excess, double.IsFinite(width) ? width * Margin : Math.Max(1, Math.Abs(value)) / 10)
        );
        value = Math.Min(Math.Max(value, bounds.Lower + margin), bounds.Upper - margin);
        return Centred(value, value - bounds.Lower, bounds.Upper - value, barrier);
    }

    /// <summary>The force with which its bounds push it up, if their products are to become these.</summary>
    public double Pull((double Lower, double Upper) target) =>
        IsFixed ? 0 : target.Lower / Above - target.Upper / Below;

    public Move MoveBy(double change, (double Lower, double Upper) target) =>
        IsFixed
            ? default
            : new(
                change,
                (target.Lower - LowerDual * change) / Above - LowerDual,
                (target.Upper + UpperDual * change) / Below - UpperDual
            );

    /// <summary>Shortens the steps to where a distance or a dual would reach zero.</summary>
    public void Limit(in Move move, ref double primal, ref double dual)
    {
        static double Within(double step, double room, double change) =>
            room + step * change < 0 ? -room / change : step;
        primal = Within(Within(primal, Above, move.Value), Below, -move.Value);
        dual = Within(Within(dual, LowerDual, move.LowerDual), UpperDual, move.UpperDual);
    }

    public Variable After(in Move move, double primal, double dual) =>
        new(
            Value + primal * move.Value,
            Above + primal * move.Value,
            Below - primal * move.Value,
            LowerDual + dual * move.LowerDual,
            UpperDual + dual * move.UpperDual
        );

    private static Variable Centred(double value, double above, double below, double barrier) =>
        new(value, above, below, barrier / above, barrier / below);
}
