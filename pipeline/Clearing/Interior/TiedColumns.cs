namespace GridClear.Pipeline.Clearing.Interior;

/// <summary>A few columns that sparse rows tie together, with the factors L D Lᵀ of their part of a Newton system.</summary>
internal sealed class TiedColumns(int[] columns, double[] scaling)
{
    private readonly double[] pivots = Array.ConvertAll(columns, j => scaling[j]);
    private readonly double[] lower = columns.Length > 1 ? new double[columns.Length * columns.Length] : [];

    /// <summary>Adds a row's outer product. Updating the factors keeps small pivots, which a sum would round away.</summary>
    public void Tie(double weight, Entry[] entries)
    {
        var row = new double[columns.Length];
        foreach (var (j, value) in entries)
            row[Array.IndexOf(columns, j)] = value;
        for (var i = 0; i < columns.Length; i++)
        {
            if (row[i] == 0)
                continue;
            var pivot = pivots[i] + weight * row[i] * row[i];
            var (kept, share) = (pivots[i] / pivot, weight * row[i] / pivot);
            (weight, pivots[i]) = (weight * kept, pivot);
            for (var k = i + 1; k < columns.Length; k++)
            {
                ref var factor = ref lower[i * columns.Length + k];
                (factor, row[k]) = (kept * factor + share * row[k], row[k] - row[i] * factor);
            }
        }
    }

    /// <summary>Overwrites these columns' part of a right-hand side with the solution.</summary>
    public void Solve(double[] x)
    {
        for (var k = 1; k < columns.Length; k++)
        for (var i = 0; i < k; i++)
            x[columns[k]] -= Lower(k, i) * x[columns[i]];
        for (var i = columns.Length - 1; i >= 0; i--)
        {
            x[columns[i]] /= pivots[i];
            for (var k = i + 1; k < columns.Length; k++)
                x[columns[i]] -= Lower(k, i) * x[columns[k]];
        }
    }

    /// <summary>Reports, for pairs of sites, how many MW these columns add at the first when the second's price rises by one.</summary>
    public void Respond(List<Entry>[] mwBySite, Action<int, int, double> report)
    {
        if (columns is [var only] && mwBySite[only].Count <= 1)
        {
            foreach (var (site, mw) in mwBySite[only])
                report(site, site, mw * mw / pivots[0]);
            return;
        }
        int[] sites = [.. columns.SelectMany(j => mwBySite[j]).Select(entry => entry.Index).Distinct()];
        var (eliminated, responses) = (new double[columns.Length][], new double[sites.Length * sites.Length]);
        for (var k = 0; k < columns.Length; k++)
        {
            var vector = eliminated[k] = new double[sites.Length];
            foreach (var (site, mw) in mwBySite[columns[k]])
                vector[Array.IndexOf(sites, site)] += mw;
            for (var i = 0; i < k; i++)
                if (Lower(k, i) != 0)
                    Vectors.AddScaled(vector, -Lower(k, i), eliminated[i]);
            for (var s = 0; s < sites.Length; s++)
                if (vector[s] != 0)
                    Vectors.AddScaled(responses.AsSpan(s * sites.Length, sites.Length), vector[s] / pivots[k], vector);
        }
        for (var i = 0; i < responses.Length; i++)
            if (responses[i] != 0)
                report(sites[i / sites.Length], sites[i % sites.Length], responses[i]);
    }

    private double Lower(int k, int earlier) => lower[earlier * columns.Length + k];
}
