namespace GridClear.Pipeline.Clearing.Networks;

/// <summary>A row for each area that holds its net position, with a transfer for a departure either way.</summary>
internal sealed class AreaRows(Topology topology, HeldPositions held)
{
    private readonly int firstDeparture = Transfer.OfLinks(topology).Count();

    public ImmutableArray<int> Rows { get; } = [.. Indices(held.Mw.Items).Select(area => ~area)];

    /// <summary>They come after the links, and feed no balance.</summary>
    public static IEnumerable<Transfer> Departures(ClearingProblem problem) =>
        problem.Topology.Held is { } held
            ? Enumerable.Repeat(
                new Transfer(0, 0, 0, 0, [new(0, held.MostDepartureMw)], problem.Unserved.ValueOfLostLoad),
                2 * held.Mw.Items
            )
            : [];

    public Bounds Position(int row, int t) => Bounds.Exactly(held.Mw[~row, t]);

    public ShiftFactors Factors(int row, ImmutableArray<Transfer> transfers)
    {
        var area = ~row;
        double[] byNode = [.. held.Areas.ZoneOfNode.Select(own => own == area ? 1.0 : 0)];
        double[] byTransfer =
        [
            .. transfers.Select(link => byNode[link.From] * byNode[link.To] * (link.Delivers - link.Takes)),
        ];
        byTransfer[firstDeparture + 2 * area] = -1;
        byTransfer[firstDeparture + 2 * area + 1] = 1;
        return new(byNode, byTransfer);
    }
}
