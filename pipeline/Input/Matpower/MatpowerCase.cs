using System.Globalization;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>A row of a case's matrix. Rows and columns count from 1, as in MATPOWER's manual.</summary>
internal sealed record CaseRow(int Number, string Place, double[] Values)
{
    public double this[int column] => column <= Values.Length ? Values[column - 1] : 0;

    public string Bus(int column) => this[column].Exact();
}

/// <summary>The matrices of a case, as numbers.</summary>
internal sealed record MatpowerCase(
    double BaseMva,
    List<CaseRow> Buses,
    List<CaseRow> Generators,
    List<CaseRow> Costs,
    List<CaseRow> Branches,
    List<CaseRow> DcLines,
    Dictionary<string, Sheet> Fields
)
{
    public static readonly ImmutableArray<string> Read =
    [
        "version",
        "baseMVA",
        "bus",
        "gen",
        "gencost",
        "branch",
        "dcline",
        "bus_name",
        "genfuel",
        "gentype",
    ];

    public static MatpowerCase? Of(string source, Dictionary<string, Sheet> fields, Findings outer)
    {
        var findings = outer.Part();
        List<CaseRow> Matrix(string name, int leastColumns, bool isRequired = true)
        {
            if (fields.TryGetValue(name, out var sheet))
                return Numbers(sheet, name, leastColumns, findings);
            if (isRequired)
                findings.Fault(
                    source,
                    $"mpc.{name} is missing. Add it{(name == "gencost" ? ": a market needs each generator's costs" : "")}."
                );
            return [];
        }
        var (mva, generators, costs) = (Matrix("baseMVA", 1), Matrix("gen", 10), Matrix("gencost", 5));
        var read = new MatpowerCase(
            mva.FirstOrDefault()?[1] ?? 0,
            Matrix("bus", 11),
            generators,
            costs,
            Matrix("branch", 11),
            Matrix("dcline", 11, isRequired: false),
            fields
        );
        if (findings.HasFaults)
            return null;
        if (read.BaseMva is not (> 0 and < double.PositiveInfinity))
            findings.Fault(
                mva.FirstOrDefault()?.Place ?? source,
                $"mpc.baseMVA cannot be {read.BaseMva.Exact()}. Give a positive number."
            );
        // Further rows are the costs of reactive power.
        if (costs.Count != generators.Count && costs.Count != 2 * generators.Count)
            findings.Fault(
                costs.FirstOrDefault()?.Place ?? source,
                $"mpc.gencost has {Words.Count(costs.Count, "row")} for {Words.Count(generators.Count, "generator")}. Give each generator one."
            );
        return findings.HasFaults ? null : read;
    }

    /// <summary>A row's entry in a cell array of names, if the case has that.</summary>
    public string Label(string field, CaseRow row) =>
        Fields.GetValueOrDefault(field)?.Rows switch
        {
            [var only] => only[row.Number - 1],
            { } rows when row.Number <= rows.Length => rows[row.Number - 1][0],
            _ => "",
        };

    private static List<CaseRow> Numbers(Sheet sheet, string name, int leastColumns, Findings findings)
    {
        // Costs of several lengths are often left ragged. Elsewhere a missing value would shift all that follow.
        var width =
            name == "gencost"
                ? 0
                : sheet
                    .Rows.CountBy(row => row.Cells.Length)
                    .OrderByDescending(count => count.Value)
                    .FirstOrDefault()
                    .Key;
        CaseRow Parsed(SheetRow row, int index)
        {
            var parsed = new CaseRow(index + 1, sheet.Place(row), Array.ConvertAll(row.Cells, Number));
            if (row.Cells.Length < leastColumns || (width > 0 && row.Cells.Length != width))
                findings.Fault(
                    parsed.Place,
                    $"this row of mpc.{name} has {Words.Count(row.Cells.Length, "value")}. Give it {Math.Max(width, leastColumns).Digits()}."
                );
            foreach (var c in Indices(row.Cells.Length).Where(c => double.IsNaN(parsed.Values[c])))
                findings.Fault(
                    parsed.Place,
                    $"{row[c].Quoted()} in column {(c + 1).Digits()} of mpc.{name} is not a number. Write one such as 12.5."
                );
            return parsed;
        }
        return [.. sheet.Rows.Select(Parsed)];
    }

    private static double Number(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "inf" or "+inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            var other => double.TryParse(
                other.Replace('d', 'e'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            )
                ? number
                : double.NaN,
        };
}
