using System.Runtime.InteropServices;

namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>
/// How many MW each location's injection rises in one period when its price rises in the same or another, once its
/// columns have settled within their sparse rows. Its buffers serve from step to step.
/// </summary>
internal sealed class Responses
{
    // A storage soon forgets a change. Leaving out what remains of it keeps a long horizon's matrix banded.
    private const double Faded = 1e-11;

    private readonly Dictionary<int, double[]> byLocation = [];
    private double[] sides = [];

    /// <summary>Adds the dense rows' part of the normal equations, with the sparse rows eliminated.</summary>
    public void AddTo(DenseCholesky dense, BlockMatrix matrix, TiedRows tied, double[] freedom)
    {
        foreach (var table in byLocation.Values)
            Array.Clear(table);
        var own = new double[matrix.Sites.Length];
        var groups = new Dictionary<int, List<int>>();
        for (var column = 0; column < freedom.Length; column++)
        {
            var injections = matrix.Injections[column];
            if (matrix.Ties[column] is [var tie, ..])
                (CollectionsMarshal.GetValueRefOrAddDefault(groups, matrix.GroupOfRow[tie.Index], out _) ??= []).Add(
                    column
                );
            else if (injections is [var only])
                own[only.Index] += freedom[column] * only.Value * only.Value;
            else if (injections.Length > 1)
                AddGroup(matrix, tied, freedom, [column]);
        }
        foreach (var columns in groups.Values)
            AddGroup(matrix, tied, freedom, columns);
        AddProducts(dense, matrix, own);
    }

    private void AddGroup(BlockMatrix matrix, TiedRows tied, double[] freedom, List<int> columns)
    {
        var rows = (First: int.MaxValue, Last: -1);
        var blocks = (First: int.MaxValue, Last: -1);
        var location = 0;
        foreach (var column in columns)
        {
            if (matrix.Ties[column] is { IsEmpty: false } ties)
                rows = (Math.Min(rows.First, ties[0].Index), Math.Max(rows.Last, ties[^1].Index));
            if (matrix.Injections[column] is not { IsEmpty: false } injections)
                continue;
            location = matrix.Sites[injections[0].Index].Location;
            blocks = (
                Math.Min(blocks.First, matrix.Sites[injections[0].Index].Block),
                Math.Max(blocks.Last, matrix.Sites[injections[^1].Index].Block)
            );
        }
        if (blocks.Last < 0)
            return;
        var width = blocks.Last - blocks.First + 1;
        var size = rows.Last < 0 ? 0 : (rows.Last - rows.First + 1) * width;
        if (sides.Length < size + width)
            sides = new double[2 * (size + width)];

        // How the rows' duals follow each period's price, and from that how each column does.
        var duals = sides.AsSpan(0, size);
        var moves = sides.AsSpan(size, width);
        duals.Clear();
        foreach (var column in columns)
        foreach (var (row, value) in matrix.Ties[column])
        foreach (var (site, mw) in matrix.Injections[column])
            duals[(row - rows.First) * width + matrix.Sites[site].Block - blocks.First] -= freedom[column] * value * mw;
        tied.Solve(rows.First, duals, width);
        if (!byLocation.TryGetValue(location, out var table))
            table = byLocation[location] = new double[matrix.Blocks * matrix.Blocks];
        foreach (var column in columns)
        {
            if (matrix.Injections[column].IsEmpty)
                continue;
            moves.Clear();
            foreach (var (site, mw) in matrix.Injections[column])
                moves[matrix.Sites[site].Block - blocks.First] += mw;
            foreach (var (row, value) in matrix.Ties[column])
                Vectors.AddScaled(moves, value, duals[((row - rows.First) * width)..]);
            foreach (var (site, mw) in matrix.Injections[column])
                Vectors.AddScaled(
                    table.AsSpan(matrix.Sites[site].Block * matrix.Blocks + blocks.First, width),
                    freedom[column] * mw,
                    moves
                );
        }
    }

    // Each site gives one outer product: of its entries, with what its price moves in its own and all later blocks.
    private void AddProducts(DenseCholesky dense, BlockMatrix matrix, double[] own)
    {
        var sitesOf = matrix
            .Sites.Where(site => byLocation.ContainsKey(site.Location))
            .GroupBy(site => site.Location)
            .ToDictionary(all => all.Key, all => all.ToArray());
        var moved = new double[matrix.Size];
        foreach (var block in Indices(own.Length).GroupBy(s => matrix.Sites[s].Block))
        {
            // Sites that reach into other blocks go first, so that the others' zeros are skipped there.
            foreach (var s in block.OrderBy(s => !byLocation.ContainsKey(matrix.Sites[s].Location)))
            {
                var site = matrix.Sites[s];
                var entries = new Strips(site.Start, site.Values);
                if (!byLocation.TryGetValue(site.Location, out var table))
                {
                    dense.Add(own[s], entries, entries);
                    continue;
                }
                var responses = table.AsSpan(site.Block * matrix.Blocks, matrix.Blocks);
                var end = site.Start + site.Values.Length;
                Vectors.AddScaled(moved.AsSpan(site.Start..end), own[s] + responses[site.Block], site.Values);
                foreach (var later in sitesOf[site.Location])
                {
                    if (later.Block <= site.Block)
                        continue;
                    var response = responses[later.Block];
                    if (
                        response * response
                        <= Faded * Faded * responses[site.Block] * table[later.Block * (matrix.Blocks + 1)]
                    )
                        continue;
                    end = later.Start + later.Values.Length;
                    Vectors.AddScaled(moved.AsSpan(later.Start..end), response, later.Values);
                }
                dense.Add(1, entries, new(site.Start, moved.AsMemory(site.Start..end)));
                Array.Clear(moved, site.Start, end - site.Start);
            }
            dense.EndBatch();
        }
    }
}
