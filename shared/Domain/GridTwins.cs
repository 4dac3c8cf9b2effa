namespace GridClear.Shared.Domain;

internal static class GridTwins
{
    /// <summary>The lines with a reactance, in groups of identical circuits between the same two nodes.</summary>
    public static List<int[]> Twins(this Grid grid) =>
        [
            .. from l in Indices(grid.Lines.Length)
            let line = grid.Lines[l]
            where !line.IsLink && !line.IsCoupler
            group l by (
                Math.Min(line.From, line.To),
                Math.Max(line.From, line.To),
                line.Reactance,
                line.LimitMw,
                line.Profile,
                line.IsShifter ? l : -1
            ) into circuits
            select circuits.ToArray(),
        ];
}
