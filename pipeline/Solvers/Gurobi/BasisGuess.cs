namespace GridClear.Solver.Gurobi;

/// <summary>A guess at a basis. Gurobi promises to use only a valid one, whereas HiGHS mends any.</summary>
internal sealed record BasisGuess(Position[] Columns, Position[] Rows)
{
    /// <summary>
    /// The columns and then the rows, with one basic item per row, and none that rests at a bound which it lacks. A free item
    /// that is not basic is at <see cref="Position.Lower"/>. Whether the basic items are independent is left to the solver.
    /// </summary>
    public Position[] Mended(IReadOnlyList<Bounds> columnBounds, IReadOnlyList<Bounds> rowBounds)
    {
        Bounds[] bounds = [.. columnBounds, .. rowBounds];
        // Whatever was added after the guess starts as it would in a solved model.
        Position[] positions =
        [
            .. Columns,
            .. Enumerable.Repeat(Position.Lower, columnBounds.Count - Columns.Length),
            .. Rows,
            .. Enumerable.Repeat(Position.Basic, rowBounds.Count - Rows.Length),
        ];
        var surplus = positions.Count(position => position == Position.Basic) - rowBounds.Count;
        // Columns leave and rows enter, because the rows alone are always a basis. Free columns and equalities move last.
        var leaving = Enumerable
            .Range(0, columnBounds.Count)
            .Where(at => positions[at] == Position.Basic)
            .OrderBy(at => bounds[at] == Bounds.Free)
            .Take(surplus);
        var entering = Enumerable
            .Range(columnBounds.Count, rowBounds.Count)
            .Where(at => positions[at] != Position.Basic)
            .OrderBy(at => bounds[at].Lower == bounds[at].Upper)
            .Take(-surplus);
        foreach (var at in leaving.Concat(entering).ToList())
            positions[at] = surplus > 0 ? Position.Lower : Position.Basic;
        return [.. positions.Zip(bounds, AtFiniteBound)];
    }

    private static Position AtFiniteBound(Position position, Bounds bounds) =>
        position switch
        {
            Position.Upper when double.IsInfinity(bounds.Upper) => Position.Lower,
            Position.Lower when double.IsInfinity(bounds.Lower) && double.IsFinite(bounds.Upper) => Position.Upper,
            _ => position,
        };
}
