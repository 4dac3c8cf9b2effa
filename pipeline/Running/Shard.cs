using GridClear.Pipeline.Studies;

namespace GridClear.Pipeline.Running;

/// <summary>One of several processes that share a study's problems. It is counted from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    /// <summary>The first dates of those of a study's problems that are in the share, or of all without one.</summary>
    public static ImmutableArray<DateOnly> Problems(Study study, IReadOnlySet<DateOnly>? share) =>
        [.. study.Problems.Where(first => share?.Contains(first) ?? true)];

    /// <summary>Problems are dealt out in turn, so that each shard gets its part of a hard season.</summary>
    public ImmutableHashSet<DateOnly> ShareOf(IEnumerable<DateOnly> firstDates) =>
        [.. firstDates.Distinct().Order().Where((_, position) => position % Count == Number - 1)];

    public override string ToString() => $"{Number.Digits()}/{Count.Digits()}";
}
