namespace GridClear.Pipeline.Clearing.Algebra;

/// <summary>An expression whose value must lie within bounds.</summary>
internal readonly record struct Constraint(Linear Expression, Bounds Bounds);

/// <summary>A constant plus multiples of a model's columns, so that a row can be written as its equation.</summary>
internal readonly struct Linear(double constant, Entry[]? terms)
{
    public double Constant => constant;

    /// <summary>A column may stand more than once.</summary>
    public ReadOnlySpan<Entry> Terms => terms;

    public bool IsConstant => Terms.IsEmpty;

    /// <summary>The column of a plain variable.</summary>
    public int Column => Terms is [var only] ? only.Index : throw new InvalidOperationException("This is no variable.");

    public static Linear Of(int column) => new(0, [new(column, 1)]);

    public static implicit operator Linear(double constant) => new(constant, null);

    public static Linear operator +(Linear a, Linear b) =>
        new(a.Constant + b.Constant, a.IsConstant && b.IsConstant ? null : [.. a.Terms, .. b.Terms]);

    public static Linear operator -(Linear a, Linear b) => a + -1 * b;

    public static Linear operator *(double factor, Linear a)
    {
        if (a.IsConstant || factor == 0)
            return factor * a.Constant;
        var scaled = a.Terms.ToArray();
        foreach (ref var term in scaled.AsSpan())
            term = new(term.Index, factor * term.Value);
        return new(factor * a.Constant, scaled);
    }

    public static Constraint operator <=(Linear a, Linear b) => new(a - b, Bounds.AtMost(0));

    public static Constraint operator >=(Linear a, Linear b) => new(a - b, Bounds.AtLeast(0));

    public static Linear Sum(params ReadOnlySpan<Linear> parts)
    {
        var constant = 0.0;
        var terms = new List<Entry>();
        foreach (var part in parts)
        {
            constant += part.Constant;
            terms.AddRange(part.Terms);
        }
        return new(constant, [.. terms]);
    }

    public Constraint Is(Linear other) => new(this - other, Bounds.Exactly(0));

    public Constraint Within(Bounds bounds) => new(this, bounds);

    public double ValueIn(Solution solution)
    {
        var value = constant;
        foreach (var (column, factor) in Terms)
            value += factor * solution.Values[column];
        return value;
    }

    /// <summary>The terms with each column once, and none that cancel.</summary>
    public Entry[] Merged()
    {
        var sorted = Terms.ToArray();
        sorted.AsSpan().Sort(static (a, b) => a.Index.CompareTo(b.Index));
        var count = 0;
        foreach (var term in sorted)
            if (count > 0 && sorted[count - 1].Index == term.Index)
                sorted[count - 1] = new(term.Index, sorted[count - 1].Value + term.Value);
            else
                sorted[count++] = term;
        return Array.FindAll(sorted[..count], term => term.Value != 0);
    }
}
