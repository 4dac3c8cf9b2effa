namespace GridClear.Pipeline.Verifying;

/// <summary>Counts checks and collects those that fail.</summary>
internal sealed class Audit
{
    public const double Megawatts = 0.01,
        ShareOfCost = 2e-5;

    private readonly List<Fault> failures = [];

    public int Checks { get; private set; }

    public ImmutableArray<Fault> Failures => [.. failures.Distinct()];

    /// <summary>How far an identity may be off on a day of this cost.</summary>
    public static double Euros(double cost) => Math.Max(ShareOfCost * Math.Abs(cost), 0.01);

    /// <summary>For a stored figure against the same sum done again, which only rounding can part.</summary>
    public static bool Same(double a, double b) => Math.Abs(a - b) <= 0.001 + 1e-9 * Math.Abs(b);

    public void That(string place, bool holds, Func<string> otherwise) => None(place, holds ? [] : [otherwise()]);

    /// <summary>One check over many rows. The first few violations are named.</summary>
    public void None(string place, IEnumerable<string> violations)
    {
        Checks++;
        if (violations.ToList() is [_, ..] found)
            failures.Add(new(place, Words.Some(found, 3) + "."));
    }

    public void Include(Audit part)
    {
        Checks += part.Checks;
        failures.AddRange(part.failures);
    }
}
