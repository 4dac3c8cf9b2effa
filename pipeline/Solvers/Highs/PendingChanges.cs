using static System.Runtime.InteropServices.CollectionsMarshal;
using static GridClear.Solver.Highs.Native;

namespace GridClear.Solver.Highs;

/// <summary>Collects changes to a model and hands them over in a few calls, since each call copies its matrix.</summary>
internal sealed class PendingChanges
{
    private readonly List<Bounds> columns = [],
        rows = [];
    private readonly List<double> costs = [],
        columnValues = [];
    private readonly List<int> columnStarts = [],
        columnIndices = [],
        integers = [];
    private readonly List<(int Row, int Column, double Value)> rowEntries = [];
    private readonly HashSet<int> movedColumns = [],
        movedRows = [],
        repricedColumns = [];
    private int sentColumns,
        sentRows;

    public IReadOnlyList<Bounds> Columns => columns;

    public IReadOnlyList<Bounds> Rows => rows;

    public int AddColumn(double cost, Bounds bounds, ReadOnlySpan<Entry> entries)
    {
        columnStarts.Add(columnIndices.Count);
        foreach (var (row, value) in entries)
        {
            if (row >= sentRows)
                rowEntries.Add((row, columns.Count, value));
            else
            {
                columnIndices.Add(row);
                columnValues.Add(value);
            }
        }
        costs.Add(cost);
        columns.Add(bounds);
        return columns.Count - 1;
    }

    public int AddRow(Bounds bounds, ReadOnlySpan<Entry> entries)
    {
        foreach (var (column, value) in entries)
            rowEntries.Add((rows.Count, column, value));
        rows.Add(bounds);
        return rows.Count - 1;
    }

    public void SetColumnBounds(int column, Bounds bounds)
    {
        if (column < sentColumns && columns[column] != bounds)
            movedColumns.Add(column);
        columns[column] = bounds;
    }

    public void SetRowBounds(int row, Bounds bounds)
    {
        if (row < sentRows && rows[row] != bounds)
            movedRows.Add(row);
        rows[row] = bounds;
    }

    public void SetCost(int column, double cost)
    {
        if (column < sentColumns && costs[column] != cost)
            repricedColumns.Add(column);
        costs[column] = cost;
    }

    public void MakeInteger(int column) => integers.Add(column);

    public void Send(nint highs)
    {
        SendColumns(highs);
        SendRows(highs);
        if (Drain(movedColumns) is [_, ..] moved)
            HighsModel.Check(
                Highs_changeColsBoundsBySet(highs, moved.Length, moved, Lower(columns, moved), Upper(columns, moved))
            );
        if (Drain(movedRows) is [_, ..] shifted)
            HighsModel.Check(
                Highs_changeRowsBoundsBySet(highs, shifted.Length, shifted, Lower(rows, shifted), Upper(rows, shifted))
            );
        if (Drain(repricedColumns) is [_, ..] repriced)
            HighsModel.Check(
                Highs_changeColsCostBySet(highs, repriced.Length, repriced, Array.ConvertAll(repriced, j => costs[j]))
            );
        if (Drain(integers) is [_, ..] whole)
            HighsModel.Check(
                Highs_changeColsIntegralityBySet(highs, whole.Length, whole, Array.ConvertAll(whole, _ => 1))
            );
    }

    private void SendColumns(nint highs)
    {
        int[] added = [.. Enumerable.Range(sentColumns, columns.Count - sentColumns)];
        if (added.Length == 0)
            return;
        HighsModel.Check(
            Highs_addCols(
                highs,
                added.Length,
                AsSpan(costs)[sentColumns..],
                Lower(columns, added),
                Upper(columns, added),
                columnIndices.Count,
                AsSpan(columnStarts),
                AsSpan(columnIndices),
                AsSpan(columnValues)
            )
        );
        sentColumns = columns.Count;
        columnStarts.Clear();
        columnIndices.Clear();
        columnValues.Clear();
    }

    private void SendRows(nint highs)
    {
        int[] added = [.. Enumerable.Range(sentRows, rows.Count - sentRows)];
        if (added.Length == 0)
            return;
        var starts = new int[added.Length + 1];
        foreach (var entry in rowEntries)
            starts[entry.Row - sentRows + 1]++;
        for (var i = 0; i < added.Length; i++)
            starts[i + 1] += starts[i];
        var next = starts.ToArray();
        var (indices, values) = (new int[rowEntries.Count], new double[rowEntries.Count]);
        foreach (var (row, column, value) in rowEntries)
        {
            var at = next[row - sentRows]++;
            (indices[at], values[at]) = (column, value);
        }
        HighsModel.Check(
            Highs_addRows(
                highs,
                added.Length,
                Lower(rows, added),
                Upper(rows, added),
                indices.Length,
                starts,
                indices,
                values
            )
        );
        sentRows = rows.Count;
        rowEntries.Clear();
    }

    private static int[] Drain(ICollection<int> set)
    {
        int[] sorted = [.. set];
        Array.Sort(sorted);
        set.Clear();
        return sorted;
    }

    private static double[] Lower(List<Bounds> all, int[] set) => Array.ConvertAll(set, i => all[i].Lower);

    private static double[] Upper(List<Bounds> all, int[] set) => Array.ConvertAll(set, i => all[i].Upper);
}
