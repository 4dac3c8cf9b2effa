namespace GridClear.Pipeline.Verifying;

/// <summary>One unit's state and output in each period. In a relaxed schedule, it may be partly on.</summary>
internal readonly record struct UnitSchedule(ImmutableArray<double> On, ImmutableArray<double> Output)
{
    public bool IsWhole => On.All(on => Math.Abs(on - Math.Round(on)) <= Audit.Share);
}
