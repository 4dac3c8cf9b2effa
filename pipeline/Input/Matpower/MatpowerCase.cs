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
    List<CaseRow> DcLineCosts,
    Dictionary<string, Sheet> Fields
)
{
    private static readonly MatrixLayout Base = new("baseMVA", 1, 1, [1]);
    private static readonly ImmutableArray<string> Texts = ["version", "bus_name", "genfuel", "gentype"];
    private static readonly ImmutableArray<MatrixLayout> Layouts =
    [
        Base,
        BusColumn.Layout,
        GenColumn.Layout,
        CostColumn.OfGenerators,
        BranchColumn.Layout,
        DcLineColumn.Layout,
        CostColumn.OfDcLines,
    ];

    /// <summary>Version 1 of the format has results in their columns.</summary>
    public bool HasAngleLimits =>
        Fields.GetValueOrDefault("version")?.Rows is [{ Cells: [var version] }]
            ? version != "1"
            : Generators is [{ Values.Length: >= 21 }, ..] || Branches is [{ Values.Length: 13 }, ..];

    public static bool IsIsolated(CaseRow bus) => bus[BusColumn.Type] == 4;

    public static MatpowerCase? Of(string source, Dictionary<string, Sheet> fields, Findings outer)
    {
        var findings = outer.Part();
        List<CaseRow> Matrix(MatrixLayout layout, bool isRequired = true)
        {
            if (fields.TryGetValue(layout.Name, out var sheet))
                return Numbers(sheet, layout, findings);
            if (isRequired)
                findings.Fault(
                    source,
                    $"mpc.{layout.Name} is missing. Add it{(layout == CostColumn.OfGenerators ? ": a market needs each generator's costs" : "")}."
                );
            return [];
        }
        var mva = Matrix(Base);
        var read = new MatpowerCase(
            mva.FirstOrDefault()?[1] ?? 0,
            Matrix(BusColumn.Layout),
            Matrix(GenColumn.Layout),
            Matrix(CostColumn.OfGenerators),
            Matrix(BranchColumn.Layout),
            Matrix(DcLineColumn.Layout, isRequired: false),
            Matrix(CostColumn.OfDcLines, isRequired: false),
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
        if (read.Costs.Count != read.Generators.Count && read.Costs.Count != 2 * read.Generators.Count)
            findings.Fault(
                read.Costs.FirstOrDefault()?.Place ?? source,
                $"mpc.gencost has {Words.Count(read.Costs.Count, "row")} for {Words.Count(read.Generators.Count, "generator")}. Give each generator one."
            );
        if (read.DcLineCosts is [var first, ..] && read.DcLineCosts.Count != read.DcLines.Count)
            findings.Fault(
                first.Place,
                $"mpc.dclinecost has {Words.Count(read.DcLineCosts.Count, "row")} for {Words.Count(read.DcLines.Count, "DC line")}. Give each DC line one."
            );
        return findings.HasFaults ? null : read;
    }

    /// <summary>The rows that are in service and touch no isolated bus. The others are reported.</summary>
    public List<CaseRow> InService(
        string part,
        List<CaseRow> rows,
        int status,
        int[] ends,
        Func<CaseRow, string> id,
        Func<CaseRow, double> mw,
        Omissions omissions
    )
    {
        var isolated = Buses.Where(IsIsolated).Select(bus => bus[BusColumn.Number]).ToHashSet();
        var isOn = rows.ToLookup(row => row[status] > 0 && !ends.Any(end => isolated.Contains(row[end])));
        omissions.Add(part, "out of service or at an isolated bus, left out", isOn[false], id, mw);
        return [.. isOn[true]];
    }

    public void ReportUnread(Omissions omissions)
    {
        foreach (var (name, sheet) in Fields.Where(field => !Texts.Contains(field.Key)))
        {
            var rows = Words.Count(sheet.Rows.Length, "row");
            var width = sheet.Rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
            if (Layouts.FirstOrDefault(layout => layout.Name == name) is not { } known)
                omissions.Add("fields", $"{rows} of {Words.Count(width, "value")}, not read", [name], _ =>
                    $"mpc.{name}"
                );
            else if (known.Most is { } most)
                omissions.Add(
                    $"mpc.{name}",
                    $"columns that MATPOWER does not define, in {rows}, not read",
                    Indices(width).Skip(most),
                    c => $"column {(c + 1).Digits()}"
                );
        }
    }

    /// <summary>A row's entry in a cell array of names, if the case has that.</summary>
    public string Label(string field, CaseRow row) =>
        Fields.GetValueOrDefault(field)?.Rows switch
        {
            [var only] => only[row.Number - 1],
            { } rows when row.Number <= rows.Length => rows[row.Number - 1][0],
            _ => "",
        };

    private static List<CaseRow> Numbers(Sheet sheet, MatrixLayout layout, Findings findings)
    {
        // Costs of several lengths are often left ragged. Elsewhere a missing value would shift all that follow.
        var width = layout.Most is null
            ? 0
            : sheet.Rows.CountBy(row => row.Cells.Length).OrderByDescending(count => count.Value).FirstOrDefault().Key;
        CaseRow Parsed(SheetRow row, int index)
        {
            var parsed = new CaseRow(index + 1, sheet.Place(row), Array.ConvertAll(row.Cells, Number));
            if (row.Cells.Length < layout.Least || (width > 0 && row.Cells.Length != width))
                findings.Fault(
                    parsed.Place,
                    $"this row of mpc.{layout.Name} has {Words.Count(row.Cells.Length, "value")}. Give it {Math.Max(width, layout.Least).Digits()}."
                );
            bool MayBeNaN(int c) =>
                !layout.Needed.Contains(c + 1)
                && row[c].TrimStart('+', '-').Equals("NaN", StringComparison.OrdinalIgnoreCase);
            foreach (var c in Indices(row.Cells.Length).Where(c => double.IsNaN(parsed.Values[c]) && !MayBeNaN(c)))
                findings.Fault(
                    parsed.Place,
                    $"{row[c].Quoted()} in column {(c + 1).Digits()} of mpc.{layout.Name} is not a number. Write one such as 12.5."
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
