namespace GridClear.Pipeline.Running;

/// <summary>One of several processes that share a study's days. It is counted from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    /// <summary>Days are dealt out in turn, so that each shard gets its part of a hard season.</summary>
    public ImmutableHashSet<DateOnly> ShareOf(IEnumerable<DateOnly> days) =>
        [.. days.Distinct().Order().Where((_, position) => position % Count == Number - 1)];

    public override string ToString() => $"{Number.Digits()}/{Count.Digits()}";
}
