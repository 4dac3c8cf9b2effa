using GridClear.Shared.Store;

namespace GridClear.Pipeline.Verifying;

/// <summary>Counts checks and collects those that fail.</summary>
internal sealed class Audit
{
    public const double Megawatts = 0.01;
    public const double Degrees = 1e-4;
    public const double ShareOfCost = 2e-5;

    /// <summary>How far a share may be off, such as that of a unit that is on.</summary>
    public const double Share = 2e-5;

    private readonly List<Fault> failures = [];

    public int Checks { get; private set; }

    public ImmutableArray<Fault> Failures => [.. failures.Distinct()];

    /// <summary>How far an identity may be off on a problem of this cost.</summary>
    public static double Euros(double cost) => Math.Max(ShareOfCost * Math.Abs(cost), 0.01);

    /// <summary>For a stored figure against the same sum done again, which only rounding can part.</summary>
    public static bool Same(double a, double b) => Math.Abs(a - b) <= 0.001 + 1e-9 * Math.Abs(b);

    public static bool IsOutside(double value, Bounds bounds, double slack = Megawatts) =>
        value < bounds.Lower - slack || value > bounds.Upper + slack;

    public static string Outside(Bounds bounds) => $"outside {bounds.Lower.Rounded(2)} to {bounds.Upper.Rounded(2)}";

    public void That(string place, bool holds, Func<string> otherwise) => None(place, holds ? [] : [otherwise()]);

    /// <summary>One check over many rows. The first few violations are named.</summary>
    public void None(string place, IEnumerable<string> violations)
    {
        Checks++;
        if (violations.ToList() is [_, ..] found)
            failures.Add(new(place, Words.Some(found, 3) + "."));
    }

    public void Stated(string place, Artifact artifact, params (string Name, double Value)[] recomputed) =>
        None(
            place,
            from figure in recomputed
            where !Same(artifact[figure.Name], figure.Value)
            select $"{figure.Name} is stated as {artifact[figure.Name].Rounded(2)}, but the tables give {figure.Value.Rounded(2)}"
        );

    public void Include(Audit part)
    {
        Checks += part.Checks;
        failures.AddRange(part.failures);
    }
}
