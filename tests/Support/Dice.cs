namespace GridClear.Tests.Support;

/// <summary>Seeded draws, which remember the awkward things that came up.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);

    public HashSet<string> Traits { get; } = [];

    public int Below(int end) => random.Next(end);

    public int From(int first, int end) => random.Next(first, end);

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public bool Chance(double chance) => random.NextDouble() < chance;

    public bool Sometimes(double chance, string trait)
    {
        var happens = Chance(chance);
        if (happens)
            Traits.Add(trait);
        return happens;
    }

    public double Between(double low, double high, int decimals = 1) =>
        Math.Round(low + (high - low) * random.NextDouble(), decimals);
}
