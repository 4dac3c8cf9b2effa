using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input;

/// <summary>Collects the rows of <see cref="QualityTables.Summary"/>, in the order in which they are found.</summary>
internal sealed class QualityLog
{
    private readonly List<object[]> rows = [];

    /// <summary>A finding that concerns nothing is not recorded.</summary>
    public void Add(string part, string finding, int count, double mw = double.NaN, string examples = "")
    {
        if (count > 0)
            rows.Add([part, finding, count, Math.Round(mw, 6), examples]);
    }

    public void Add<T>(
        string part,
        string finding,
        IEnumerable<T> items,
        Func<T, string> name,
        Func<T, double>? mw = null
    )
    {
        var all = items.ToList();
        Add(part, finding, all.Count, mw is null ? double.NaN : all.Sum(mw), Words.Some(all.Select(name), 3));
    }

    public Table ToTable() => Table.FromRows(QualityTables.Summary, rows);
}
