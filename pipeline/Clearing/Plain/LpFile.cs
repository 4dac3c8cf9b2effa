using System.Text;
using GridClear.Pipeline.Clearing.Algebra;

namespace GridClear.Pipeline.Clearing.Plain;

/// <summary>The plain model as text, in the LP format that CPLEX, Gurobi, HiGHS, SCIP and GLPK read. It solves nothing.</summary>
internal sealed class LpFile : INamedModel
{
    private const int LineWidth = 200,
        LongestItem = 100;

    // Not every reader takes a constant in the objective.
    private const string Constant = "constant";

    private readonly List<Column> columns = [];
    private readonly List<Row> rows = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly HashSet<string> taken = [];

    private LpFile() { }

    public int ColumnCount => columns.Count;

    public int RowCount => rows.Count;

    public double Offset { get; set; }

    public static void Write(TextWriter writer, ClearingProblem problem)
    {
        var file = new LpFile();
        using var model = PlainModel.Binary(problem, file);
        writer.Write(
            $"\\ Costs are in EUR and power in MW. Names end in the period: 0 begins at {problem.Horizon.Starts[0]}.\n"
        );
        file.Write(writer);
    }

    public int AddColumn(double cost, Bounds bounds, params ReadOnlySpan<Entry> entries)
    {
        foreach (var (row, value) in entries)
            rows[row].Entries.Add(new(columns.Count, value));
        columns.Add(new("", cost, bounds, IsInteger: false));
        return columns.Count - 1;
    }

    public int AddRow(Bounds bounds, params ReadOnlySpan<Entry> entries)
    {
        rows.Add(new("", bounds, [.. entries]));
        return rows.Count - 1;
    }

    public void NameColumn(int column, Name name) => columns[column] = columns[column] with { Name = Spelled(name) };

    public void NameRow(int row, Name name) => rows[row] = rows[row] with { Name = Spelled(name) };

    public Bounds ColumnBounds(int column) => columns[column].Bounds;

    public Bounds RowBounds(int row) => rows[row].Bounds;

    public void SetColumnBounds(int column, Bounds bounds) =>
        columns[column] = columns[column] with { Bounds = bounds };

    public void SetRowBounds(int row, Bounds bounds) => rows[row] = rows[row] with { Bounds = bounds };

    public void SetCost(int column, double cost) => columns[column] = columns[column] with { Cost = cost };

    public void MakeInteger(int column) => columns[column] = columns[column] with { IsInteger = true };

    public void StartFrom(ReadOnlySpan<Entry> values) => throw new NotSupportedException();

    public void StartFromBasis(ReadOnlySpan<Position> columns, ReadOnlySpan<Position> rows) =>
        throw new NotSupportedException();

    public Solution Solve(SolveOptions options, CancellationToken cancellation) => throw new NotSupportedException();

    public void Dispose() { }

    private static string Number(double value) =>
        double.IsFinite(value) ? value.Exact()
        : value > 0 ? "+inf"
        : "-inf";

    private static string Term(double factor, string name) =>
        $"{(factor < 0 ? '-' : '+')} {Math.Abs(factor).Exact()} {name}";

    private static void WriteWrapped(TextWriter writer, IEnumerable<string> words)
    {
        var width = 0;
        foreach (var word in words)
        {
            if (width > 0 && width + word.Length > LineWidth)
            {
                writer.Write("\n  ");
                width = 0;
            }
            writer.Write($" {word}");
            width += word.Length + 1;
        }
        writer.Write('\n');
    }

    private void Write(TextWriter writer)
    {
        writer.Write("Minimize\n");
        var costs = columns.Where(column => column.Cost != 0).Select(column => Term(column.Cost, column.Name));
        WriteWrapped(writer, ["cost:", Term(Offset, Constant), .. costs]);
        writer.Write("Subject To\n");
        foreach (var (name, (lower, upper), entries) in rows)
        {
            var terms = entries
                .Select(entry => Term(entry.Value, columns[entry.Index].Name))
                .DefaultIfEmpty(Term(0, Constant));
            var isRange = lower < upper && double.IsFinite(lower) && double.IsFinite(upper);
            if (double.IsFinite(lower))
                WriteWrapped(
                    writer,
                    [
                        isRange ? $"min_{name}:" : $"{name}:",
                        .. terms,
                        $"{(lower == upper ? "=" : ">=")} {Number(lower)}",
                    ]
                );
            if (double.IsFinite(upper) && lower < upper)
                WriteWrapped(writer, [isRange ? $"max_{name}:" : $"{name}:", .. terms, $"<= {Number(upper)}"]);
        }
        writer.Write($"Bounds\n {Constant} = 1\n");
        foreach (var column in columns)
            writer.Write($" {Number(column.Bounds.Lower)} <= {column.Name} <= {Number(column.Bounds.Upper)}\n");
        if (columns.Exists(column => column.IsInteger))
        {
            writer.Write("General\n");
            WriteWrapped(writer, columns.Where(column => column.IsInteger).Select(column => column.Name));
        }
        writer.Write("End\n");
    }

    private string Spelled(Name name) => $"{name.Kind}({Spelled(name.Item)},{name.Period.Digits()})";

    // The format allows few characters. Identifiers that become the same are told apart by a number.
    private string Spelled(string item)
    {
        if (spellings.TryGetValue(item, out var known))
            return known;
        var plain = new StringBuilder();
        foreach (var letter in item.Take(LongestItem))
            plain.Append(char.IsAsciiLetterOrDigit(letter) ? letter : '_');
        var spelling = plain.ToString();
        for (var number = 2; !taken.Add(spelling); number++)
            spelling = $"{plain}.{number.Digits()}";
        return spellings[item] = spelling;
    }

    private sealed record Column(string Name, double Cost, Bounds Bounds, bool IsInteger);

    private sealed record Row(string Name, Bounds Bounds, List<Entry> Entries);
}
