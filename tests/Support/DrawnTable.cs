using System.Globalization;

namespace GridClear.Tests.Support;

/// <summary>A table whose rows name only the cells that they fill.</summary>
internal sealed class DrawnTable(params string[] required)
{
    private readonly List<Dictionary<string, object>> rows = [];

    public int Count => rows.Count;

    /// <summary>Adds a row that begins with these cells of the required columns.</summary>
    public Dictionary<string, object> Add(params object[] cells)
    {
        rows.Add(required.Zip(cells).ToDictionary());
        return rows[^1];
    }

    public override string ToString()
    {
        string[] columns = [.. required.Union(rows.SelectMany(row => row.Keys))];
        string Line(Dictionary<string, object> row) =>
            string.Join(
                ',',
                columns.Select(column => Convert.ToString(row.GetValueOrDefault(column), CultureInfo.InvariantCulture))
            );
        return string.Concat(rows.Select(Line).Prepend(string.Join(',', columns)).Select(line => line + "\n"));
    }
}
