namespace GridClear.Shared.Statistics;

internal static class Distribution
{
    /// <summary>The standard deviation of a whole population, not of a sample.</summary>
    public static double Deviation(ReadOnlySpan<double> values)
    {
        var (mean, squares) = (Mean(values), 0.0);
        foreach (var value in values)
            squares += (value - mean) * (value - mean);
        return Math.Sqrt(squares / values.Length);
    }

    public static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
            sum += value;
        return sum / values.Length;
    }

    /// <summary>Reorders the values.</summary>
    public static double Median(Span<double> values)
    {
        var lower = Select(values, (values.Length - 1) / 2);
        var upper = values[^1];
        foreach (var value in values[(values.Length / 2)..])
            upper = value < upper ? value : upper;
        return (lower + upper) / 2;
    }

    /// <summary>The least value, the greatest, and those at equal steps of rank between them. Reorders the values.</summary>
    public static double[] Quantiles(double[] values, int steps)
    {
        int Rank(int step) => (int)Math.Round((values.Length - 1.0) * step / steps);
        void Place(int first, int last, int low, int high)
        {
            if (first > last)
                return;
            var middle = (first + last) / 2;
            var rank = Rank(middle);
            if (low <= rank && rank <= high)
                Select(values.AsSpan(low..(high + 1)), rank - low);
            Place(first, middle - 1, low, Math.Min(high, rank - 1));
            Place(middle + 1, last, Math.Max(low, rank + 1), high);
        }
        Place(0, steps, 0, values.Length - 1);
        return [.. Indices(steps + 1).Select(step => values[Rank(step)])];
    }

    // Hoare's selection: a study has millions of nodal prices, and sorting them would dominate a cached run.
    private static double Select(Span<double> values, int rank)
    {
        for (var (low, high) = (0, values.Length - 1); low < high; )
        {
            var (pivot, i, j) = (values[rank], low, high);
            while (i <= j)
            {
                while (values[i] < pivot)
                    i++;
                while (pivot < values[j])
                    j--;
                if (i > j)
                    break;
                (values[i], values[j]) = (values[j], values[i]);
                (i, j) = (i + 1, j - 1);
            }
            if (j < rank)
                low = i;
            if (rank < i)
                high = j;
        }
        return values[rank];
    }
}
