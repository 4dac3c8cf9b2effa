namespace GridClear.Pipeline.Input.Europe;

/// <summary>A column of a table of periods.</summary>
internal sealed record NamedSeries(string Name, double[] Values);

/// <summary>Units and storages that have no identifiers yet, with the series that they name.</summary>
internal sealed record FleetPart
{
    public ImmutableArray<Unit> Units { get; init; } = [];
    public ImmutableArray<NamedSeries> Profiles { get; init; } = [];
    public ImmutableArray<Storage> Storages { get; init; } = [];
    public ImmutableArray<NamedSeries> Inflows { get; init; } = [];

    public static FleetPart Join(params IEnumerable<FleetPart> parts)
    {
        var all = parts.ToList();
        return new()
        {
            Units = [.. all.SelectMany(part => part.Units)],
            Profiles = [.. all.SelectMany(part => part.Profiles)],
            Storages = [.. all.SelectMany(part => part.Storages)],
            Inflows = [.. all.SelectMany(part => part.Inflows)],
        };
    }
}
